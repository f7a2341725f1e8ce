import { Code } from '../../edn/text/chars.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { qualify } from '../../edn/text/names.js';
import { reportDuplicate, skip } from '../../edn/read/read-value.js';
import { kindAhead, nextItem, nextValue } from '../../edn/read/structure.js';
import { isPlainObject, setOwn } from '../../edn/values/values.js';
import { comparesNatively, findByValue } from './by-value.js';
import { type Any, type Codec, mismatch, showing } from '../core/codec.js';
import { openMap, startsMap } from '../keys/map-entries.js';
import { checkSchema, type Direction, type IfSparse, Schema } from '../core/schema.js';
import { readInstead } from '../core/substitute.js';

/** How a map with any keys is kept in JavaScript. */
interface Store<C> {
  readonly name: string;
  create(): C;
  /** Returns false if the key was there already. */
  put(collection: C, key: unknown, value: unknown): boolean;
  entriesOf(value: unknown): Iterable<[unknown, unknown]> | undefined;
}

function readQualified(cursor: Cursor, code: number, keys: Any, namespace: string): unknown {
  const start = cursor.pos;
  if (!(kindAhead(cursor, code) & (Kind.Keyword | Kind.Symbol))) return keys.read(cursor, code);
  const { faultCount } = cursor;
  skip(cursor, code);
  if (cursor.faultCount !== faultCount) return undefined;
  const text = qualify(cursor.token(), namespace);
  return readInstead(cursor, keys, text, start, (say) => showing(text, say));
}

function dictionaryCodec<C>(keys: Any, values: Any, store: Store<C>): Codec {
  const native = comparesNatively(keys.node);
  return {
    read(cursor, first) {
      const start = cursor.pos;
      if (!startsMap(cursor, first)) return mismatch(cursor, this, start);
      const namespace = openMap(cursor, first);
      const collection = store.create();
      for (let code; (code = nextItem(cursor, start, Code.CloseBrace)) !== Code.Closed;) {
        const { pos: keyStart, faultCount } = cursor;
        const key = namespace === undefined ? keys.read(cursor, code) : readQualified(cursor, code, keys, namespace);
        const keyEnd = cursor.pos;
        const sound = cursor.faultCount === faultCount;
        code = nextValue(cursor, start, keyStart);
        if (cursor.bailed) break;
        const value = values.read(cursor, code);
        if (sound && !store.put(collection, key, value)) reportDuplicate(cursor, 'key', keyStart, keyEnd);
      }
      return collection;
    },
    write(writer, collection) {
      const entries = store.entriesOf(collection);
      if (entries === undefined) return writer.mismatch(store.name, collection);
      if (!writer.descend()) return;
      const keyTexts: string[] = [];
      writer.putCode(Code.OpenBrace);
      const opened = writer.length;
      for (const [key, value] of entries) {
        if (writer.length > opened) writer.putCode(Code.Space);
        const keyStart = writer.length;
        keys.write(writer, key);
        if (writer.refusal) return writer.within(collection);
        const keyLength = writer.length - keyStart;
        if (!native) keyTexts.push(writer.since(keyStart));
        writer.putCode(Code.Space);
        values.write(writer, value);
        if (writer.refusal) return writer.within(collection, writer.since(keyStart).slice(0, keyLength));
      }
      writer.putCode(Code.CloseBrace);
      writer.depth--;
      writer.checkDistinct(keyTexts, 'keys');
    },
    starts: () => Kind.Map,
    expected: () => 'a map',
  };
}

export function dictionaryOf(keys: Any, values: Any): Any {
  const native = comparesNatively(checkSchema(keys, 'the key of mapOf').node);
  const store: Store<Map<unknown, unknown>> = {
    name: 'a Map',
    create: () => (native ? new Map() : findByValue(new Map(), keys)),
    put: (map, key, value) => map.size < map.set(key, value).size,
    entriesOf: (value) => (value instanceof Map ? (value as Map<unknown, unknown>) : undefined),
  };
  return new Schema(
    { kind: 'dictionary', keys, values },
    dictionaryCodec(keys, checkSchema(values, 'the value of mapOf'), store),
  );
}

/**
 * A map whose keys decode to strings, as an object.
 *
 * @example
 * decodeOrThrow(recordOf(keyword(), int()), '{:a 1 :b/c 2}'); // { a: 1, 'b/c': 2 }
 */
export function recordOf<K extends string, V, KeyWay extends Direction, ValueWay extends Direction, Sparse = never>(
  keys: Schema<K, KeyWay>,
  values: Schema<V, ValueWay, boolean, Sparse>,
): Schema<
  string extends K ? Record<K, V> : { [Key in K]?: V },
  KeyWay | ValueWay,
  boolean,
  IfSparse<Sparse, { [Key in K]?: V | Sparse }>
> {
  checkSchema(keys, 'the key of recordOf');
  checkSchema(values, 'the value of recordOf');
  const store: Store<Record<string, unknown>> = {
    name: 'a plain object',
    create: () => ({}),
    put(record, key, value) {
      if (Object.hasOwn(record, key as string)) return false;
      setOwn(record, key as string, value);
      return true;
    },
    entriesOf: (value) =>
      isPlainObject(value) ? Object.entries(value).filter((entry) => entry[1] !== undefined) : undefined,
  };
  return new Schema({ kind: 'record', keys, values }, dictionaryCodec(keys, values, store));
}
