import { Cursor } from '../scan/cursor.js';
import { Kind } from '../scan/kind.js';
import { scan, skipBlanks } from '../scan/scanner.js';

/** A token or a comment (`Kind.None`); with `parts`, a collection, or a prefix and what it applies to. */
interface Form {
  readonly kind: Kind;
  readonly text: string;
  /** Line breaks before it in the source, two at most. */
  readonly breaks: number;
  /** Nothing stands between it and the token before. */
  readonly touches: boolean;
  readonly parts: Form[];
  closer: string;
  comma: boolean;
  /** Its length on one line; infinite if it holds a line break. */
  width: number;
}

function newForm(kind: Kind, text: string, gap: string): Form {
  const breaks = gap === ' ' ? 0 : Math.min(2, gap.split(/\r\n?|\n/).length - 1);
  const width = kind === Kind.None || /[\n\r]/.test(text) ? Infinity : text.length;
  return { kind, text, breaks, touches: gap === '', parts: [], closer: '', comma: false, width };
}

/** What stands before a part when it stays on the line. */
function spacing({ kind, parts }: Form, index: number): string {
  const part = parts[index];
  if (part.kind === Kind.None) return index === 0 && part.touches && kind & Kind.Collection ? '' : ' ';
  if (index > 0) return part.touches && parts[index - 1].text === "'" && part.kind & Kind.Collection ? '' : ' ';
  return kind === Kind.Tag || (kind === Kind.Discard && !part.touches) ? ' ' : '';
}

/** Reads the parts of a form, up to its closer or its last operand. */
function readParts(cursor: Cursor, form: Form, verbatim: ReadonlySet<string> | undefined): void {
  const { parts } = form;
  for (let needed = form.kind === Kind.Metadata ? 2 : form.kind & Kind.Prefix ? 1 : Infinity; needed > 0;) {
    const from = cursor.pos;
    const code = skipBlanks(cursor);
    // Gaps stand at the even indexes, and comments between them.
    const pieces = cursor.text.slice(from, cursor.pos).split(/(;[^\n\r]*)/);
    const comma = pieces[0].includes(',') && parts.at(-1);
    for (let index = 1; index < pieces.length; index += 2) {
      parts.push(newForm(Kind.None, pieces[index].trimEnd(), pieces[index - 1]));
    }
    const kind = scan(cursor, code);
    if (kind & (Kind.Close | Kind.End)) {
      form.closer = cursor.token();
      break;
    }
    if (comma) comma.comma = true;
    const { start } = cursor;
    // The first element joins its opener.
    const gap = parts.length === 0 && form.kind & Kind.Collection ? '' : pieces[pieces.length - 1];
    let part = newForm(kind, cursor.token(), gap);
    if (kind & (Kind.Collection | Kind.Prefix)) {
      readParts(cursor, part, verbatim);
      const whole = verbatim && cursor.text.slice(start, cursor.pos);
      if (whole && verbatim.has(whole)) part = newForm(Kind.Symbol, whole, gap);
    }
    parts.push(part);
    if (kind !== Kind.Discard) needed--;
  }
  form.width = parts.reduce(
    (sum, part, index) =>
      sum + (part.breaks ? Infinity : spacing(form, index).length + part.width + Number(part.comma)),
    form.width + form.closer.length,
  );
}

/**
 * Lays out valid EDN text. The author's line breaks stay, and a collection that is all on one line is broken up if it
 * runs past the width. So a second pass finds nothing to change.
 */
export function layOut(text: string, width = 80, verbatim?: ReadonlySet<string>): string {
  const root = newForm(Kind.End, '', '');
  readParts(new Cursor(text, { digits: Infinity }), root, verbatim);
  let output = '';
  let column = 0;

  const put = (piece: string): void => {
    output += piece;
    const lineEnd = piece.lastIndexOf('\n');
    column = lineEnd < 0 ? column + piece.length : piece.length - lineEnd - 1;
  };

  /** `trailing` is the room that the closers after the form need. */
  const putForm = (form: Form, trailing: number): void => {
    const { kind, parts } = form;
    const tooLong = kind & Kind.Collection && form.width !== Infinity && column + form.width + trailing > width;
    const fills = tooLong && parts.every((part) => part.parts.length === 0);
    const start = column;
    put(form.text);
    const indent = kind & Kind.Prefix ? start : column;
    let elements = 0;
    parts.forEach((part, index) => {
      const after = index === parts.length - 1 ? trailing + form.closer.length : Number(part.comma);
      const space = spacing(form, index);
      const fits = column + 1 + part.width + after <= width;
      const isValue = kind === Kind.Map && elements % 2 === 1;
      const hangs = part.parts.length === 0 || column <= width / 3;
      const wraps = isValue ? !fits && !hangs : kind === Kind.Map || !fills || !fits;
      const breaks = part.breaks || (tooLong && space && wraps ? 1 : 0);
      if (output) put(breaks ? '\n'.repeat(breaks) + ' '.repeat(indent) : space);
      putForm(part, after);
      if (part.comma) put(',');
      if (part.kind !== Kind.Discard) elements++;
    });
    if (form.closer && parts.at(-1)?.kind === Kind.None) put(`\n${' '.repeat(indent)}`);
    put(form.closer);
  };

  putForm(root, 0);
  return output;
}
