// `:multi`: a variant where it picks among maps by a key, and otherwise a union whose options check what picks them.
import type { Any } from '../../../combinators/core/codec.js';
import type { NameType } from '../../../combinators/core/node.js';
import type { Schema } from '../../../combinators/core/schema.js';
import { mapOf, type MapSchema, type Shape } from '../../../combinators/maps/maps.js';
import { any } from '../../../combinators/scalars/untyped.js';
import { tupleOf } from '../../../combinators/sequences/tuples.js';
import { variant } from '../../../combinators/unions/variant.js';
import { type EdnValue, Keyword, Name } from '../../../edn/values/values.js';
import { type Naming, namingFor } from '../properties.js';
import {
  type Call,
  chainOf,
  combined,
  DEFAULT_KEY,
  type Entry,
  entryOf,
  type Form,
  resolved,
  textOf,
  type Translate,
  type Translation,
} from './forms.js';
import { both, fits, negation, shown, union } from './logic.js';
import {
  fieldOf,
  fieldsOf,
  type MapEntry,
  type MapForm,
  mapFormOf,
  namedMap,
  unknownKeysOf,
  withRest,
} from './maps.js';
import { described } from './notes.js';
import { constants } from './scalars.js';

/** A `:multi` that a variant can stand for. */
interface Plan {
  readonly key: string;
  readonly values: NameType | 'boolean' | 'integer';
  readonly branches: readonly { readonly entry: Entry; readonly body: MapForm | Plan }[];
}

function sortOf(value: EdnValue): Plan['values'] | undefined {
  if (value instanceof Name) return value instanceof Keyword ? 'keyword' : 'symbol';
  if (Number.isSafeInteger(value)) return 'integer';
  return typeof value === 'string' ? 'string' : typeof value === 'boolean' ? 'boolean' : undefined;
}

function isDefault({ key }: Entry): boolean {
  return textOf(key) === DEFAULT_KEY;
}

function takesAnyKey(map: MapForm): boolean {
  return unknownKeysOf(map) === 'keep' && !map.entries.has(DEFAULT_KEY);
}

/** `outer` has the keys of the variants around it. */
function planOf(
  { type, properties, children }: Call,
  outer: readonly string[],
  translation: Translation,
): Plan | undefined {
  const dispatch = properties.get(':dispatch')?.value;
  if (type !== ':multi' || !(dispatch instanceof Keyword) || outer.includes(String(dispatch))) return undefined;
  const key = String(dispatch);
  const entries = children.map((child) => entryOf(child, translation));
  const [values, ...others] = new Set(
    entries.filter((entry) => !isDefault(entry)).map((entry) => sortOf(entry.key.value)),
  );
  if (values === undefined || others.length > 0) return undefined;
  const branches = entries.flatMap((entry) => {
    const nested = (): Plan | undefined =>
      isDefault(entry) ? undefined : planOf(resolved(entry.schema), [...outer, key], translation);
    const map = mapFormOf(entry.schema, translation);
    // A variant adds its key to each branch, even to one that would refuse it.
    const body = map ? (map.entries.has(key) || takesAnyKey(map) ? map : undefined) : nested();
    return body ? [{ entry, body }] : [];
  });
  return branches.length === entries.length ? { key, values, branches } : undefined;
}

function keysOf(body: MapForm | Plan): string[] {
  if ('entries' in body) return [...body.entries.keys()].filter((key) => key !== DEFAULT_KEY);
  return [body.key, ...body.branches.flatMap((branch) => keysOf(branch.body))];
}

/** The key, and the entry that it picks. */
type Pick = readonly [key: string, entry: Entry];

/** A variant reads the key itself, so what the map says of it must agree. */
function checkPick(map: MapForm, [key, entry]: Pick, translation: Translation): void {
  const own = map.entries.get(key);
  const refuse = (): Any =>
    translation.refuse(entry.key, `nothing fits this branch, as its map refuses ${key} ${shown(entry.key)}`);
  if (own === undefined) return void (unknownKeysOf(map) === 'reject' && refuse());
  const schema = translation.schemaOf(own.schema);
  translation.finally(() => void (fits(schema, textOf(entry.key)) || refuse()));
}

/** A branch that is made anew gets the title and the description of its entry and of its form. */
function withNotes(schema: Any, entry: Entry, translation: Translation): Any {
  const notes = [entry.properties, ...chainOf(entry.schema).map(({ properties }) => properties)];
  return notes.reduceRight((inner, properties) => described(inner, properties, translation), schema);
}

