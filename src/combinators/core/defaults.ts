import { isPlainObject } from '../../edn/values/values.js';
import { ownCursor, Writer } from '../../edn/write/writer.js';
import { alike } from './alike.js';
import { type Any, decodedValue, encodedText, expectation, once } from './codec.js';
import { copier } from './copy.js';
import { childrenOf } from './node.js';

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
  const copy = copier(value);
  const code = runsUserCode(schema) ? undefined : written(schema, value).writer.refusal?.code;
  // The value is not shown, since a later `secret()` may hide it.
  if (code && code !== 'unwritable') throw new TypeError(`the default does not fit: expected ${expectation(schema)}`);
  if (!holdsKeyed(value)) return copy;
  // Only a set or a map that was decoded finds composite keys by value.
  const maker = once(() => {
    const { text, writer } = written(schema, copy());
    const decode = (): unknown => decodedValue(ownCursor(text), schema);
    return writer.refusal === undefined && alike(decode(), copy()) ? decode : copy;
  });
  return () => maker()();
}
