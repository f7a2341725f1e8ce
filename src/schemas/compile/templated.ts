// What the templates for reading and writing both need to know of a schema.
import { comparesNatively } from '../../combinators/collections/by-value.js';
import { type Any, isInline } from '../../combinators/core/codec.js';
import { childrenOf, mayBeAbsent, type Part, type SchemaNode } from '../../combinators/core/node.js';
import { layoutOf } from '../../combinators/sequences/tuples.js';
import { valueNamed } from '../../combinators/unions/variant-branches.js';
import { branchOf } from '../../combinators/unions/variant.js';
import { Kind } from '../../edn/scan/kind.js';

/** The nodes that get a function of their own. */
export type Templated = Extract<
  SchemaNode,
  {
    kind:
      'map' | 'vector' | 'list' | 'tuple' | 'variant' | 'tagged' | 'tags' | 'seq' | 'oneOf' | 'record' | 'dictionary';
  }
>;

export type Node<K extends Templated['kind']> = Templated & { kind: K };

/** V8 does not optimise the function of a wider map, tuple or union, which is then slower than the ordinary codec. */
const MOST_CHILDREN = 150;

export function hasTemplate(node: SchemaNode): node is Templated {
  if ('keys' in node) return comparesNatively(node.keys.node);
  if (!/^(map|vector|list|tuple|variant|tagged|tags|seq|oneOf)$/.test(node.kind)) return false;
  const children = childrenOf(node);
  if (children.length > MOST_CHILDREN) return false;
  if (node.kind === 'seq') return isPlainSequence(node);
  return !children.some(isInline) && (node.kind !== 'tuple' || (layoutOf(node).bounds.min ?? 0) === node.items.length);
}

/** A sequence's parts that take one element each, and the part after them that takes all others, if there is one. */
export function partsOf({ parts }: Node<'seq'>): {
  singles: readonly Part[];
  rest?: { property: string; node: Node<'vector' | 'list'> & { item: Any } };
} {
  const last = parts.at(-1);
  const node = last?.schema.node.kind === 'inline' ? last.schema.node.content.node : undefined;
  if (!last || mayBeAbsent(last.schema) || (node?.kind !== 'vector' && node?.kind !== 'list'))
    return { singles: parts };
  return { singles: parts.slice(0, -1), rest: { property: last.property, node } };
}

/** The kinds that can't be told from the schema's own by an element's first characters. */
function likeStarts({ codec }: Any): Kind {
  const groups = [Kind.Number, Kind.Nil | Kind.Boolean | Kind.Symbol];
  return groups.reduce((kinds, group) => (kinds & group ? kinds | group : kinds), codec.starts());
}

/** Whether the first characters of each element tell which part it is, so that nothing is ever given back. */
function isPlainSequence(node: Node<'seq'>): boolean {
  const { singles, rest } = partsOf(node);
  if (node.parts.some(({ key }) => key !== undefined) || (rest && isInline(rest.node.item))) return false;
  let later = rest ? likeStarts(rest.node.item) : Kind.None;
  return singles.toReversed().every(({ schema }) => {
    const rivals = mayBeAbsent(schema) ? later : Kind.None;
    later = rivals | likeStarts(schema);
    return !isInline(schema) && !(rivals & likeStarts(schema));
  });
}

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
