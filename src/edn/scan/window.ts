// A stretch of the text being read, as UTF-16 units in a typed array: a load from one costs a third of a `charCodeAt`.
// All cursors share the one array, so a short text allocates nothing, and a long one is never held twice.
import { Code, unitAt } from '../text/chars.js';
import type { Cursor } from './cursor.js';

export const enum Window {
  /** After a step back, or a read by another cursor. It doubles from here, so that neither costs a full copy. */
  Least = 256,
  Most = 8192,
  /** So many units from the place that was asked for are in the window, unless the text ends sooner. */
  Margin = 64,
}

export const UNITS = new Uint16Array(Window.Most + 2 * Window.Margin);
/** For comparing several units at once. */
export const UNIT_VIEW = new DataView(UNITS.buffer);

interface NodeBuffer {
  ucs2Write?(text: string, offset: number): number;
}

const buffer = (globalThis as { Buffer?: { from(bytes: ArrayBuffer): NodeBuffer } }).Buffer?.from(UNITS.buffer);
/** Node copies units natively, in an order that suits only a little-endian machine. */
const copiesNatively = buffer?.ucs2Write?.('a', 0) && UNITS[0] === 97;

function copy(part: string): void {
  const { length } = part;
  if (copiesNatively && length > 32) return void (buffer as Required<NodeBuffer>).ucs2Write(part, 0);
  for (let index = 0; index < length; index++) UNITS[index] = unitAt(part, index);
}

let owner: Cursor | undefined;

/** Lets go of the last cursor, and with it of its text. */
export function releaseWindow(): void {
  if (owner) owner.windowReach = 0;
  owner = undefined;
}

/**
 * Starts the window at `pos`. It ends in marks that stop every loop and match no word, so none tests an index: a
 * comment at the end of the text, and before that, where the text goes on, an `@` that spoils the token that was cut.
 */
function slideWindow(cursor: Cursor, pos: number): void {
  const { text, windowStart, windowReach } = cursor;
  const size = Math.min(Window.Most, Window.Least + (pos > windowStart ? 2 * windowReach : 0));
  const part = text.slice(pos, pos + size);
  const isCut = pos + size < text.length;
  releaseWindow();
  copy(part);
  let end = part.length;
  if (isCut) UNITS[end++] = Code.At;
  UNITS[end] = Code.Semicolon;
  UNITS[end + 1] = Code.Newline;
  owner = cursor;
  cursor.windowStart = pos;
  cursor.windowReach = isCut ? size - Window.Margin : end + 1;
}

/** The index in `UNITS` of an offset in the text. It holds until anything else reads. */
export function windowAt(cursor: Cursor, pos: number): number {
  const index = pos - cursor.windowStart;
  if (index >= 0 && index < cursor.windowReach) return index;
  slideWindow(cursor, pos);
  return 0;
}
