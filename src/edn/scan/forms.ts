import { Cursor } from './cursor.js';
import { Kind } from './kind.js';
import { scan, skipBlanks } from './scanner.js';

const enum Cell {
  Kind,
  Start,
  TokenEnd,
  End,
  Next,
  Count,
}

/**
 * Where each form of a valid text stands. A form is a scalar, a collection, or a prefix with what it applies to; a
 * discard is one too. Forms are numbered in the order of their starts, so the first part of `form` is `form + 1`, and
 * form 0 is the whole text. One typed array holds them, since an object for each costs several times the scan.
 */
export class Forms {
  private cells: Int32Array;
  private count = 1;

  constructor(readonly text: string) {
    this.cells = new Int32Array(text.length + 2 * Cell.Count);
    const cursor = new Cursor(text, { digits: Infinity }, true);
    this.cells[Cell.TokenEnd] = cursor.pos;
    while (this.read(cursor));
    this.cells[Cell.End] = text.length;
    this.cells[Cell.Next] = this.count;
  }

  kind(form: number): Kind {
    return this.cells[form * Cell.Count];
  }

  start(form: number): number {
    return this.cells[form * Cell.Count + Cell.Start];
  }

  /** The end of its first token, such as its opener. */
  tokenEnd(form: number): number {
    return this.cells[form * Cell.Count + Cell.TokenEnd];
  }

  end(form: number): number {
    return this.cells[form * Cell.Count + Cell.End];
  }

  /** The first form that is neither this one nor within it. */
  next(form: number): number {
    return this.cells[form * Cell.Count + Cell.Next];
  }

  source(form: number): string {
    return this.text.slice(this.start(form), this.end(form));
  }

  /** Gives `Kind.None` at a closer or the end. */
  private read(cursor: Cursor): Kind {
    const kind = scan(cursor, skipBlanks(cursor));
    if (kind & (Kind.Close | Kind.End)) return Kind.None;
    const at = this.count++ * Cell.Count;
    const full = this.cells;
    if (at + Cell.Count > full.length) (this.cells = new Int32Array(at * 2)).set(full);
    const { cells } = this;
    cells[at] = kind;
    cells[at + Cell.Start] = cursor.start;
    cells[at + Cell.TokenEnd] = cursor.pos;
    if (kind & Kind.Collection) while (this.read(cursor));
    for (let needed = kind === Kind.Metadata ? 2 : kind & Kind.Prefix ? 1 : 0; needed > 0;) {
      if (this.read(cursor) !== Kind.Discard) needed--;
    }
    this.cells[at + Cell.End] = cursor.pos;
    this.cells[at + Cell.Next] = this.count;
    return kind;
  }
}
