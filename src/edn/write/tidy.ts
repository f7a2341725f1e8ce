import { Forms, headEnd } from '../scan/forms.js';
import { Kind } from '../scan/kind.js';
import { findColumns, type LinedUp } from './columns.js';
import { DEFAULT_WIDTH, layOut, readsAsOne } from './line-layout.js';
import { hasComma, lineEndOf, Lines } from './lines.js';
import { type Parent, Respacer } from './respacer.js';

/** A column settles in a round or two; this bounds the time for a text made to unsettle it. */
const MOST_ROUNDS = 8;

/** Re-indents valid EDN text, takes out stray blanks, and breaks up one-line collections that run past the width. */
export function tidy(source: string, width = DEFAULT_WIDTH, keepsLineEnds = false): string {
  for (let round = 1, text = source; ; round++) {
    const [forms, lines] = [new Forms(text), new Lines(text)];
    const style = { width, columns: findColumns(forms, lines), lineEnd: keepsLineEnds ? lineEndOf(forms) : undefined };
    let [tidier, tidied] = [undefined as Tidier | undefined, text];
    for (let attempt = 0; attempt < MOST_ROUNDS && (tidier?.movedColumn ?? true); attempt++) {
      tidied = (tidier = new Tidier(forms, lines, style)).result();
    }
    // A line that moved may have left another alone in its column, whose spaces are now stray.
    if (style.columns.size === 0 || tidied === text || round === MOST_ROUNDS) return tidied;
    text = tidied;
  }
}

interface Style {
  readonly width: number;
  readonly columns: ReadonlyMap<number, LinedUp>;
  /** If it is set, each line keeps its own line end, and new lines get this one. */
  readonly lineEnd: string | undefined;
}

class Tidier extends Respacer {
  /** A column had to move right after some of it was placed. */
  movedColumn = false;
  /** Within a form that is all on one line. */
  private isFlat = false;

  constructor(
    forms: Forms,
    lines: Lines,
    private readonly style: Style,
  ) {
    super(forms, lines);
    // This leaves out a byte-order mark.
    this.copied = headEnd(forms, 0);
  }

  protected keepsSpace(offset: number): boolean {
    return this.style.columns.size === 0 || !this.style.columns.has(offset);
  }

  protected gap(parent: Parent, previous: number, part: number, from: number, to: number): string {
    const { text, style } = this;
    const isInner = previous > 0 && part > 0;
    const source = text.slice(from, to);
    if (isInner && /^ +$/.test(source)) return ' '.repeat(this.padding(to, from - this.origin));
    // Blanks stand at the even indexes, and comments between them.
    const pieces = source.split(/(;[^\n\r]*)/);
    const isTextStart = parent.form === 0 && !previous;
    let gap = isInner && hasComma(pieces[0]) ? ',' : '';
    let offset = from;
    for (let index = 0; index < pieces.length; offset += pieces[index + 1]?.length, index += 2) {
      const blanks = pieces[index];
      const comment = pieces.at(index + 1)?.trimEnd();
      const lineEnds = blanks.match(/\r\n?|\n/g)?.map((lineEnd) => (style.lineEnd ? lineEnd : '\n'));
      const afterOpener = index === 0 && !previous && (parent.kind & Kind.Collection) !== 0;
      offset += blanks.length;
      if (comment === undefined && !part) {
        if (parent.form === 0) return gap + (index > 0 || previous ? (lineEnds?.[0] ?? style.lineEnd ?? '\n') : '');
        return index > 0 ? gap + lineEnds?.[0] + ' '.repeat(this.indentAt(parent, to)) : '';
      }
      if ((isTextStart && index === 0) || (afterOpener && (comment === undefined || blanks === ''))) {
        // The first element joins its opener.
      } else if (lineEnds) {
        const mark = comment === undefined ? undefined : style.columns.get(offset);
        const continued = mark ? mark.at + mark.column.shift : -1;
        gap += lineEnds.slice(0, 2).join('') + ' '.repeat(continued >= 0 ? continued : this.indentAt(parent, offset));
      } else if (comment !== undefined || !this.touches(parent, previous, part, blanks === '')) {
        gap += ' '.repeat(this.padding(offset, from - this.origin + gap.length));
      }
      gap += comment ?? '';
    }
    return gap;
  }

  /** Whether no space belongs before a part that stays on the line. */
  private touches({ form, kind }: Parent, previous: number, part: number, touched: boolean): boolean {
    const { forms } = this;
    if (previous) return touched && forms.source(previous) === "'" && (forms.kind(part) & Kind.Collection) !== 0;
    if (kind !== Kind.Tag) return touched || kind === Kind.Metadata;
    // In #"a" and #'a, the mark counts as the tag.
    return /^#'?$/.test(forms.text.slice(forms.start(form), headEnd(forms, form)));
  }

  /** How many spaces go before what starts at an offset. A column moves as far right as any of its lines does. */
  private padding(offset: number, column: number): number {
    const mark = this.style.columns.get(offset);
    if (mark === undefined) return 1;
    const shift = column + Math.max(1, mark.padding) - mark.at;
    if (shift > mark.column.shift) {
      this.movedColumn ||= mark.column.shift > -Infinity;
      mark.column.shift = shift;
    }
    return mark.at + mark.column.shift - column;
  }

  protected override placePart(parent: Parent, previous: number, part: number, closers: number): number {
    const { forms, pieces, text, copied } = this;
    if (this.isFlat || forms.next(part) === part + 1 || !this.fitsOneLine(part)) {
      return super.placePart(parent, previous, part, closers);
    }
    const count = pieces.length;
    const from = previous ? forms.end(previous) : headEnd(forms, parent.form);
    const end = forms.end(part);
    this.isFlat = true;
    const column = super.placePart(parent, previous, part, closers);
    this.isFlat = false;
    const { width, lineEnd = '\n' } = this.style;
    if (end - this.origin + closers <= width) return column;

    const placed = pieces.splice(count).join('') + text.slice(this.copied, end);
    const length = end - this.origin - column;
    const gap = placed.slice(from - copied, -length);
    const movesDown =
      parent.indent + length + closers <= width && /^,? *$/.test(gap) && readsAsOne(forms, part) && parent.isAtValue;
    const line = placed.slice(-length);
    const laidOut = movesDown
      ? gap.trimEnd() + lineEnd + ' '.repeat(parent.indent) + line
      : gap + layOut(line, width, undefined, column, closers, lineEnd + ' '.repeat(column));
    pieces.push(text.slice(copied, from), laidOut);
    this.copied = end;
    const lineStart = Math.max(laidOut.lastIndexOf('\n'), laidOut.lastIndexOf('\r')) + 1;
    if (lineStart > 0) this.origin = end - laidOut.length + lineStart;
    return column;
  }

  /** Whether a form has no line break that stays. */
  private fitsOneLine(form: number): boolean {
    const { forms, text } = this;
    if (this.lines.end(forms.start(form)) >= forms.end(form)) return true;
    let from = headEnd(forms, form);
    if (this.lines.end(forms.start(form)) < from) return false;
    for (let part = form + 1; part < forms.next(form); from = forms.end(part), part = forms.next(part)) {
      const staying = part === form + 1 && forms.kind(form) & Kind.Collection ? /;/ : /[\n\r]/;
      if (staying.test(text.slice(from, forms.start(part))) || !this.fitsOneLine(part)) return false;
    }
    return !text.slice(from, forms.end(form)).includes(';');
  }
}
