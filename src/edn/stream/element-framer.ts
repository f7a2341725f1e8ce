import type { IssueCode } from '../errors/error.js';
import { unclosedMessage } from '../read/structure.js';
import type { Limits } from '../scan/options.js';
import { Code, Role, roleOf } from '../text/chars.js';
import type { Position } from '../text/source.js';
import { type Frame, type Framer, LARGE, oversized, type Problem } from './frame.js';
import { HeldText } from './held-text.js';
import { LineCounter } from './line-breaks.js';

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

/** Where the framer stands: among top-level elements, or before, inside or after the outer collection. */
const enum Phase {
  Top,
  Before,
  Inside,
  After,
}

/** The ASCII characters that may change the state within brackets, a comment or a string. */
const MATTERS = /* @__PURE__ */ Uint8Array.from(
  { length: 128 },
  (_, code) => +'()[]{}";\\\n\r'.includes(String.fromCharCode(code)),
);

/** Which vector or list is taken item by item: none, the stream's only element, or each that turns out to be large. */
export type Unfolding = 'none' | 'only' | 'large';

/** Splits text into elements, by their brackets, strings and prefixes. */
export class ElementFramer implements Framer {
  private state = State.Between;
  private phase: Phase;
  private readonly closers: number[] = [];
  private readonly awaited: Awaited[] = [];
  /** The first characters of the word being passed, which tell where it ends and whether it is a prefix. */
  private word = '';
  private outer: { readonly opener: string; readonly origin: Position } | undefined;

  chunk = '';
  index = 0;
  /** Where the chunk starts in the stream. */
  private offset = 0;
  private readonly lines = new LineCounter();
  private readonly ready: Frame[] = [];
  private stopped = false;

  /** Where the open frame starts, its first character, its text from earlier chunks, and where it goes on in this one. */
  private origin: Position | undefined;
  private first = '';
  private readonly held = new HeldText();
  private from = 0;

  constructor(
    private readonly limits: Required<Limits>,
    private readonly unfolding: Unfolding,
  ) {
    this.phase = unfolding === 'only' ? Phase.Before : Phase.Top;
  }

  get pending(): boolean {
    return !this.stopped && (this.origin !== undefined || this.phase === Phase.Inside);
  }

  get upcoming(): 'element' | 'item' | undefined {
    if (this.stopped || this.origin || this.state !== State.Between || this.index >= this.chunk.length)
      return undefined;
    return this.phase === Phase.Top ? 'element' : this.phase === Phase.Inside ? 'item' : undefined;
  }

  feed(chunk: string): void {
    this.chunk = chunk;
    this.index = this.offset === 0 ? this.lines.startOf(chunk) : 0;
  }

  agrees(from: number, start: number, end: number): boolean {
    if (end - from > this.limits.elementSize) return false;
    // The next chunk may go on with anything but a collection.
    return end < this.chunk.length || '{[('.includes(this.chunk[start]);
  }

  skipTo(end: number): void {
    this.lines.countWithin(this.chunk, this.offset, this.index, end);
    this.index = end;
  }

  next(): Frame | undefined {
    const { chunk, ready } = this;
    let { index } = this;
    while (index < chunk.length && ready.length === 0 && !this.stopped) {
      if (this.closers.length > 0 || (this.state !== State.Between && this.state < State.Backslash)) {
        index = this.passInside(index);
      } else if (this.step(chunk.charCodeAt(index), index)) {
        this.countLine(chunk.charCodeAt(index), index++);
      }
    }
    this.index = index;
    if (ready.length > 0) return ready.shift();
    if (this.origin && !this.stopped && this.fits(chunk.length)) {
      if (this.isLargeSequence(this.origin)) return this.unfold(this.origin);
      this.held.add(chunk.slice(this.from));
    }
    this.offset += chunk.length;
    this.chunk = '';
    this.index = this.from = 0;
    return ready.shift();
  }

  end(problem?: string): void {
    if (this.stopped) return;
    if (problem !== undefined) this.refuse('encoding', 0, problem);
    else if (this.state === State.Word) this.endWord(0);
    if (this.origin) this.stopAt(0);
    if (!this.stopped && this.phase === Phase.Before) {
      this.refuse('empty', 0, 'expected a vector or a list, found no input');
    }
    if (!this.stopped && this.phase === Phase.Inside) {
      const problem = { code: 'unclosed', at: 0, message: this.unclosed('') } as const;
      this.ready.push({ ...this.closing(), broken: true, problem });
    }
    this.stopped = true;
  }

  private isLargeSequence({ offset }: Position): boolean {
    const isSequence = this.phase === Phase.Top && (this.first === '[' || this.first === '(');
    return this.unfolding === 'large' && isSequence && this.offset + this.chunk.length - offset > LARGE;
  }

