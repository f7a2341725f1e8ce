// The resolved config beside its schema: what reads each of its forms.
import { type Any, isInline } from '../../../combinators/core/codec.js';
import { childrenOf, coreOf, type Field, type SchemaNode } from '../../../combinators/core/node.js';
import { choiceOf } from '../../../combinators/unions/variant-branches.js';
import type { Path } from '../../../edn/errors/error.js';
import { Cursor } from '../../../edn/scan/cursor.js';
import { Kind } from '../../../edn/scan/kind.js';
import { branchFor, branchName, valueSchema } from '../forms/branches.js';
import { type Entry, entriesOf, type Form, NIL } from '../forms/form.js';
import { keyOf, valueAt } from '../forms/keys.js';
import { dataForm } from '../forms/parse-form.js';
import { defaultText } from '../sources/overrides.js';
import { decodeForm, type Decoding, leavesAbsent, type Piece } from './decode-form.js';
import { looseForm } from './variable-text.js';

/** A form as the decoder takes it: a map has its defaults and not its absent fields, and a variable's list has items. */
export interface Place extends Piece {
  readonly parent: Place | undefined;
  readonly path: Path;
  /** Its schema, and those behind that one's wrappers and unions. None if it is not declared. */
  readonly schemas: readonly Any[];
  /** The node of the last of them, unless that is a union of which no branch fits. */
  readonly node: SchemaNode | undefined;
  /** A map's values, a collection's items or a tag's argument. */
  readonly parts: Place[];
  /** It is an item of a sequence that stands after its key. */
  readonly keyed?: boolean;
  /** The fields that are given no value, each with the form that leaves it absent, if there is one. */
  readonly absent: { readonly field: Field; readonly form: Form | undefined }[];
}

/** A resolved config, and what its schema has made of it. */
export interface Decoded {
  readonly schema: Any;
  /** With its tags evaluated, its layers merged and its variables in place. */
  readonly config: Form;
  readonly decoding: Decoding;
}

/** Stands for a default that its schema can't write. */
const UNWRITABLE = '_';

function firstFit(schemas: readonly Any[], form: Form): Any | undefined {
  const fit = (narrow: boolean): Any | undefined =>
    schemas.find((schema) => decodeForm(schema, form, { narrow }).cursor.faultCount === 0);
  return fit(true) ?? fit(false);
}

/** The schema that a wrapper or a union hands this form to. */
function behind({ node }: Any, form: Form): Any | undefined {
  if (node.kind === 'oneOf') return firstFit(node.options, form);
  if (node.kind === 'variant') return branchFor(node, [form]);
  return node.kind === 'lazy' || ('inner' in node && node.kind !== 'tagged') ? childrenOf(node)[0] : undefined;
}

/** The schemas of the elements that an item of a sequence may take, each with the key that stands before it. */
function elementsOf(schema: Any, key?: string, spliced = false): { readonly key?: string; readonly schema: Any }[] {
  if (!spliced && !isInline(schema)) return [{ key, schema }];
  const node = coreOf(schema.node);
  if (node.kind === 'inline') return elementsOf(node.content, undefined, true);
  if (node.kind === 'map') return [...node.fields];
  if (node.kind === 'seq') return node.parts.flatMap((part) => elementsOf(part.schema, part.key));
  return childrenOf(node).flatMap((child) => elementsOf(child));
}

/** The schema of an item that stands after its key in a sequence. */
function keyedSchema({ form, node, schemas }: Place, index: number): Any | undefined {
  const before = form.items[index - 1] as Form | undefined;
  if (!before || !node || !(node.kind === 'seq' || childrenOf(node).some(isInline))) return undefined;
  return elementsOf(schemas.at(-1) as Any, undefined, true).find(({ key }) => key === before.text)?.schema;
}

