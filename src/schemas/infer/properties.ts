import type { MapOptions } from '../../combinators/maps/maps.js';
import { readBack } from '../../edn/write/writer.js';
import { bareKey } from './columns.js';
import { groupBy } from './samples.js';

/** How the keys of a map become properties. No two keys get the same one. */
export interface Naming {
  propertyOf(key: string): string;
  /** The options that a map with these of the keys needs. */
  optionsFor(keys: readonly string[]): MapOptions;
}

/** Names that come back unchanged from camel case. `a-b-c` would not: `aBC` is written as `a-bc`. */
const REVERSIBLE = {
  kebab: /^[a-z][a-z\d]*(-[a-z][a-z\d]+)*-[a-z][a-z\d]*[?!]?$/,
  snake: /^[a-z][a-z\d]*(_[a-z][a-z\d]+)*_[a-z][a-z\d]*[?!]?$/,
};

/** Uses `namespace` and `keys` wherever they give the keys back exactly. */
export function namingFor(keys: readonly string[]): Naming {
  const keywords = keys.filter((key) => key.startsWith(':')).map(bareKey);
  const namespace = keywords.length === keys.length ? commonNamespace(keywords) : undefined;
  const shorten = (text: string): string =>
    namespace !== undefined && text.startsWith(`${namespace}/`) ? text.slice(namespace.length + 1) : text;
  const style = keywords.length === keys.length ? caseStyle(keywords.map(shorten)) : undefined;
  const isRestyled = (name: string): boolean => style !== undefined && REVERSIBLE[style].test(name);
  return {
    propertyOf(key) {
      if (!key.startsWith(':')) return readBack(key) as string;
      const name = shorten(bareKey(key));
      return isRestyled(name) ? name.replace(/[-_](.)/g, (_, letter: string) => letter.toUpperCase()) : name;
    },
    optionsFor(some) {
      const texts = some.map(bareKey);
      return {
        ...(texts.map(shorten).some(isRestyled) && { keys: style }),
        ...(texts.some((text) => shorten(text) !== text) && { namespace }),
      };
    },
  };
}

/** The namespace of most keys. The option would give it to a key that has none, so every key must have one. */
function commonNamespace(keywords: readonly string[]): string | undefined {
  if (!keywords.every((text) => /^[a-z][^/]*\/[a-z_][^/]*$/i.test(text))) return undefined;
  const groups = [...groupBy(keywords, (text) => text.split('/')[0])];
  return groups.find(([, group]) => group.length > 1 && 2 * group.length >= keywords.length)?.[0];
}

/** The option lowers the case of every key, so none may have a capital. */
function caseStyle(names: readonly string[]): MapOptions['keys'] {
  if (names.some((name) => name !== name.toLowerCase() || /\p{Lu}/u.test(name))) return undefined;
  return (['kebab', 'snake'] as const).find((style) => names.some((name) => REVERSIBLE[style].test(name)));
}
