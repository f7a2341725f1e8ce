import { Code, codeAt, Role, roleOf, ROLES } from '../text/chars.js';
import type { Cursor } from './cursor.js';
import { messageOf } from '../errors/error.js';
import { Decimal, Ratio } from '../values/exact-numbers.js';
import { Kind } from './kind.js';
import { tooManyDigits } from './options.js';
import { UNITS, windowAt } from './window.js';

/** The powers of ten that a double holds exactly. */
export const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Scans `-12` or `3.25` into `cursor.number`, and leaves the cursor alone for anything else.
 * Slicing and `Number` took most of a numeric file's time. One division of two exact doubles rounds just as `Number`
 * does; longer digits are left to it.
 */
export function scanPlainNumber(cursor: Cursor, first: number): Kind {
  const start = windowAt(cursor, cursor.pos);
  const negative = first === Code.Minus;
  const digitsStart = negative ? start + 1 : start;
  let index = digitsStart;
  let code = UNITS[index];
  const leadingZero = code === Code.Zero;
  let digits = 0;
  for (; code >= Code.Zero && code <= Code.Nine; code = UNITS[++index]) digits = digits * 10 + (code - Code.Zero);
  const point = index;
  if (point === digitsStart || (leadingZero && point > digitsStart + 1)) return Kind.None;
  if (code === Code.Dot) {
    while ((code = UNITS[++index]) >= Code.Zero && code <= Code.Nine) digits = digits * 10 + (code - Code.Zero);
  }
  if (!(ROLES[code] & Role.Delimiter) || index - start > cursor.limits.digits) return Kind.None;
  const exact = digits < 2 ** 53;
  const end = cursor.windowStart + index;
  if (index === point) {
    if (!exact) return Kind.None;
    cursor.number = negative ? 0 - digits : digits;
    cursor.pos = end;
    return Kind.Integer;
  }
  const places = index - point - 1;
  if (exact && places < POWERS.length) cursor.number = (negative ? -digits : digits) / POWERS[places];
  else cursor.number = Number(cursor.text.slice(cursor.pos, end));
  cursor.pos = end;
  return Kind.Float;
}

/** Scans any number, or a token that starts like one. */
export function scanNumber(cursor: Cursor, first: number): Kind {
  const plain = scanPlainNumber(cursor, first);
  if (plain !== Kind.None) return plain;
  const { text, pos: start, limits } = cursor;
  let end = start + 1;
  for (let code; (code = codeAt(text, end)) !== Code.Hash && !(roleOf(code) & Role.Delimiter);) end++;
  cursor.pos = end;
  const token = text.slice(start, end);
  if (token.length > limits.digits && countDigits(token) > limits.digits) {
    cursor.fatal('limit', start, end, () => tooManyDigits(limits.digits));
  }
  const result = interpret(cursor, token);
  if (typeof result !== 'string') return result;
  cursor.report('syntax', start, end, (shown) => `${shown} is not a valid number${result && `: ${result}`}`);
  return Kind.Invalid;
}

function countDigits(token: string): number {
  const [prefix] = /^[+-]?(0x|\d\d?r)?/i.exec(token) as RegExpExecArray;
  return /[xr]/i.test(prefix) ? token.length - prefix.length : token.replace(/\D+/g, '').length;
}

/** The token's kind, with its value in the cursor; or what is wrong with it. */
function interpret(cursor: Cursor, token: string): Kind | string {
  const whole = /^[+-]?(?:(\d+|0[xX][\da-fA-F]+)(N?)|([1-9]\d?)[rR]([\da-zA-Z]+))$/.exec(token);
  if (whole) {
    const [, digits, suffix, radix, radixDigits] = whole;
    const size = radix ? inRadix(radixDigits, Number(radix)) : BigInt(digits);
    if (size === undefined) return 'its digits must fit a radix from 2 to 36';
    if (size > 7 && /^0\d/.test(digits)) return 'Clojure takes a leading zero for octal; drop it, or start with 8r';
    return keepInteger(cursor, token[0] === '-' ? -size : size, suffix === 'N');
  }
  if (/^[+-]?\d+(\.\d*)?([eE][+-]?\d+)?$/.test(token)) {
    cursor.number = Number(token);
    return Kind.Float;
  }
  try {
    if (/^[+-]?\d+(\.\d*)?([eE][+-]?\d+)?M$/.test(token)) {
      cursor.value = new Decimal(token.slice(0, -1));
      return Kind.Decimal;
    }
    const parts = /^([+-]?\d+)\/(\d+)$/.exec(token);
    if (parts === null) return '';
    const ratio = new Ratio(BigInt(parts[1]), BigInt(parts[2]));
    cursor.value = ratio;
    return ratio.denominator === 1n ? keepInteger(cursor, ratio.numerator, false) : Kind.Ratio;
  } catch (thrown) {
    return messageOf(thrown);
  }
}

function inRadix(digits: string, radix: number): bigint | undefined {
  let size = 0n;
  for (const digit of digits) {
    const value = parseInt(digit, radix);
    if (Number.isNaN(value)) return undefined;
    size = size * BigInt(radix) + BigInt(value);
  }
  return size;
}

function keepInteger(cursor: Cursor, value: bigint, big: boolean): Kind {
  cursor.value = value;
  cursor.number = Number(value);
  return big || !Number.isSafeInteger(cursor.number) ? Kind.BigInteger : Kind.Integer;
}
