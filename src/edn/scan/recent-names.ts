// For caches of the keywords that were met lately, which find one without slicing the text.
import { unitAt } from '../text/chars.js';
import type { Cursor } from './cursor.js';
import { UNITS, Window, windowAt } from './window.js';

export const enum Recent {
  Slots = 1024,
}

/** A slot for the keyword that was just scanned, by its length and a few of its characters. */
export function slotOfKeyword(cursor: Cursor): number {
  const length = Math.min(cursor.pos - cursor.start, Window.Margin) - 1;
  const colon = windowAt(cursor, cursor.start);
  const ends = (UNITS[colon + 1] * 31 + UNITS[colon + length - 1]) * 31 + UNITS[colon + length];
  return ((ends * 31 + UNITS[colon + (length >> 1)]) * 31 + length) & (Recent.Slots - 1);
}

/** Whether the keyword that was just scanned has this text. A long one is never found to. */
export function isScannedKeyword(cursor: Cursor, text: string): boolean {
  let left = cursor.pos - cursor.start - 1;
  if (text.length !== left || left >= Window.Margin) return false;
  const colon = windowAt(cursor, cursor.start);
  while (left > 0 && UNITS[colon + left] === unitAt(text, left - 1)) left--;
  return left === 0;
}