  /** Goes back to the start of the open frame, to take it as the outer collection. */
  private unfold(origin: Position): Frame | undefined {
    this.chunk = this.take(this.chunk.length);
    [this.offset, this.index, this.state, this.phase] = [origin.offset, 0, State.Between, Phase.Before];
    this.closers.length = 0;
    this.lines.goTo(origin);
    return this.next();
  }

  private countLine(code: number, index: number): void {
    this.lines.count(code, this.offset + index);
  }

  /** The hot loop: within brackets, strings and comments, only a few characters matter. */
  private passInside(from: number): number {
    const { chunk, closers } = this;
    const end = Math.min(chunk.length, from + this.limits.elementSize);
    let { state } = this;
    for (let index = from; index < end; index++) {
      const code = chunk.charCodeAt(index);
      if (state <= State.String && (code > Code.Delete || MATTERS[code] === 0)) continue;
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
          if (closers.pop() !== code) this.stopAt(index + 1);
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
    if (this.closers.push(closer) > this.limits.depth) this.stopAt(index + 1);
  }

  private expect(awaited: Awaited, index: number): void {
    if (this.awaited.push(awaited) > this.limits.depth) this.stopAt(index + 1);
  }

  private endElement(end: number): void {
    let awaited = this.awaited.pop();
    while (awaited === Awaited.Operand || awaited === Awaited.MetadataTarget) awaited = this.awaited.pop();
    if (awaited === Awaited.Metadata) this.awaited.push(Awaited.MetadataTarget);
    if (this.awaited.length === 0 && this.fits(end)) this.ready.push(this.frameTo(end));
  }

  private inAside(): boolean {
    return this.awaited.some((awaited) => awaited !== Awaited.MetadataTarget);
  }

  private mayStartElement(index: number): boolean {
    if (this.phase === Phase.Top || this.phase === Phase.Inside || this.inAside()) return true;
    if (this.phase === Phase.Before) this.refuse('type', index, 'expected a vector or a list to take the items of');
    else this.refuse('trailing', index, 'expected the end after the outer collection');
    return false;
  }

  private openOuter(index: number): void {
    const opener = this.chunk[index];
    const origin = this.origin as Position;
    this.outer = { opener, origin: this.lines.positionAt(this.offset + index) };
    this.phase = Phase.Inside;
    this.awaited.length = 0;
    // Metadata can be checked only with an element to stand on.
    const metadata = this.take(index);
    this.ready.push({ role: 'open', text: metadata === '' ? opener : `${metadata}[]`, origin });
  }

  private closeOuter(code: number, index: number): void {
    if (this.origin || this.phase !== Phase.Inside) {
      this.begin(index);
      this.stopAt(index + 1);
    } else if (code === (this.outer?.opener === '[' ? Code.CloseBracket : Code.CloseParen)) {
      this.phase = this.unfolding === 'only' ? Phase.After : Phase.Top;
      this.ready.push(this.closing());
    } else {
      this.refuse('unclosed', index, this.unclosed(this.chunk[index]));
    }
  }

  /** Its issues point at the opener. */
  private closing(): Frame {
    const { opener, origin } = this.outer as { opener: string; origin: Position };
    return { role: 'close', text: opener, origin };
  }

  private unclosed(found: string): string {
    const { text: opener, origin } = this.closing();
    return unclosedMessage(opener, `line ${origin.line}, column ${origin.column}`, found);
  }

  private begin(index: number): void {
    if (this.origin) return;
    this.origin = this.lines.positionAt(this.offset + index);
    this.first = this.chunk[index];
    this.from = index;
  }

  private get role(): Frame['role'] {
    return this.phase === Phase.Top ? 'element' : 'item';
  }

  /** Refuses the open frame if it is too large once it reaches `end`. */
  private fits(end: number): boolean {
    const { elementSize } = this.limits;
    const origin = this.origin as Position;
    if (this.offset + end - origin.offset <= elementSize) return true;
    const excerpt = oversized(this.held, this.chunk.slice(this.from, end), elementSize);
    this.ready.push({ role: this.role, origin, broken: true, ...excerpt });
    this.origin = undefined;
    this.stopped = true;
    return false;
  }

  private take(end: number): string {
    this.origin = undefined;
    return this.held.take(this.chunk.slice(this.from, end));
  }

  private frameTo(end: number): Frame {
    const origin = this.origin as Position;
    return { role: this.role, text: this.take(end), origin };
  }

  /** Ends the open frame as the last one. */
  private stopAt(end: number, problem?: Problem): void {
    this.ready.push({ ...this.frameTo(end), broken: true, problem });
    this.stopped = true;
  }

  private refuse(code: IssueCode, index: number, message: string): void {
    this.begin(index);
    this.stopAt(index + 1, { code, at: this.offset + index - (this.origin as Position).offset, message });
  }
}
