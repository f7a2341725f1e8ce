import type { Any } from '../../../combinators/core/codec.js';
import { childrenOf, type Given, notesOf } from '../../../combinators/core/node.js';
import { Schema } from '../../../combinators/core/schema.js';
import { steadyText } from './givens.js';

/** More than a real schema has, unless a function makes a new `lazy` at each level. */
const MOST_LAZIES = 1000;

/** Schemas without end are compared this many levels of `lazy` deep. */
const LAZY_LEVELS = 4;

function isEndless(root: Any): boolean {
  const reached = new Set([root]);
  let lazies = 0;
  for (const { node } of reached) {
    if (node.kind === 'lazy' && ++lazies > MOST_LAZIES) return true;
    for (const child of childrenOf(node)) reached.add(child);
  }
  return false;
}

/** Gives equal numbers to the schemas within a root that describe themselves alike, such as two results of a function. */
export class Fingerprints {
  private readonly numbers = new Map<unknown, number>();
  private readonly known = new Map<Any, number[]>();
  private readonly isEndless: boolean;

  constructor(root: Any) {
    this.isEndless = isEndless(root);
  }

  /** Leaves out the schema's own notes, which differ from one use of a type to the next. */
  of(schema: Any): number {
    const notes = notesOf(schema.node);
    const structure = Object.entries(schema.node).filter(([name]) => !(name in notes));
    return this.ofNode(Object.fromEntries(structure), LAZY_LEVELS);
  }

  private ofPart(schema: Any, levels: number): number {
    const byLevels = this.known.get(schema) ?? [];
    this.known.set(schema, byLevels);
    return (byLevels[levels] ??= this.ofNode(schema.node, levels));
  }

  private ofLazyBody(body: Any, levels: number): number {
    if (!this.isEndless) return this.numberFor(body.codec);
    return levels > 0 ? this.ofPart(body, levels - 1) : -1;
  }

  private ofNode(node: object, levels: number): number {
    const text = JSON.stringify(node, (name, value: unknown) => {
      if (value instanceof Schema) return this.ofPart(value as Any, levels);
      if (name === 'resolve') return this.ofLazyBody((value as () => Any)(), levels);
      if (name === 'default' && value) return steadyText(value as Given);
      return value instanceof RegExp || typeof value === 'number' ? String(value) : value;
    });
    return this.numberFor(text);
  }

  private numberFor(key: unknown): number {
    if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size);
    return this.numbers.get(key) as number;
  }
}
