import { scalarIdentity } from '../../edn/values/equality.js';
import { isPlainObject, List, Tagged } from '../../edn/values/values.js';

/** A copy of plain data. Throws for what it can't copy. */
export function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  if (value instanceof Date) return new Date(value);
  if (value instanceof Set) return new (value.constructor as SetConstructor)([...value].map(copyOf));
  if (value instanceof Map)
    return new (value.constructor as MapConstructor)(copyOf([...value]) as [unknown, unknown][]);
  if (value instanceof List) return new List(value.items.map(copyOf));
  if (value instanceof Tagged) return new Tagged(value.tag, copyOf(value.value));
  if (isPlainObject(value))
    return Object.fromEntries(Reflect.ownKeys(value).map((key) => [key, copyOf(value[key as string])]));
  // EDN's scalars never change.
  if (scalarIdentity(value) !== undefined || Object.isFrozen(value)) return value;
  throw new TypeError(`results would share this ${value.constructor.name}: pass .default() a function that makes it`);
}
