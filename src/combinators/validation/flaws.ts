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
  /** Values that are known to hold a flaw far down. To write each of them again would take quadratic time. */
  readonly holders?: ReadonlySet<unknown> | undefined;
}

/** So many levels are written again, to see a flaw or to tell a union's branches apart. */
const NEAR = 16;
/** Beyond this many properties a value may hold itself, which only writing it shows. */
const FAR = 2048;

function refusalBy(refuse: (writer: Writer) => unknown): Refusal {
  const writer = new Writer(0);
  refuse(writer);
  return writer.refusal as Refusal;
}

/** The spot of a part: under a key, or at an index of a sequence. */
function partOf(spot: Spot, schema: Any, value: unknown, property: PropertyKey, step: string | number): Spot {
  const route =
    typeof step === 'number' && isInline(schema) ? { path: spot.path, from: step } : { path: [...spot.path, step] };
  return { schema, value, properties: [...spot.properties, property], holders: spot.holders, ...route };
}

function widthOf({ holders }: Spot, schema: Any, value: unknown): number {
  if (!isInline(schema)) return 1;
  const outcome = holders?.has(value) ? undefined : tryWriting(schema, value);
  if (outcome && !outcome.refusal) return countElements(outcome.text);
  return Array.isArray(value) ? value.length : 1;
}

function* propertyFlaws(spot: Spot, parts: readonly Part[], node: SchemaNode): Generator<Flaw | Spot> {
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
      yield partOf(spot, schema, value, property, node.kind === 'map' ? (key as string) : index);
    }
    index += widthOf(spot, schema, value);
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
): Generator<Flaw | Spot> {
  let [place, index] = [0, spot.from ?? 0];
  for (const item of items) {
    const schema = place < fixed.length ? fixed[place] : rest;
    if (schema === undefined) return;
    const absent = item === undefined && place >= leastItems(fixed) && place < fixed.length;
    if (!absent) yield partOf(spot, schema, item, place, index);
    index += widthOf(spot, schema, item);
    place++;
  }
}

function* entryFlaws(
  spot: Spot,
  entries: Iterable<[unknown, unknown]>,
  keys: Any,
  values: Any,
): Generator<Flaw | Spot> {
  for (const [key, value] of entries) {
    const { refusal, text } = tryWriting(keys, key);
    const property = typeof key === 'string' || typeof key === 'number' ? key : text;
    if (refusal) yield { refusal: { ...refusal, steps: [] }, path: spot.path, properties: spot.properties };
    else yield partOf(spot, values, value, property, text);
  }
}

/** How many flaws show without looking into the objects that a value holds. */
function surfaceFlaws(spot: Spot): number {
  let count = 0;
  for (const part of flawsWithin(spot)) {
    if ('refusal' in part) count++;
    else if (part.properties === spot.properties) count += surfaceFlaws(part);
    else if (typeof part.value !== 'object' && tryWriting(part.schema, part.value).refusal) count++;
  }
  return count;
}

/** The branch whose refusal shows that it was meant, if any does. */
function likeliest(options: readonly Any[], spot: Spot): Any | undefined {
  const { value, instance, holders } = spot;
  const mayFit = (option: Any): boolean =>
    (tryWriting(option, value, instance, NEAR).refusal?.code ?? 'limit') === 'limit';
  const deep = holders?.has(value) ? options.filter(mayFit) : [];
  if (deep.length === 1) return deep[0];
  const scores = options.map((option) => {
    const { refusal } = tryWriting(option, value, instance);
    return refusal ? closeness(refusal) : 0;
  });
  const best = Math.max(...scores);
  const tied = best > 0 ? options.filter((_, index) => scores[index] === best) : [];
  if (tied.length < 2) return tied[0];
  // They may all have stopped at a part that they share.
  const counts = tied.map((schema) => surfaceFlaws({ ...spot, schema }));
  return tied[counts.indexOf(Math.min(...counts))];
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

function flawsWithin(spot: Spot): Iterable<Flaw | Spot> {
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
      return inner ? [inner] : [];
    }
  }
}

/** Yields a value's own flaws, and the spots within it, which are looked at before it goes on. */
function* visit(spot: Spot, flawCount: () => number): Generator<Flaw | Spot> {
  const { schema, value, instance, path, properties } = spot;
  const { node } = schema;
  const before = flawCount();
  const isHolder = spot.holders?.has(value) && properties.length < FAR;
  if (isHolder) yield* flawsWithin(spot);
  if (flawCount() > before) return;
  const { refusal } = tryWriting(schema, value, instance);
  if (refusal === undefined) return;
  // A wrong count says nothing of the items.
  if (refusal.code === 'length' && refusal.steps.length === 0 && /^(vector|list|tuple|set)$/.test(node.kind))
    yield { refusal, path, properties };
  if (!isHolder && refusal.code !== 'limit')
    yield* flawsWithin({ ...spot, holders: new Set(refusal.steps.slice(0, -NEAR).map(({ owner }) => owner)) });
  if (flawCount() > before) return;
  const property = 'property' in node && typeof value === 'object' ? node.property : undefined;
  yield { refusal, path, properties: property === undefined ? properties : [...properties, property] };
}

/** All that the schema's encoder would refuse in a value. It keeps its own stack, as a value may nest deeply. */
export function* flawsOf(root: Spot): Generator<Flaw> {
  let count = 0;
  const flawCount = (): number => count;
  const visits = [visit(root, flawCount)];
  while (visits.length > 0) {
    const next = visits[visits.length - 1].next();
    if (next.done) visits.pop();
    else if ('schema' in next.value) visits.push(visit(next.value, flawCount));
    else {
      count++;
      yield next.value;
    }
  }
}
