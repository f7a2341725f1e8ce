// Malli's sequence schemas: `:cat`, `:alt`, `:?`, `:*`, `:+` and `:repeat`.
import type { Any } from '../../../combinators/core/codec.js';
import type { Bounds } from '../../../combinators/core/node.js';
import { keyText } from '../../../combinators/keys/map-entries.js';
import { vectorOf } from '../../../combinators/sequences/arrays.js';
import { tupleOf } from '../../../combinators/sequences/tuples.js';
import { inline } from '../../../combinators/sequences/inline.js';
import { seqOf } from '../../../combinators/sequences/seq-of.js';
import { camelCase } from '../words.js';
import {
  type Call,
  callOf,
  type Child,
  childrenOf,
  type Form,
  resolved,
  taking,
  type Translate,
  type Translation,
} from './forms.js';
import { union } from './logic.js';
import { described } from './notes.js';
import { boundsOf } from './numbers.js';

const REPEATS: Partial<Record<string, Bounds>> = { ':?': { max: 1 }, ':*': {}, ':+': { min: 1 }, ':repeat': {} };

interface Part {
  readonly name: string;
  readonly schema: Any;
}

/** The sequence schema that a form is, or names. Within a `:schema` or a `:ref`, one has brackets of its own. */
function operatorOf(form: Form): Call | undefined {
  const call = resolved(form, ({ type, target, children }) => (type === ':malli.core/schema' ? children[0] : target));
  return /^:(catn?|altn?|[?*+]|repeat)$/.test(call.type) && !call.target ? call : undefined;
}

function mayBeEmpty(form: Form, translation: Translation): boolean {
  const call = operatorOf(form);
  if (call === undefined) return false;
  const empty = childrenOf(call, translation).map((child) => mayBeEmpty(child.form, translation));
  if (call.type in REPEATS) return !countOf(call, translation).min;
  return call.type.startsWith(':cat') ? !empty.includes(false) : empty.includes(true);
}

/** A least count means nothing where the item may take no element. */
function countOf(call: Call, translation: Translation): Bounds {
  const { min, max } = call.type === ':repeat' ? boundsOf(call, translation) : (REPEATS[call.type] as Bounds);
  return { min: call.children.some((child) => mayBeEmpty(child, translation)) ? undefined : min, max };
}

/** A name for a part that has none: its type's, or the plural of what it repeats. */
function nameOf(form: Form): string {
  const {
    type,
    target,
    children: [first],
  } = callOf(form);
  if (!target && first && (type === ':?' || type === ':maybe' || type === ':schema' || type === ':ref'))
    return nameOf(first);
  const repeats = !target && first && (type in REPEATS || /^:(vector|sequential|set)$/.test(type));
  if (repeats) return nameOf(first).replace(/s?$/, 's');
  return (!/^:(catn?|altn?|orn?|and|enum|re)$/.test(type) && camelCase(type)) || 'item';
}

/** The schema of a form that stands within a sequence. */
function itemOf(form: Form, translation: Translation): Any {
  const call = operatorOf(form);
  if (call === undefined) return translation.schemaOf(form);
  if (call.type.startsWith(':alt')) return choiceOf(call, translation);
  return spliced(`${form.id} spliced`, translation.schemaOf(form), translation);
}

/** Where a union could take it for an element with brackets of its own, it gets an object around it. */
function spliced(id: string, sequence: Any, translation: Translation): Any {
  const plain = (): Any => inline(sequence);
  return translation.either(id, plain, () => inline(seqOf({ spliced: plain() })));
}

/** An option that takes several elements is an object, so that it can't be taken for an element that is a vector. */
function choiceOf(call: Call, translation: Translation): Any {
  if (call.children.length === 0) return translation.refuse(call.form, `${call.type} takes at least one child`);
  const options = childrenOf(call, translation).map((child) => {
    const inner = operatorOf(child.form);
    if (inner === undefined || inner.type.startsWith(':alt')) return partOf(child, translation).schema;
    const parts = inner.type.startsWith(':cat') ? partsOf(inner, translation) : [partOf(child, translation)];
    return spliced(`${child.form.id} option`, sequenceOf(parts), translation);
  });
  return union(options, translation);
}

function partOf({ form, name, properties }: Child, translation: Translation): Part {
  const call = operatorOf(form);
  const isOptional = call?.type === ':?' && call.children.length === 1;
  const inner = isOptional ? operatorOf(call.children[0]) : undefined;
  const parts = inner?.type === ':cat' ? partsOf(inner, translation) : [];
  const sole = parts.length === 1 && !parts[0].schema.node.optional ? parts[0] : undefined;
  const present = sole?.schema ?? itemOf(isOptional ? call.children[0] : form, translation);
  const schema = described(
    isOptional ? described(present, call.properties, translation).optional() : present,
    properties,
    translation,
  );
  return { name: name || sole?.name || nameOf(form), schema };
}

/** The key that `[:= :where]` can be for the part after it. */
function keyOf(form: Form): string | undefined {
  const { type, target, properties, children } = callOf(form);
  return type === ':=' && !target && properties.size === 0 && children.length === 1
    ? keyText(children[0].value)
    : undefined;
}

function partsOf(call: Call, translation: Translation): Part[] {
  const children = childrenOf(call, translation);
  const parts: Part[] = [];
  for (let index = 0; index < children.length; index++) {
    const key = call.type === ':cat' && index + 1 < children.length ? keyOf(children[index].form) : undefined;
    const next = key === undefined ? undefined : partOf(children[index + 1], translation);
    if (key !== undefined && next && !next.schema.node.optional) {
      parts.push({ name: camelCase(key) || next.name, schema: next.schema.key(key) });
      index++;
    } else parts.push(partOf(children[index], translation));
  }
  return parts;
}

function sequenceOf(parts: readonly Part[]): Any {
  const shape = new Map<string, Any>();
  for (const { name, schema } of parts) {
    let property = name;
    for (let count = 2; shape.has(property); count++) property = `${name}${count}`;
    shape.set(property, schema);
  }
  return seqOf(Object.fromEntries(shape));
}

/** A tuple, where each part has a fixed place and no name. */
const concatenation: Translate = (call, translation) => {
  const { type, children } = call;
  const last = children.length > 1 ? operatorOf(children[children.length - 1]) : undefined;
  const rest = last?.type === ':*' && last.children.length === 1 && last.properties.size === 0 ? last.children : [];
  const items = rest.length > 0 ? children.slice(0, -1) : children;
  if (type === ':catn' || [...items, ...rest].some(operatorOf)) {
    const sequence = sequenceOf(partsOf(call, translation));
    return translation.either(
      call.form.id,
      () => sequence,
      () => seqOf({ sequence: inline(sequence) }),
    );
  }
  const tuple = tupleOf(...items.map((item) => translation.schemaOf(item)));
  return rest.length > 0 ? tuple.rest(translation.schemaOf(rest[0])) : tuple;
};

const repetition = taking(1, (call, translation) =>
  vectorOf(itemOf(call.children[0], translation), countOf(call, translation)),
);

const choice: Translate = (call, translation) => tupleOf(choiceOf(call, translation));

export const SEQUENCES: Record<string, Translate> = {
  ':cat': concatenation,
  ':catn': concatenation,
  ':alt': choice,
  ':altn': choice,
  ':?': repetition,
  ':*': repetition,
  ':+': repetition,
  ':repeat': repetition,
};
