// `:or`, `:and` and `:not`.
import type { Any } from '../../../combinators/core/codec.js';
import { notesOf } from '../../../combinators/core/node.js';
import { noted } from '../../../combinators/core/schema.js';
import { string } from '../../../combinators/scalars/scalars.js';
import { checkWith } from '../source/checks.js';
import { pascalCase } from '../words.js';
import { callOf, type Child, childrenOf, type Form, taking, type Translate, type Translation } from './forms.js';
import { both, negation, shown, union } from './logic.js';
import { mapFormOf, mapSchema } from './maps.js';
import { described, titled } from './notes.js';
import { anyNumber, floatLimits, floats, isNumeric, limited, limitOf, limitsOf } from './numbers.js';

interface Conjunct {
  readonly form: Form;
  readonly schema: Any;
}

function schemaOf({ form, properties }: Child, translation: Translation): Any {
  return described(translation.schemaOf(form), properties, translation);
}

/** An option of an `:orn` that is an object keeps its name. */
const disjunction: Translate = (call, translation) => {
  if (call.children.length === 0) return translation.refuse(call.form, `${call.type} takes at least one child`);
  const options = childrenOf(call, translation).map((child) => {
    const schema = schemaOf(child, translation);
    const isNameless = /^(map|seq|variant)$/.test(schema.node.kind) && schema.node.name === undefined;
    return child.name && isNameless ? titled(schema, pascalCase(child.name)) : schema;
  });
  return union(options, translation);
};

/** One string schema that says what both do, if they have at most one pattern. */
function bothStrings({ node: a }: Any, { node: b }: Any): Any | undefined {
  if (a.kind !== 'string' || b.kind !== 'string' || (a.pattern && b.pattern)) return undefined;
  const tighter = (pick: (...bounds: number[]) => number, ...bounds: (number | undefined)[]): number | undefined =>
    bounds.some((bound) => bound !== undefined) ? pick(...bounds.filter((bound) => bound !== undefined)) : undefined;
  const schema = string({
    minLength: tighter(Math.max, a.minLength, b.minLength),
    maxLength: tighter(Math.min, a.maxLength, b.maxLength),
    pattern: a.pattern ?? b.pattern,
  });
  return noted(schema, { ...notesOf(b), ...notesOf(a), name: undefined });
}

/** How little a schema says of the type. One that demands a class says most, as no other would write that back. */
function vagueness({ node }: Any): number {
  if (node.kind === 'refine') return checkWith(node.test)?.type ? -1 : vagueness(node.inner);
  if (node.kind === 'any') return 3;
  const item = node.kind === 'dictionary' ? node.values : 'item' in node ? node.item : undefined;
  return item?.node.kind === 'any' ? 2 : Number(node.kind === 'oneOf' || node.kind === 'nullable');
}

function narrowed(whole: Any, { form, schema }: Conjunct): Any {
  const { node } = schema;
  if (node.kind === 'any') return whole;
  if (node.kind === 'int' && whole.node.kind === 'int') return limitsOf(node).reduce(limited, whole);
  return bothStrings(whole, schema) ?? both(whole, schema, `must also fit ${shown(form)}`);
}

/** The child that says most decodes, and the others only check. Comparisons become its bounds where they can. */
const conjunction: Translate = (call, translation) => {
  if (call.children.length === 0) return translation.refuse(call.form, `${call.type} takes at least one child`);
  const map = mapFormOf(call.form, translation);
  if (map) return mapSchema(call.form.id, map, translation);
  const all = childrenOf(call, translation).map((child) => ({
    form: child.form,
    schema: schemaOf(child, translation),
    limit: limitOf(callOf(child.form), translation),
  }));
  const limits = all.flatMap(({ limit }) => (limit ? [limit] : []));
  const [first, ...rest] = all.filter(({ limit }) => !limit).sort((a, b) => vagueness(a.schema) - vagueness(b.schema));
  const sole = first && rest.length === 0 ? callOf(first.form) : undefined;
  const ofFloat = sole && floatLimits(sole, translation);
  if (ofFloat)
    return described(floats(call.form.id, [...ofFloat, ...limits], translation), sole.properties, translation);
  const lead = first?.schema ?? anyNumber();
  if (isNumeric(lead)) return rest.reduce(narrowed, limits.reduce(limited, lead));
  return [...rest, ...all.filter(({ limit }) => limit)].reduce(narrowed, lead);
};

export const CONNECTIVES: Record<string, Translate> = {
  ':or': disjunction,
  ':orn': disjunction,
  ':and': conjunction,
  ':andn': conjunction,
  ':not': taking(1, ({ children: [child] }, translation) =>
    negation(translation.schemaOf(child), `must not fit ${shown(child)}`, translation),
  ),
};
