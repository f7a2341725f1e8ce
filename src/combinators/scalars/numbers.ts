import { nextItem } from '../../edn/read/structure.js';
import { Code } from '../../edn/text/chars.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Decimal, Ratio } from '../../edn/values/exact-numbers.js';
import { Kind } from '../../edn/scan/kind.js';
import { scanPlainNumber } from '../../edn/scan/scan-number.js';
import { scan } from '../../edn/scan/scanner.js';
import { putFloat, putInteger } from '../../edn/write/put-number.js';
import { checkOptions } from '../core/arguments.js';
import { type Any, mismatch } from '../core/codec.js';
import type { Bounds } from '../core/node.js';
import { scalar } from './scalars.js';
import { Schema } from '../core/schema.js';

function rangePhrase({ min, max }: Bounds): string {
  if (min === undefined) return max === undefined ? '' : ` of at most ${max}`;
  return max === undefined ? ` of at least ${min}` : ` from ${min} to ${max}`;
}

/** The integer that was just scanned. */
function wholeValue(cursor: Cursor, kind: Kind): bigint {
  return kind === Kind.Integer ? BigInt(cursor.number) : (cursor.value as bigint);
}

function wouldRound(): string {
  return ', which a JavaScript number would round';
}

function isExact(): string {
  return ', which is exact; write a float such as 1.5';
}

/**
 * Takes over where the token is no plain number within the bounds. `isHeld` says whether a number holds a big integer,
 * and `advise` words an exact number.
 */
function readUnusual(
  cursor: Cursor,
  schema: Any,
  start: number,
  inRange: (value: number) => boolean,
  isHeld: (value: number, cursor: Cursor) => boolean,
  advise?: () => string,
): unknown {
  cursor.pos = start;
  const kind = scan(cursor, cursor.text.charCodeAt(start));
  if (kind === Kind.Invalid) return undefined;
  if (!(kind & schema.codec.starts()))
    return mismatch(cursor, schema, start, 'type', kind & Kind.Number ? advise : undefined);
  const value = cursor.number;
  if (!inRange(value)) return mismatch(cursor, schema, start, 'range');
  return kind !== Kind.BigInteger || isHeld(value, cursor)
    ? value
    : mismatch(cursor, schema, start, 'range', wouldRound);
}

function isSameInteger(value: number, cursor: Cursor): boolean {
  return Number.isFinite(value) && BigInt(value) === cursor.value;
}

/**
 * An integer that a JavaScript number holds exactly.
 *
 * @example
 * decodeOrThrow(int(), '42'); // 42
 * decodeOrThrow(int(), '9007199254740993'); // throws, where a number would round it
 */
export function int(bounds: Bounds = {}): Schema<number> {
  const { min = -Infinity, max = Infinity } = checkOptions('int', bounds, ['min', 'max']);
  const expected = `an integer${rangePhrase(bounds)}`;
  const inRange = (value: number): boolean => value >= min && value <= max;
  return new Schema(
    { kind: 'int', min: bounds.min, max: bounds.max },
    {
      read(cursor, code) {
        const start = cursor.pos;
        if (scanPlainNumber(cursor, code) === Kind.Integer && cursor.number >= min && cursor.number <= max)
          return cursor.integer();
        return readUnusual(cursor, this, start, inRange, Number.isSafeInteger);
      },
      write(writer, value) {
        if (typeof value !== 'number' || !Number.isInteger(value)) return writer.mismatch(expected, value);
        if (!Number.isSafeInteger(value)) return writer.mismatch(`${expected} below 2^53 in size`, value, 'range');
        return inRange(value) ? putInteger(writer, value) : writer.mismatch(expected, value, 'range');
      },
      starts: () => Kind.Whole,
      expected: () => expected,
    },
  );
}

/** V8 keeps doubles unboxed only in arrays from a site that never makes any other kind. */
function readDoubles(cursor: Cursor, opened: number, closer: Code, item: Any): number[] {
  const items: number[] = [];
  for (let code; (code = nextItem(cursor, opened, closer)) !== Code.Closed;)
    items.push(Number(item.read(cursor, code)));
  return items;
}

/** A float, or an integer that a double holds exactly. It is always written as a float: `1.0`. */
export function double(bounds: Bounds = {}): Schema<number> {
  const { min = -Infinity, max = Infinity } = checkOptions('double', bounds, ['min', 'max']);
  const range = rangePhrase(bounds);
  const expected = `a number${range}`;
  const inRange = (value: number): boolean => range === '' || (value >= min && value <= max);
  return new Schema(
    { kind: 'double', min: bounds.min, max: bounds.max },
    {
      read(cursor, code) {
        const start = cursor.pos;
        if (scanPlainNumber(cursor, code) !== Kind.None && cursor.number >= min && cursor.number <= max)
          return cursor.number;
        return readUnusual(cursor, this, start, inRange, isSameInteger, isExact);
      },
      write(writer, value) {
        if (typeof value !== 'number') return writer.mismatch(expected, value);
        return inRange(value) ? putFloat(writer, value) : writer.mismatch(expected, value, 'range');
      },
      readItems: readDoubles,
      starts: () => Kind.Whole | Kind.Float,
      expected: () => expected,
    },
  );
}

/** An integer of any size. It is written with an `N`. */
export function bigint(): Schema<bigint> {
  const give = (value: unknown): string | false => typeof value === 'bigint' && `${value}N`;
  return scalar({ kind: 'bigint' }, Kind.Whole, 'an integer such as 1N', wholeValue, give);
}

/** An exact decimal such as `1.50M`, or an integer. */
export function decimal(): Schema<Decimal> {
  const take = (cursor: Cursor, kind: Kind): Decimal =>
    kind === Kind.Decimal ? (cursor.value as Decimal) : new Decimal(String(wholeValue(cursor, kind)));
  const give = (value: unknown): string | false => value instanceof Decimal && `${value.toString()}M`;
  return scalar({ kind: 'decimal' }, Kind.Decimal | Kind.Whole, 'a decimal such as 1.50M', take, give);
}

/** An exact fraction such as `1/3`, or an integer. */
export function ratio(): Schema<Ratio> {
  const take = (cursor: Cursor, kind: Kind): Ratio =>
    kind === Kind.Ratio ? (cursor.value as Ratio) : new Ratio(wholeValue(cursor, kind), 1n);
  const give = (value: unknown): string | false =>
    value instanceof Ratio && (value.denominator === 1n ? String(value.numerator) : value.toString());
  return scalar({ kind: 'ratio' }, Kind.Ratio | Kind.Whole, 'a ratio such as 1/3', take, give);
}
