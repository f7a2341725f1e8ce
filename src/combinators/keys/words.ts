import { Code, codeAt, Role, ROLES } from '../../edn/text/chars.js';
import { mayBeAside } from '../../edn/read/structure.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { scan } from '../../edn/scan/scanner.js';
import { UNIT_VIEW, UNITS, Window, windowAt } from '../../edn/scan/window.js';

/** A fixed token, such as a key or a tag. */
export interface Word {
  readonly text: string;
  readonly length: number;
  /** Its units, two to an integer, as the window holds them. None if it is too short or too long for that. */
  readonly pairs: readonly number[] | undefined;
}

export function toWord(text: string): Word {
  const { length } = text;
  const view = new DataView(Uint16Array.from(text.split(''), (unit) => unit.charCodeAt(0)).buffer);
  // The last pair may overlap the one before it.
  const pairAt = (_: unknown, index: number): number => view.getInt32(2 * Math.min(2 * index, length - 2), true);
  const fits = length > 1 && length < Window.Margin;
  return { text, length, pairs: fits ? Array.from({ length: (length + 1) >> 1 }, pairAt) : undefined };
}

/** Whether the word is the whole token at this index of the window. Comparing in place saves a slice and its hash. */
function standsAt(start: number, { length, pairs }: Word): boolean {
  if (pairs === undefined) return false;
  const last = pairs.length - 1;
  // The end first, since keys tend to share their namespace.
  if (UNIT_VIEW.getInt32(2 * (start + length - 2), true) !== pairs[last]) return false;
  for (let index = 0; index < last; index++) {
    if (UNIT_VIEW.getInt32(2 * start + 4 * index, true) !== pairs[index]) return false;
  }
  return (ROLES[UNITS[start + length]] & Role.Delimiter) !== 0;
}

/** Consumes the word if it is the whole token at the cursor. */
export function takeWord(cursor: Cursor, word: Word): boolean {
  const { text, pos } = cursor;
  const stands = word.pairs
    ? standsAt(windowAt(cursor, pos), word)
    : text.startsWith(word.text, pos) && ROLES[codeAt(text, pos + word.length)] & Role.Delimiter;
  if (!stands) return false;
  cursor.pos += word.length;
  return true;
}

/**
 * The usual way through a map's entry, in one step: blanks, this key, blanks. Gives the first character of the value;
 * or `Code.Closed` for anything else, with the cursor where it was.
 */
export function takeKey(cursor: Cursor, key: Word): number {
  let index = windowAt(cursor, cursor.pos);
  while (ROLES[UNITS[index]] & Role.Blank) index++;
  if (!standsAt(index, key)) return Code.Closed;
  let code = UNITS[(index += key.length)];
  while (ROLES[code] & Role.Blank) code = UNITS[++index];
  if (ROLES[code] & Role.Closer || mayBeAside(code, index)) return Code.Closed;
  cursor.pos = cursor.windowStart + index;
  return code;
}

function hashOf(length: number, last: number, middle: number): number {
  return (length * 31 + last) * 31 + middle;
}

/** Finds which of some fixed tokens stands at the cursor. */
export class Words {
  readonly words: readonly Word[];
  /** The indexes, by a hash of a token's length and two of its characters. */
  private readonly buckets: (number[] | undefined)[];

  constructor(readonly texts: readonly string[]) {
    this.words = texts.map(toWord);
    const buckets = (this.buckets = Array<number[] | undefined>(4 << (32 - Math.clz32(texts.length))));
    texts.forEach((text, index) => {
      const length = Math.min(text.length, Window.Margin - 1);
      const at = hashOf(length, text.charCodeAt(length - 1), text.charCodeAt(length >> 1)) & (buckets.length - 1);
      (buckets[at] ??= []).push(index);
    });
  }

  /** Consumes the token and gives its index, or gives -1. A string matches only as spelt, and if it has no blanks. */
  take(cursor: Cursor): number {
    const { text, pos } = cursor;
    const start = windowAt(cursor, pos);
    let length = 1;
    while (length < Window.Margin && !(ROLES[UNITS[start + length]] & Role.Delimiter)) length++;
    length = Math.min(UNITS[start] === Code.Quote ? length + 1 : length, Window.Margin - 1);
    const hash = hashOf(length, UNITS[start + length - 1], UNITS[start + (length >> 1)]);
    for (const index of this.buckets[hash & (this.buckets.length - 1)] ?? []) {
      if (takeWord(cursor, this.words[index])) return index;
    }
    // In lenient reading, `#"` and `#'` stand for tags.
    if (!cursor.lenient || !/^#["']/.test(text.slice(pos, pos + 2))) return -1;
    scan(cursor, Code.Hash);
    const index = this.texts.indexOf(`#${cursor.value as string}`);
    if (index < 0) cursor.pos = pos;
    return index;
  }
}
