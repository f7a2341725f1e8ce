// `:map`, and what makes one map of others.
import type { Any } from '../../../combinators/core/codec.js';
import { extra, type WithExtra } from '../../../combinators/keys/extra.js';
import type { Schema } from '../../../combinators/core/schema.js';
import { keyText } from '../../../combinators/keys/map-entries.js';
import { mapOf } from '../../../combinators/maps/maps.js';
import { print } from '../../../edn/read-print.js';
import { EdnMap, EdnSet } from '../../../edn/values/collections.js';
import { List } from '../../../edn/values/values.js';
import { type Naming, namingFor } from '../properties.js';
import { checked } from '../source/checks.js';
import {
  type Call,
  combined,
  DEFAULT_KEY,
  type Entry,
  entryOf,
  type Form,
  isSet,
  type Properties,
  resolved,
  textOf,
  type Translate,
  type Translation,
} from './forms.js';
import { fits, fitsCode, shown, union } from './logic.js';
import { defaulted, described } from './notes.js';

export interface MapEntry extends Entry {
  readonly optional: boolean;
}

/** A map's form, however it is put together. */
export interface MapForm {
  readonly properties: Properties;
  /** By the key's EDN text. */
  readonly entries: ReadonlyMap<string, MapEntry>;
}

/** How each way to combine maps decides whether a key that two of them have is optional. */
const IS_OPTIONAL: Partial<Record<string, (first: boolean, second: boolean) => boolean>> = {
  ':merge': (_, second) => second,
  ':union': (first, second) => first || second,
  ':and': (first, second) => first && second,
};

/** The map that a form stands for, if it is one. */
export function mapFormOf(form: Form, translation: Translation, outer: readonly string[] = []): MapForm | undefined {
  const call = resolved(form);
  const { type, properties, children } = call;
  if (outer.includes(call.form.id)) return undefined;
  if (type === ':map') return { properties, entries: entriesOf(call, translation) };
  const inner = (child: Form): MapForm | undefined => mapFormOf(child, translation, [...outer, call.form.id]);
  if (type === ':select-keys') return children.length === 2 ? selected(inner(children[0]), children[1]) : undefined;
  if (!IS_OPTIONAL[type] || children.length === 0) return undefined;
  const maps = children.map(inner);
  if (!maps.every((map) => map !== undefined)) return undefined;
  // Each of these would refuse or check the keys that only another has.
  if (type === ':and' && maps.some((map) => isSet(map.properties, ':closed') || map.entries.has(DEFAULT_KEY)))
    return undefined;
  const whole = maps.reduce((first, second) => joined(type, first, second));
  return { ...whole, properties: new Map([...whole.properties, ...properties]) };
}

function entriesOf({ children }: Call, translation: Translation): Map<string, MapEntry> {
  const entries = new Map<string, MapEntry>();
  for (const entry of children.map((child) => entryOf(child, translation))) {
    const key = keyText(entry.key.value);
    if (key === undefined) {
      translation.refuse(
        entry.key,
        `the key ${shown(entry.key)} can't be carried over: a field's key is a keyword, a symbol or a string`,
      );
    } else if (entries.has(key)) translation.refuse(entry.key, `duplicate key ${key}`);
    else entries.set(key, { ...entry, optional: isSet(entry.properties, ':optional') });
  }
  return entries;
}

function joined(type: string, first: MapForm, second: MapForm): MapForm {
  const entries = new Map(first.entries);
  for (const [key, entry] of second.entries) {
    const earlier = entries.get(key);
    const isSame = earlier && !earlier.schema.combines && textOf(earlier.schema) === textOf(entry.schema);
    entries.set(
      key,
      !earlier
        ? entry
        : {
            key: entry.key,
            properties: new Map([...earlier.properties, ...entry.properties]),
            schema: isSame && !entry.schema.combines ? entry.schema : combined(type, [earlier.schema, entry.schema]),
            optional: IS_OPTIONAL[type]?.(earlier.optional, entry.optional) ?? false,
          },
    );
  }
  return { properties: new Map([...first.properties, ...second.properties]), entries };
}

