import { messageOf } from './errors/error.js';
import type { Cursor } from './scan/cursor.js';
import type { TextOrBytes, ReadOptions, WriteOptions } from './scan/options.js';
import { printValue, type Style } from './write/print-value.js';
import { readHandled, readValue } from './read/read-value.js';
import { orThrow, readInput } from './read/read-input.js';
import { readEach, type ReadElement, readOne } from './read/structure.js';
import type { EdnValue, TagHandlers } from './values/values.js';
import { writeOrThrow } from './write/writer.js';

/** Options of {@link print}. */
export interface PrintOptions extends WriteOptions {
  /** Sorts map keys and set items: numbers by size, all else by its text. */
  readonly sortKeys?: boolean;
  /** Sees each object, and returns what to print in its place, such as a `Tagged`; or `undefined` to leave it. */
  readonly replacer?: (value: object) => unknown;
}

function readerFor(cursor: Cursor, options: TagHandlers | undefined): ReadElement<unknown> {
  if (!options?.tags && !options?.defaultTag) return readValue;
  cursor.handlers = options;
  return readHandled;
}

/**
 * Reads exactly one element, and loses nothing of it but metadata. Throws an `EdnError`.
 *
 * @example
 * read('[1 1.0 :a (b)]'); // [1, Float, Keyword, List]
 */
export function read(input: TextOrBytes, options?: ReadOptions & { tags?: never; defaultTag?: never }): EdnValue;
/** With tag handlers, the result may hold whatever they return. */
export function read(input: TextOrBytes, options: ReadOptions & TagHandlers): unknown;
export function read(input: TextOrBytes, options?: ReadOptions & TagHandlers): unknown {
  return orThrow(readInput(input, options, (cursor) => readOne(cursor, readerFor(cursor, options))));
}

/** Reads every top-level element, as {@link read} does. */
export function readAll(input: TextOrBytes, options?: ReadOptions & { tags?: never; defaultTag?: never }): EdnValue[];
/** With tag handlers, the results may hold whatever they return. */
export function readAll(input: TextOrBytes, options: ReadOptions & TagHandlers): unknown[];
export function readAll(input: TextOrBytes, options?: ReadOptions & TagHandlers): unknown[] {
  return orThrow(
    readInput(input, options, (cursor) => readEach(cursor, readerFor(cursor, options)), { firstIndex: 0 }),
  );
}

/**
 * Writes an `EdnValue`, or with a `replacer` your own classes too. Throws an `EdnError` for what would not read back.
 *
 * @example
 * print(new List([1, new Float(1), new Keyword('a')])); // '(1 1.0 :a)'
 */
export function print(value: unknown, options?: PrintOptions): string {
  return writeOrThrow(options, (writer) => printValue(writer, value, styleOf(options)));
}

/** Numbers by size and first, all else by its text. */
function compareKeys(a: string, b: string): number {
  const [x, y] = [a, b].map((text) => (/^-?\d/.test(text) ? parseFloat(text) : Infinity));
  return x < y ? -1 : x > y ? 1 : a < b ? -1 : 1;
}

export function styleOf({ sortKeys, replacer }: PrintOptions = {}): Style {
  const replace: Style['replace'] = (writer, value) => {
    try {
      const replaced = typeof value === 'object' && value !== null ? replacer?.(value) : undefined;
      return replaced === undefined ? value : replaced;
    } catch (thrown) {
      return writer.refuse('convert', value, () => messageOf(thrown));
    }
  };
  return { compare: sortKeys ? compareKeys : undefined, replace: replacer && replace };
}
