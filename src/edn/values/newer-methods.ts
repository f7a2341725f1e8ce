// The methods that newer runtimes give every Set and Map compare by identity, whatever `has` does. These stand in
// for them, on every runtime.

interface SetLike {
  keys(): Iterator<unknown>;
}

type Items = Set<unknown>;
type Entries = Map<unknown, unknown>;

/** `setOf` makes a set that compares as those with the methods do. */
export function setMethods(setOf: (items: Iterable<unknown>) => Items): Record<string, unknown> {
  const among = (set: Items, other: Items, wanted: boolean): unknown[] =>
    [...set].filter((item) => other.has(item) === wanted);
  const method = (operation: (a: Items, b: Items) => Items | boolean): unknown =>
    function (this: Items, other: SetLike) {
      return operation(this, setOf({ [Symbol.iterator]: () => other.keys() }));
    };
  return {
    union: method((a, b) => setOf([...a, ...b])),
    intersection: method((a, b) => setOf(among(a, b, true))),
    difference: method((a, b) => setOf(among(a, b, false))),
    symmetricDifference: method((a, b) => setOf([...among(a, b, false), ...among(b, a, false)])),
    isSubsetOf: method((a, b) => !among(a, b, false).length),
    isSupersetOf: method((a, b) => !among(b, a, false).length),
    isDisjointFrom: method((a, b) => !among(a, b, true).length),
  };
}

export const MAP_METHODS = {
  getOrInsert(this: Entries, key: unknown, value: unknown): unknown {
    return (this.has(key) ? this : this.set(key, value)).get(key);
  },
  getOrInsertComputed(this: Entries, key: unknown, compute: (key: unknown) => unknown): unknown {
    return (this.has(key) ? this : this.set(key, compute(key))).get(key);
  },
};

/** Adds members as a class does: they don't enumerate, and a proxy may replace them. */
export function addMembers(target: object, members: Record<PropertyKey, unknown>): void {
  for (const key of Reflect.ownKeys(members)) {
    Object.defineProperty(target, key, { value: members[key], configurable: true, writable: true });
  }
}
