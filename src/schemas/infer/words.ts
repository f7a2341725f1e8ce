const MOST_WORDS = 6;

/** The words of a key's or a property's name, in lower case and without its namespace. */
export function wordsOf(text: string): string[] {
  const name = text.slice(text.lastIndexOf('/') + 1).replace(/(?<=[a-z\d])(?=[A-Z])/g, ' ');
  return (name.toLowerCase().match(/[a-z][a-z\d]*/g) ?? []).slice(0, MOST_WORDS);
}

/** Letters and digits only, and empty if the text has no Latin letter. */
export function pascalCase(text: string): string {
  const capitalized = wordsOf(text).map((word) => word[0].toUpperCase() + word.slice(1));
  return capitalized.join('');
}

const ENDINGS = [
  [/(child)ren$/i, '$1'],
  [/ies$/, 'y'],
  [/(ss|sh|ch|x|alias|status)es$/, '$1'],
  [/(?<=[a-z]{2})(?<![siu])s$/, ''],
] as const;

/** An English plural's singular; any other text as it is. */
export function singular(text: string): string {
  const [ending, replacement] = ENDINGS.find(([pattern]) => pattern.test(text)) ?? ['', ''];
  return text.replace(ending, replacement);
}

/** Whether a key says how something relates to its map, and not what it is. */
export function isVague(text: string): boolean {
  return /^(at|by|from|if|in|left|of|on|right|then|to|when|with|[a-z])$/i.test(text);
}

export function camelCase(text: string): string {
  return pascalCase(text).replace(/^./, (first) => first.toLowerCase());
}
