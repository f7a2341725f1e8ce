import type { Cursor } from '../../edn/scan/cursor.js';
import { isPlainObject } from '../../edn/values/values.js';
import { Writer } from '../../edn/write/writer.js';
import { alike } from './alike.js';
import { NO_FIT, reread } from './attempt.js';
import { type Any, encodedText, expectation, once } from './codec.js';
import { copyOf } from './copy.js';
import { sayThrown } from './discreet.js';
import { childrenOf, type Given } from './node.js';

/** Whether using the schema runs a user's function, which may need something that is not yet declared. */
function runsUserCode(schema: Any): boolean {
  const reached = new Set([schema]);
  for (const { node } of reached) {
    if (/^(lazy|refine|convert|custom)$/.test(node.kind)) return true;
    for (const child of childrenOf(node)) reached.add(child);
  }
  return false;
}

function written(schema: Any, value: unknown): { text: string; writer: Writer } {
  const writer = new Writer(Infinity);
  return { text: encodedText(writer, schema, value), writer };
}

function holdsKeyed(value: unknown): boolean {
  if (value instanceof Set || value instanceof Map) return true;
  return (Array.isArray(value) || isPlainObject(value)) && Object.values(value).some(holdsKeyed);
}

/** A function that gives a fresh copy of a default. Throws at once for one that the schema's structure rules out. */
export function defaultMaker(schema: Any, value: unknown): () => unknown {
  const original = copyOf(value);
  const copy = (): unknown => copyOf(original);
  const code = runsUserCode(schema) ? undefined : written(schema, value).writer.refusal?.code;
  // The value is not shown, since a later `secret()` may hide it.
  if (code && code !== 'unwritable') throw new TypeError(`the default does not fit: expected ${expectation(schema)}`);
  if (typeof value !== 'object') return copy;
  // Decoding fills in the defaults within, and only a set or a map that was decoded finds composite keys by value.
  const maker = once(() => {
    const { text, writer } = written(schema, copy());
    const decode = (): unknown => reread(schema, text);
    if (writer.refusal) return copy;
    return (writer.defaulted > 0 ? decode() !== NO_FIT : holdsKeyed(value) && alike(decode(), copy())) ? decode : copy;
  });
  return () => maker()();
}

/** The default of something absent from the collection that opens at `opened`. A user's function may throw. */
export function defaultOf(cursor: Cursor, opened: number, given: Given, what: string): unknown {
  try {
    return given.value();
  } catch (thrown) {
    return cursor.report('convert', opened, opened + 1, sayThrown(thrown, `the default of ${what}: `));
  }
}

/** Whether the value is the one that the schema gives where it is absent. */
export function isDefault({ node: { default: given } }: Any, value: unknown): boolean {
  return given !== undefined && !given.computed && alike(given.value(), value);
}
