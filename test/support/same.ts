import { deepStrictEqual } from 'node:assert';

/** Sets and maps become arrays, since Node's comparison counts on a `has` that goes by identity. */
function spelledOut(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  const parts =
    value instanceof Map || value instanceof Set
      ? [...value].map(spelledOut)
      : new Map(Reflect.ownKeys(value).map((key) => [key, spelledOut(Reflect.get(value, key))]));
  return { class: Object.getPrototypeOf(value)?.constructor, parts };
}

/** Deep equality that minds classes, symbols, negative zero and the order of sets and maps. */
export const assertSame = (actual: unknown, expected: unknown) =>
  deepStrictEqual(spelledOut(actual), spelledOut(expected));
