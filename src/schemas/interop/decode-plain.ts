// io-ts is made for JSON: it has sets as arrays, and takes any object at all for a record, a `Set` or a `Date` too.
import type * as t from 'io-ts';
import { isStackOverflow } from '../../edn/read/read-input.js';
import { isPlainObject, Tagged } from '../../edn/values/values.js';

/** What a codec was given, and what it made of it. */
export interface Trial {
  readonly input: unknown;
  readonly result: t.Validation<unknown>;
}

/** A copy of a plain value, with something else for each object that JSON lacks: sets, dates and exact numbers. */
function replaced(value: unknown, replace: (foreign: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => replaced(item, replace));
  if (value instanceof Tagged) return new Tagged(value.tag, replaced(value.value, replace));
  if (!isPlainObject(value)) return replace(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, replaced(item, replace)]));
}

function holds(value: unknown, test: (foreign: object) => boolean): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const isContainer = Array.isArray(value) || value instanceof Tagged || isPlainObject(value);
  return isContainer ? Object.values(value).some((item) => holds(item, test)) : test(value);
}

function setAsArray(foreign: object): unknown {
  return foreign instanceof Set ? replaced([...foreign], setAsArray) : foreign;
}

/** Only a codec that takes anything takes this. */
const NO_DATA = Symbol('no record');

/**
 * Decodes what `parse` gave. A codec that refuses a `Set` gets an array in its place, and one that wants a record gets
 * neither a `Set` nor a `Date`. Codecs are closed functions, so only trying them tells what they take.
 */
export function decodePlain(codec: t.Decoder<unknown, unknown>, plain: unknown): Trial {
  const run = (input: unknown): Trial => ({ input, result: codec.decode(input) });
  let trial = run(plain);
  if (trial.result._tag === 'Left' && holds(plain, (foreign) => foreign instanceof Set)) {
    const other = run(replaced(plain, setAsArray));
    if (other.result._tag === 'Right' || other.result.left.length <= trial.result.left.length) trial = other;
  }
  if (trial.result._tag === 'Left' || !holds(trial.input, () => true)) return trial;
  const mistaken = takenForRecords(codec, trial.input);
  if (mistaken.size === 0) return trial;
  const unmistakable = (foreign: object): unknown => (foreign instanceof Set ? setAsArray(foreign) : NO_DATA);
  return run(replaced(trial.input, (foreign) => (mistaken.has(foreign) ? unmistakable(foreign) : foreign)));
}

/** The foreign objects in whose place the codec takes an empty record, though it doesn't take just anything. */
function takenForRecords(codec: t.Decoder<unknown, unknown>, input: unknown): ReadonlySet<object> {
  const probe = (replace: (foreign: object) => unknown): t.Validation<unknown> => {
    try {
      return codec.decode(replaced(input, replace));
    } catch (thrown) {
      if (isStackOverflow(thrown)) throw thrown;
      return { _tag: 'Left', left: [] };
    }
  };
  const foreignByRecord = new Map<unknown, object>();
  const withRecords = probe((foreign) => {
    const record = {};
    foreignByRecord.set(record, foreign);
    return record;
  });
  if (withRecords._tag === 'Left') for (const { value } of withRecords.left) foreignByRecord.delete(value);
  const suspects = new Set(foreignByRecord.values());
  const takes = (standIn: unknown): boolean =>
    probe((foreign) => (suspects.has(foreign) ? standIn : foreign))._tag === 'Right';
  return suspects.size > 0 && !takes(NO_DATA) && takes({}) ? suspects : new Set();
}
