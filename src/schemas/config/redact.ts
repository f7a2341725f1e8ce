import type { Any } from '../../combinators/core/codec.js';
import { extra } from '../../combinators/keys/extra.js';
import { childrenOf, type SchemaNode } from '../../combinators/core/node.js';
import { checkSchema, type Decoder } from '../../combinators/core/schema.js';
import { holdsSecret, schemasWithin } from '../../combinators/core/secrecy.js';
import { Kind } from '../../edn/scan/kind.js';
import { MASK } from '../../edn/text/source.js';
import { isPlainObject, setOwn } from '../../edn/values/values.js';
import { placesOf } from './decoding/places.js';
import type { Resolution } from './decoding/resolution.js';
import { SecretTexts } from './reports/secret-texts.js';
import { viewOf } from './reports/view.js';

/** How each config was loaded, which tells of secrets that its value no longer has, and of what is made from them. */
const loads = new WeakMap<object, Resolution>();

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Gives the value of a load. */
export function remember(resolution: Resolution): unknown {
  const { value } = resolution.decoding;
  if (resolution.resolver.context.hasSecrets && isObject(value)) loads.set(value, resolution);
  return value;
}

/** The strings and numbers within a value, and the text of each instance that has one, such as a `URL`. */
function textsIn(root: unknown, withKeys: boolean): string[] {
  const texts: string[] = [];
  const reached = new Set([root]);
  for (const value of reached) {
    if (/^(string|number|bigint)$/.test(typeof value)) texts.push(String(value));
    if (!isObject(value)) continue;
    const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
    const { toString } = value as { toString?: () => string };
    if (!isCollection && typeof toString === 'function' && toString !== Object.prototype.toString)
      texts.push(toString.call(value));
    if (ArrayBuffer.isView(value)) continue;
    const entries =
      value instanceof Map
        ? [...(value as Map<unknown, unknown>)]
        : Object.entries(isCollection ? [...(value as unknown[])] : value);
    for (const [key, part] of entries) {
      reached.add(part);
      if (withKeys && !Array.isArray(value) && !(value instanceof Set)) reached.add(key);
    }
  }
  return texts;
}

/** A copy of plain data, with each part and each key of a map or a record changed. */
function mapParts(
  value: unknown,
  part: (value: unknown, step: unknown) => unknown,
  key: (key: unknown) => unknown,
): unknown {
  if (Array.isArray(value)) return value.map(part);
  if (value instanceof Set) return new Set([...value].map(part));
  if (value instanceof Map) return new Map([...value].map(([step, each]) => [key(step), part(each, step)]));
  if (!isPlainObject(value)) return undefined;
  const copy = {};
  for (const [step, each] of Object.entries(value)) setOwn(copy, key(step) as string, part(each, step));
  const kept = (value as { [extra]?: unknown })[extra];
  return kept === undefined ? copy : Object.assign(copy, { [extra]: part(kept, extra) });
}

/** The nodes that may have made a value, behind wrappers and unions. */
function makersOf(schemas: readonly Any[], value: unknown): SchemaNode[] {
  const reached = new Set(schemas);
  for (const { node } of reached) {
    const named =
      'branches' in node &&
      isObject(value) &&
      (value as Record<string, unknown>)[node.kind === 'tags' ? 'tag' : node.property];
    const branch = node.kind === 'variant' && node.branches.find(({ name }) => name === String(named));
    if (branch) reached.add(branch.schema);
    else if (/^(variant|oneOf|lazy|nullable|refine|tagged|inline)$/.test(node.kind))
      for (const child of childrenOf(node)) reached.add(child);
  }
  return [...reached].map(({ node }) => node);
}

/** The schemas of one part of a value that this node made; `true` where that is known to be no secret. */
function partSchemas(node: SchemaNode, step: unknown): readonly Any[] | true {
  if (node.kind === 'variant' && step === node.property) return true;
  if (node.kind === 'tags') return step === 'tag' || childrenOf(node);
  if (node.kind === 'tuple') return [node.items[step as number] ?? node.rest ?? []].flat();
  if (node.kind === 'map' || node.kind === 'seq')
    return fieldsByProperty('fields' in node ? node.fields : node.parts).get(step) ?? [];
  if (node.kind === 'any' || node.kind === 'raw') return true;
  return 'item' in node ? [node.item] : 'keys' in node ? [node.values] : [];
}

