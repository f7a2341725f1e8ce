import type { Either } from 'fp-ts/lib/Either.js';
import type { EdnError } from '../errors/error.js';
import { toError } from '../errors/report.js';
import { type Context, explainFaults } from '../read/explain-faults.js';
import { readUntilFatal } from '../read/read-input.js';
import { skip } from '../read/read-value.js';
import { nextTopLevel, peek, type ReadElement, readOne } from '../read/structure.js';
import { Cursor } from '../scan/cursor.js';
import { type TextOrBytes, type ReadOptions, resolveLimits } from '../scan/options.js';
import { Code, Role, roleOf } from '../text/chars.js';
import { ChunkText } from './chunk-text.js';
import { ElementFramer } from './element-framer.js';
import type { Frame, Framer } from './frame.js';
import { LineFramer } from './line-framer.js';

/** Options of everything that reads a stream. */
export interface StreamOptions extends ReadOptions {
  /** Takes the items of one outer vector or list, in place of the top-level elements. */
  readonly elements?: boolean;
  /** Takes one element from each line that is not blank or a comment, so that a bad line never costs the next. */
  readonly lines?: boolean;
}

/** What is done with each element of a stream. Its functions note their faults in the cursor. */
export interface StreamReader<A> {
  readonly element: ReadElement<A>;
  /** Takes a large top-level vector or list piece by piece. For `open` and `close`, the cursor's text is the opener. */
  readonly large?: {
    open(cursor: Cursor): A;
    item(cursor: Cursor, code: number, index: number): A;
    close(cursor: Cursor, count: number): A;
  };
  /** Whether it runs no code of the user's, so that nobody can tell if it reads an element twice, or half of one. */
  isRepeatable(): boolean;
  /** The path of an issue in a top-level element starts with that element's index. */
  readonly numbered?: boolean;
  readonly secrecy?: Context['secrecy'];
}

/** The values of some elements in a row, or the error of one. */
export type Batch<A> = Either<EdnError, A[]>;

/** Reads the elements of a text that comes in chunks: the one driver of every stream, the command's too. */
export class ElementStream<A> {
  /** Set once nothing more can be read: the last batch given was the reason. */
  broken = false;
  private readonly text: ChunkText;
  private readonly framer: Framer;
  /** The index of the next element, or of the next item of the outer collection. */
  private count = 0;
  private readsAhead: boolean | undefined;

  constructor(
    private readonly reader: StreamReader<A>,
    private readonly options: StreamOptions = {},
  ) {
    const { elements, lines } = options;
    if (elements && lines) throw new TypeError('the options elements and lines exclude each other');
    const limits = resolveLimits(options.limits);
    this.text = new ChunkText(lines ?? false);
    this.framer = lines
      ? new LineFramer(limits.elementSize)
      : new ElementFramer(limits, elements ? 'only' : reader.large ? 'large' : 'none');
  }

  get pending(): boolean {
    return !this.broken && (this.framer.pending || this.text.pending);
  }

  /** Reads what a chunk completes, as far as the batches are taken. */
  *push(chunk: TextOrBytes): Generator<Batch<A>> {
    const { framer } = this;
    for (const { text, problem, endsLine } of this.text.piecesOf(chunk)) {
      if (this.broken) return;
      framer.feed(text);
      yield* this.batches();
      if (problem === undefined) continue;
      if (endsLine) (framer as LineFramer).dropLine(problem);
      else framer.end(problem);
      yield* this.batches();
    }
  }

  /** Reads what the end of the input completes. */
  *end(): Generator<Batch<A>> {
    yield* this.push('');
    if (this.broken) return;
    this.framer.end();
    yield* this.batches();
  }

