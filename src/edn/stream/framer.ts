import { Code, Role, roleOf } from '../text/chars.js';
import type { IssueCode } from '../errors/error.js';
import { HeldText } from './held-text.js';
import { type Limits, tooLong } from '../scan/options.js';
import type { Position } from '../text/source.js';
import { unclosedMessage } from '../read/structure.js';

/** The text of one element with its prefixes, or of a discard. The framer finds its ends; a cursor checks it. */
export interface Frame {
  readonly text: string;
  readonly origin: Position;
  /** It is the outer collection's metadata: check it, and give no value. */
  readonly shell?: boolean;
  /** Nothing after this frame can be framed. Unless `problem` says why, reading the text does. */
  readonly broken?: boolean;
  readonly problem?: { readonly code: IssueCode; readonly at: number; readonly message: string };
}

const enum State {
  Between,
  Comment,
  String,
  Escape,
  Backslash,
  Hash,
  Word,
}

/** What the next element that ends at the frame's own level is for. */
const enum Awaited {
  Operand,
  Discarded,
  Metadata,
  MetadataTarget,
}

const enum Phase {
  Before,
  Inside,
  After,
}

/** As much of an oversized element as its excerpt needs. */
const EXCERPT_LENGTH = 200;

/** Splits text into elements, wherever its chunks end. It looks at each character once. */
export class Framer {
  private state = State.Between;
  private phase: Phase;
  private readonly closers: number[] = [];
  private readonly awaited: Awaited[] = [];
  /** The first characters of the word being passed, which tell where it ends and whether it is a prefix. */
  private word = '';
  private outer: { readonly opener: string; readonly origin: Position } | undefined;

  private chunk = '';
  private frames: Frame[] = [];
  private stopped = false;
  /** Where the open frame starts, its text from earlier chunks, and where it goes on in this one. */
  private origin: Position | undefined;
  private readonly held = new HeldText();
  private from = 0;

  private offset = 0;
  private line = 1;
  private lineStart = 0;
  private lastReturn = -2;

  /** `start` is the position of the first character, where the text goes on from an earlier one. */
  constructor(
    private readonly limits: Required<Limits>,
    elements: boolean,
    start?: Position,
  ) {
    this.phase = elements ? Phase.Before : Phase.Inside;
    if (start) [this.offset, this.line, this.lineStart] = [start.offset, start.line, start.offset - start.column + 1];
  }

  /** What has come so far of the element that is not yet whole. */
  get unfinished(): Frame | undefined {
    return this.origin && { origin: this.origin, text: this.held.followedBy('') };
  }

  /** Whether more input is needed to finish what has begun. */
  get pending(): boolean {
    return !this.stopped && (this.origin !== undefined || (this.outer !== undefined && this.phase === Phase.Inside));
  }

  push(chunk: string): Frame[] {
    this.frames = [];
    this.chunk = chunk;
    this.from = 0;
    let index = 0;
    if (this.offset === 0 && chunk.startsWith('\ufeff')) this.lineStart = ++index;
    while (index < chunk.length && !this.stopped) {
      if (this.closers.length > 0 || (this.state !== State.Between && this.state < State.Backslash)) {
        index = this.passInside(index);
      } else if (this.step(chunk.charCodeAt(index), index)) {
        this.countLine(chunk.charCodeAt(index), index++);
      }
    }
    if (this.origin && !this.stopped && this.fits(chunk.length)) this.held.add(chunk.slice(this.from));
    this.offset += chunk.length;
    this.chunk = '';
    this.from = 0;
    return this.frames;
  }

  /** Takes the end of the input, or a `problem` with the bytes that came next. */
  end(problem?: string): Frame[] {
    this.frames = [];
    if (this.stopped) return this.frames;
    if (problem !== undefined) this.refuse('encoding', 0, problem);
    else if (this.state === State.Word) this.endWord(0);
    if (this.origin) this.emit(0, { broken: true });
    if (!this.stopped && this.phase === Phase.Before)
      this.refuse('empty', 0, 'expected a vector or a list, found no input');
    if (!this.stopped && this.outer && this.phase === Phase.Inside) {
      const problem = { code: 'unclosed', at: 0, message: this.unclosed('') } as const;
      this.frames.push({ text: this.outer.opener, origin: this.outer.origin, broken: true, problem });
    }
    this.stopped = true;
    return this.frames;
  }

