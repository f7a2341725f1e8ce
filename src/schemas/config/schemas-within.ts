import type { Any } from '../../combinators/codec.js';
import { childrenOf } from '../../combinators/node.js';

/** A function that makes a new `lazy` at each level has no end; a real schema has far fewer than this. */
const MOST_LAZIES = 20_000;

/** The schema and all that it holds, each once. */
export function* schemasWithin(schema: Any): Iterable<Any> {
  const reached = new Set([schema]);
  let lazies = 0;
  for (const each of reached) {
    yield each;
    const { node } = each;
    if (node.kind !== 'lazy' || lazies++ < MOST_LAZIES) for (const child of childrenOf(node)) reached.add(child);
  }
}
