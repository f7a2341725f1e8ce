import { Code } from '../../edn/text/chars.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { skip } from '../../edn/read/read-value.js';
import { nextItem, open } from '../../edn/read/structure.js';
import type { Writer } from '../../edn/write/writer.js';
import { refuseCount, reportCount } from '../collections/counts.js';
import { alike } from '../core/alike.js';
import { checkOptions } from '../core/arguments.js';
import { type Any, type Codec, countPhrase, isInline, mismatch } from '../core/codec.js';
import { defaultOf } from '../core/defaults.js';
import { type Bounds, childrenOf, leastItems, notesOf, type SchemaNode } from '../core/node.js';
import {
  checkItem,
  type Decoder,
  type Direction,
  type DirectionOf,
  type IfSparse,
  type Infer,
  noted,
  type Present,
  Schema,
  type SparseOf,
} from '../core/schema.js';

export function closerFor(code: number): Code {
  return code === Code.OpenBracket ? Code.CloseBracket : code === Code.OpenParen ? Code.CloseParen : Code.Closed;
}

function readItems(
  cursor: Cursor,
  start: number,
  closer: Code,
  fixed: readonly Any[],
  rest: Any | undefined,
): unknown[] {
  const items: unknown[] = [];
  for (let code; (code = nextItem(cursor, start, closer)) !== Code.Closed;) {
    const item = items.length < fixed.length ? fixed[items.length] : rest;
    items.push(item === undefined ? skip(cursor, code) : item.read(cursor, code));
  }
  // The first push makes room for 17 items; a copy has just the room that it needs.
  return items.length < 16 ? items.slice() : items;
}

/** V8 keeps doubles unboxed only in arrays from a site that never makes any other kind. */
function readDoubles(cursor: Cursor, start: number, closer: Code, item: Any): number[] {
  const items: number[] = [];
  for (let code; (code = nextItem(cursor, start, closer)) !== Code.Closed;) items.push(Number(item.read(cursor, code)));
  return items;
}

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
    const given = fixed[index].node.default;
    if (items[index] === undefined) writer.defaulted += given ? 1 : 0;
    else if (!given || given.computed || !alike(items[index], given.value())) return items.length;
  }
  return gap;
}

export type ArrayNode = Extract<SchemaNode, { kind: 'vector' | 'list' | 'tuple' }>;

/** An array's first items have `fixed` schemas, and its others have `rest`. */
export function layoutOf(node: ArrayNode): { fixed: readonly Any[]; rest: Any | undefined; bounds: Bounds } {
  if (node.kind !== 'tuple') return { fixed: [], rest: node.item, bounds: node };
  const { items: fixed, rest } = node;
  const min = leastItems(fixed);
  return { fixed, rest, bounds: rest ? { min: min || undefined } : { min, max: fixed.length } };
}

function arrayCodec(node: ArrayNode): Codec {
  const splicer = childrenOf(node).find(isInline)?.codec.splicer;
  if (splicer) return splicer.codecOf(node);
  const { fixed, rest, bounds } = layoutOf(node);
  const { min = 0, max = Infinity } = bounds;
  const expected = `a ${node.kind === 'list' ? 'list' : 'vector'}${countPhrase(bounds, 'item')}`;
  const opener = node.kind === 'list' ? Code.OpenParen : Code.OpenBracket;
  const doubles = fixed.length === 0 && rest?.node.kind === 'double';
  const mayEndEarly = min < fixed.length;
  return {
    read(cursor, first) {
      const end = closerFor(first);
      if (end === Code.Closed) return mismatch(cursor, this, cursor.pos);
      const start = open(cursor);
      const items = doubles ? readDoubles(cursor, start, end, rest) : readItems(cursor, start, end, fixed, rest);
      if (items.length < min || items.length > max) return reportCount(cursor, this, start, items.length);
      return mayEndEarly ? fillDefaults(cursor, start, fixed, items) : items;
    },
    write(writer, value) {
      if (!Array.isArray(value)) return writer.mismatch('an array', value);
      const length = mayEndEarly ? writtenLength(writer, fixed, value) : value.length;
      if (length < min || length > max) return refuseCount(writer, expected, value, length);
      if (!writer.descend()) return;
      writer.putCode(opener);
      for (let index = 0; index < length; index++) {
        if (index > 0) writer.putCode(Code.Space);
        (index < fixed.length ? fixed[index] : (rest as Any)).write(writer, value[index]);
        if (writer.refusal) return writer.within(value, index);
      }
      writer.putCode(closerFor(opener));
      writer.depth--;
    },
    starts: () => Kind.Sequence,
    expected: () => expected,
  };
}

type ArraySchema<A, Way extends Direction, Sparse> = Schema<
  A[],
  Way,
  boolean,
  IfSparse<Sparse, (A | Present<Sparse>)[]>
>;

function arrayOf<Result>(kind: 'vector' | 'list', item: Any, count: Bounds): Result {
  const { min, max } = checkOptions(`${kind}Of`, count, ['min', 'max']);
  const node = { kind, item: checkItem(item, `the item of ${kind}Of`), min, max };
  return new Schema(node, arrayCodec(node)) as Result;
}

/**
 * An array. It reads a vector or a list, and writes a vector.
 *
 * @example
 * decodeOrThrow(vectorOf(int(), { min: 1 }), '[1 2]'); // [1, 2]
 */
export function vectorOf<A, Way extends Direction, Sparse = never>(
  item: Schema<A, Way, boolean, Sparse>,
  count: Bounds = {},
): ArraySchema<A, Way, Sparse> {
  return arrayOf('vector', item, count);
}

/** An array. It reads a vector or a list, and writes a list. */
export function listOf<A, Way extends Direction, Sparse = never>(
  item: Schema<A, Way, boolean, Sparse>,
  count: Bounds = {},
): ArraySchema<A, Way, Sparse> {
  return arrayOf('list', item, count);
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
    return noted(new Schema(node, arrayCodec(node)), notesOf(this.node));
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
  return new TupleSchema(node, arrayCodec(node));
}