  private countLine(code: number, index: number): void {
    if (code !== Code.Newline && code !== Code.Return) return;
    const offset = this.offset + index;
    if (code === Code.Return || this.lastReturn !== offset - 1) this.line++;
    if (code === Code.Return) this.lastReturn = offset;
    this.lineStart = offset + 1;
  }

  /** The hot loop: within brackets, strings and comments, only a few characters matter. */
  private passInside(from: number): number {
    const { chunk, closers } = this;
    const end = Math.min(chunk.length, from + this.limits.elementSize);
    let { state } = this;
    for (let index = from; index < end; index++) {
      const code = chunk.charCodeAt(index);
      if (code <= Code.Return) this.countLine(code, index);
      if (state === State.String) {
        if (code === Code.Backslash) state = State.Escape;
        if (code !== Code.Quote) continue;
      } else if (state === State.Between) {
        if (code === Code.Quote) state = State.String;
        else if (code === Code.Semicolon) state = State.Comment;
        else if (code === Code.Backslash) state = State.Backslash;
        else if (code === Code.OpenBrace || code === Code.OpenBracket || code === Code.OpenParen)
          this.open(code, index);
        else if (code === Code.CloseBrace || code === Code.CloseBracket || code === Code.CloseParen) {
          if (closers.pop() !== code) this.emit(index + 1, { broken: true });
        }
        if (this.stopped) return end;
        if (closers.length > 0) continue;
      } else if (state === State.Comment) {
        if (code !== Code.Newline && code !== Code.Return) continue;
        this.state = State.Between;
        return index + 1;
      } else {
        state = state === State.Escape ? State.String : State.Between;
        continue;
      }
      state = State.Between;
      if (closers.length > 0) continue;
      this.state = state;
      this.endElement(index + 1);
      return index + 1;
    }
    this.state = state;
    if (this.origin) this.fits(end);
    return end;
  }

  /** Takes one character at the frame's own level. Returns false if it must be looked at again. */
  private step(code: number, index: number): boolean {
    const role = roleOf(code);
    if (this.state === State.Backslash) {
      this.startWord('\\');
    } else if (this.state === State.Hash) {
      this.state = State.Between;
      if (code === Code.Underscore) this.expect(Awaited.Discarded, index);
      else if (code === Code.Caret) this.expect(Awaited.Metadata, index);
      else if (!this.mayStartElement(index)) return true;
      else if (code === Code.OpenBrace) this.open(code, index);
      else return this.startWord('#');
    } else if (this.state === State.Word) {
      if (role & Role.Delimiter || (code === Code.Hash && /^[+-]?\d/.test(this.word))) {
        this.endWord(index);
        return false;
      }
      if (this.word.length < 3) this.word += String.fromCharCode(code);
    } else if (code === Code.Semicolon) {
      this.state = State.Comment;
    } else if (role & Role.Closer) {
      this.closeOuter(code, index);
    } else if (!(role & Role.Blank)) {
      return this.startToken(code, index);
    }
    return true;
  }

  private startToken(code: number, index: number): boolean {
    this.begin(index);
    const sequence = code === Code.OpenBracket || code === Code.OpenParen;
    if (code === Code.Hash) this.state = State.Hash;
    else if (code === Code.Caret) this.expect(Awaited.Metadata, index);
    else if (sequence && this.phase === Phase.Before && !this.inAside()) this.openOuter(index);
    else if (!this.mayStartElement(index)) return true;
    else if (sequence || code === Code.OpenBrace) this.open(code, index);
    else if (code === Code.Quote) this.state = State.String;
    else if (code === Code.Backslash) this.state = State.Backslash;
    else return this.startWord('');
    return true;
  }

  private startWord(word: string): false {
    this.state = State.Word;
    this.word = word;
    return false;
  }

