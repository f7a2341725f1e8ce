// Numbers go straight into the buffer, with no string in between.
import { Code } from '../text/chars.js';
import { floatLiteral } from './literals.js';
import { BYTES, type TextBuffer } from './text-buffer.js';

/** Writes the last `count` digits of a number below 10^9, and gives the index after them. */
function writeDigits(at: number, value: number, count: number): number {
  for (let index = at + count - 1, rest = value | 0; index >= at; index--) {
    const next = (rest / 10) | 0;
    BYTES[index] = Code.Zero + rest - next * 10;
    rest = next;
  }
  return at + count;
}

function writeWhole(at: number, value: number): number {
  let count = 1;
  for (let power = 10; power <= value; power *= 10) count++;
  return writeDigits(at, value, count);
}

/** Takes a safe integer. */
export function putInteger(buffer: TextBuffer, value: number): void {
  let at = buffer.reserve(17);
  if (value < 0) BYTES[at++] = Code.Minus;
  const size = Math.abs(value);
  const high = size < 1e9 ? 0 : Math.floor(size / 1e9);
  at = writeWhole(at, (high || size) | 0);
  buffer.used = high ? writeDigits(at, size - high * 1e9, 9) : at;
}

/** A float of up to 15 digits has no shorter spelling, so most need no search for one. */
export function putFloat(buffer: TextBuffer, value: number): void {
  const size = Math.abs(value);
  const millionths = Math.floor(size * 1e6 + 0.5);
  if (!(size < 1e9 && millionths / 1e6 === size) || Object.is(value, -0)) return buffer.put(floatLiteral(value));
  let at = buffer.reserve(17);
  if (value < 0) BYTES[at++] = Code.Minus;
  const whole = size | 0;
  const point = writeWhole(at, whole);
  BYTES[point] = Code.Dot;
  at = writeDigits(point + 1, millionths - whole * 1e6, 6);
  while (at > point + 2 && BYTES[at - 1] === Code.Zero) at--;
  buffer.used = at;
}
