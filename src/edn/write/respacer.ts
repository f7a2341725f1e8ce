import { type Forms, headEnd } from '../scan/forms.js';
import { Kind } from '../scan/kind.js';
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

  /** Places a part and the gap before it. `closers` is the room that what follows it needs. Gives its column. */
  protected placePart(parent: Parent, previous: number, part: number, closers: number): number {
    const { forms, lines } = this;
    const start = forms.start(part);
    const tokenEnd = headEnd(forms, part);
    this.placeGap(parent, previous, part, start);
    const kind = forms.kind(part);
    const column = start - this.origin;
    if (lines.end(start) < tokenEnd) this.origin = lines.start(tokenEnd);
    if (kind & Kind.Prefix) {
      this.placeParts({ form: part, kind, indent: column, margin: parent.margin, isAtValue: false }, closers);
    } else if (kind & Kind.Collection) {
      const indent = tokenEnd - this.origin;
      this.placeParts({ form: part, kind, indent, margin: indent, isAtValue: false }, closers + 1);
    }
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
      const end = forms.end(part);
      const isLast = forms.next(part) === stop;
      const after = text.slice(end, isLast ? forms.end(parent.form) : forms.start(forms.next(part)));
      this.placePart(parent, previous, part, isLast ? (after.includes(';') ? 0 : closers) : Number(hasComma(after)));
      if (parent.kind === Kind.Map && forms.kind(part) !== Kind.Discard) parent.isAtValue = !parent.isAtValue;
    }
    if (!(parent.kind & Kind.Prefix)) this.placeGap(parent, previous, 0, forms.end(parent.form) - (parent.form && 1));
  }

  private placeGap(parent: Parent, previous: number, part: number, to: number): void {
    const { forms, text } = this;
    const from = previous ? forms.end(previous) : headEnd(forms, parent.form);
    const gap = this.gap(parent, previous, part, from, to);
    if (gap.length !== to - from || (gap !== '' && !text.startsWith(gap, from))) {
      this.pieces.push(text.slice(this.copied, from), gap);
      this.copied = to;
    }
    let lineStart = gap.length;
    while (lineStart > 0 && gap[lineStart - 1] !== '\n' && gap[lineStart - 1] !== '\r') lineStart--;
    this.origin = lineStart > 0 ? to - gap.length + lineStart : this.origin + to - from - gap.length;
  }
}
