// Which branch of a union a map is meant for, by its keys alone: a layer's map may be incomplete.
import type { Any } from '../../../combinators/core/codec.js';
import { childrenOf, coreOf, type SchemaNode } from '../../../combinators/core/node.js';
import { fieldAt } from '../../../combinators/core/secrecy.js';
import type { VariantNode } from '../../../combinators/unions/variant-branches.js';
import { Kind } from '../../../edn/scan/kind.js';
import type { Form } from './form.js';
import { indexOf, keyOf, valueAt } from './keys.js';
import { booleanLiteral, digitLiteral, integerLiteral } from './literals.js';

/** The schema of the value under a key. */
export function valueSchema(node: SchemaNode | undefined, key: string): Any | undefined {
  return node && ('keys' in node ? node.values : fieldAt(node, key));
}

/** The value of a key in the first of these maps that has one, as a name: a variable's `s3` is the same as `:s3`. */
function nameAt(maps: readonly Form[], key: string, type?: string): string | undefined {
  const form = maps.map((map) => valueAt(map, key)).find((value) => value && !value.unset && !value.problems);
  if (form?.kind !== Kind.String) return form && keyOf(form).replace(/^:/, '');
  const text = form.value as string;
  if (type === 'boolean') return booleanLiteral(text) ?? digitLiteral(text) ?? text;
  return type === 'integer' ? (integerLiteral(text) ?? text) : text;
}

/** The name of the branch for these maps merged, of which the first wins. */
export function branchName(node: VariantNode, maps: readonly Form[]): string | undefined {
  return nameAt(maps, node.discriminator, node.values) ?? node.defaultBranch;
}

export function branchFor(node: VariantNode, maps: readonly Form[]): Any | undefined {
  const name = branchName(node, maps);
  return node.branches.find((branch) => branch.name === name)?.schema ?? node.otherwise;
}

/** Whether a schema may read these maps merged, going by their keys and by the values that it spells out. */
function mayRead(schema: Any, maps: readonly Form[]): boolean {
  const node = coreOf(schema.node);
  if (node.kind === 'oneOf') return node.options.some((option) => mayRead(option, maps));
  if (node.kind === 'variant') return branchName(node, maps) === undefined || !!branchFor(node, maps);
  if (node.kind !== 'map') return (schema.codec.starts() & Kind.Map) !== 0;
  const keys = node.unknownKeys === 'reject' ? maps.flatMap((map) => [...indexOf(map).plain.keys()]) : [];
  return (
    keys.every((key) => fieldAt(node, key)) &&
    node.fields.every(({ key, schema }) => {
      const field = coreOf(schema.node);
      const name = nameAt(maps, key, field.kind === 'literal' ? typeof field.value : undefined);
      if (name === undefined) return true;
      return field.kind === 'enum'
        ? field.values.includes(name)
        : field.kind !== 'literal' || `${field.value}` === name;
    })
  );
}

/**
 * If the later map is of another branch than the earlier one: the earlier keys that still hold, which are those of the
 * variants around the one that changes.
 */
export function keysKeptOnSwitch(schemas: readonly Any[], earlier: Form, later: Form): string[] | undefined {
  const keptBy = (node: SchemaNode): string[] | undefined => {
    if (node.kind === 'oneOf') {
      const readers = (...maps: Form[]): Any[] => node.options.filter((option) => mayRead(option, maps));
      const ofBoth = readers(later, earlier);
      if (ofBoth.length > 0) return keysKeptOnSwitch(ofBoth, earlier, later);
      return readers(earlier).length > 0 && readers(later).length > 0 ? [] : undefined;
    }
    if (node.kind !== 'variant') return undefined;
    const before = branchName(node, [earlier]);
    if (before !== undefined && before !== branchName(node, [later, earlier])) return [];
    const branch = branchFor(node, [later, earlier]);
    return branch && keptBy(coreOf(branch.node))?.concat(node.discriminator);
  };
  return schemas.map(({ node }) => keptBy(coreOf(node))).find(Boolean);
}

/** The schemas that may read the value of a key, where one of `schemas` reads these maps merged. */
export function valueSchemas(schemas: readonly Any[], maps: readonly Form[], key: string): Any[] {
  return schemas.flatMap((schema) => {
    const node = coreOf(schema.node);
    if (node.kind === 'oneOf') return valueSchemas(node.options, maps, key);
    if (node.kind !== 'variant') return valueSchema(node, key) ?? [];
    const branch = branchFor(node, maps);
    return valueSchemas(branch ? [branch] : childrenOf(node), maps, key);
  });
}
