import { Code, codeAt, Role, roleOf, tokenEnd } from '../../edn/text/chars.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { scan } from '../../edn/scan/scanner.js';

/** A fixed token, such as a key or a tag, kept as character codes. */
export type Word = readonly number[];

export function toWord(text: string): Word {
  return text.split('').map((unit) => unit.charCodeAt(0));
}

/** Consumes the word if it is the whole token at the cursor. Comparing in place saves a slice and its hash. */
export function takeWord(cursor: Cursor, word: Word): boolean {
  const { text, pos } = cursor;
  const end = pos + word.length;
  if (end > text.length) return false;
  // From the end, since keys tend to share their namespace.
  for (let index = word.length - 1; index >= 0; index--) if (text.charCodeAt(pos + index) !== word[index]) return false;
  const after = codeAt(text, end);
  if (after !== Code.Space && !(roleOf(after) & Role.Delimiter)) return false;
  cursor.pos = end;
  return true;
}

/** Finds which of some fixed tokens stands at the cursor. */
export class Words {
  readonly words: readonly Word[];
  /** Chains of indexes, by a hash of a token's length and last character. */
  private readonly firstInChain: Int32Array;
  private readonly nextInChain: number[] = [];

  constructor(readonly texts: readonly string[]) {
    this.words = texts.map(toWord);
    this.firstInChain = new Int32Array(2 ** Math.ceil(Math.log2(texts.length * 4 + 1))).fill(-1);
    texts.forEach((text, index) => {
      const chain = this.chainOf(text, 0, text.length);
      this.nextInChain.push(this.firstInChain[chain]);
      this.firstInChain[chain] = index;
    });
  }

  private chainOf(text: string, start: number, end: number): number {
    const hash = ((end - start) * 31 + text.charCodeAt(end - 1)) * 31 + text.charCodeAt((start + end) >> 1);
    return hash & (this.firstInChain.length - 1);
  }

  /** Consumes the token and gives its index, or gives -1. A string matches only as spelt, and if it has no blanks. */
  take(cursor: Cursor): number {
    const { text, pos } = cursor;
    if (pos >= text.length) return -1;
    const end = text.charCodeAt(pos) === Code.Quote ? tokenEnd(text, pos + 1) + 1 : tokenEnd(text, pos + 1);
    if (end > text.length) return -1;
    let index = this.firstInChain[this.chainOf(text, pos, end)];
    while (index >= 0 && !takeWord(cursor, this.words[index])) index = this.nextInChain[index];
    return index < 0 && cursor.lenient ? this.takeImpliedTag(cursor) : index;
  }

  /** In lenient reading, `#"` and `#'` stand for tags. */
  private takeImpliedTag(cursor: Cursor): number {
    const { text, pos } = cursor;
    if (!/^#["']/.test(text.slice(pos, pos + 2))) return -1;
    scan(cursor, Code.Hash);
    const index = this.texts.indexOf(`#${cursor.value as string}`);
    if (index < 0) cursor.pos = pos;
    return index;
  }
}
