import { toError } from '../../edn/errors/report.js';
import type { EdnError, IssueCode } from '../../edn/errors/error.js';
import { type Forms, headEnd } from '../../edn/scan/forms.js';
import { Kind } from '../../edn/scan/kind.js';
import type { TextOrBytes, ReadOptions } from '../../edn/scan/options.js';
import { bytesOf, textOf } from '../../edn/text/bytes.js';
import { codeAt, Role, roleOf } from '../../edn/text/chars.js';
import { lineEndOf, Lines } from '../../edn/write/lines.js';
import { DEFAULT_WIDTH, layOut } from '../../edn/write/line-layout.js';
import { bare, operandOf } from './elements.js';

/** Options of {@link update}, {@link setAt} and {@link removeAt}. */
export interface EditOptions extends ReadOptions {
  /** The line width that new text aims for. 80 by default. */
  readonly width?: number;
}

/** The text of input that was read without a fault, with the byte-order mark that decoding its bytes drops. */
export function wholeText(input: TextOrBytes): string {
  if (typeof input === 'string') return input;
  const [first, second, third] = bytesOf(input) as Uint8Array;
  const isMarked = first >= 0xfe || (first === 0xef && second === 0xbb && third === 0xbf);
  return (isMarked ? '\ufeff' : '') + textOf(input).text;
}

/** A string that was written on several lines stays so. */
function withLineBreaksOf(old: string, literal: string): string {
  if (!old.includes('\n')) return literal;
  const [escaped, lineEnd] = old.includes('\r\n') ? ['\\r\\n', '\r\n'] : ['\\n', '\n'];
  return literal.replace(/\\r\\n|\\./g, (escape) => (escape === escaped ? lineEnd : escape));
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** The collection whose entries it changes; 0 for the whole element. */
  readonly owner: number;
}

/** A text, and the edits to be made to it. None overlap, but for a taken comment within a rewritten gap. */
export class Draft {
  readonly edits: Edit[] = [];
  readonly text: string;
  /** The text's one element. */
  readonly whole: number;
  readonly width: number;
  /** New texts that must not be laid out. */
  verbatim: ReadonlySet<string> | undefined;
  /** Where the comments that `takeComment` gave start and end. */
  private readonly taken = new Map<number, number>();
  private knownLines: Lines | undefined;
  private knownLineEnd: string | undefined;

  constructor(
    readonly forms: Forms,
    readonly options: EditOptions | undefined,
  ) {
    this.text = forms.text;
    this.whole = operandOf(forms, 0);
    this.width = options?.width ?? DEFAULT_WIDTH;
  }

  get lines(): Lines {
    return (this.knownLines ??= new Lines(this.text));
  }

  get lineEnd(): string {
    return (this.knownLineEnd ??= lineEndOf(this.forms));
  }

  /** The blanks that lead to the column of an offset. */
  indentation(offset: number): string {
    const before = this.text.slice(this.lines.start(offset), offset);
    return before.includes('\t') ? before.replace(/[^\t]/g, ' ') : ' '.repeat(before.length);
  }

  /** How many closers stand at an offset. */
  closersAt(offset: number): number {
    let end = offset;
    while (end < this.text.length && roleOf(this.text.charCodeAt(end)) & Role.Closer) end++;
    return end - offset;
  }

  /** The blanks and comments between two forms. */
  gap(start: number, end: number): string {
    return this.text.slice(this.taken.get(start) ?? start, end);
  }

  /** Takes out any comment that follows the closers at an offset, and gives it with the blanks before it. */
  takeComment(offset: number, owner: number): string | undefined {
    const start = offset + this.closersAt(offset);
    const end = this.lines.end(start);
    const comment = this.text.slice(start, end);
    if (this.taken.has(start) || !/^[ \t]*;/.test(comment)) return undefined;
    this.taken.set(start, end);
    this.edits.push({ start, end, text: '', owner });
    return comment;
  }

  /** Whether the line runs past the width even without this span, as a program's output does. Nobody lays that out. */
  isCrowded(start: number, end: number): boolean {
    const room = this.width - this.lines.column(start);
    if (room < 0) return true;
    const rest = this.text.slice(end, Math.min(this.lines.end(end), end + this.width + 1));
    return rest.length > room && rest.split(';')[0].trimEnd().length > room;
  }

  /** Lays out compact text that is to stand after this indentation, and before so many closers. */
  layOut(text: string, indentation: string, closers: number): string {
    if (indentation.length + text.length + closers <= this.width) return text;
    return layOut(text, this.width, this.verbatim, indentation.length, closers, this.lineEnd + indentation);
  }

  /** Puts compact text, which starts with a token of this kind, in place of an element. */
  replace(element: number, compact: string, kind: Kind, owner: number): void {
    const { forms, text } = this;
    // Metadata stays where the new element can carry it.
    const start = forms.start(kind & (Kind.Collection | Kind.Symbol) ? bare(forms, element) : element);
    const end = forms.end(element);
    const mayBreak = kind & (Kind.Collection | Kind.Tag) && !this.isCrowded(start, end);
    let laidOut = mayBreak ? this.layOut(compact, this.indentation(start), this.closersAt(end)) : compact;
    if (kind === Kind.String && forms.kind(element) === kind)
      laidOut = withLineBreaksOf(forms.source(element), compact);
    // The old element may touch its neighbours, as in {:a"x"}, or follow a character such as \(.
    const isFirst = start === headEnd(forms, element - 1) && (element === 1 || forms.next(element - 1) > element);
    const afterOpener = isFirst && forms.kind(element - 1) !== Kind.Tag;
    const afterBlank = roleOf(codeAt(text, start - 1)) & Role.Blank && text[start - 2] !== '\\';
    const beforeBlank = roleOf(codeAt(text, end)) & (Role.Blank | Role.Closer) || text[end] === ';';
    const before = afterOpener || afterBlank ? '' : ' ';
    this.edits.push({ start, end, text: before + laidOut + (beforeBlank ? '' : ' '), owner });
  }

  /** The text of an element that moves. It takes along its edits, which are those from the number `mark` on. */
  extract(element: number, mark: number): string {
    const [start, end] = [this.forms.start(element), this.forms.end(element)];
    const within: Edit[] = [];
    for (const edit of this.edits.splice(mark)) (edit.end <= end ? within : this.edits).push(edit);
    return this.result(within, start, end);
  }

  /** A span of the text with these edits made; by default, all of both. */
  result(edits = this.edits, start = 0, end = this.text.length): string {
    const pieces: string[] = [];
    let copied = start;
    for (const edit of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
      pieces.push(this.text.slice(copied, edit.start), edit.text);
      copied = Math.max(copied, edit.end);
    }
    pieces.push(this.text.slice(copied, end));
    return pieces.join('');
  }

  /** An error that points at a form's first token, and shows nothing else of the text, which may hold secrets. */
  error(code: IssueCode, message: string, form: number): EdnError {
    const at = { start: this.forms.start(form), end: headEnd(this.forms, form) };
    const source = { text: this.text, file: this.options?.file, shown: [at] };
    return toError([{ code, message, path: [], at: { source, ...at } }]);
  }
}
