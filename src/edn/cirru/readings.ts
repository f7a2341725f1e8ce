// A few leaves have two meanings in EDN, and only the reader knows which one it takes.
import { readUntilFatal } from '../read/read-input.js';
import { Cursor } from '../scan/cursor.js';
import type { Limits } from '../scan/options.js';
import type { MappedText } from '../text/mapped-text.js';
import type { Syntax } from './syntax.js';
import { type Choose, type Origin, toEdn } from './to-edn.js';

/** One EDN text for some Cirru, and what the reader made of it. */
export interface Reading<A> {
  readonly edn: MappedText<Origin>;
  readonly cursor: Cursor;
  readonly value: A | undefined;
}

/** Reads each leaf in its likely meaning; if that fails, in its other one wherever it was at fault, and last as spelt. */
export function bestReading<A>(nodes: readonly Syntax[], limits: Limits, body: (cursor: Cursor) => A): Reading<A> {
  const read = (choose: Choose, issues = limits.issues): Reading<A> => {
    const edn = toEdn(nodes, choose);
    const cursor = new Cursor(edn.text, { ...limits, issues });
    return { edn, cursor, value: readUntilFatal(cursor, body) };
  };
  let hasChoices = false;
  const first = read(({ likely }) => {
    hasChoices = true;
    return likely;
  });
  if (first.cursor.faultCount === 0 || !hasChoices) return first;

  const { edn, cursor } = first.cursor.truncated ? read(({ likely }) => likely, Infinity) : first;
  const atFault = new Set(cursor.faults.map(({ start }) => edn.pieceAt(start).origin.start));
  const second = read(({ likely, other }, { start }) => (atFault.has(start) ? other : likely));
  if (second.cursor.faultCount === 0) return second;
  // A union's faults may lie in another branch than the one that fits.
  const third = read(({ literal }) => literal);
  if (third.cursor.faultCount === 0) return third;
  return distance(second.cursor) < distance(first.cursor) ? second : first;
}

/** An element of the wrong type is further off than one with a wrong value. */
function distance({ faultCount, faults }: Cursor): number {
  return faultCount + faults.filter(({ code }) => code === 'type').length;
}