  private *batches(): Generator<Batch<A>> {
    const { framer, options } = this;
    // Once for each piece, so that what a failed try has cost is paid once.
    let mayReadAhead = (this.readsAhead ??= !options.strict && this.reader.isRepeatable());
    for (;;) {
      if (mayReadAhead && framer.upcoming) {
        mayReadAhead = false;
        yield { _tag: 'Right', right: this.readAhead(framer.upcoming) };
      }
      const frame = framer.next();
      if (frame === undefined) return;
      yield this.readFrame(frame);
    }
  }

  /**
   * Reads elements straight from the chunk, since framing them first would take as long again. It handles success only:
   * the first element that is bad, or that the chunk cuts short, is left to the framer.
   */
  private readAhead(role: 'element' | 'item'): A[] {
    const { framer } = this;
    const { length } = framer.chunk;
    const cursor = this.cursorOver(framer.chunk, role);
    const values: A[] = [];
    let end = (cursor.pos = framer.index);
    cursor.quiet = true;
    readUntilFatal(cursor, () => {
      // What is left is most likely cut short once it is shorter than the last element.
      for (let size = 0; end + size <= length; end = cursor.pos) {
        const code = peek(cursor);
        if (roleOf(code) & Role.Closer) return;
        const start = cursor.pos;
        const value = this.readElement(cursor, code, role);
        if (cursor.faultCount > 0 || !framer.agrees(end, start, cursor.pos)) return;
        size = cursor.pos - end;
        values.push(value);
        this.count++;
      }
    });
    framer.skipTo(end);
    return values;
  }

  private readFrame(frame: Frame): Batch<A> {
    const { role, text, broken, problem } = frame;
    const cursor = this.cursorOver(text, role);
    const values = readUntilFatal(cursor, () => this.valuesOf(cursor, frame), this.options.strict && !problem);
    if (broken) this.broken = true;
    if (cursor.faultCount > 0) return { _tag: 'Left', left: this.errorOf(cursor, frame) };
    this.count = role === 'open' ? 0 : this.count + (values as A[]).length;
    return { _tag: 'Right', right: values as A[] };
  }

  private cursorOver(text: string, role: Frame['role']): Cursor {
    const cursor = new Cursor(text, this.options.limits, this.options.lenient);
    cursor.pos = 0;
    cursor.depth = role === 'item' ? 1 : 0;
    return cursor;
  }

  private valuesOf(cursor: Cursor, { role, text, problem }: Frame): A[] {
    if (problem) cursor.fatal(problem.code, problem.at, Math.min(problem.at + 1, text.length), () => problem.message);
    const { large, element } = this.reader;
    if (role === 'open' || role === 'close') {
      if (large) return [role === 'open' ? large.open(cursor) : large.close(cursor, this.count)];
      const hasMetadata = text.length > 1;
      if (hasMetadata) readOne(cursor, skip);
      return [];
    }
    const code = nextTopLevel(cursor);
    if (code === Code.End) return [];
    return [role === 'line' ? readOne(cursor, element) : this.readElement(cursor, code, role)];
  }

  private readElement(cursor: Cursor, code: number, role: 'element' | 'item'): A {
    const { reader } = this;
    return role === 'item' && reader.large ? reader.large.item(cursor, code, this.count) : reader.element(cursor, code);
  }

  private errorOf(cursor: Cursor, { role, text, origin, problem }: Frame): EdnError {
    const { numbered, secrecy } = this.reader;
    const isOuter = role === 'open' || role === 'close' || (problem && !/limit|encoding/.test(problem.code));
    const index = isOuter ? undefined : this.count++;
    const firstIndex = numbered || role === 'item' ? index : undefined;
    const source = { text, file: this.options.file, origin };
    if (role !== 'line') return toError(explainFaults(cursor, source, { secrecy, firstIndex }), cursor.truncated);
    // All of a line is one record, also what stands after its element.
    const steps = firstIndex === undefined ? [] : [firstIndex];
    const findings = explainFaults(cursor, source, { secrecy });
    return toError(
      findings.map((finding) => ({ ...finding, path: [...steps, ...finding.path] })),
      cursor.truncated,
    );
  }
}
