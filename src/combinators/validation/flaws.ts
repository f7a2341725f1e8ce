// An encoder stops at its first refusal. To find them all, each part of a refused value is tried on its own.
import type { Path } from '../../edn/errors/error.js';
import { isPlainObject } from '../../edn/values/values.js';
import { type Refusal, Writer } from '../../edn/write/writer.js';
import { type Any, isInline } from '../core/codec.js';
import { leastItems, mayBeAbsent, type Part, type SchemaNode } from '../core/node.js';
import { isObjectFor, refuseMissing, refuseUndeclared } from '../maps/write-fields.js';
import { layoutOf } from '../sequences/tuples.js';
import { countElements } from '../sequences/write-sequence.js';
import { branchOf } from '../unions/variant.js';
import { closeness } from '../unions/write-one-of.js';
import { tryWriting } from './try-writing.js';

/** Where a value stands: in the text that it would have, and among the JavaScript properties. */
interface Route {
  readonly path: Path;
  readonly properties: readonly PropertyKey[];
}

export interface Flaw extends Route {
  readonly refusal: Refusal;
}

interface Spot extends Route {
  readonly schema: Any;
  readonly value: unknown;
  readonly instance?: unknown;
  /** For what stands inline: the index of its first element, under `path`. */
  readonly from?: number | undefined;
}

function refusalBy(refuse: (writer: Writer) => unknown): Refusal {
  const writer = new Writer(0);
  refuse(writer);
  return writer.refusal as Refusal;
}

/** The spot of a part: under a key, or at an index of a sequence. */
function partOf(spot: Spot, schema: Any, value: unknown, property: PropertyKey, step: string | number): Spot {
  const route =
    typeof step === 'number' && isInline(schema) ? { path: spot.path, from: step } : { path: [...spot.path, step] };
  return { schema, value, properties: [...spot.properties, property], ...route };
}

function widthOf(schema: Any, value: unknown): number {
  const outcome = isInline(schema) ? tryWriting(schema, value) : undefined;
  if (outcome?.refusal) return Array.isArray(value) ? value.length : 1;
  return outcome ? countElements(outcome.text) : 1;
}

function* propertyFlaws(spot: Spot, parts: readonly Part[], node: SchemaNode): Generator<Flaw> {
  const { value: object, path, properties, instance } = spot;
  if (!isObjectFor(Object.assign(new Writer(0), { instance }), object)) return;
  let index = spot.from ?? 0;
  for (const { property, key, schema } of parts) {
    const value = property in Object.prototype && !Object.hasOwn(object, property) ? undefined : object[property];
    if (value === undefined && mayBeAbsent(schema)) continue;
    if (key !== undefined) index++;
    if (value === undefined && tryWriting(schema, value).refusal) {
      const refusal = refusalBy((writer) => refuseMissing(writer, object, property, schema));
      yield { refusal, path, properties: [...properties, property] };
    } else {
      yield* flawsOf(partOf(spot, schema, value, property, node.kind === 'map' ? (key as string) : index));
    }
    index += widthOf(schema, value);
  }
  if (object === instance || (node.kind === 'map' && node.unknownKeys === 'ignore')) return;
  const declared = new Set(parts.map(({ property }) => property));
  for (const [property, value] of Object.entries(object)) {
    if (declared.has(property) || value === undefined) continue;
    const refusal = refusalBy((writer) => refuseUndeclared(writer, { [property]: value }, declared));
    yield { refusal, path, properties: [...properties, property] };
  }
}

function* itemFlaws(
  spot: Spot,
  items: Iterable<unknown>,
  fixed: readonly Any[],
  rest: Any | undefined,
): Generator<Flaw> {
  let [place, index] = [0, spot.from ?? 0];
  for (const item of items) {
    const schema = place < fixed.length ? fixed[place] : rest;
    if (schema === undefined) return;
    const absent = item === undefined && place >= leastItems(fixed) && place < fixed.length;
    if (!absent) yield* flawsOf(partOf(spot, schema, item, place, index));
    index += widthOf(schema, item);
    place++;
  }
}

