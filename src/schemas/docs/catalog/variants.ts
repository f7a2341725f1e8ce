import type { Any } from '../../../combinators/core/codec.js';
import { type Field, nameText, type SchemaNode } from '../../../combinators/core/node.js';
import { decodeOrThrow } from '../../../combinators/decode.js';
import { mapOf } from '../../../combinators/maps/maps.js';
import { enumOf, literal } from '../../../combinators/scalars/scalars.js';
import { any, raw } from '../../../combinators/scalars/untyped.js';
import { oneOf } from '../../../combinators/unions/one-of.js';
import { valueNamed, type VariantNode } from '../../../combinators/unions/variant-branches.js';
import { print } from '../../../edn/read-print.js';

export type MapNode = Extract<SchemaNode, { kind: 'map' }>;

/** The branches of a variant that have one schema; with no names, its `otherwise`. */
export interface Case {
  readonly node: VariantNode;
  readonly names: readonly string[];
  readonly schema: Any;
  /** The case that the variant is the schema of. */
  readonly outer?: Case;
}

const known = new WeakMap<object, Map<Case | undefined, Case[]>>();

/** The same objects each time, so that a case can be a key. */
export function casesOf(node: VariantNode, outer?: Case): Case[] {
  const byOuter = known.get(node.branches) ?? new Map<Case | undefined, Case[]>();
  known.set(node.branches, byOuter);
  if (!byOuter.has(outer)) {
    const cases = [...new Set(node.branches.map(({ schema }) => schema))].map((schema) => {
      const names = node.branches.filter((branch) => branch.schema === schema).map(({ name }) => name);
      return { node, names, schema, outer };
    });
    byOuter.set(outer, node.otherwise ? [...cases, { node, names: [], schema: node.otherwise, outer }] : cases);
  }
  return byOuter.get(outer) as Case[];
}

/** The values that pick a case, as EDN text. */
export function valuesOf({ node, names }: Case): string[] {
  return names.map((name) => nameText(name, node.values));
}

/** The case of a map whose key has this text, or is absent. */
export function caseFor(node: VariantNode, text: string | undefined, outer?: Case): Case | undefined {
  const cases = casesOf(node, outer);
  const isIt = (each: Case): boolean =>
    text === undefined ? each.names.includes(node.defaultBranch as string) : valuesOf(each).includes(text);
  return cases.find(isIt) ?? cases.find(({ names }) => names.length === 0);
}

/** The text of each value of a map, by its key's text. */
export function entriesIn(text: string): Map<string, string> {
  const entries = [...decodeOrThrow(mapOf(any(), raw()), text)];
  return new Map(entries.map(([key, value]) => [print(key), value]));
}

/** The cases that lead to this one, and itself. */
export function routeTo(last: Case | undefined): Case[] {
  return last ? [...routeTo(last.outer), last] : [];
}

function valueSchema({ node, names }: Case): Any {
  const { values, defaultBranch } = node;
  if (names.length === 0) return any();
  const literals = names.map((name) => literal(valueNamed(name, node)));
  const isName = values === 'keyword' || values === 'symbol';
  const schema: Any = isName ? enumOf(names, { values }) : names.length > 1 ? oneOf(...literals) : literals[0];
  return names.includes(defaultBranch as string) ? schema.default(valueNamed(defaultBranch as string, node)) : schema;
}

/** The fields of a map as they are written: first the keys of the variants that it is a branch of. */
export function fieldsOf({ fields }: MapNode, branch: Case | undefined): Field[] {
  const route = routeTo(branch);
  const own = fields.filter((field) => !route.some(({ node }) => node.property === field.property));
  const keys = route
    .filter(({ node, names }) => names.length > 0 || !own.some(({ key }) => key === node.discriminator))
    .map((each) => ({ property: each.node.property, key: each.node.discriminator, schema: valueSchema(each) }));
  return [...keys, ...own];
}
