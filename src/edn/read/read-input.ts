import type { Either } from 'fp-ts/lib/Either.js';
import { textOf } from '../text/bytes.js';
import { ABORT, Cursor } from '../scan/cursor.js';
import type { EdnError } from '../errors/error.js';
import { type Context, explainFaults } from './explain-faults.js';
import type { TextOrBytes, ReadOptions } from '../scan/options.js';
import { toError } from '../errors/report.js';
import type { Source } from '../text/source.js';
import { reportExtensions } from '../scan/strict.js';
import { releaseWindow } from '../scan/window.js';

/** Engines disagree on the class of this error: Firefox has an `InternalError`. */
export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof Error && /call stack|too much recursion/i.test(thrown.message);
}

export const STACK_EXHAUSTED = 'nested too deeply for the call stack';

/** Runs a reader to its end or its fatal fault. The result means nothing unless `cursor.faultCount` is 0. */
export function readUntilFatal<A>(cursor: Cursor, body: (cursor: Cursor) => A, strict = false): A | undefined {
  try {
    if (strict) reportExtensions(cursor);
    return body(cursor);
  } catch (thrown) {
    if (thrown === ABORT) return undefined;
    if (!isStackOverflow(thrown)) throw thrown;
    const { pos, depth } = cursor;
    cursor.faultCount++;
    cursor.fatalFault = { code: 'limit', start: pos, end: pos, depth, say: () => STACK_EXHAUSTED };
    return undefined;
  } finally {
    releaseWindow();
  }
}

export function errorOf(cursor: Cursor, source: Source, context?: Context): EdnError {
  return toError(explainFaults(cursor, source, context), cursor.truncated);
}

/** Reads one input from start to end, and gives its value or its report. */
export function readInput<A>(
  input: TextOrBytes,
  options: ReadOptions | undefined,
  body: (cursor: Cursor) => A,
  context?: Context,
): Either<EdnError, A> {
  const { text, problem } = textOf(input);
  const cursor = new Cursor(text, options?.limits, options?.lenient);
  const value =
    problem === undefined
      ? readUntilFatal(cursor, body, options?.strict)
      : readUntilFatal(cursor, () => cursor.fatal('encoding', text.length, text.length, () => problem));
  if (cursor.faultCount === 0) return { _tag: 'Right', right: value as A };
  return { _tag: 'Left', left: errorOf(cursor, { text, file: options?.file }, context) };
}

export function orThrow<A>(result: Either<EdnError, A>): A {
  if (result._tag === 'Left') throw result.left;
  return result.right;
}
