import type { Forms } from '../scan/forms.js';
import { Kind } from '../scan/kind.js';
import { Code } from '../text/chars.js';

const TAB_STOP = 8;

/** The lines of a text, to look up by offset in any order. */
export class Lines {
  private readonly starts: number[];
  private last = 0;

  constructor(private readonly text: string) {
    this.starts = [text.charCodeAt(0) === Code.ByteOrderMark ? 1 : 0];
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.starts.push(lineEnd.lastIndex);
  }

  /** The number of the line, from 0. */
  at(offset: number): number {
    const { starts, last } = this;
    if (offset >= starts[last] && (last + 1 === starts.length || offset < starts[last + 1])) return last;
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return (this.last = low);
  }

  start(offset: number): number {
    return this.starts[this.at(offset)];
  }

  /** Where the line's line end, if any, starts. */
  end(offset: number): number {
    const next = this.starts.at(this.at(offset) + 1);
    return next === undefined ? this.text.length : next - (this.text.startsWith('\r\n', next - 2) ? 2 : 1);
  }

  column(offset: number): number {
    return offset - this.start(offset);
  }
}

/** The column that an editor shows after this text, which starts at `column`. */
export function columnAfter(text: string, column = 0): number {
  for (let index = 0; index < text.length; index++) {
    column += text.charCodeAt(index) === Code.Tab ? TAB_STOP - (column % TAB_STOP) : 1;
  }
  return column;
}

/** The text's first line end outside a string or a character, or else a line feed. */
export function lineEndOf(forms: Forms): string {
  for (let form = 1, from = 0; ; form++) {
    const isPast = form === forms.next(0);
    if (!isPast && !(forms.kind(form) & (Kind.String | Kind.Char))) continue;
    const found = /\r\n?|\n/.exec(forms.text.slice(from, isPast ? undefined : forms.start(form)));
    if (found || isPast) return found?.[0] ?? '\n';
    from = forms.end(form);
  }
}

/** The text between two forms, cut after each line end. The last piece is what stands before the second form. */
export function linesOf(gap: string): string[] {
  const lines = gap.split(/(?<=\n|\r(?!\n))/);
  if (/[\n\r]$/.test(gap)) lines.push('');
  return lines;
}

/** Whether blanks have a comma before any comment. */
export function hasComma(gap: string): boolean {
  return gap !== ' ' && /^[^;]*,/.test(gap);
}
