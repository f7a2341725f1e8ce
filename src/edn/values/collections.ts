import { equals, hash } from './equality.js';
import { addMembers, MAP_METHODS, setMethods } from './newer-methods.js';
import { type EdnValue, Name } from './values.js';

/** Finds, among the keys that it was given, the one that is equal to another. */
export class KeyIndex<K> {
  readonly buckets = new Map<number, K[]>();

  /** `identify` gives the EDN value by which a key is compared. */
  constructor(private readonly identify: (key: K) => unknown = (key) => key) {}

  /** The known key that equals this one, or else this one, which `add` makes known. */
  find(key: K, add: boolean): K {
    const identity = this.identify(key);
    const code = hash(identity);
    const bucket = this.buckets.get(code);
    for (const known of bucket ?? []) if (known === key || equals(this.identify(known), identity)) return known;
    if (add && bucket) bucket.push(key);
    else if (add) this.buckets.set(code, [key]);
    return key;
  }

  /** Forgets the key that equals this one, and returns it. */
  remove(key: K): K {
    const known = this.find(key, false);
    const code = hash(this.identify(key));
    const others = this.buckets.get(code)?.filter((other) => !Object.is(other, known));
    if (others?.length) this.buckets.set(code, others);
    else this.buckets.delete(code);
    return known;
  }
}

type Keyed<K> = ReadonlyMap<K, unknown> | ReadonlySet<K>;

/** Built on first need: most collections hold only keys that JavaScript compares rightly by itself. */
const indexes = new WeakMap<object, KeyIndex<unknown>>();

export function isPrimitiveKey(key: unknown): boolean {
  return key === null || (typeof key !== 'object' && typeof key !== 'bigint');
}

export function existingIndex(collection: object): KeyIndex<unknown> | undefined {
  return indexes.get(collection);
}

/** The key under which the collection holds, or would hold, this one. */
function resolve<K>(collection: Keyed<K>, key: K, action?: 'add' | 'remove'): K {
  let index = indexes.get(collection) as KeyIndex<K> | undefined;
  if (index === undefined) {
    if (isPrimitiveKey(key)) return key;
    // In a small collection, looking at each key is quicker than an index.
    if (key instanceof Name && collection.size <= 16) {
      for (const known of collection.keys()) if (equals(known, key)) return known;
      return key;
    }
    index = new KeyIndex();
    for (const known of collection.keys()) index.find(known, true);
    indexes.set(collection, index as KeyIndex<unknown>);
  }
  return action === 'remove' ? index.remove(key) : index.find(key, action === 'add');
}

/** A `Map` that compares its keys as EDN does. Don't change a key while it is in one. */
export class EdnMap<K = EdnValue, V = EdnValue> extends Map<K, V> {
  static {
    addMembers(this.prototype, MAP_METHODS);
  }

  /** The value under an equal key. */
  override get(key: K): V | undefined {
    return super.get(resolve(this, key));
  }

  /** Whether it holds an equal key. */
  override has(key: K): boolean {
    return super.has(resolve(this, key));
  }

  /** Adds an entry, or replaces the value under an equal key. */
  override set(key: K, value: V): this {
    return super.set(resolve(this, key, 'add'), value);
  }

  /** Removes the entry of an equal key. */
  override delete(key: K): boolean {
    return super.delete(resolve(this, key, 'remove'));
  }

  /** Removes every entry. */
  override clear(): void {
    indexes.delete(this);
    super.clear();
  }
}

/** A `Set` that compares its items as EDN does. Don't change an item while it is in one. */
export class EdnSet<A = EdnValue> extends Set<A> {
  static {
    addMembers(
      this.prototype,
      setMethods((items) => new EdnSet(items)),
    );
  }

  /** Whether it holds an equal item. */
  override has(item: A): boolean {
    return super.has(resolve(this, item));
  }

  /** Adds the item, unless it holds an equal one. */
  override add(item: A): this {
    return super.add(resolve(this, item, 'add'));
  }

  /** Removes an equal item. */
  override delete(item: A): boolean {
    return super.delete(resolve(this, item, 'remove'));
  }

  /** Removes every item. */
  override clear(): void {
    indexes.delete(this);
    super.clear();
  }
}