const byProperty = new WeakMap<object, Map<unknown, Any[]>>();

function fieldsByProperty(fields: readonly { property: string; schema: Any }[]): Map<unknown, Any[]> {
  const index = byProperty.get(fields) ?? new Map(fields.map(({ property, schema }) => [property, [schema]]));
  byProperty.set(fields, index);
  return index;
}

/** Masks what these schemas make secret, and notes its texts. What can't be taken apart is masked whole. */
function maskSecrets(schemas: readonly Any[], value: unknown, texts: SecretTexts): unknown {
  if (value === undefined || value === null) return value;
  const nodes = makersOf(schemas, value);
  const keeps = isObject(value) && extra in value;
  if (!keeps && !schemas.some(holdsSecret)) return value;
  if (nodes.some((node) => node.secret ?? ('keys' in node && holdsSecret(node.keys)))) {
    for (const text of textsIn(value, false)) texts.add(text);
    return MASK;
  }
  const opaque = nodes.filter((node) => /^(convert|custom)$/.test(node.kind) && childrenOf(node).some(holdsSecret));
  if (opaque.length > 0) {
    const [node] = opaque;
    if (opaque.length > 1 || node.kind !== 'convert' || !node.encode || nodes.some(({ kind }) => kind === 'oneOf'))
      return MASK;
    const parts = node.encode(value);
    return maskSecrets(
      [node.inner],
      isObject(parts) && node.instanceOf && parts === value ? { ...parts } : parts,
      texts,
    );
  }
  const part = (each: unknown, step: unknown): unknown => {
    if (step === extra)
      return mapParts(
        each,
        () => MASK,
        (key) => key,
      );
    const found = nodes.map((node) => partSchemas(node, step));
    const inner = found.flatMap((schemas) => (schemas === true ? [] : schemas));
    return inner.length > 0 ? maskSecrets(inner, each, texts) : found.includes(true) ? each : MASK;
  };
  return (
    mapParts(value, part, (key) => key) ??
    (isObject(value) && !nodes.some(({ kind }) => kind === 'oneOf') ? MASK : value)
  );
}

/** A copy in which nothing has the text of a secret. An instance is shared, or else masked whole. */
function maskTexts(
  value: unknown,
  isSecret: (text: string) => boolean,
  key: (key: unknown) => unknown,
  open: Set<unknown>,
): unknown {
  if (open.has(value)) return MASK;
  const inner = (part: unknown): unknown => maskTexts(part, isSecret, key, open);
  open.add(value);
  const copy = mapParts(value, inner, key);
  open.delete(value);
  return copy ?? (textsIn(value, true).some(isSecret) ? MASK : value);
}

/**
 * A copy of a config that is safe to log: `'***'` stands for each secret, and for any value with a secret's text in it.
 *
 * @example
 * redact(schema, config); // { db: { host: 'localhost', password: '***' } }
 */
export function redact<A>(schema: Decoder<A>, value: A): unknown {
  const texts = new SecretTexts();
  const masked = holdsSecret(checkSchema(schema, 'the first argument')) ? maskSecrets([schema], value, texts) : value;
  const load = isObject(value) ? loads.get(value) : undefined;
  const view = load && viewOf(load);
  const derived = new Set<unknown>();
  for (const { form, path } of load ? placesOf(load) : []) {
    if (form.kind === Kind.String && view?.hides(form) && view.isPublic(path)) derived.add(form.value);
  }
  const isSecret = (text: string): boolean =>
    derived.has(text) || texts.occurIn(text) || !!view?.secrets?.texts.occurIn(text);
  const properties = new Set(
    schemasWithin(schema).flatMap(({ node }) =>
      node.kind === 'map' ? node.fields.map(({ property }) => property) : [],
    ),
  );
  const key = (key: unknown): unknown =>
    !properties.has(key as string) && textsIn(key, true).some(isSecret) ? MASK : key;
  return maskTexts(masked, isSecret, key, new Set());
}
