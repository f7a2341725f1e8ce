import { EdnMap, EdnSet, existingIndex } from './collections.js';
import { Decimal, Ratio } from './exact-numbers.js';
import { Timestamp } from './timestamp.js';
import { Char, EdnSymbol, Float, isPlainObject, Keyword, List, Tagged, Uuid } from './values.js';

/** Text that equal scalars share and no others do; `undefined` for anything else. */
export function scalarIdentity(value: unknown): string | undefined {
  if (typeof value === 'string') return `"${value}`;
  if (typeof value === 'number') return (Number.isSafeInteger(value) ? 'i' : 'f') + value;
  if (typeof value === 'bigint') return `i${value}`;
  if (typeof value !== 'object' || value === null) return `_${String(value)}`;
  if (value instanceof Keyword) return `:${value.text}`;
  if (value instanceof EdnSymbol) return `'${value.text}`;
  if (value instanceof Char) return `c${value.text}`;
  if (value instanceof Uuid) return `u${value.text}`;
  if (value instanceof Float) return `f${value.value}`;
  if (value instanceof Ratio) return value.denominator === 1n ? `i${value.numerator}` : `r${value.toString()}`;
  if (value instanceof Date) return `t${value.getTime()}+0`;
  if (value instanceof Timestamp) return `t${value.toDate().getTime()}+${value.nanoseconds % 1e6}`;
  if (!(value instanceof Decimal)) return undefined;
  const digits = String(value.unscaled);
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return end === 0 ? 'm' : `m${digits.slice(0, end)}e${digits.length - end - value.scale}`;
}

function itemsOf(value: unknown): readonly unknown[] | undefined {
  return Array.isArray(value) ? (value as unknown[]) : value instanceof List ? value.items : undefined;
}

function entriesOf(value: unknown): Map<unknown, unknown> | undefined {
  return value instanceof Map ? value : isPlainObject(value) ? new Map(Object.entries(value)) : undefined;
}

/**
 * Whether two values are equal in EDN: a list equals a vector, `1` equals `1N` but not `1.0`, and order counts
 * for nothing in maps and sets. An instance of your own class equals only itself.
 *
 * @example
 * equals(read('{:a [1 2]}'), read('{:a (1 2N)}')); // true
 */
export function equals(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (a instanceof Keyword) return b instanceof Keyword && a.text === b.text;
  const identity = scalarIdentity(a);
  if (identity !== undefined) return identity === scalarIdentity(b);
  if (a instanceof Tagged) return b instanceof Tagged && a.tag === b.tag && equals(a.value, b.value);
  if (a instanceof Set) {
    if (!(b instanceof Set) || a.size !== b.size) return false;
    const others = b instanceof EdnSet ? b : new EdnSet<unknown>(b);
    return [...a].every((item) => others.has(item));
  }
  const items = itemsOf(a);
  if (items) {
    const others = itemsOf(b);
    return items.length === others?.length && items.every((item, index) => equals(item, others[index]));
  }
  const [entries, otherEntries] = [entriesOf(a), entriesOf(b)];
  if (!entries || entries.size !== otherEntries?.size) return false;
  const others = otherEntries instanceof EdnMap ? otherEntries : new EdnMap(otherEntries);
  return [...entries].every(([key, value]) => equals(value, others.get(key)));
}

/** Differs in each process, so that no input can be made to collide. It affects no result. */
const SEED = (Math.random() * 2 ** 30) | 0;

function mix(state: number, value: number): number {
  const product = Math.imul(state ^ value, 0x5bd1e995);
  return Math.imul(product ^ (product >>> 15), 0x2c1b3c6d) ^ (state >>> 11);
}

function hashText(text: string): number {
  let state = SEED;
  for (let index = 0; index < text.length; index++) state = mix(state, text.charCodeAt(index));
  return state;
}

/** Reuses the hashes in the collection's index, so that sets within sets are hashed once, not once a level. */
function hashKeyed(collection: Map<unknown, unknown> | Set<unknown>): number {
  let sum = 0;
  const add = (key: unknown, code: number): void => {
    const value = collection instanceof Map ? hash(Map.prototype.get.call(collection, key)) : 0;
    sum = (sum + mix(mix(SEED, code), value)) | 0;
  };
  const index = existingIndex(collection);
  if (index) for (const [code, keys] of index.buckets) for (const key of keys) add(key, code);
  else for (const key of collection.keys()) add(key, hash(key));
  return mix(sum, collection instanceof Map ? 1 : 2);
}

const instanceHashes = new WeakMap<object, number>();

function fullHash(value: unknown): number {
  const identity = scalarIdentity(value);
  if (identity !== undefined) return hashText(identity);
  if (value instanceof Tagged) return mix(hashText(value.tag), hash(value.value));
  const items = itemsOf(value);
  if (items) return items.reduce<number>((state, item) => mix(state, hash(item)), ~SEED);
  const keyed = value instanceof Set ? value : entriesOf(value);
  if (keyed) return hashKeyed(keyed);
  if (!instanceHashes.has(value as object)) instanceHashes.set(value as object, Math.random() * 2 ** 30);
  return instanceHashes.get(value as object) as number;
}

/** A small integer that equal values share. */
export function hash(value: unknown): number {
  return fullHash(value) & 0x3fffffff;
}
