import type { Either } from 'fp-ts/lib/Either.js';
import type { EdnError } from '../edn/errors/error.js';
import type { TextOrBytes, ReadOptions } from '../edn/scan/options.js';
import { orThrow, readInput } from '../edn/read/read-input.js';
import { readEach, type ReadElement, readOne } from '../edn/read/structure.js';
import { checkSchema, type Decoder } from './core/schema.js';
import { secrecyOf } from './core/secrecy.js';

export function readerOf<A>(schema: Decoder<A>): ReadElement<A> {
  checkSchema(schema, 'the first argument');
  return (cursor, code) => schema.read(cursor, code) as A;
}

/**
 * Decodes a text of exactly one element. The result is fp-ts's `Either`: check its `_tag`, then take `right` or `left`.
 *
 * @example
 * decode(int(), '42'); // { _tag: 'Right', right: 42 }
 */
export function decode<A>(schema: Decoder<A>, input: TextOrBytes, options?: ReadOptions): Either<EdnError, A> {
  const read = readerOf(schema);
  return readInput(input, options, (cursor) => readOne(cursor, read), { secrecy: () => secrecyOf(schema) });
}

/** Decodes a text of exactly one element, or throws an `EdnError` that holds every issue. */
export function decodeOrThrow<A>(schema: Decoder<A>, input: TextOrBytes, options?: ReadOptions): A {
  return orThrow(decode(schema, input, options));
}

/** Decodes every top-level element. An issue's path starts with the element's index. */
export function decodeAll<A>(schema: Decoder<A>, input: TextOrBytes, options?: ReadOptions): Either<EdnError, A[]> {
  const read = readerOf(schema);
  return readInput(input, options, (cursor) => readEach(cursor, read), {
    secrecy: () => secrecyOf(schema),
    firstIndex: 0,
  });
}
