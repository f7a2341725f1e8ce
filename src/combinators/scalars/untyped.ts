import { Kind } from '../../edn/scan/kind.js';
import { printValue } from '../../edn/write/print-value.js';
import { readHandled, readSource, readValue } from '../../edn/read/read-value.js';
import { readUntilFatal } from '../../edn/read/read-input.js';
import { readOne } from '../../edn/read/structure.js';
import type { EdnValue, TagHandlers } from '../../edn/values/values.js';
import { Cursor } from '../../edn/scan/cursor.js';
import type { Writer } from '../../edn/write/writer.js';
import type { Codec } from '../core/codec.js';
import { type Decoder, Schema } from '../core/schema.js';
import { refuseOneWay } from '../core/wrappers.js';

function anyElement(read: Codec['read'], write: Codec['write']): Codec {
  return { read, write, starts: () => Kind.Element, expected: () => 'any element' };
}

/** Any one element, as `read` gives it. */
export function any(): Schema<EdnValue>;
/** With tag handlers, the result may hold whatever they return, so it can't be encoded. */
export function any(handlers: TagHandlers): Decoder<unknown>;
export function any(handlers?: TagHandlers): Decoder<unknown> {
  const write = (writer: Writer, value: unknown): void => writer.put(printValue(writer, value));
  if (handlers === undefined) return new Schema({ kind: 'any' }, anyElement(readValue, write));
  const read = (cursor: Cursor, code: number): unknown => {
    cursor.handlers = handlers;
    try {
      return readHandled(cursor, code);
    } finally {
      cursor.handlers = undefined;
    }
  };
  return new Schema({ kind: 'any' }, anyElement(read, refuseOneWay));
}

/** Whether text that a user wrote is one valid element and nothing else, which fits at the writer's depth. */
export function isOneElement({ maxDepth, depth, lenient }: Writer, text: string): boolean {
  const cursor = new Cursor(text, { depth: maxDepth, digits: Infinity }, lenient);
  cursor.depth = depth;
  return readUntilFatal(cursor, () => readOne(cursor, readSource))?.length === text.length && cursor.faultCount === 0;
}

/** Any one element, as its checked source text, to decode later. */
export function raw(): Schema<string> {
  const write: Codec['write'] = (writer, value) => {
    if (typeof value !== 'string' || !isOneElement(writer, value)) {
      return writer.mismatch('the text of exactly one element, with nothing around it', value);
    }
    (writer.verbatim ??= new Set()).add(value);
    writer.put(value);
  };
  return new Schema({ kind: 'raw' }, anyElement(readSource, write));
}
