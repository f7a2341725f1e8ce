import type { Path } from '../../edn/errors/error.js';
import type { Secrecy } from '../../edn/read/explain-faults.js';
import type { Any } from './codec.js';
import { childrenOf, type Field, type SchemaNode } from './node.js';

/** A function that makes a new `lazy` at each level has no end; a real schema is far smaller than this. */
const MOST_SCHEMAS = 20_000;

const holders = new WeakMap<Any, boolean>();

/** A schema and all those within it, each once. */
export function schemasWithin(schema: Any): Any[] {
  const reached = new Set([schema]);
  let lazies = 0;
  for (const { node } of reached) {
    if (node.kind !== 'lazy' || lazies++ < MOST_SCHEMAS) for (const child of childrenOf(node)) reached.add(child);
  }
  return [...reached];
}

/** The fields of every map within a schema. */
export function fieldsWithin(schema: Any): Field[] {
  return schemasWithin(schema).flatMap(({ node }) => (node.kind === 'map' ? node.fields : []));
}

/** Whether a schema is or holds a secret. */
export function holdsSecret(schema: Any): boolean {
  const holds = holders.get(schema) ?? schemasWithin(schema).some(({ node }) => node.secret);
  holders.set(schema, holds);
  return holds;
}

/** What lies behind unions, tags and wrappers: the schemas that may read an element's own parts. `undefined` if secret. */
function unwrap(schemas: readonly Any[]): Any[] | undefined {
  const reached = new Set(schemas);
  for (const { node } of reached) {
    // A position in a sequence or a custom parser says nothing: one missing item shifts the secret.
    const opaque = /^(tuple|seq|inline|custom)$/.test(node.kind);
    if (node.secret || (opaque && childrenOf(node).some(holdsSecret))) return undefined;
    if ('inner' in node || 'branches' in node || node.kind === 'oneOf' || node.kind === 'lazy') {
      for (const child of childrenOf(node)) reached.add(child);
    }
  }
  return [...reached];
}

const fieldsByKey = new WeakMap<object, Map<unknown, Any>>();

/** The schema of a map's field, by its key. */
export function fieldAt(node: SchemaNode, key: string | number): Any | undefined {
  if (node.kind !== 'map') return undefined;
  const index = fieldsByKey.get(node) ?? new Map(node.fields.map((field) => [field.key, field.schema]));
  fieldsByKey.set(node, index);
  return index.get(key);
}

function stepInto(schema: Any, step: string | number): readonly Any[] {
  const { node } = schema;
  if (/^(any|raw|seq|inline|custom)$/.test(node.kind)) return [schema];
  if (typeof step === 'number') return 'item' in node || node.kind === 'tuple' ? childrenOf(node) : [];
  if ('keys' in node) return holdsSecret(node.keys) ? [node.keys] : [node.values];
  // A variant's discriminating value holds no secret, and no other schema stands for it.
  if (node.kind === 'variant') return step === node.discriminator ? [PUBLIC] : [];
  const field = fieldAt(node, step);
  return field ? [field] : [];
}

const PUBLIC = { node: { kind: 'nil' } } as Any;

/** The schemas that may read the element at a path: none if it is undeclared, `undefined` if it is within a secret. */
function schemasAt(root: Any, path: Path, secretKeys: ReadonlySet<unknown>): Any[] | undefined {
  let schemas = unwrap([root]);
  for (const step of path) {
    // A misplaced bracket can move a secret, with its key, into a map that takes any keys.
    if (secretKeys.has(step) && !schemas?.some(({ node }) => fieldAt(node, step))) return undefined;
    schemas &&= unwrap(schemas.flatMap((schema) => stepInto(schema, step)));
  }
  return schemas;
}

/** What may be shown of a text under this schema; `undefined` if all may. */
export function secrecyOf(root: Any): Secrecy | undefined {
  if (!holdsSecret(root)) return undefined;
  const fields = fieldsWithin(root);
  const secretKeys = new Set(fields.filter(({ schema }) => !unwrap([schema])).map(({ key }) => key));
  const isPublic = (path: Path): boolean => {
    const schemas = schemasAt(root, path, secretKeys);
    return schemas !== undefined && schemas.length > 0 && !schemas.some(holdsSecret);
  };
  return {
    isPublic,
    isPublicKey(path, key, broken) {
      const nodes = schemasAt(root, path, secretKeys)?.map(({ node }) => node);
      if (nodes === undefined || nodes.some((node) => 'keys' in node && holdsSecret(node.keys))) return false;
      if (nodes.some((node) => fieldAt(node, key))) return true;
      if (broken) return false;
      // In `:password=abc` and `:passwordabc`, the value has become part of the keyword.
      const isJoined = (secret: string): boolean =>
        key.startsWith(secret) && /^(?![-_]|[A-Z][a-zA-Z]*$).{3}/.test(key.slice(secret.length));
      const isName = /^:[^:=]*$/.test(key) && ![...secretKeys].some(isJoined);
      return isPublic(path) || nodes.some((node) => 'keys' in node || (isName && node.kind === 'map'));
    },
  };
}
