// Malli's vector syntax: `[type properties? children*]`, and the registries that names are looked up in.
import type { Any } from '../../../combinators/core/codec.js';
import type { Path } from '../../../edn/errors/error.js';
import { print } from '../../../edn/read-print.js';
import { EdnMap } from '../../../edn/values/collections.js';
import { type EdnValue, Name, Tagged } from '../../../edn/values/values.js';
import { camelCase } from '../words.js';

/** An element of a malli schema. */
export interface Form {
  readonly value: EdnValue;
  /** Where an issue with it points. */
  readonly path: Path;
  /** The same in each pass, and for no other form. */
  readonly id: string;
  /** The entries of the registries around it, by their names as EDN text. */
  readonly registry: ReadonlyMap<string, Form>;
  /** Set where it is put together from other forms, and not written. */
  readonly combines?: Pick<Call, 'type' | 'children'>;
}

/** Properties, by their keys as EDN text. */
export type Properties = ReadonlyMap<string, Form>;

/** A form, taken apart. */
export interface Call {
  readonly form: Form;
  /** As EDN text, such as `:map` or `int?`. */
  readonly type: string;
  readonly properties: Properties;
  readonly children: readonly Form[];
  /** The entry of a registry that the type names. */
  readonly target?: Form;
}

/** What the translation of each type can use. */
export interface Translation {
  schemaOf(form: Form): Any;
  /** Makes the schema, unless a union would mix its values up with others; then it makes the `exact` one. */
  either(id: string, plain: () => Any, exact: () => Any): Any;
  /** Notes that the values of these schemas must be told from each other. */
  keepApart(schemas: readonly Any[]): void;
  /** Notes an issue, and gives a schema that stands in. */
  refuse(form: Form, message: string): Any;
  /** Runs a check once every schema is complete. */
  finally(check: () => void): void;
}

export type Translate = (call: Call, translation: Translation) => Any;

export function textOf({ value }: Form): string {
  return print(value, { lenient: true });
}

function partOf(form: Form, step: string | number, value: EdnValue): Form {
  return { value, path: [...form.path, step], id: `${form.id} ${step}`, registry: form.registry };
}

function entriesOf(form: Form | undefined): Map<string, Form> {
  const entries = form?.value instanceof EdnMap ? [...form.value] : [];
  const texts = entries.map(([key]) => print(key, { lenient: true }));
  return new Map(entries.map(([, value], index) => [texts[index], partOf(form as Form, texts[index], value)]));
}

/** The head, properties and children of a vector: a schema, or an entry such as `[:id {:optional true} :int]`. */
function takeApart(form: Form): { head: Form; properties: Properties; children: readonly Form[] } {
  if (!Array.isArray(form.value) || form.value.length === 0) return { head: form, properties: new Map(), children: [] };
  const [head, ...rest] = form.value.map((value, index) => partOf(form, index, value));
  const hasProperties = rest[0]?.value === null || rest[0]?.value instanceof EdnMap;
  return { head, properties: entriesOf(rest[0]), children: hasProperties ? rest.slice(1) : rest };
}

export function callOf(form: Form): Call {
  if (form.combines) return { form, properties: new Map(), ...form.combines };
  if (isRegex(form.value)) return { form, type: ':re', properties: new Map(), children: [form] };
  const { head, properties, children } = takeApart(form);
  const own = entriesOf(properties.get(':registry'));
  const registry = own.size > 0 ? new Map(form.registry) : form.registry;
  for (const [name, entry] of own) (registry as Map<string, Form>).set(name, { ...entry, registry });
  const type = isName(head.value) ? textOf(head) : '';
  return {
    form,
    type,
    properties,
    children: children.map((child) => ({ ...child, registry })),
    target: registry.get(type),
  };
}

/** A var, `#'app/User`, names a schema too. */
function isName(value: EdnValue): boolean {
  return value instanceof Name || typeof value === 'string' || (value instanceof Tagged && value.tag === 'var');
}

export function isRegex(value: EdnValue): value is Tagged<string> {
  return value instanceof Tagged && value.tag === 'regex' && typeof value.value === 'string';
}

/** The form `[type …children]`. */
export function combined(type: string, children: readonly Form[]): Form {
  const id = `[${type} ${children.map((child) => child.id).join(', ')}]`;
  return { ...children[children.length - 1], id, combines: { type, children } };
}

/** The form that a name, a `:ref` or a `:schema` stands for. */
export function referent({ type, target, children: [child] }: Call): Form | undefined {
  if (target) return target;
  if (type === ':ref') return child && child.registry.get(textOf(child));
  return type === ':schema' || type === ':malli.core/schema' ? child : undefined;
}

/** The call, and each that it stands for in turn. */
export function chainOf(form: Form, next: (call: Call) => Form | undefined = referent): Call[] {
  const calls = new Map<string, Call>();
  for (let at: Form | undefined = form; at && !calls.has(at.id);) {
    const call = callOf(at);
    calls.set(at.id, call);
    at = next(call);
  }
  return [...calls.values()];
}

/** What a form comes to, through any names. */
export function resolved(form: Form, next?: (call: Call) => Form | undefined): Call {
  return chainOf(form, next).at(-1) as Call;
}

/** Whether a property is set to what Clojure takes for true. */
export function isSet(properties: Properties, name: string): boolean {
  return (properties.get(name)?.value ?? false) !== false;
}

/** Translates a type that takes just so many children. */
export function taking(count: number, translate: Translate): Translate {
  return (call, translation) => {
    if (call.children.length === count) return translate(call, translation);
    const wanted = ['no children', 'one child', 'two children'][count];
    return translation.refuse(call.form, `${call.type} takes ${wanted}, and has ${call.children.length}`);
  };
}

/** An entry of a `:map`, a `:multi`, a `:catn` or the like. */
export interface Entry {
  readonly key: Form;
  readonly properties: Properties;
  readonly schema: Form;
}

/** An entry without a schema is a name from a registry, and also its own key. */
export function entryOf(form: Form, translation: Translation): Entry {
  const { head: key, properties, children } = takeApart(form);
  if (children.length > 1) translation.refuse(children[1], 'an entry is [key properties? schema], and ends there');
  if (children.length === 0 && !key.registry.has(textOf(key))) {
    translation.refuse(key, `the entry ${textOf(key)} has no schema, and no registry has one of that name`);
  }
  return { key, properties, schema: children[0] ?? key };
}

/** The key of the entry that takes whatever the others don't. */
export const DEFAULT_KEY = ':malli.core/default';

/** A child, with the name that a `:catn` or an `:altn` gives it. */
export interface Child {
  readonly form: Form;
  readonly name?: string;
  readonly properties: Properties;
}

export function childrenOf({ type, children }: Call, translation: Translation): Child[] {
  if (!/^:(cat|alt|or|and)n$/.test(type)) return children.map((form) => ({ form, properties: new Map() }));
  const entries = children.map((child) => entryOf(child, translation));
  return entries.map(({ key, properties, schema }) => ({ form: schema, name: camelCase(textOf(key)), properties }));
}
