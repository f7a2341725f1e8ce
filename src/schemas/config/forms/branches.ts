// Which branch of a union a map is meant for, by its keys alone: a layer's map may be incomplete.
import type { Any } from '../../../combinators/core/codec.js';
import { childrenOf, coreOf, type SchemaNode } from '../../../combinators/core/node.js';
import { fieldAt } from '../../../combinators/core/secrecy.js';
import { Kind } from '../../../edn/scan/kind.js';
import type { Form } from './form.js';
import { keyOf, valueAt } from './keys.js';

type VariantNode = Extract<SchemaNode, { kind: 'variant' }>;

/** The schema of the value under a key. */
export function valueSchema(node: SchemaNode | undefined, key: string): Any | undefined {
  return node && ('keys' in node ? node.values : fieldAt(node, key));
}

/** The value of a key as a branch's name, so that a variable's `s3` is the same as `:s3`. */
function nameAt(map: Form, key: string): string | undefined {
  const form = valueAt(map, key);
  if (form === undefined || form.unset || form.problems) return undefined;
  return form.kind === Kind.String ? (form.value as string) : keyOf(form).replace(/^:/, '');
}

function branchName(node: VariantNode, maps: readonly Form[]): string | undefined {
  return maps.map((map) => nameAt(map, node.discriminator)).find((name) => name !== undefined);
}

/** The branch that is named by the first of these maps that names any. */
export function branchFor(node: VariantNode, maps: readonly Form[]): Any | undefined {
  const name = branchName(node, maps) ?? node.defaultBranch;
  return node.branches.find((branch) => branch.name === name)?.schema ?? node.otherwise;
}

/** Whether a schema may read the map, going by the fields whose values it spells out. */
function mayRead(schema: Any, map: Form): boolean {
  const node = coreOf(schema.node);
  if (node.kind === 'oneOf') return node.options.some((option) => mayRead(option, map));
  if (node.kind === 'variant') return nameAt(map, node.discriminator) === undefined || !!branchFor(node, [map]);
  if (node.kind !== 'map') return (schema.codec.starts() & Kind.Map) !== 0;
  return node.fields.every(({ key, schema }) => {
    const [field, name] = [coreOf(schema.node), nameAt(map, key)];
    if (name === undefined) return true;
    return field.kind === 'enum' ? field.values.includes(name) : field.kind !== 'literal' || `${field.value}` === name;
  });
}

/** Whether the later map names another branch of one of these schemas than the earlier one does. */
export function isOtherBranch(schemas: readonly Any[], earlier: Form, later: Form): boolean {
  return schemas.some((schema) => {
    const node = coreOf(schema.node);
    if (node.kind === 'oneOf') {
      const [before, after] = [earlier, later].map((map) => node.options.filter((option) => mayRead(option, map)));
      const shared = before.filter((option) => after.includes(option));
      return shared.length > 0 ? isOtherBranch(shared, earlier, later) : before.length > 0 && after.length > 0;
    }
    if (node.kind !== 'variant') return false;
    const before = branchName(node, [earlier]) ?? node.defaultBranch;
    if (before !== undefined && before !== (branchName(node, [later]) ?? before)) return true;
    return isOtherBranch([branchFor(node, [later, earlier]) ?? []].flat(), earlier, later);
  });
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