  private endWord(index: number): void {
    this.state = State.Between;
    if (this.word[0] !== '#' || /^#[#'<]./.test(this.word)) return this.endElement(index);
    // A tag, `#:ns` and a lone `##` wait for one element; a lone `#:` waits for its namespace too.
    this.expect(this.word === '#:' ? Awaited.Metadata : Awaited.Operand, index - 1);
  }

  private open(code: number, index: number): void {
    const closer =
      code === Code.OpenParen ? Code.CloseParen : code === Code.OpenBrace ? Code.CloseBrace : Code.CloseBracket;
    if (this.closers.push(closer) > this.limits.depth) this.emit(index + 1, { broken: true });
  }

  private expect(awaited: Awaited, index: number): void {
    if (this.awaited.push(awaited) > this.limits.depth) this.emit(index + 1, { broken: true });
  }

  private endElement(end: number): void {
    let awaited = this.awaited.pop();
    while (awaited === Awaited.Operand || awaited === Awaited.MetadataTarget) awaited = this.awaited.pop();
    if (awaited === Awaited.Metadata) this.awaited.push(Awaited.MetadataTarget);
    if (this.awaited.length === 0 && this.fits(end)) this.emit(end);
  }

  private inAside(): boolean {
    return this.awaited.some((awaited) => awaited !== Awaited.MetadataTarget);
  }

  private mayStartElement(index: number): boolean {
    if (this.phase === Phase.Inside || this.inAside()) return true;
    if (this.phase === Phase.Before) this.refuse('type', index, 'expected a vector or a list to take the items of');
    else this.refuse('trailing', index, 'expected the end after the outer collection');
    return false;
  }

  private openOuter(index: number): void {
    this.outer = { opener: this.chunk[index], origin: this.positionAt(index) };
    this.phase = Phase.Inside;
    this.awaited.length = 0;
    this.frames.push({ origin: this.origin as Position, text: `${this.take(index)}[]`, shell: true });
  }

  private closeOuter(code: number, index: number): void {
    if (this.origin || !this.outer || this.phase !== Phase.Inside) {
      this.begin(index);
      this.emit(index + 1, { broken: true });
    } else if (code === (this.outer.opener === '[' ? Code.CloseBracket : Code.CloseParen)) {
      this.phase = Phase.After;
    } else {
      this.refuse('unclosed', index, this.unclosed(this.chunk[index]));
    }
  }

  private unclosed(found: string): string {
    const { opener, origin } = this.outer as { opener: string; origin: Position };
    return unclosedMessage(opener, `line ${origin.line}, column ${origin.column}`, found);
  }

  private positionAt(index: number): Position {
    const offset = this.offset + index;
    return { offset, line: this.line, column: offset - this.lineStart + 1 };
  }

  private begin(index: number): void {
    if (this.origin) return;
    this.origin = this.positionAt(index);
    this.from = index;
  }

  /** Refuses the open frame if it is too large once it reaches `end`. */
  private fits(end: number): boolean {
    const { elementSize } = this.limits;
    const origin = this.origin as Position;
    if (this.offset + end - origin.offset <= elementSize) return true;
    const message = tooLong(elementSize);
    this.frames.push({
      text: this.take(end, EXCERPT_LENGTH),
      origin,
      broken: true,
      problem: { code: 'limit', at: 0, message },
    });
    this.stopped = true;
    return false;
  }

  private take(end: number, length?: number): string {
    const text = this.held.followedBy(this.chunk.slice(this.from, end), length);
    this.held.clear();
    this.origin = undefined;
    return text;
  }

  private emit(end: number, flags?: Pick<Frame, 'broken' | 'problem'>): void {
    const frame = { origin: this.origin as Position, text: this.take(end) };
    this.frames.push(flags ? { ...frame, ...flags } : frame);
    if (flags?.broken) this.stopped = true;
  }

  private refuse(code: IssueCode, index: number, message: string): void {
    this.begin(index);
    const at = this.offset + index - (this.origin as Position).offset;
    this.emit(index + 1, { broken: true, problem: { code, at, message } });
  }
}
