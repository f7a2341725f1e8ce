import { Kind } from '../../edn/scan/kind.js';
import { stringLiteral } from '../../edn/write/literals.js';
import { unicodePattern } from '../../edn/text/chars.js';
import { isKeywordText, qualify } from '../../edn/text/names.js';
import { checkChoice, checkOptions } from '../core/arguments.js';
import type { Any, Codec } from '../core/codec.js';
import { dictionaryOf } from '../collections/dictionaries.js';
import type { WithExtra } from '../keys/extra.js';
import { type Field, type Notes, notesOf, type UnknownKeys } from '../core/node.js';
import { fieldsReader } from './read-fields.js';
import {
  checkSchema,
  type Decoder,
  type Direction,
  type DirectionOf,
  type Flat,
  type IfSparse,
  type Infer,
  type Present,
  noted,
  Schema,
  type SparseOf,
} from '../core/schema.js';
import { fieldsWriter } from './write-fields.js';

/** The fields of a map: a schema per property. */
export type Shape = { readonly [property: string]: Decoder<unknown> };

/** Options of `mapOf({…})`. */
export interface MapOptions<Unknown extends UnknownKeys = UnknownKeys> {
  /** Writes the property `upperLeft` as `:upper-left` or `:upper_left`, in place of `:upperLeft`. */
  readonly keys?: 'kebab' | 'snake';
  /** Gives this namespace to each key that has none. */
  readonly namespace?: string;
  /** An undeclared key is an issue (the default), is skipped, or is kept under {@link extra}. */
  readonly unknownKeys?: Unknown;
}

/** The properties of a shape's object. It asks the schemas, not their values' types, so that it resolves for generic ones. */
export type Properties<S extends Shape> = {
  -readonly [K in keyof S as S[K]['~types']['optional'] extends true ? never : K]: Infer<S[K]>;
} & {
  -readonly [K in keyof S as S[K]['~types']['optional'] extends true ? K : never]?: Exclude<Infer<S[K]>, undefined>;
};

/** The object that a shape decodes to. */
type ObjectOf<S extends Shape, Unknown extends UnknownKeys> = Unknown extends 'keep'
  ? Flat<Properties<S>> & WithExtra
  : Flat<Properties<S>>;

type MayBeLeftOut<S extends Any> = S['~types']['optional'] extends true
  ? true
  : undefined extends SparseOf<S>
    ? true
    : false;

/** The object that `encode` takes for a shape, where some field within has a default. */
export type SparseObject<S extends Shape> = [SparseOf<S[keyof S]>] extends [never]
  ? never
  : Flat<
      { [K in keyof S as MayBeLeftOut<S[K]> extends true ? never : K]: Infer<S[K]> | SparseOf<S[K]> } & {
        [K in keyof S as MayBeLeftOut<S[K]> extends true ? K : never]?: Infer<S[K]> | SparseOf<S[K]>;
      }
    >;

type Optionals<S extends Shape> = {
  [K in keyof S]: Schema<Infer<S[K]> | undefined, DirectionOf<S[K]>, true, SparseOf<S[K]>>;
};

/** A schema of a map with known keys, from which others can be derived. */
export class MapSchema<S extends Shape, Unknown extends UnknownKeys = 'reject'> extends Schema<
  ObjectOf<S, Unknown>,
  DirectionOf<S[keyof S]>,
  boolean,
  SparseObject<S>
> {
  /** The schema of each property. */
  get shape(): S {
    return Object.fromEntries(entriesOf(this)) as S;
  }

  /** Adds fields, or replaces those of the same property. */
  extend<More extends Shape>(shape: More): MapSchema<Flat<Omit<S, keyof More> & More>, Unknown> {
    return derive(this, (entries) => Object.entries({ ...Object.fromEntries(entries), ...shape }));
  }

  /** Keeps only these properties. */
  pick<K extends keyof S & string>(...properties: K[]): MapSchema<Flat<Pick<S, K>>, Unknown> {
    return derive(this, (entries) => chosen(entries, properties, true));
  }

  /** Drops these properties. */
  omit<K extends keyof S & string>(...properties: K[]): MapSchema<Flat<Omit<S, K>>, Unknown> {
    return derive(this, (entries) => chosen(entries, properties, false));
  }

  /** Makes every field optional. Defaults still apply, unless `defaults` is false, as a patch needs. */
  partial(options: { readonly defaults?: boolean } = {}): MapSchema<Optionals<S>, Unknown> {
    const keeps = checkOptions('partial', options, ['defaults']).defaults !== false;
    const notes = keeps ? { optional: true } : { optional: true, default: undefined };
    return derive(this, (entries) => entries.map(([property, schema]) => [property, noted(schema, notes)]));
  }
}

