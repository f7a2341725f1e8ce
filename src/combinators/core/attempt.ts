import { Code } from '../../edn/text/chars.js';
import { ABORT, type Cursor, type Fault } from '../../edn/scan/cursor.js';
import { ownCursor } from '../../edn/write/writer.js';
import { type Any, decodedValue } from './codec.js';

/** What an attempt gives when the schema doesn't fit. */
export const NO_FIT = Symbol();

/** What is wrong with an element under one schema, and where the element ends. */
export interface Diagnosis {
  readonly faults: readonly Fault[];
  readonly faultCount: number;
  readonly end: number;
}

/** What is known of one schema at one offset. Without it, nested unions would take exponential time. */
interface Memo {
  readonly schema: Any;
  readonly next: Memo | undefined;
  end: number;
  value: unknown;
  diagnosis: Diagnosis | undefined;
}

/** Only an element that can nest is worth remembering, and only while something around it may be read again. */
function memoFor(cursor: Cursor, schema: Any, code: number): Memo | undefined {
  const nests = code === Code.OpenBrace || code === Code.OpenBracket || code === Code.OpenParen || code === Code.Hash;
  if (!nests || cursor.speculation === 0) return undefined;
  const attempts = (cursor.attempts ??= new Map()) as Map<number, Memo>;
  const first = attempts.get(cursor.pos);
  for (let memo = first; memo; memo = memo.next) if (memo.schema === schema) return memo;
  const memo: Memo = { schema, next: first, end: -1, value: NO_FIT, diagnosis: undefined };
  attempts.set(cursor.pos, memo);
  return memo;
}

/** Reads the element if the schema fits it. If not, gives `NO_FIT` and leaves the cursor as it was. */
export function attempt(cursor: Cursor, schema: Any, code: number): unknown {
  if (cursor.bailed) return NO_FIT;
  const memo = memoFor(cursor, schema, code);
  if (memo && memo.end >= 0) {
    cursor.pos = memo.end;
    return memo.value;
  }
  const { pos, depth, quiet, faultCount, speculation, discarding } = cursor;
  cursor.quiet = true;
  cursor.speculation++;
  let value: unknown;
  try {
    value = schema.read(cursor, code);
  } catch (thrown) {
    if (thrown !== ABORT || !cursor.bailed) throw thrown;
  }
  cursor.quiet = quiet;
  cursor.speculation = speculation;
  if (cursor.bailed) {
    value = NO_FIT;
    cursor.bailed = false;
    cursor.pos = pos;
    cursor.depth = depth;
    cursor.faultCount = faultCount;
    cursor.discarding = discarding;
  }
  if (memo) {
    memo.end = cursor.pos;
    memo.value = value;
  }
  return value;
}

/** What a schema makes of text that we wrote, or `NO_FIT`. */
export function reread(schema: Any, text: string): unknown {
  const { splicer } = schema.codec;
  if (splicer) return splicer.reread(schema, text);
  const cursor = ownCursor(text);
  cursor.quiet = true;
  const value = decodedValue(cursor, schema);
  return cursor.faultCount === 0 ? value : NO_FIT;
}

/** Finds all that is wrong with the element under a schema, and leaves the cursor as it was. */
export function diagnose(cursor: Cursor, schema: Any, code: number): Diagnosis {
  const memo = memoFor(cursor, schema, code);
  if (memo?.diagnosis) return memo.diagnosis;
  const { pos, faults, faultCount } = cursor;
  const own: Fault[] = (cursor.faults = []);
  cursor.speculation++;
  try {
    schema.read(cursor, code);
  } finally {
    cursor.speculation--;
    cursor.faults = faults;
  }
  const diagnosis = { faults: own, faultCount: cursor.faultCount - faultCount, end: cursor.pos };
  cursor.pos = pos;
  cursor.faultCount = faultCount;
  if (memo) memo.diagnosis = diagnosis;
  return diagnosis;
}

/** Makes a diagnosis the cursor's own. */
export function adopt(cursor: Cursor, { faults, faultCount, end }: Diagnosis): undefined {
  cursor.pos = end;
  cursor.faultCount += Math.max(faultCount, 1);
  // Copies, since a wrapper may reword the last one.
  for (const fault of faults) cursor.keep({ ...fault });
  if (faultCount > faults.length) cursor.keep(faults[0]);
  return undefined;
}

/** Forgets attempts once nothing can come back to them. */
export function forgetAttempts(cursor: Cursor): void {
  if (cursor.speculation === 0) cursor.attempts = undefined;
}
