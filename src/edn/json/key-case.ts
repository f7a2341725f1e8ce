// The two ways between JSON's `firstName` and Clojure's `first-name`.

/** Where a word starts within a name in camel case: `user|ID`, `HTML|Parser`. */
const CAMEL_HUMP = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;

/** An underscore between two words counts as a hump; one at either end, as in `_id`, stays. */
export function kebabCase(name: string): string {
  return name
    .replace(CAMEL_HUMP, '-')
    .replace(/(?<=[\p{L}\d])_(?=[\p{L}\d])/gu, '-')
    .toLowerCase();
}

/** A hyphen goes only where a capital can take its place, so `line-2` and `a->b` stay apart from `line2` and `a>b`. */
export function camelCase(name: string): string {
  return name.replace(/(?<=[\p{L}\d])-(\p{Ll})/gu, (_, letter: string) => letter.toUpperCase());
}
