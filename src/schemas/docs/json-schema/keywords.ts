/** A JSON Schema, as plain data for `JSON.stringify` or a validator. */
export type JsonSchema = { [keyword: string]: unknown };

/** Says in a schema what its keywords can't. */
export function unexpressed(what: string): JsonSchema {
  return { $comment: `Not expressed: ${what}.` };
}

/** The keywords of all the parts, and all their comments. A bound that is absent or infinite is none. */
export function merged(...parts: JsonSchema[]): JsonSchema {
  const isSet = (value: unknown): boolean => value !== undefined && value !== Infinity && value !== -Infinity;
  const entries = parts.flatMap((part) => Object.entries(part)).filter(([, value]) => isSet(value));
  const comments = new Set(entries.filter(([keyword]) => keyword === '$comment').map(([, text]) => text));
  return { ...Object.fromEntries(entries), ...(comments.size > 0 && { $comment: [...comments].join(' ') }) };
}
