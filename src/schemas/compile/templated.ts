// What the templates for reading and writing both need to know of a schema.
import type { Any } from '../../combinators/core/codec.js';
import type { SchemaNode } from '../../combinators/core/node.js';
import { valueNamed } from '../../combinators/unions/variant-branches.js';
import { branchOf } from '../../combinators/unions/variant.js';

/** The nodes that get a function of their own. */
export type Templated = Extract<
  SchemaNode,
  { kind: 'map' | 'vector' | 'list' | 'tuple' | 'variant' | 'tagged' | 'tags' }
>;

export type Node<K extends Templated['kind']> = Templated & { kind: K };

export function tagsOf(node: Node<'tagged' | 'tags'>): readonly { name: string; schema: Any }[] {
  return node.kind === 'tags' ? node.branches : [{ name: node.tag, schema: node.inner }];
}

/** Each branch with the value of its property, and the schema of its whole map. */
export function branchesOf(
  variant: Any,
  node: Node<'variant'>,
): { name: string; value: string | number | boolean; schema: Any }[] {
  return node.branches.map(({ name }) => {
    const value = valueNamed(name, node);
    return { name, value, schema: branchOf(variant, { [node.property]: value }) as Any };
  });
}
