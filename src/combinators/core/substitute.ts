import { Cursor, type Say } from '../../edn/scan/cursor.js';
import { type Any, decodedValue } from './codec.js';

/** Decodes `text` in place of the element that runs from `start` to the cursor. Its faults point at that element. */
export function readInstead(
  cursor: Cursor,
  schema: Any,
  text: string,
  start: number,
  reword = (say: Say): Say => say,
): unknown {
  const end = cursor.pos;
  const substitute = new Cursor(text, cursor.limits, cursor.lenient);
  const value = decodedValue(substitute, schema);
  const { faults, fatalFault } = substitute;
  for (const { code, say } of fatalFault ? [...faults, fatalFault] : faults)
    cursor.report(code, start, end, reword(say));
  return value;
}
