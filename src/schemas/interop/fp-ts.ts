import { type Eq, fromEquals } from 'fp-ts/lib/Eq.js';
import { fromNullable, none, type Option } from 'fp-ts/lib/Option.js';
import { encode } from '../../combinators/encode.js';
import { checkSchema, type Decoder, type Direction, type Schema } from '../../combinators/core/schema.js';
import { equals } from '../../edn/values/equality.js';
import { readBack } from '../../edn/write/writer.js';

function contentOf(given: unknown): unknown {
  const { _tag, value } = (given ?? {}) as { _tag?: unknown; value?: unknown };
  if (_tag === 'None') return null;
  if (_tag !== 'Some') throw new Error('expected an Option');
  if (value === null) throw new Error('some(null) would read back as none');
  return value;
}

/**
 * fp-ts's `Option`. `nil` is `none`, and so is an absent field, unless the schema has a default. `none` is written as
 * `nil`. A malformed value is still an issue.
 *
 * @example
 * decodeOrThrow(mapOf({ age: option(int()) }), '{}'); // { age: none }
 */
export function option<A, Way extends Direction>(schema: Schema<A, Way>): Schema<Option<NonNullable<A>>, Way> {
  const inner: Decoder<unknown> = checkSchema(schema, 'the argument of option');
  const converted = inner.nullable().transform(fromNullable, contentOf);
  return (inner.node.default ? converted : converted.default(() => none)) as Schema<Option<NonNullable<A>>, Way>;
}

/**
 * fp-ts's `Eq`: two values are equal if they encode to equal EDN, so instances compare by their fields, and maps and
 * sets in any order. Comparing a value that the schema can't encode throws an `EdnError`.
 *
 * @example
 * eq(setOf(inst())).equals(new Set([new Date(0)]), new Set([new Date(0)])); // true
 */
export function eq<A>(schema: Schema<A>): Eq<A> {
  const { optional } = checkSchema(schema, 'the argument of eq').node;
  const asEdn = (value: A): unknown => (optional && value === undefined ? undefined : readBack(encode(schema, value)));
  return fromEquals((first, second) => equals(asEdn(first), asEdn(second)));
}
