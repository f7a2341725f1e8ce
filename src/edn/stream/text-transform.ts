import { ByteDecoder } from '../text/bytes.js';
import { Code } from '../text/chars.js';
import { Cursor } from '../scan/cursor.js';
import type { EdnError } from '../errors/error.js';
import { type ReadOptions, resolveLimits } from '../scan/options.js';
import { readUntilFatal, errorOf } from '../read/read-input.js';
import { nextTopLevel, type ReadElement } from '../read/structure.js';
import { type Part, Unfolder } from './large-sequences.js';

/** Turns each element of a stream into text. Its functions note their faults in the cursor. */
export interface Transform {
  readonly element: ReadElement<string>;
  /** Takes a large top-level vector or list piece by piece. For `open` and `close`, the cursor's text is the opener. */
  readonly large?: {
    open(cursor: Cursor): string;
    item(cursor: Cursor, code: number, index: number): string;
    close(cursor: Cursor, count: number): string;
  };
}

export interface TransformOptions extends ReadOptions {
  /** Takes the error of each bad element, and the stream goes on, unless the next element can't be found. */
  readonly onError?: (error: EdnError) => void;
}

/**
 * Gives the text for each chunk of bytes as it comes, and holds little more than one element or item.
 * Throws an `EdnError`, whose paths start at the top-level element.
 */
export async function* transformStream(
  chunks: AsyncIterable<Uint8Array>,
  transform: Transform,
  options: TransformOptions,
): AsyncGenerator<string> {
  const { file, strict, onError } = options;
  const limits = resolveLimits(options.limits);
  const large = transform.large as NonNullable<Transform['large']>;
  let count = 0;

  const readPart = (cursor: Cursor, { role, text, problem }: Part): string => {
    if (problem) cursor.fatal(problem.code, problem.at, Math.min(problem.at + 1, text.length), () => problem.message);
    if (role === 'open') return large.open(cursor);
    if (role === 'close') return large.close(cursor, count);
    cursor.pos = 0;
    cursor.depth = role === 'item' ? 1 : 0;
    const code = nextTopLevel(cursor);
    if (code === Code.End) return '';
    return role === 'item' ? large.item(cursor, code, count++) : transform.element(cursor, code);
  };

  for await (const parts of partsOf(chunks, new Unfolder(limits, transform.large !== undefined))) {
    let output = '';
    for (const part of parts) {
      const { role, text, origin, broken, problem } = part;
      if (role === 'open') count = 0;
      const firstIndex = role === 'item' && !problem ? count : undefined;
      const cursor = new Cursor(text, options.limits);
      const piece = readUntilFatal(cursor, () => readPart(cursor, part), strict && !problem);
      if (cursor.faultCount === 0) {
        output += piece as string;
        continue;
      }
      const error = errorOf(cursor, { text, file, origin }, { firstIndex });
      if (broken || !onError) {
        yield output;
        throw error;
      }
      onError(error);
    }
    yield output;
  }
}

async function* partsOf(chunks: AsyncIterable<Uint8Array>, unfolder: Unfolder): AsyncGenerator<Part[]> {
  const bytes = new ByteDecoder();
  for await (const chunk of chunks) {
    const { text, problem } = bytes.push(chunk, false);
    yield unfolder.push(text);
    if (problem !== undefined) {
      yield unfolder.end(problem);
      return;
    }
  }
  const { text, problem } = bytes.push(new Uint8Array(0), true);
  yield [...unfolder.push(text), ...unfolder.end(problem)];
}
