// Which settings are secrets, going by their names.
import { Kind } from '../../../edn/scan/kind.js';
import type { Setting } from '../../config/survey/setting.js';

const SECRET_WORD = /(passw(or)?d|passphrase|secret|token|credential|apikey)s?$|^(db)?(pass|pwd?|salt)$/;
const SECRET_KEY = /(^| )(api|private|access|signing|encryption|master|license|session) keys?( |$)/;
/** In the EDN text of a string: a URL with a password or a token, or the value of an Authorization header. */
const CREDENTIAL =
  /^".*(:\/\/[^/:@\s]*:[^/@\s]+@|[?&;]\w*(password|pwd|token|secret|api_?key)=[^&;"])|^"(Bearer|Basic) [\w.~+/=-]{12,}"$/i;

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
function namesIn({ variables, parts, items = [], tag = '', conversion = '', readers = [] }: Setting): string[] {
  return [tag, conversion, ...readers, ...variables, ...[...parts, ...items].flatMap(namesIn)];
}

function showsSecret({ secret, value = '', items = [] }: Setting): boolean {
  return secret || CREDENTIAL.test(value) || items.some(showsSecret);
}

/** `key` is EDN text. A flag is no secret, whatever its name. */
export function isSecret(key: string, settings: readonly Setting[]): boolean {
  if (settings.some(showsSecret)) return true;
  const valued = settings.filter(({ kind, conversion }) => kind !== Kind.Boolean && conversion !== 'boolean');
  const isText = valued.some(
    ({ kind, conversion = '' }) => !(kind & Kind.Number) && !/^(long|double)$/.test(conversion),
  );
  return valued.length > 0 && [key, ...valued.flatMap(namesIn)].some((name) => soundsSecret(name, isText));
}

/** The secrets among an entry's values, and at any depth within them. */
export function secretsIn(key: string, settings: readonly Setting[]): readonly Setting[] {
  const within = ({ entries, items = [], others }: Setting): Setting[] => [
    ...[...(entries ?? [])].flatMap(([name, value]) => secretsIn(name, [value])),
    ...[...items, ...others].flatMap(within),
  ];
  return isSecret(key, settings) ? settings : settings.flatMap(within);
}

export function variablesOf({ variables, parts }: Setting): string[] {
  return [...variables, ...parts.flatMap(variablesOf)];
}

/**
 * The setting, with what a survey under a schema says of it: which parts are made from secrets, and safe comments.
 * That survey also withholds what only looks like a secret, such as the user "postgres" beside the same password.
 */
export function screened(setting: Setting, safe: Setting | undefined, secretVariables: ReadonlySet<string>): Setting {
  const { entries, items, others, referred } = setting;
  const screen = (part: Setting, safePart: Setting | undefined): Setting =>
    screened(referred ? { ...part, referred } : part, safePart, secretVariables);
  const isMadeFromSecret = referred || variablesOf(setting).some((name) => secretVariables.has(name));
  return {
    ...setting,
    secret: isMadeFromSecret && safe?.secret === true && !entries && !items,
    comment: safe?.comment,
    entries: entries && new Map([...entries].map(([key, value]) => [key, screen(value, safe?.entries?.get(key))])),
    items: items?.map((item, index) => screen(item, safe?.items?.[index])),
    others: others.map((other, index) => screen(other, safe?.others[index])),
  };
}
