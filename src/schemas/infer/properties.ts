import type { Any } from '../../combinators/core/codec.js';
import type { UnknownKeys } from '../../combinators/core/node.js';
import type { Schema } from '../../combinators/core/schema.js';
import { type MapOptions, mapOf } from '../../combinators/maps/maps.js';
import { readBack } from '../../edn/write/writer.js';
import { groupBy } from '../groups.js';

/** How the keys of a map, as EDN text, become properties. No two keys get the same one. */
export interface Naming {
  propertyOf(key: string): string;
  /** A map with some of the keys. It gets the options that those need, or else that the keys in `spelling` do. */
  mapOf(
    fields: readonly (readonly [key: string, schema: Any])[],
    options?: { readonly unknownKeys?: UnknownKeys; readonly spelling?: readonly string[] },
  ): Schema<object>;
}

/** A keyword's, a string's or a symbol's text, without its colon or its quotes. */
export function bareKey(key: string): string {
  return key.startsWith(':') ? key.slice(1) : key.startsWith('"') ? (readBack(key) as string) : key;
}

/** Names that come back unchanged from camel case. `a-b-c` would not: `aBC` is written as `a-bc`. */
const REVERSIBLE = {
  kebab: /^[a-z][a-z\d]*(-[a-z][a-z\d]+)*-[a-z][a-z\d]*[?!]?$/,
  snake: /^[a-z][a-z\d]*(_[a-z][a-z\d]+)*_[a-z][a-z\d]*[?!]?$/,
};

/** Uses `namespace` and `keys` wherever they give the keys back exactly. */
export function namingFor(keys: readonly string[]): Naming {
  const keywords = keys.filter(isKeyword).map(bareKey);
  const namespace = keywords.length === keys.length ? commonNamespace(keywords) : undefined;
  const shorten = (text: string): string =>
    namespace !== undefined && text.startsWith(`${namespace}/`) ? text.slice(namespace.length + 1) : text;
  const style = keywords.length === keys.length ? caseStyle(keywords.map(shorten)) : undefined;
  const isRestyled = (name: string): boolean => style !== undefined && REVERSIBLE[style].test(name);
  const namesakes = groupBy(keys, bareKey);
  const propertyOf = (key: string): string => {
    // Beside `:a`, the keys `"a"` and `a` need other names, which no keyword has.
    if (!isKeyword(key)) return namesakes.get(bareKey(key))?.length === 1 ? bareKey(key) : `key ${key}`;
    const name = shorten(bareKey(key));
    return isRestyled(name) ? restyled(name) : name;
  };
  return {
    propertyOf,
    mapOf(fields, { unknownKeys, spelling = fields.map(([key]) => key) } = {}) {
      const texts = spelling.map(bareKey);
      const isStyled = texts.map(shorten).some(isRestyled);
      const shape = fields.map(
        ([key, schema]) =>
          [propertyOf(key), isKeyword(key) && !(isStyled && hasCapital(key)) ? schema : schema.key(key)] as const,
      );
      return mapOf(Object.fromEntries(shape), {
        ...(isStyled && { keys: style }),
        ...(texts.some((text) => shorten(text) !== text) && { namespace }),
        unknownKeys,
      }) as Schema<object>;
    },
  };
}

function isKeyword(key: string): boolean {
  return key.startsWith(':');
}

/** The namespace of most keys. The option would give it to a key that has none, so every key must have one. */
function commonNamespace(keywords: readonly string[]): string | undefined {
  if (!keywords.every((text) => /^[a-z][^/]*\/[a-z_][^/]*$/i.test(text))) return undefined;
  const groups = [...groupBy(keywords, (text) => text.split('/')[0])];
  return groups.find(([, group]) => group.length > 1 && 2 * group.length > keywords.length)?.[0];
}

function hasCapital(name: string): boolean {
  return name !== name.toLowerCase() || /\p{Lu}/u.test(name);
}

function restyled(name: string): string {
  return name.replace(/[-_](.)/g, (_, letter: string) => letter.toUpperCase());
}

/** The option lowers the case of every key, so each with a capital then needs `.key()`. That must be worth it. */
function caseStyle(names: readonly string[]): MapOptions['keys'] {
  const exceptions = names.filter(hasCapital);
  return (['kebab', 'snake'] as const).find((style) => {
    const properties = names.filter((name) => REVERSIBLE[style].test(name)).map(restyled);
    return properties.length > 2 * exceptions.length && !properties.some((property) => exceptions.includes(property));
  });
}
