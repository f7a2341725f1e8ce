// Which settings are secrets, going by their names.
import { Kind } from '../../../edn/scan/kind.js';
import type { Setting } from '../../config/survey/setting.js';

const SECRET_WORD = /(passw(or)?d|passphrase|secret|token|credential|apikey)s?$|^(pass|pwd?)$/;
const SECRET_KEY = /(^| )(api|private|access|signing|encryption|master|license|session) keys?( |$)/;

function wordsIn(name: string): string[] {
  return (
    name
      .replace(/(?<=[a-z\d])(?=[A-Z])/g, ' ')
      .toLowerCase()
      .match(/[a-z]+/g) ?? []
  );
}

/** A number or a flag is a secret only where the name ends in such a word, so that `:token-ttl 60` is none. */
function soundsSecret(name: string, isText: boolean): boolean {
  const words = wordsIn(name);
  return (
    (isText ? words : words.slice(-1)).some((word) => SECRET_WORD.test(word)) ||
    (isText && SECRET_KEY.test(words.join(' ')))
  );
}

/** `key` is EDN text. The names of the variables and of the tag count too. */
export function isSecret(key: string, settings: readonly Setting[]): boolean {
  const isText = settings.some(
    ({ kind, conversion = '' }) => !(kind & (Kind.Number | Kind.Boolean)) && !/^(long|double)$/.test(conversion),
  );
  const names = ({ variables, parts, tag = '' }: Setting): string[] => [...variables, ...parts.flatMap(names), tag];
  return (
    settings.some(({ secret }) => secret) ||
    [key, ...settings.flatMap(names)].some((name) => soundsSecret(name, isText))
  );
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
