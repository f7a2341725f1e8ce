// What the JSON forms of a schema's elements have in common.
import type { Any } from '../../../combinators/core/codec.js';
import { childrenOf, type SchemaNode } from '../../../combinators/core/node.js';
import { type Catalog, isWrapper } from '../catalog/catalog.js';
import { jsonProperty } from './json-form.js';
import { type JsonSchema, unexpressed } from './keywords.js';

/** Kinds whose JSON form, and so whose property name, is a string. */
const STRING_FORMS = new Set(['string', 'keyword', 'symbol', 'char', 'enum', 'uuid', 'inst', 'timestamp']);

/** Kinds of which two elements may be one to a validator: `:a` and `"a"`, or numbers that round to one double. */
const AMBIGUOUS = new Set(['any', 'raw', 'custom', 'oneOf', 'bigint', 'decimal', 'ratio']);

/** The schema, and those within it through the kinds that `enters` takes. */
function nodesWithin(schema: Any, catalog: Catalog, enters: (node: SchemaNode) => boolean): SchemaNode[] {
  const reached = new Set([schema]);
  for (const part of reached) {
    if (part.node.kind === 'lazy') reached.add(catalog.resolve(part));
    else if (enters(part.node)) for (const child of childrenOf(part.node)) reached.add(child);
  }
  return [...reached].map(({ node }) => node);
}

/** Whether a string element may fit. */
export function mayBeString(schema: Any, catalog: Catalog): boolean {
  const nodes = nodesWithin(schema, catalog, (node) => isWrapper(node) || node.kind === 'oneOf');
  return nodes.some(({ kind }) => /^(string|enum|literal|any|raw|custom)$/.test(kind));
}

export function isString(schema: Any, catalog: Catalog): boolean {
  const passes = (node: SchemaNode): boolean => (isWrapper(node) && node.kind !== 'nullable') || node.kind === 'oneOf';
  return nodesWithin(schema, catalog, passes).every(
    (node) =>
      passes(node) ||
      node.kind === 'lazy' ||
      STRING_FORMS.has(node.kind === 'instance' ? node.type : node.kind) ||
      (node.kind === 'literal' && typeof node.value === 'string'),
  );
}

function isAmbiguous(node: SchemaNode): boolean {
  if (node.kind === 'variant' && node.otherwise) return true;
  if (node.kind !== 'map') return AMBIGUOUS.has(node.kind);
  const properties = new Set(node.fields.map(({ key }) => jsonProperty(key)));
  return node.unknownKeys !== 'reject' || properties.size < node.fields.length;
}

/** Whether two JSON forms may decode to one value, as `[1, 2]` and `[2, 1]` do for a set. */
function hasSpellings(node: SchemaNode): boolean {
  return (
    node.default !== undefined || 'defaultBranch' in node || /^(set|convert|inst|timestamp|inline)$/.test(node.kind)
  );
}

/** That a set's items differ, as far as their JSON forms show it. */
export function uniqueness(item: Any, catalog: Catalog): JsonSchema {
  const nodes = nodesWithin(item, catalog, () => true);
  if (nodes.some(isAmbiguous)) return unexpressed('the items differ in EDN');
  return { uniqueItems: true, ...(nodes.some(hasSpellings) && unexpressed('the items differ once decoded')) };
}
