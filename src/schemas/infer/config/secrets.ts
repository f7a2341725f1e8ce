// Which settings are secrets, going by their names.
import { Kind } from '../../../edn/scan/kind.js';
import type { Setting } from '../../config/survey/setting.js';

const SECRET_WORD = /(passw(or)?d|passphrase|secret|token|credential|apikey)s?$|^(db)?(pass|pwd?)$/;
const SECRET_KEY = /(^| )(api|private|access|signing|encryption|master|license|session) keys?( |$)/;
/** In the EDN text of a string. */
const PASSWORD_IN_URL = /^".*(:\/\/[^/:@\s]*:[^/@\s]+@|[?&;](password|pwd)=[^&;"])/i;

function wordsIn(name: string): string[] {
  return (
    name
      .replace(/(?<=[a-z\d])(?=[A-Z])/g, ' ')
      .toLowerCase()
      .match(/[a-z]+/g) ?? []
  );
}

/** A number is a secret only where the name ends in such a word, so that `:token-ttl` and `:max-tokens` are none. */
function soundsSecret(name: string, isText: boolean): boolean {
  const words = wordsIn(name);
  if (isText) return words.some((word) => SECRET_WORD.test(word)) || SECRET_KEY.test(words.join(' '));
  return words.slice(-1).some((word) => SECRET_WORD.test(word) && !word.endsWith('s'));
}

/** The names of the variables and tags that make a value. */
function namesIn({ variables, parts, items = [], tag = '' }: Setting): string[] {
  return [tag, ...variables, ...[...parts, ...items].flatMap(namesIn)];
}

/** `key` is EDN text. A flag is no secret, whatever its name. */
export function isSecret(key: string, settings: readonly Setting[]): boolean {
  if (settings.some(({ secret, value = '' }) => secret || PASSWORD_IN_URL.test(value))) return true;
  const valued = settings.filter(({ kind, conversion }) => kind !== Kind.Boolean && conversion !== 'boolean');
  const isText = valued.some(
    ({ kind, conversion = '' }) => !(kind & Kind.Number) && !/^(long|double)$/.test(conversion),
  );
  return valued.length > 0 && [key, ...valued.flatMap(namesIn)].some((name) => soundsSecret(name, isText));
}

/** Whether the entry is a secret, or any entry within it. */
export function hasSecret(key: string, settings: readonly Setting[]): boolean {
  const within = ({ entries = [], items = [], others }: Setting): boolean =>
    [...entries].some(([name, value]) => hasSecret(name, [value])) || [...items, ...others].some(within);
  return isSecret(key, settings) || settings.some(within);
}

/** The setting, with what a survey under a schema says of it: which parts are made from secrets, and safe comments. */
export function screened(setting: Setting, safe: Setting | undefined): Setting {
  const { entries, items, others } = setting;
  return {
    ...setting,
    // A `nil` in the place of a map is withheld just because that map may hold a secret.
    secret: safe?.secret === true && !entries && !items && (setting.kind !== Kind.Nil || setting.variables.length > 0),
    comment: safe?.comment,
    entries: entries && new Map([...entries].map(([key, value]) => [key, screened(value, safe?.entries?.get(key))])),
    items: items?.map((item, index) => screened(item, safe?.items?.[index])),
    others: others.map((other, index) => screened(other, safe?.others[index])),
  };
}
