import { Decimal, Ratio } from '../../edn/values/exact-numbers.js';
import { Timestamp } from '../../edn/values/timestamp.js';
import { Char, Float, isPlainObject, List, Name, Tagged, Uuid } from '../../edn/values/values.js';

function copy(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copy);
  if (value instanceof Date) return new Date(value);
  if (value instanceof Set) return new (value.constructor as SetConstructor)([...value].map(copy));
  if (value instanceof Map) return new (value.constructor as MapConstructor)(copy([...value]) as [unknown, unknown][]);
  if (value instanceof List) return new List(value.items.map(copy));
  if (value instanceof Tagged) return new Tagged(value.tag, copy(value.value));
  if (isPlainObject(value))
    return Object.fromEntries(Reflect.ownKeys(value).map((key) => [key, copy(value[key as string])]));
  const immutable = [Name, Char, Float, Uuid, Decimal, Ratio, Timestamp].some((Class) => value instanceof Class);
  if (immutable || Object.isFrozen(value)) return value;
  throw new TypeError(`results would share this ${value.constructor.name}: pass .default() a function that makes it`);
}

/** A function that gives a fresh copy of plain data each time. Throws at once for what it could not copy. */
export function copier(value: unknown): () => unknown {
  const original = copy(value);
  return () => copy(original);
}
