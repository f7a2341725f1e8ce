export function append<K, A>(groups: Map<K, A[]>, key: K, item: A): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

export function groupBy<A, K>(items: readonly A[], keyOf: (item: A) => K): Map<K, A[]> {
  const groups = new Map<K, A[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

/** The groups alone, in the order of their first items. */
export function groupsOf<A, K>(items: readonly A[], keyOf: (item: A) => K): A[][] {
  return [...groupBy(items, keyOf).values()];
}

/** The groups of these items, the largest first. */
export function commonest<A, K>(items: readonly A[], keyOf: (item: A) => K): A[][] {
  return groupsOf(items, keyOf).sort((a, b) => b.length - a.length);
}
