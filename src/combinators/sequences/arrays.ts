import { Code } from '../../edn/text/chars.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { skip } from '../../edn/read/read-value.js';
import { nextItem, open } from '../../edn/read/structure.js';
import { checkOptions } from '../core/arguments.js';
import { type Any, type Codec, countPhrase, expectation, mismatch } from '../core/codec.js';
import { type Bounds, notesOf } from '../core/node.js';
import {
  checkSchema,
  type Decoder,
  type Direction,
  type DirectionOf,
  type Infer,
  noted,
  Schema,
} from '../core/schema.js';

function closerFor(code: number): Code {
  return code === Code.OpenBracket ? Code.CloseBracket : code === Code.OpenParen ? Code.CloseParen : Code.Closed;
}

function itemCount(count: number): string {
  return `${count} item${count === 1 ? '' : 's'}`;
}

function reportCount(cursor: Cursor, schema: Any, start: number, count: number): undefined {
  return cursor.report('length', start, cursor.pos, () => `expected ${expectation(schema)}, found ${itemCount(count)}`);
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

/** The codec of a sequence whose first items have `fixed` schemas, and whose others have `rest`. */
function sequenceCodec(noun: 'vector' | 'list', fixed: readonly Any[], rest: Any | undefined, bounds: Bounds): Codec {
  const { min = 0, max = Infinity } = bounds;
  const expected = `a ${noun}${countPhrase(bounds, 'item')}`;
  const opener = noun === 'list' ? Code.OpenParen : Code.OpenBracket;
  const doubles = fixed.length === 0 && rest?.node.kind === 'double';
  return {
    read(cursor, first) {
      const end = closerFor(first);
      if (end === Code.Closed) return mismatch(cursor, this, cursor.pos);
      const start = open(cursor);
      const items = doubles ? readDoubles(cursor, start, end, rest) : readItems(cursor, start, end, fixed, rest);
      return items.length < min || items.length > max ? reportCount(cursor, this, start, items.length) : items;
    },
    write(writer, value) {
      if (!Array.isArray(value)) return writer.mismatch('an array', value);
      const { length } = value;
      if (length < min || length > max)
        return writer.refuse('length', value, () => `expected ${expected}, found ${itemCount(length)}`);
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

function sequenceOf<A, Way extends Direction>(
  kind: 'vector' | 'list',
  item: Schema<A, Way>,
  count: Bounds,
): Schema<A[], Way> {
  const { min, max } = checkOptions(`${kind}Of`, count, ['min', 'max']);
  checkSchema(item, `the item of ${kind}Of`);
  return new Schema({ kind, item, min, max }, sequenceCodec(kind, [], item, { min, max }));
}

/**
 * An array. It reads a vector or a list, and writes a vector.
 *
 * @example
 * decodeOrThrow(vectorOf(int(), { min: 1 }), '[1 2]'); // [1, 2]
 */
export function vectorOf<A, Way extends Direction>(item: Schema<A, Way>, count: Bounds = {}): Schema<A[], Way> {
  return sequenceOf('vector', item, count);
}

/** An array. It reads a vector or a list, and writes a list. */
export function listOf<A, Way extends Direction>(item: Schema<A, Way>, count: Bounds = {}): Schema<A[], Way> {
  return sequenceOf('list', item, count);
}

/** What {@link tupleOf} gives. */
export class TupleSchema<Items extends unknown[], Way extends Direction = 'two-way'> extends Schema<Items, Way> {
  /** Any number of further items may follow, each of this schema. */
  rest<A, RestWay extends Direction>(item: Schema<A, RestWay>): Schema<[...Items, ...A[]], Way | RestWay> {
    const { items } = this.node as { items: readonly Any[] };
    const rest = checkSchema(item, 'the rest of tupleOf');
    const codec = sequenceCodec('vector', items, rest, items.length > 0 ? { min: items.length } : {});
    return noted(new Schema({ kind: 'tuple', items, rest }, codec), notesOf(this.node));
  }
}

/**
 * A vector or list with one item per schema. It writes a vector.
 *
 * @example
 * decodeOrThrow(tupleOf(keyword(), int()).rest(string()), '[:a 1 "b"]'); // ['a', 1, 'b']
 */
export function tupleOf<Items extends readonly Decoder<unknown>[]>(
  ...items: Items
): TupleSchema<{ -readonly [I in keyof Items]: Infer<Items[I]> }, DirectionOf<Items[number]>> {
  items.forEach((item, index) => checkSchema(item, `item ${index} of tupleOf`));
  const count = { min: items.length, max: items.length };
  return new TupleSchema({ kind: 'tuple', items }, sequenceCodec('vector', items, undefined, count));
}