function itemSchema({ form, node, schemas }: Place, index: number): Any | undefined {
  if (form.kind === Kind.Tag) {
    if (node?.kind === 'tags')
      return node.branches.find(({ name }) => `#${name}` === form.text)?.schema ?? node.otherwise;
    return node?.kind === 'tagged' ? node.inner : undefined;
  }
  if (node === undefined || !('item' in node || node.kind === 'tuple' || node.kind === 'seq')) return undefined;
  const items = childrenOf(node);
  const isFixed = node.kind !== 'seq' || (items.length === form.items.length && !node.parts.some(({ key }) => key));
  if (isFixed && !items.some(isInline)) return items[Math.min(index, items.length - 1)];
  // Which part takes an element is known only to the decoder's search, so its value has to tell.
  const elements = elementsOf(schemas.at(-1) as Any, undefined, true);
  const others = elements.flatMap(({ key, schema }) => (key === undefined ? schema : []));
  return firstFit(others, form.items[index]);
}

/** The keys by which the variants among these schemas choose a branch for the map, as fields. */
function discriminators(schemas: readonly Any[], map: Form): Field[] {
  return schemas.flatMap(({ node }) => {
    if (node.kind !== 'variant') return [];
    const name = branchName(node, [map]);
    if (name === undefined || !node.branches.some((branch) => branch.name === name)) return [];
    return { property: node.property, key: node.discriminator, schema: choiceOf(name, node).field as Any };
  });
}

function withDefaults(map: Form, fields: readonly Field[]): Pick<Place, 'form' | 'absent'> {
  const absent = fields
    .map((field) => ({ field, form: valueAt(map, field.key) }))
    .filter(({ field, form }) => form === undefined || leavesAbsent(form, field.schema));
  if (absent.length === 0) return { form: map, absent };
  const keys = new Set(absent.map(({ field }) => field.key));
  const given = entriesOf(map).filter(([key, value]) => !value.unset || key.problems || !keys.has(keyOf(key)));
  const defaults = absent.flatMap(({ field: { key, schema } }): Entry[] =>
    schema.node.default ? [[dataForm(key), dataForm(defaultText(schema) ?? UNWRITABLE)]] : [],
  );
  return { form: { ...map, items: [...given, ...defaults].flat() }, absent };
}

function place(given: Form, schema: Any | undefined, path: Path, parent: Place | undefined, index: number): Place {
  // A conversion of a variable that is not set reads as nil, where it is no issue.
  let form = given.unset && given.problems ? { ...given, ...NIL } : given;
  const schemas: Any[] = [];
  for (let next = schema; next; next = behind(next, form)) {
    schemas.push(next);
    const loose = form.convertible && looseForm(next.node, form);
    if (loose && !(loose instanceof Cursor)) form = loose;
  }
  const last = schemas.at(-1);
  const node = last?.node.kind === 'oneOf' || last?.node.kind === 'variant' ? undefined : last?.node;
  const taken =
    node?.kind === 'map' && form.kind === Kind.Map
      ? withDefaults(form, [...discriminators(schemas, form), ...node.fields])
      : { form, absent: [] };
  return { ...taken, parent, index, path, schemas, node, parts: [] };
}

function addParts(holder: Place): void {
  const { form, node, path, parts, schemas } = holder;
  const untyped = node?.kind === 'any' || node?.kind === 'raw' ? schemas.at(-1) : undefined;
  form.items.forEach((item, index) => {
    if (form.kind !== Kind.Map) {
      const inner = form.kind === Kind.Tag ? path : [...path, index];
      const keyed = keyedSchema(holder, index);
      const part = place(item, untyped ?? keyed ?? itemSchema(holder, index), inner, holder, index);
      parts.push(keyed ? { ...part, keyed: true } : part);
    } else if (index % 2 === 1 && !form.items[index - 1].problems) {
      const key = keyOf(form.items[index - 1]);
      const schema = valueSchema(node, key) ?? discriminators(schemas, form).find((field) => field.key === key)?.schema;
      parts.push(place(item, untyped ?? schema, [...path, key], holder, index));
    }
  });
}

const known = new WeakMap<Decoded, readonly Place[]>();

/** Every place of a config, the root first. A config that the decoder gave up on has only that one. */
export function placesOf(decoded: Decoded): readonly Place[] {
  let places = known.get(decoded);
  if (places) return places;
  const { config, schema, decoding } = decoded;
  const reached = [place(config, decoding.cursor.fatalFault ? undefined : schema, [], undefined, 0)];
  for (const each of decoding.cursor.fatalFault ? [] : reached) {
    addParts(each);
    for (const part of each.parts) reached.push(part);
  }
  known.set(decoded, (places = reached));
  return places;
}
