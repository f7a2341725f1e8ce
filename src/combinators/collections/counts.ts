import type { Cursor } from '../../edn/scan/cursor.js';
import type { Refused, Writer } from '../../edn/write/writer.js';
import { type Any, expectation } from '../core/codec.js';

function wrongCount(expected: string, count: number): string {
  return `expected ${expected}, found ${count} item${count === 1 ? '' : 's'}`;
}

/** Notes that the collection from `start` to the cursor has too few or too many items. */
export function reportCount(cursor: Cursor, schema: Any, start: number, count: number): undefined {
  return cursor.report('length', start, cursor.pos, () => wrongCount(expectation(schema), count));
}

export function refuseCount(writer: Writer, expected: string, value: unknown, count: number): Refused {
  return writer.refuse('length', value, () => wrongCount(expected, count));
}
