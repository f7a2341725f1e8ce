import { type Forms, headEnd } from '../scan/forms.js';
import { Kind } from '../scan/kind.js';
import { Code } from '../text/chars.js';
import { columnAfter, hasComma, type Lines } from './lines.js';

/** A form whose parts are being placed. */
export interface Parent {
  readonly form: number;
  readonly kind: Kind;
  /** The column at which its lines start. */
  readonly indent: number;
  /** The indent of the collection that it is, or is in. */
  readonly margin: number;
  /** It is a map, and the next element is a value. */
  isAtValue: boolean;
}

/** Copies a valid text with other blanks between its forms. What the blanks become is up to a subclass. */
export abstract class Respacer {
  protected readonly text: string;
  protected readonly pieces: string[] = [];
  /** The source up to here is in `pieces`. */
  protected copied = 0;
  /** An offset in the source less this is its column in the result, up to the next gap. */
  protected origin: number;

  constructor(
    protected readonly forms: Forms,
    protected readonly lines: Lines,
  ) {
    this.text = forms.text;
    this.origin = headEnd(forms, 0);
  }

  result(): string {
    this.placeParts({ form: 0, kind: Kind.None, indent: 0, margin: 0, isAtValue: false }, 0);
    return this.pieces.join('') + this.text.slice(this.copied);
  }

  /** What stands between two parts. `previous` is 0 after an opener or a prefix, and `part` is 0 before the end. */
  protected abstract gap(parent: Parent, previous: number, part: number, from: number, to: number): string;

  /** Whether the single space before an offset stays one. */
  protected abstract keepsSpace(offset: number): boolean;

  /** Places a collection or a prefix, and gives its column. `closers` is the room that what follows it needs. */
  protected placePart(parent: Parent, previous: number, part: number, closers: number): number {
    const { forms } = this;
    const column = this.placeHead(parent, previous, part);
    const kind = forms.kind(part);
    const isPrefix = kind & Kind.Prefix;
    const indent = isPrefix ? column : headEnd(forms, part) - this.origin;
    const margin = isPrefix ? parent.margin : indent;
    this.placeParts({ form: part, kind, indent, margin, isAtValue: false }, isPrefix ? closers : closers + 1);
    return column;
  }

  /** How far right of its parent's start something stood that starts a line. */
  protected depthIn({ form }: Parent, offset: number): number {
    return this.sourceColumn(offset) - this.sourceColumn(this.forms.start(form));
  }

  /** The column for what starts a line. In a list, it keeps its place: only the owner knows the rules of that code. */
  protected indentAt(parent: Parent, offset: number): number {
    return parent.indent + (parent.kind === Kind.List ? Math.max(0, this.depthIn(parent, offset) - 1) : 0);
  }

  protected sourceColumn(offset: number): number {
    const line = this.text.slice(this.lines.start(offset), offset);
    const blanks = line.search(/[^ \t]|$/);
    return columnAfter(line.slice(0, blanks)) + line.length - blanks;
  }

  private placeParts(parent: Parent, closers: number): void {
    const { forms, text } = this;
    const stop = forms.next(parent.form);
    let previous = 0;
    for (let part = parent.form + 1; part < stop; previous = part, part = forms.next(part)) {
      const kind = forms.kind(part);
      if (kind & (Kind.Collection | Kind.Prefix)) {
        const isLast = forms.next(part) === stop;
        const after = text.slice(forms.end(part), isLast ? forms.end(parent.form) : forms.start(forms.next(part)));
        this.placePart(parent, previous, part, isLast ? (after.includes(';') ? 0 : closers) : Number(hasComma(after)));
      } else {
        this.placeHead(parent, previous, part);
      }
      if (parent.kind === Kind.Map && kind !== Kind.Discard) parent.isAtValue = !parent.isAtValue;
    }
    if (!(parent.kind & Kind.Prefix)) this.placeGap(parent, previous, 0, forms.end(parent.form) - (parent.form && 1));
  }

  /** Places a part's first token and the gap before it, and gives its column. */
  private placeHead(parent: Parent, previous: number, part: number): number {
    const { forms, lines } = this;
    const start = forms.start(part);
    if (!previous || !this.placePlainGap(parent, forms.end(previous), start))
      this.placeGap(parent, previous, part, start);
    const column = start - this.origin;
    if (forms.kind(part) & (Kind.String | Kind.Char | Kind.Map | Kind.Float)) {
      const end = headEnd(forms, part);
      if (lines.end(start) < end) this.origin = lines.start(end);
    }
    return column;
  }

  /** Nearly every gap is a space or a new line, perhaps after a comma. Those are placed without making a string. */
  private placePlainGap({ kind, indent }: Parent, from: number, to: number): boolean {
    const { text } = this;
    const blank = text.charCodeAt(from) === Code.Comma ? from + 1 : from;
    const code = text.charCodeAt(blank);
    if (code === Code.Space) return to === blank + 1 && this.keepsSpace(to);
    if (code !== Code.Newline || kind & (Kind.List | Kind.Prefix)) return false;
    for (let at = blank + 1; at < to; at++) if (text.charCodeAt(at) !== Code.Space) return false;
    if (to - blank - 1 !== indent) {
      this.pieces.push(text.slice(this.copied, blank + 1), ' '.repeat(indent));
      this.copied = to;
    }
    this.origin = to - indent;
    return true;
  }

  private placeGap(parent: Parent, previous: number, part: number, to: number): void {
    const { forms, text } = this;
    const from = previous ? forms.end(previous) : headEnd(forms, parent.form);
    if (from === to && !(previous && part) && parent.kind & Kind.Collection) return;
    const gap = this.gap(parent, previous, part, from, to);
    if (gap.length !== to - from || !text.startsWith(gap, from)) {
      this.pieces.push(text.slice(this.copied, from), gap);
      this.copied = to;
    }
    let lineStart = gap.length;
    while (lineStart > 0 && gap[lineStart - 1] !== '\n' && gap[lineStart - 1] !== '\r') lineStart--;
    this.origin = lineStart > 0 ? to - gap.length + lineStart : this.origin + to - from - gap.length;
  }
}
