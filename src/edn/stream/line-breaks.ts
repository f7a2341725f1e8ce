import { Code } from '../text/chars.js';
import type { Position } from '../text/source.js';

export function isLineBreak(code: number): boolean {
  return code === Code.Newline || code === Code.Return;
}

/** Finds the line feeds and carriage returns of a text in order. `indexOf` beats a loop over characters. */
export class LineBreaks {
  private lineFeed = -1;
  private carriageReturn = -1;

  constructor(private readonly text: string) {}

  /** The first one at or after an index, which must not go back; or else the end of the text. */
  from(index: number): number {
    if (this.lineFeed < index) this.lineFeed = this.find('\n', index);
    if (this.carriageReturn < index) this.carriageReturn = this.find('\r', index);
    return Math.min(this.lineFeed, this.carriageReturn);
  }

  private find(char: string, index: number): number {
    const found = this.text.indexOf(char, index);
    return found < 0 ? this.text.length : found;
  }
}

/** Knows the line that a stream has come to, from the line breaks that it is shown. */
export class LineCounter {
  private line = 1;
  private lineStart = 0;
  private lastReturn = -2;

  /** Takes the character at this offset of the stream. */
  count(code: number, offset: number): void {
    if (!isLineBreak(code)) return;
    if (code === Code.Return || this.lastReturn !== offset - 1) this.line++;
    if (code === Code.Return) this.lastReturn = offset;
    this.lineStart = offset + 1;
  }

  /** Takes a stretch of a chunk that starts at this offset of the stream. */
  countWithin(chunk: string, offset: number, from: number, to: number): void {
    const breaks = new LineBreaks(chunk);
    for (let at = breaks.from(from); at < to; at = breaks.from(at + 1)) this.count(chunk.charCodeAt(at), offset + at);
  }

  /** The position of an offset on the current line. */
  positionAt(offset: number): Position {
    return { offset, line: this.line, column: offset - this.lineStart + 1 };
  }

  goTo({ offset, line, column }: Position): void {
    [this.line, this.lineStart, this.lastReturn] = [line, offset - column + 1, -2];
  }

  /** Where the stream's first chunk starts to count: a byte-order mark takes no column. */
  startOf(chunk: string): number {
    return (this.lineStart = chunk.startsWith('\ufeff') ? 1 : 0);
  }
}
