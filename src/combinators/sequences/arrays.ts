import { Code } from '../../edn/text/chars.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { skip } from '../../edn/read/read-value.js';
import { nextItem, open } from '../../edn/read/structure.js';
import { refuseCount, reportCount } from '../collections/counts.js';
import { checkOptions } from '../core/arguments.js';
import { type Any, type Codec, countPhrase, isInline, mismatch } from '../core/codec.js';
import { type Bounds, childrenOf, type SchemaNode } from '../core/node.js';
import { checkItem, type Direction, type IfSparse, type Present, Schema } from '../core/schema.js';

export function closerFor(code: number): Code {
  return code === Code.OpenBracket ? Code.CloseBracket : code === Code.OpenParen ? Code.CloseParen : Code.Closed;
}

function readItems(
  cursor: Cursor,
  start: number,
  closer: Code,
  rest: Any | undefined,
  fixed: readonly Any[],
): unknown[] {
  const items: unknown[] = [];
  for (let code; (code = nextItem(cursor, start, closer)) !== Code.Closed;) {
    const item = items.length < fixed.length ? fixed[items.length] : rest;
    items.push(item === undefined ? skip(cursor, code) : item.read(cursor, code));
  }
  // The first push makes room for 17 items; a copy has just the room that it needs.
  return items.length < 16 ? items.slice() : items;
}

export type ArrayNode = Extract<SchemaNode, { kind: 'vector' | 'list' | 'tuple' }>;

/** An array's first items have `fixed` schemas, and its others have `rest`. */
export interface Layout {
  readonly fixed: readonly Any[];
  readonly rest: Any | undefined;
  readonly bounds: Bounds;
}

export function arrayCodec(node: ArrayNode, { fixed, rest, bounds }: Layout): Codec {
  const splicer = childrenOf(node).find(isInline)?.codec.splicer;
  if (splicer) return splicer.codecOf(node);
  const { min = 0, max = Infinity } = bounds;
  const expected = `a ${node.kind === 'list' ? 'list' : 'vector'}${countPhrase(bounds, 'item')}`;
  const opener = node.kind === 'list' ? Code.OpenParen : Code.OpenBracket;
  const readAll = (fixed.length === 0 && rest?.codec.readItems) || readItems;
  return {
    read(cursor, first) {
      const end = closerFor(first);
      if (end === Code.Closed) return mismatch(cursor, this, cursor.pos);
      const start = open(cursor);
      const items = readAll(cursor, start, end, rest as Any, fixed);
      return items.length < min || items.length > max ? reportCount(cursor, this, start, items.length) : items;
    },
    write(writer, value) {
      if (!Array.isArray(value)) return writer.mismatch('an array', value);
      const { length } = value;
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
  return new Schema(node, arrayCodec(node, { fixed: [], rest: item, bounds: node })) as Result;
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