function variantOf(
  { key, values, branches }: Plan,
  outer: readonly Pick[],
  naming: Naming,
  translation: Translation,
): Any {
  const property = naming.propertyOf(key);
  const schemas = branches.map(({ entry, body }) => {
    const picks: readonly Pick[] = isDefault(entry) ? outer : [...outer, [key, entry]];
    if (!('entries' in body)) return variantOf(body, picks, naming, translation);
    for (const pick of picks) checkPick(body, pick, translation);
    const fields = namedMap(body, fieldsOf(body, [key, ...outer.map(([other]) => other)], translation), naming);
    const map = isDefault(entry) ? withKey(fields, body.entries.get(key), key, property, translation) : fields;
    return withNotes(withRest(map, body, translation), entry, translation);
  }) as Schema<object>[];
  const named = branches.flatMap(({ entry }, index) => {
    const { value } = entry.key;
    return isDefault(entry)
      ? []
      : [[value instanceof Name ? value.text : `${value as string}`, schemas[index]] as const];
  });
  const otherwise = schemas[branches.findIndex(({ entry }) => isDefault(entry))];
  return variant(property, Object.fromEntries(named), { key, values, otherwise });
}

/** The function `first`: as a symbol, quoted, as a var, or as the JVM, nREPL and ClojureScript print it. */
const FIRST = /^('|\(quote |#var |#(object|function) ?\[)?((clojure|cljs)[.$]core[/$])?first(\)?$|(--\d+|__\d+)?[ \]])/;

/** Gives the schema of all that a dispatch function takes to one value. */
function pickerOf(form: Form, translation: Translation): ((entry: Entry) => Any) | undefined {
  const dispatch = form.value;
  const constant = ({ key }: Entry): Any => constants(`${key.id} picks`, [key.value], translation);
  if (dispatch instanceof Keyword) {
    return (entry) => {
      const field = constant(entry).key(String(dispatch));
      return mapOf({ picked: entry.key.value === null ? field.optional() : field }, { unknownKeys: 'keep' });
    };
  }
  return FIRST.test(textOf(form)) ? (entry) => tupleOf(constant(entry)).rest(any()) : undefined;
}

/** The branch, as a tuple that starts with the very value that picks it, if that is all the same to it. */
function selfPicking({ key, schema }: Entry): Form | undefined {
  const { type, children } = resolved(schema);
  if ((type !== ':tuple' && type !== ':cat') || children.length === 0) return undefined;
  const head = textOf(children[0]);
  if (head === `[:= ${textOf(key)}]`) return schema;
  const takesKey = key.value instanceof Keyword && /^(:keyword|keyword\?)$/.test(head);
  return takesKey ? combined(type, [combined(':enum', [key]), ...children.slice(1)]) : undefined;
}

/** A union whose options check what picks them. */
function checkedUnion(entries: readonly Entry[], dispatch: Form, translation: Translation): Any {
  const picker = pickerOf(dispatch, translation);
  if (!picker)
    return translation.refuse(dispatch, "this function can't be carried over; :dispatch must be a keyword or first");
  const by = dispatch.value instanceof Keyword ? shown(dispatch) : 'first item';
  const options = entries.map((entry) => {
    const sure = dispatch.value instanceof Keyword || isDefault(entry) ? undefined : selfPicking(entry);
    const schema = translation.schemaOf(sure ?? entry.schema);
    if (sure) return withNotes(schema, entry, translation);
    const own = described(schema, entry.properties, translation);
    if (!isDefault(entry)) return both(own, picker(entry), `its ${by} must be ${shown(entry.key)}`);
    const others = entries.filter((other) => other !== entry).map(picker);
    const message = `must fit the branch that its ${by} picks`;
    return others.length === 0 ? own : both(own, negation(union(others, translation), message, translation), message);
  });
  return union(options, translation);
}

export const multi: Translate = (call, translation) => {
  const entries = call.children.map((child) => entryOf(child, translation));
  const dispatch = call.properties.get(':dispatch');
  if (!dispatch || entries.length === 0) return translation.refuse(call.form, ':multi takes a :dispatch and branches');
  const keys = entries.map(({ key }) => textOf(key));
  const repeat = entries.find((_, index) => keys.indexOf(keys[index]) < index);
  if (repeat) return translation.refuse(repeat.key, `duplicate branch ${shown(repeat.key)}`);
  const plan = planOf(call, [], translation);
  const exact = (): Any => checkedUnion(entries, dispatch, translation);
  if (!plan) return exact();
  const plain = (): Any => variantOf(plan, [], namingFor([...new Set(keysOf(plan))]), translation);
  return translation.either(call.form.id, plain, exact);
};

/** The default branch reads the key itself. The variant's property is `null` there, so the key needs another. */
function withKey(map: Any, own: MapEntry | undefined, key: string, property: string, translation: Translation): Any {
  const fields = map as MapSchema<Shape>;
  let name = `${property}Value`;
  while (Object.hasOwn(fields.shape, name)) name += '_';
  return fields.extend({ [name]: (own ? fieldOf(own, translation) : any().optional()).key(key) });
}
