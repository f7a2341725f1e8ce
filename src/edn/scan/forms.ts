import { Code, Role, ROLES, tokenEnd } from '../text/chars.js';
import { Cursor } from './cursor.js';
import { Kind } from './kind.js';
import { scan, skipBlanks } from './scanner.js';
import { UNITS, windowAt } from './window.js';

const enum Cell {
  Start,
  End,
  /** How many forms it holds, times 32, plus the number of its kind's bit. */
  SizeAndKind,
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
    // Room for a form in every four characters.
    this.cells = new Int32Array((2 + (text.length >> 2)) * Cell.Count);
    const cursor = new Cursor(text, { digits: Infinity }, true);
    this.readParts(cursor, -1);
  }

  /** That of its first token; it means nothing for the whole text. */
  kind(form: number): Kind {
    return 1 << this.cells[form * Cell.Count + Cell.SizeAndKind];
  }

  start(form: number): number {
    return this.cells[form * Cell.Count + Cell.Start];
  }

  end(form: number): number {
    return this.cells[form * Cell.Count + Cell.End];
  }

  /** The first form that is neither this one nor within it. */
  next(form: number): number {
    return form + 1 + (this.cells[form * Cell.Count + Cell.SizeAndKind] >>> 5);
  }

  source(form: number): string {
    return this.text.slice(this.start(form), this.end(form));
  }

  /** Reads the parts of the last form, until it has so many elements; or with -1, up to its closer. */
  private readParts(cursor: Cursor, needed: number): void {
    const whole = this.count - 1;
    while (needed !== 0) {
      const kind = scan(cursor, nextCode(cursor));
      if (kind & (Kind.Close | Kind.End)) break;
      const at = this.count++ * Cell.Count;
      const full = this.cells;
      if (at === full.length) (this.cells = new Int32Array(at * 2)).set(full);
      this.cells[at + Cell.Start] = cursor.start;
      this.cells[at + Cell.End] = cursor.pos;
      this.cells[at + Cell.SizeAndKind] = 31 - Math.clz32(kind);
      if (kind & (Kind.Collection | Kind.Prefix)) {
        this.readParts(cursor, kind & Kind.Collection ? -1 : kind === Kind.Metadata ? 2 : 1);
      }
      if (kind !== Kind.Discard) needed--;
    }
    this.cells[whole * Cell.Count + Cell.End] = cursor.pos;
    this.cells[whole * Cell.Count + Cell.SizeAndKind] += (this.count - whole - 1) << 5;
  }
}

/** `skipBlanks`, but with the window's cheaper loads, up to a comment or the window's end. */
function nextCode(cursor: Cursor): number {
  let index = windowAt(cursor, cursor.pos);
  let code = UNITS[index];
  while (ROLES[code] & Role.Blank) code = UNITS[++index];
  cursor.pos = cursor.windowStart + index;
  return ROLES[code] & Role.Aside ? skipBlanks(cursor) : code;
}

/** The end of a form's opener or prefix, or of all of a scalar. For the whole text, of any byte-order mark. */
export function headEnd(forms: Forms, form: number): number {
  const { text } = forms;
  const kind = forms.kind(form);
  const start = forms.start(form);
  if (kind & Kind.Sequence) return start + 1;
  if (kind & Kind.Collection) return text.charCodeAt(start) === Code.Hash ? text.indexOf('{', start) + 1 : start + 1;
  if (kind === Kind.Tag) return Math.min(tokenEnd(text, start + 1), forms.start(form + 1));
  if (kind & Kind.Prefix) return start + (text.charCodeAt(start) === Code.Hash ? 2 : 1);
  return form > 0 ? forms.end(form) : Number(text.charCodeAt(0) === Code.ByteOrderMark);
}
