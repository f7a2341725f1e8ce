import type { Position } from '../text/source.js';
import { type Frame, type Framer, oversized } from './frame.js';
import { HeldText } from './held-text.js';
import { isLineBreak, LineBreaks, LineCounter } from './line-breaks.js';

/** Splits text into lines. It never loses its way, so whatever is wrong with a line costs that line alone. */
export class LineFramer implements Framer {
  chunk = '';
  index = 0;
  private breaks = new LineBreaks('');
  /** Where the chunk starts in the stream. */
  private offset = 0;
  private readonly lines = new LineCounter();
  /** Where the open line starts, and its text from earlier chunks. */
  private origin: Position | undefined;
  private readonly held = new HeldText();
  /** The open line has had its frame, and the rest of it is passed over. */
  private dropped = false;
  private ready: Frame | undefined;

  constructor(private readonly longestLine: number) {}

  get pending(): boolean {
    return this.origin !== undefined;
  }

  get upcoming(): 'element' | undefined {
    return this.origin || this.dropped || this.index >= this.chunk.length ? undefined : 'element';
  }

  agrees(from: number, _start: number, end: number): boolean {
    let lineStart = from;
    while (isLineBreak(this.chunk.charCodeAt(lineStart))) lineStart++;
    return end < this.chunk.length && end - lineStart <= this.longestLine && this.breaks.from(lineStart) === end;
  }

  skipTo(end: number): void {
    this.lines.countWithin(this.chunk, this.offset, this.index, end);
    this.breaks = new LineBreaks(this.chunk);
    this.index = end;
  }

  feed(chunk: string): void {
    this.offset += this.chunk.length;
    this.chunk = chunk;
    this.breaks = new LineBreaks(chunk);
    this.index = this.offset === 0 ? this.lines.startOf(chunk) : 0;
  }

  next(): Frame | undefined {
    while (this.ready === undefined && this.index < this.chunk.length) this.passLine();
    const { ready } = this;
    this.ready = undefined;
    return ready;
  }

  end(problem?: string): void {
    if (problem !== undefined) this.ready = { ...this.undecodable(problem), broken: true };
    else if (this.origin) this.ready = this.frame(this.held.take(''));
  }

  /** Gives up the open line, whose next bytes are no text. */
  dropLine(problem: string): void {
    if (!this.dropped) this.ready = this.undecodable(problem);
    this.dropped = true;
  }

  private passLine(): void {
    const { chunk, index, offset } = this;
    const end = this.breaks.from(index);
    const isWhole = end < chunk.length;
    if (!this.dropped && (end > index || this.origin)) {
      const piece = chunk.slice(index, end);
      this.origin ??= this.lines.positionAt(offset + index);
      this.dropped = offset + end - this.origin.offset > this.longestLine;
      if (this.dropped) this.ready = { ...this.frame(''), ...oversized(this.held, piece, this.longestLine) };
      else if (isWhole) this.ready = this.frame(this.held.take(piece));
      else this.held.add(piece);
    }
    if (isWhole) {
      this.lines.count(chunk.charCodeAt(end), offset + end);
      this.dropped = false;
    }
    this.index = end + 1;
  }

  private frame(text: string): Frame {
    const origin = this.origin ?? this.lines.positionAt(this.offset + this.chunk.length);
    this.origin = undefined;
    return { role: 'line', text, origin };
  }

  private undecodable(message: string): Frame {
    const text = this.held.take('');
    return { ...this.frame(text), problem: { code: 'encoding', at: text.length, message } };
  }
}
