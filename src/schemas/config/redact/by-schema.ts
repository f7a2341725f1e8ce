import type { Any } from '../../../combinators/core/codec.js';
import { childrenOf, type Part, type SchemaNode } from '../../../combinators/core/node.js';
import { holdsSecret } from '../../../combinators/core/secrecy.js';
import { extra } from '../../../combinators/keys/extra.js';
import { MASK } from '../../../edn/text/source.js';
import type { SecretTexts } from '../reports/secret-texts.js';
import { isObject, mapParts, textsIn } from './values.js';

/** The nodes that may have made a value, behind wrappers and unions. */
function makersOf(schemas: readonly Any[], value: unknown): SchemaNode[] {
  const reached = new Set(schemas);
  for (const { node } of reached) {
    if (!/^(variant|oneOf|lazy|nullable|refine|tagged|inline)$/.test(node.kind)) continue;
    const isNamed = (name: string): boolean =>
      node.kind === 'variant' && name === String((value as Record<string, unknown>)[node.property]);
    const branch = 'branches' in node && node.branches.find(({ name }) => isNamed(name));
    for (const child of branch ? [branch.schema] : childrenOf(node)) reached.add(child);
  }
  return [...reached].map(({ node }) => node);
}

const byProperty = new WeakMap<readonly Part[], Map<unknown, Any>>();

function propertySchema(parts: readonly Part[], name: unknown): Any | undefined {
  const index = byProperty.get(parts) ?? new Map(parts.map(({ property, schema }) => [property, schema]));
  byProperty.set(parts, index);
  return index.get(name);
}

/** The schemas of one part of a value that this node made; `true` where that is known to be no secret. */
function partSchemas(node: SchemaNode, step: unknown): readonly Any[] | true {
  if (node.kind === 'any' || node.kind === 'raw' || (node.kind === 'variant' && step === node.property)) return true;
  if (node.kind === 'tags') return step === 'tag' || childrenOf(node);
  if (node.kind === 'tuple') return [node.items[step as number] ?? node.rest ?? []].flat();
  if ('fields' in node) return [propertySchema(node.fields, step) ?? []].flat();
  if ('parts' in node) return [propertySchema(node.parts, step) ?? []].flat();
  return 'item' in node ? [node.item] : 'keys' in node ? [node.values] : [];
}

/** Masks what any of these schemas makes secret, and notes its texts. What can't be taken apart is masked whole. */
export function maskSecrets(schemas: readonly Any[], value: unknown, texts: SecretTexts): unknown {
  if (value === undefined || value === null) return value;
  if (!schemas.some(holdsSecret) && !(isObject(value) && extra in value)) return value;
  const nodes = makersOf(schemas, value);
  if (nodes.some((node) => node.secret ?? ('keys' in node && holdsSecret(node.keys)))) {
    for (const text of textsIn(value, false)) texts.add(text);
    return MASK;
  }
  const isUnion = nodes.some(({ kind }) => kind === 'oneOf');
  const opaque = nodes.filter((node) => /^(convert|custom)$/.test(node.kind) && childrenOf(node).some(holdsSecret));
  if (opaque.length > 0) {
    const [node] = opaque;
    if (isUnion || opaque.length > 1 || node.kind !== 'convert' || !node.encode) return MASK;
    const parts = node.encode(value);
    // An instance that has the fields itself is its own parts.
    return maskSecrets([node.inner], node.instanceOf && parts === value ? { ...value } : parts, texts);
  }
  const mask = (): string => MASK;
  const part = (each: unknown, step: unknown): unknown => {
    if (step === extra) return mapParts(each, mask);
    const found = nodes.map((node) => partSchemas(node, step));
    const inner = found.flatMap((schemas) => (schemas === true ? [] : schemas));
    return inner.length > 0 ? maskSecrets(inner, each, texts) : found.includes(true) ? each : MASK;
  };
  return mapParts(value, part) ?? (isObject(value) ? MASK : value);
}
