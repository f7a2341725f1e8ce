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
    // A search for one character is several times faster than a pattern.
    const lines = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
    for (let at = lines.indexOf('\n'); at >= 0; at = lines.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  /** The number of the line, from 0. */
  at(offset: number): number {
    const { starts, last } = this;
    for (let line = last; line < last + 2 && line < starts.length && offset >= starts[line]; line++) {
      if (line + 1 === starts.length || offset < starts[line + 1]) return (this.last = line);
    }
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
    const { starts, text } = this;
    const line = this.at(offset) + 1;
    if (line === starts.length) return text.length;
    const last = starts[line] - 1;
    return last > 0 && text.charCodeAt(last - 1) === Code.Return && text.charCodeAt(last) === Code.Newline
      ? last - 1
      : last;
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
  const comma = gap.indexOf(',');
  return comma >= 0 && gap.lastIndexOf(';', comma) < 0;
}
