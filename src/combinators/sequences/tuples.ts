import type { Cursor } from '../../edn/scan/cursor.js';
import type { Writer } from '../../edn/write/writer.js';
import { type Any, type Codec, isInline } from '../core/codec.js';
import { defaultOf, isDefault } from '../core/defaults.js';
import { childrenOf, leastItems, notesOf } from '../core/node.js';
import {
  checkItem,
  type Decoder,
  type Direction,
  type DirectionOf,
  type Infer,
  noted,
  type Present,
  Schema,
  type SparseOf,
} from '../core/schema.js';
import { arrayCodec, type ArrayNode, type Layout } from './arrays.js';

/** Gives the absent items at a tuple's end their defaults. */
function fillDefaults(cursor: Cursor, start: number, fixed: readonly Any[], items: unknown[]): unknown[] {
  const end = fixed.findLastIndex(({ node }) => node.default) + 1;
  for (let index = items.length; index < end; index++) {
    const given = fixed[index].node.default;
    items.push(given && defaultOf(cursor, start, given, `item ${index}`));
  }
  return items;
}

/** How many items to write. A tuple ends at its first absent item, if all after that are absent or their defaults. */
export function writtenLength(writer: Writer, fixed: readonly Any[], items: readonly unknown[]): number {
  const gap = fixed.findIndex((_, index) => items[index] === undefined);
  if (gap < leastItems(fixed) || items.length > fixed.length) return items.length;
  for (let index = gap; index < fixed.length; index++) {
    if (items[index] === undefined) writer.defaulted += fixed[index].node.default ? 1 : 0;
    else if (!isDefault(fixed[index], items[index])) return items.length;
  }
  return gap;
}

export function layoutOf(node: ArrayNode): Layout {
  if (node.kind !== 'tuple') return { fixed: [], rest: node.item, bounds: node };
  const { items: fixed, rest } = node;
  const min = leastItems(fixed);
  return { fixed, rest, bounds: rest ? { min: min || undefined } : { min, max: fixed.length } };
}

function tupleCodec(node: ArrayNode): Codec {
  const layout = layoutOf(node);
  const { fixed } = layout;
  const codec = arrayCodec(node, layout);
  if (leastItems(fixed) === fixed.length || childrenOf(node).some(isInline)) return codec;
  return {
    ...codec,
    read(cursor, code) {
      const { pos: start, faultCount } = cursor;
      const items = codec.read.call(this, cursor, code) as unknown[];
      return cursor.faultCount === faultCount ? fillDefaults(cursor, start, fixed, items) : undefined;
    },
    write(writer, value) {
      const length = Array.isArray(value) ? writtenLength(writer, fixed, value) : Infinity;
      return codec.write.call(this, writer, length < fixed.length ? (value as unknown[]).slice(0, length) : value);
    },
  };
}

/** What {@link tupleOf} gives. */
export class TupleSchema<Items extends unknown[], Way extends Direction = 'two-way', Sparse = never> extends Schema<
  Items,
  Way,
  boolean,
  Sparse
> {
  /** Any number of further items may follow, each of this schema. */
  rest<A, RestWay extends Direction>(item: Schema<A, RestWay>): Schema<[...Items, ...A[]], Way | RestWay> {
    const { items } = this.node as { items: readonly Any[] };
    const node = { kind: 'tuple', items, rest: checkItem(item, 'the rest of tupleOf') } as const;
    return noted(new Schema(node, tupleCodec(node)), notesOf(this.node));
  }
}

type Values<Items extends readonly Any[]> = { -readonly [I in keyof Items]: Infer<Items[I]> };

/** The items' values, of which the optional ones at the end may be absent. */
type TupleValue<Items extends readonly Any[], Tail extends unknown[] = []> = Items extends readonly [
  ...infer Before extends readonly Any[],
  infer Last extends Any,
]
  ? Last['~types']['optional'] extends true
    ? TupleValue<Before, [Infer<Last>?, ...Tail]>
    : [...Values<Items>, ...Tail]
  : Items extends readonly []
    ? Tail
    : Values<Items>;

/** The same, where those with a default may be absent too. */
type SparseTuple<Items extends readonly Any[], Tail extends unknown[] = []> = Items extends readonly [
  ...infer Before extends readonly Any[],
  infer Last extends Any,
]
  ? undefined extends Infer<Last> | SparseOf<Last>
    ? SparseTuple<Before, [(Infer<Last> | SparseOf<Last>)?, ...Tail]>
    : [...{ [I in keyof Items]: Infer<Items[I]> | Present<SparseOf<Items[I]>> }, ...Tail]
  : Tail;

/**
 * A vector or list with one item per schema. It writes a vector. Optional items at its end may be absent.
 *
 * @example
 * decodeOrThrow(tupleOf(keyword(), int()).rest(string()), '[:a 1 "b"]'); // ['a', 1, 'b']
 */
export function tupleOf<Items extends readonly Decoder<unknown>[]>(
  ...items: Items
): TupleSchema<
  TupleValue<Items>,
  DirectionOf<Items[number]>,
  [SparseOf<Items[number]>] extends [never] ? never : SparseTuple<Items>
> {
  items.forEach((item, index) => checkItem(item, `item ${index} of tupleOf`));
  const node = { kind: 'tuple', items } as const;
  return new TupleSchema(node, tupleCodec(node));
}