function* entryFlaws(spot: Spot, entries: Iterable<[unknown, unknown]>, keys: Any, values: Any): Generator<Flaw> {
  for (const [key, value] of entries) {
    const { refusal, text } = tryWriting(keys, key);
    const property = typeof key === 'string' || typeof key === 'number' ? key : text;
    if (refusal) yield { refusal: { ...refusal, steps: [] }, path: spot.path, properties: spot.properties };
    else yield* flawsOf(partOf(spot, values, value, property, text));
  }
}

/** The branch whose refusal shows that it was meant, if any does. */
function likeliest(options: readonly Any[], { value, instance }: Spot): Any | undefined {
  const scores = options.map((option) => {
    const { refusal } = tryWriting(option, value, instance);
    return refusal ? closeness(refusal) : 0;
  });
  const best = Math.max(...scores);
  return best > 0 ? options[scores.indexOf(best)] : undefined;
}

/** The same value, or its converted form, with the schema that this one hands it to. */
function handedOn(spot: Spot): Spot | undefined {
  const { schema, value, properties } = spot;
  const { node } = schema;
  const to = (inner: Any | undefined): Spot | undefined => {
    // A union may have a branch that takes one element beside one that is inline.
    const leavesInline = inner && isInline(schema) && !isInline(inner) && node.kind !== 'inline';
    return (
      inner && {
        ...spot,
        schema: inner,
        ...(leavesInline && { path: [...spot.path, spot.from ?? 0], from: undefined }),
      }
    );
  };
  if (node.kind === 'lazy') return to(node.resolve());
  if (node.kind === 'inline') return to(node.content);
  if (node.kind === 'oneOf') return to(likeliest(node.options, spot));
  if (node.kind === 'variant') return to(branchOf(schema, value));
  if (node.kind === 'tags') {
    const given = value as { tag?: unknown; value?: unknown } | null | undefined;
    const branch = node.branches.find(({ name }) => name === given?.tag);
    return branch && { ...spot, schema: branch.schema, value: given?.value, properties: [...properties, 'value'] };
  }
  if (node.kind !== 'convert') return 'inner' in node ? to(node.inner) : undefined;
  if (!node.encode || (node.instanceOf && !(value instanceof node.instanceOf))) return undefined;
  try {
    const parts = node.encode(value);
    return { ...spot, schema: node.inner, value: parts, instance: node.instanceOf ? parts : spot.instance };
  } catch {
    // The schema's own refusal words what was thrown.
    return undefined;
  }
}

function flawsWithin(spot: Spot): Iterable<Flaw> {
  const { node } = spot.schema;
  const { value } = spot;
  switch (node.kind) {
    case 'map':
      return propertyFlaws(spot, node.fields, node);
    case 'seq':
      return propertyFlaws(spot, node.parts, node);
    case 'vector':
    case 'list':
    case 'tuple':
      return Array.isArray(value) ? itemFlaws(spot, value, layoutOf(node).fixed, layoutOf(node).rest) : [];
    case 'set':
      return value instanceof Set ? itemFlaws(spot, value, [], node.item) : [];
    case 'dictionary':
      return value instanceof Map ? entryFlaws(spot, value, node.keys, node.values) : [];
    case 'record': {
      const entries = isPlainObject(value) ? Object.entries(value).filter((entry) => entry[1] !== undefined) : [];
      return entryFlaws(spot, entries, node.keys, node.values);
    }
    default: {
      const inner = handedOn(spot);
      return inner ? flawsOf(inner) : [];
    }
  }
}

/** All that the schema's encoder would refuse in a value. */
export function* flawsOf(spot: Spot): Generator<Flaw> {
  const { schema, value, instance, path, properties } = spot;
  const { node } = schema;
  const { refusal } = tryWriting(schema, value, instance);
  if (refusal === undefined) return;
  // A wrong count says nothing of the items.
  let told = refusal.code === 'length' && refusal.steps.length === 0 && /^(vector|list|tuple|set)$/.test(node.kind);
  if (told) yield { refusal, path, properties };
  for (const flaw of refusal.code === 'limit' ? [] : flawsWithin(spot)) {
    told = true;
    yield flaw;
  }
  const property = 'property' in node && typeof value === 'object' ? node.property : undefined;
  if (!told) yield { refusal, path, properties: property === undefined ? properties : [...properties, property] };
}