function selected(map: MapForm | undefined, { value }: Form): MapForm | undefined {
  if (!map || !(Array.isArray(value) || value instanceof List || value instanceof EdnSet)) return undefined;
  const keys = [...value].map(keyText);
  return { ...map, entries: new Map([...map.entries].filter(([key]) => keys.includes(key))) };
}

export function fieldOf({ properties, schema, optional }: MapEntry, translation: Translation): Any {
  const present = described(translation.schemaOf(schema), properties, translation);
  const field = defaulted(present, properties, schema, translation);
  return optional && field === present ? present.optional() : field;
}

export function unknownKeysOf({ properties, entries }: MapForm): 'keep' | 'reject' {
  return isSet(properties, ':closed') && !entries.has(DEFAULT_KEY) ? 'reject' : 'keep';
}

export function fieldsOf(map: MapForm, without: readonly string[], translation: Translation): [string, Any][] {
  const entries = [...map.entries].filter(([key]) => key !== DEFAULT_KEY && !without.includes(key));
  return entries.map(([key, entry]) => [key, fieldOf(entry, translation)]);
}

/** With each key's own text as its property, so that no other object can be taken for it. */
function verbatim(fields: readonly [string, Any][], map: MapForm): Any {
  return mapOf(Object.fromEntries(fields.map(([key, field]) => [key, field.key(key)])), {
    unknownKeys: unknownKeysOf(map),
  });
}

/** The map, with a check of its undeclared entries if it has a schema for those. */
export function withRest(schema: Any, { entries }: MapForm, translation: Translation): Any {
  const entry = entries.get(DEFAULT_KEY);
  if (entry === undefined) return schema;
  const rest = translation.schemaOf(entry.schema);
  return checked(schema, {
    message: `its other entries must fit ${shown(entry.schema)}`,
    test: (value: WithExtra) => fits(rest, print(value[extra] ?? new EdnMap())),
    code: (use) => ['(value) => ', fitsCode(use(rest), 'e.print(value[e.extra] ?? new e.EdnMap())')],
  });
}

export function namedMap(map: MapForm, fields: readonly [string, Any][], naming: Naming): Schema<object> {
  return naming.mapOf(fields, { unknownKeys: unknownKeysOf(map) });
}

export function mapSchema(id: string, map: MapForm, translation: Translation): Any {
  const fields = fieldsOf(map, [], translation);
  const plain = (): Any => namedMap(map, fields, namingFor(fields.map(([key]) => key)));
  return withRest(
    translation.either(id, plain, () => verbatim(fields, map)),
    map,
    translation,
  );
}

/** As in `malli.util`, what is no map replaces the other in a `:merge`, and stands beside it in a `:union`. */
const map: Translate = ({ form, type, children }, translation) => {
  const whole = mapFormOf(form, translation);
  if (whole) return mapSchema(form.id, whole, translation);
  if (type === ':select-keys' || children.length === 0) {
    return translation.refuse(form, `${type} takes ${type === ':select-keys' ? 'a map and a vector of keys' : 'maps'}`);
  }
  if (type === ':union')
    return union(
      children.map((child) => translation.schemaOf(child)),
      translation,
    );
  const [last] = children.slice(-1);
  // Where malli would merge the maps within these, the last alone would lack keys.
  const holdsMap = (child: Form): boolean => /^:(map|and|multi|merge|union|select-keys)$/.test(resolved(child).type);
  const merged = children.filter(
    (child) => holdsMap(child) && (resolved(child).type !== ':and' || resolved(child).children.some(holdsMap)),
  );
  if (merged.length < 2 || !merged.includes(last)) return translation.schemaOf(last);
  return translation.refuse(
    merged.find((child) => !mapFormOf(child, translation)) ?? form,
    ':merge can be carried over only for plain maps',
  );
};

export const MAPS: Record<string, Translate> = { ':map': map, ':merge': map, ':union': map, ':select-keys': map };