type Entries = readonly (readonly [string, Any])[];

function entriesOf({ node }: Any): Entries {
  return (node as { fields: readonly Field[] }).fields.map(({ property, schema }) => [property, schema]);
}

/** The entries that are among these properties, or else the others. */
function chosen(entries: Entries, properties: readonly string[], among: boolean): Entries {
  const known = entries.map(([property]) => property);
  for (const property of properties) checkChoice('a property to pick or omit', property, known);
  return entries.filter(([property]) => properties.includes(property) === among);
}

/** The options stay with the codec, which every noted copy of a schema shares. */
interface MapCodec extends Codec {
  readonly options: MapOptions;
}

/** A map with other fields. Its name, default and examples were those of the old fields, and are dropped. */
export function derive<Result>(map: Any, change: (entries: Entries) => Entries): Result {
  const { node, codec } = map;
  const notes = notesOf({ ...node, name: undefined, typeDoc: undefined, default: undefined, examples: undefined });
  return fieldsOf(change(entriesOf(map)), (codec as MapCodec).options, notes) as Result;
}

function keyFor(property: string, { keys, namespace }: MapOptions): string {
  const separator = keys === 'kebab' ? '-' : '_';
  const name = keys
    ? property
        .replace(unicodePattern('(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})'), separator)
        .toLowerCase()
    : property;
  const key = namespace === undefined ? `:${name}` : qualify(`:${name}`, namespace);
  if (isKeywordText(key.slice(1))) return key;
  throw new TypeError(`${key} is not a keyword: give the property ${stringLiteral(property)} a .key()`);
}

function fieldsOf(entries: Entries, options: MapOptions, notes?: Notes): Any {
  const { unknownKeys = 'reject' } = options;
  const keys = new Set<string>();
  const fields = entries.map(([property, schema]): Field => {
    const key = checkSchema(schema, `the field ${property}`).node.key ?? keyFor(property, options);
    if (keys.size === keys.add(key).size) throw new TypeError(`two fields have the key ${key}`);
    return { property, key, schema };
  });
  const codec: MapCodec = {
    read: fieldsReader(fields, unknownKeys),
    write: fieldsWriter(fields, unknownKeys),
    starts: () => Kind.Map,
    expected: () => 'a map',
    options,
  };
  return new MapSchema({ ...notes, kind: 'map', fields, unknownKeys }, codec);
}

/**
 * A map with known keys, in any order, as an object.
 *
 * @example
 * decodeOrThrow(mapOf({ userId: int() }, { keys: 'kebab' }), '{:user-id 7}'); // { userId: 7 }
 */
export function mapOf<S extends Shape, Unknown extends UnknownKeys = 'reject'>(
  shape: S,
  options?: MapOptions<Unknown>,
): MapSchema<S, NoInfer<Unknown>>;
/** A map with any keys, as a `Map` that finds composite keys by value. */
export function mapOf<K, V, KeyWay extends Direction, ValueWay extends Direction, Sparse = never>(
  keys: Schema<K, KeyWay>,
  values: Schema<V, ValueWay, boolean, Sparse>,
): Schema<Map<K, V>, KeyWay | ValueWay, boolean, IfSparse<Sparse, Map<K, V | Present<Sparse>>>>;
export function mapOf(first: Shape | Any, second?: MapOptions | Any): unknown {
  if (first instanceof Schema) return dictionaryOf(first, second as Any);
  if (typeof first === 'function') checkSchema(first, 'the key of mapOf');
  const options = checkOptions('mapOf', (second ?? {}) as MapOptions, ['keys', 'namespace', 'unknownKeys']);
  checkChoice('the option keys', options.keys, ['kebab', 'snake']);
  checkChoice('the option unknownKeys', options.unknownKeys, ['reject', 'ignore', 'keep']);
  return fieldsOf(Object.entries(first), options);
}
