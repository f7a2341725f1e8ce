import type { Any } from '../../../combinators/core/codec.js';
import type { Branch, Field, SchemaNode } from '../../../combinators/core/node.js';
import { enumOf, literal } from '../../../combinators/scalars/scalars.js';
import type { Decoder } from '../../../combinators/core/schema.js';
import { variant } from '../../../combinators/unions/variant.js';
import { stringLiteral } from '../../../edn/write/literals.js';

export type VariantNode = Extract<SchemaNode, { kind: 'variant' }>;
export type MapNode = Extract<SchemaNode, { kind: 'map' }>;

/** The value that picks a branch, as EDN text. */
export function branchText({ values }: VariantNode, { name }: Branch): string {
  return values === 'string' ? stringLiteral(name) : `:${name}`;
}

/** The fields of a branch's map as they are written: the discriminating one first. */
export function branchFields(node: VariantNode, { name }: Branch, map: MapNode): Field[] {
  const { property, discriminator: key, values } = node;
  const schema = values === 'string' ? literal(name) : enumOf(name);
  return [{ property, key, schema }, ...map.fields.filter((field) => field.property !== property)];
}

/** The variant with no other branch. */
export function onlyBranch({ property, discriminator: key, values }: VariantNode, { name, schema }: Branch): Any {
  return variant(property, { [name]: schema as Decoder<object> }, { key, values });
}
