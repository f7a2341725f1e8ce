// Finds the forms and comments that their author lined up, as against those after stray spaces.
import { type Forms, headEnd } from '../scan/forms.js';
import { Kind } from '../scan/kind.js';
import { columnAfter, type Lines } from './lines.js';

/** What several lines have in one column. */
export interface Column {
  /** Someone typed extra spaces to reach it, so it is no accident. */
  isMeant: boolean;
  /** How far all of it moves. */
  shift: number;
}

/** A form or a comment. */
export interface Mark {
  readonly offset: number;
  /** Its column in the source. */
  readonly at: number;
  /** The width of the blanks before it on its line; 0 if they can't change. */
  readonly padding: number;
  /** How many lines with forms stand before it, and how many collections around it. */
  row: number;
  depth: number;
  column: Column | undefined;
}

export type LinedUp = Mark & { readonly column: Column };

/** Nobody lines things up further right. */
const FURTHEST = 512;
/** Comments at the ends of lines are one column across so many lines without any. */
const COMMENT_REACH = 10;

/** The marks that are in a column, by their offsets. */
export function findColumns(forms: Forms, lines: Lines): Map<number, LinedUp> {
  const isPadded = /[^\n\r\t ](?:\t| [\t ])/.test(forms.text);
  if (!isPadded && !forms.text.includes(';')) return new Map();
  const finder = new ColumnFinder(forms, lines, isPadded);
  finder.visit(0, 0);
  const marks = finder.joined.filter((mark): mark is LinedUp => mark.column?.isMeant === true);
  return new Map(marks.map((mark) => [mark.offset, mark]));
}

class ColumnFinder {
  readonly joined: Mark[] = [];
  private readonly hasTabs: boolean;
  /** The last form that started in each column, and the last number that ended there. */
  private readonly starts: (Mark | undefined)[] = Array<undefined>(FURTHEST * 2).fill(undefined);
  private readonly ends = [...this.starts];
  /** No `;` stands between the place reached and this. */
  private semicolon = -1;
  private line = -1;
  private row = 0;
  private readonly comments = new Map<number, { readonly mark: Mark; readonly line: number }>();

  constructor(
    private readonly forms: Forms,
    private readonly lines: Lines,
    /** Without padding, only a comment that goes on below makes a column. */
    private readonly isPadded: boolean,
  ) {
    this.hasTabs = forms.text.includes('\t');
  }

  visit(parent: number, depth: number): void {
    const { forms, lines } = this;
    const isPrefix = (forms.kind(parent) & Kind.Prefix) !== 0;
    /** The second forms of its lines, such as a map's values, that no later one fell short of. */
    const values: Mark[] = [];
    let padded: Mark | undefined;
    let from = headEnd(forms, parent);
    for (let part = parent + 1, stop = forms.next(parent), place = 0; part < stop; part = forms.next(part), place++) {
      const start = forms.start(part);
      this.visitComments(from, start, part === parent + 1);
      if (lines.start(start) > from) place = 0;
      const mayMove = place > 0 || (isPrefix && lines.start(start) <= from);
      const mark = this.isPadded ? this.markAt(start, mayMove ? from : start) : undefined;
      if (mark && place === 1) {
        while (values.length > 0 && values[values.length - 1].at > mark.at) values.pop();
        const above = values.at(-1)?.at === mark.at ? values.pop() : mark.padding > 1 ? padded : undefined;
        if (above?.at === mark.at) this.join(above, mark);
        values.push(mark);
        if (mark.padding > 1) padded = mark;
      }
      if (mark) this.compareRows(mark, depth, forms.kind(part) & Kind.Number ? forms.end(part) - start : 0);
      const kind = forms.kind(part);
      from = forms.end(part);
      if (kind & (Kind.Collection | Kind.Prefix) && (this.isPadded || this.hasSemicolon(start, from)))
        this.visit(part, kind & Kind.Prefix ? depth : depth + 1);
    }
    this.visitComments(from, forms.end(parent), forms.next(parent) === parent + 1);
  }

  /** For what starts at `offset`, after blanks that start at `from`. */
  private markAt(offset: number, from: number): Mark | undefined {
    const { text } = this.forms;
    const lineStart = this.lines.start(offset);
    if (offset - lineStart > FURTHEST) return undefined;
    const blanks = from < offset && text[from] === ',' ? from + 1 : from;
    const at = this.hasTabs ? columnAfter(text.slice(lineStart, offset)) : offset - lineStart;
    const padding = this.hasTabs ? at - columnAfter(text.slice(lineStart, blanks)) : offset - blanks;
    return { offset, at, padding, row: 0, depth: 0, column: undefined };
  }

  /** Numbers, which have a `length` here, may be lined up by their ends. */
  private compareRows(mark: Mark, depth: number, length: number): void {
    const line = this.lines.at(mark.offset);
    if (line !== this.line) this.row++;
    this.line = line;
    mark.row = this.row;
    mark.depth = depth;
    this.compareIn(this.starts, mark.at, mark);
    if (length > 0) this.compareIn(this.ends, mark.at + length, mark);
  }

  private compareIn(marks: (Mark | undefined)[], at: number, mark: Mark): void {
    const above = marks[at];
    const isRightAbove = above?.row === mark.row - 1 && above.depth === mark.depth;
    if (isRightAbove && !mark.column && above.padding + mark.padding > 0) this.join(above, mark);
    marks[at] = mark;
  }

  private hasSemicolon(from: number, to: number): boolean {
    if (this.semicolon < from) {
      const { text } = this.forms;
      const found = text.indexOf(';', from);
      this.semicolon = found < 0 ? text.length : found;
    }
    return this.semicolon < to;
  }

  private visitComments(from: number, to: number, afterOpener: boolean): void {
    if (!this.hasSemicolon(from, to)) return;
    for (const { index } of this.forms.text.slice(from, to).matchAll(/;[^\n\r]*/g)) {
      const offset = from + index;
      const endsLine = this.lines.start(offset) < from;
      const mark = this.markAt(offset, endsLine ? from : offset);
      if (mark === undefined || (afterOpener && index === 0)) continue;
      const line = this.lines.at(offset);
      const above = this.comments.get(mark.at);
      const isNear = above !== undefined && line - above.line <= (endsLine ? COMMENT_REACH : 1);
      // On a line of its own, a comment is in a column only if it goes on with the one above.
      if (isNear) this.join(above.mark, mark).isMeant ||= !endsLine;
      if (isNear || endsLine) this.comments.set(mark.at, { mark, line });
    }
  }

  private join(above: Mark, mark: Mark): Column {
    if (above.column === undefined) this.joined.push(above);
    const column = (mark.column = above.column ??= { isMeant: above.padding > 1, shift: -Infinity });
    column.isMeant ||= mark.padding > 1;
    this.joined.push(mark);
    return column;
  }
}
