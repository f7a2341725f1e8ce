import { KeyIndex } from '../../edn/values/collections.js';
import { addMembers, MAP_METHODS, setMethods } from '../../edn/values/newer-methods.js';
import { readBack, Writer } from '../../edn/write/writer.js';
import { type Any, encodedText } from '../core/codec.js';
import type { SchemaNode } from '../core/node.js';

/** Whether JavaScript compares this schema's values just as EDN compares their texts. */
export function comparesNatively(node: SchemaNode): boolean {
  if (node.kind === 'refine' || node.kind === 'nullable') return comparesNatively(node.inner.node);
  return /^(nil|boolean|char|string|int|double|bigint|keyword|symbol|enum|literal|uuid)$/.test(node.kind);
}

/** A key that the schema can't write is compared as it is: plain data by its parts, an instance by identity. */
function identifier(schema: Any): (key: unknown) => unknown {
  return (key) => {
    const writer = new Writer(Infinity);
    writer.findsDuplicates = false;
    const text = encodedText(writer, schema, key);
    return writer.refusal ? key : readBack(text);
  };
}

/**
 * Makes a new `Map` or `Set` find keys by what they encode to. It stays a native one, with methods of its own that
 * don't enumerate, so that it still equals a literal in users' tests.
 */
export function findByValue<C extends Map<unknown, unknown> | Set<unknown>>(collection: C, keys: Any): C {
  const index = new KeyIndex(identifier(keys));
  const native = Object.getPrototypeOf(collection) as Record<string, (...parameters: unknown[]) => unknown>;
  const isMap = collection instanceof Map;
  const setOf = (items: Iterable<unknown>): Set<unknown> =>
    [...items].reduce((set: Set<unknown>, item) => set.add(item), findByValue(new Set(), keys));
  const methods: Record<string, unknown> = isMap ? { ...MAP_METHODS } : setMethods(setOf);
  for (const name of ['has', 'delete', 'clear', ...(isMap ? ['get', 'set'] : ['add'])]) {
    methods[name] = (key: unknown, value: unknown): unknown => {
      if (name === 'clear') {
        index.buckets.clear();
        return native.clear.call(collection);
      }
      const known = name === 'delete' ? index.remove(key) : index.find(key, name === 'set' || name === 'add');
      return native[name].call(collection, known, value);
    };
  }
  addMembers(collection, methods);
  return collection;
}
