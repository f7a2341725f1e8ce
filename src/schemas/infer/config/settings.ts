// The schema for what stands in one place of a config, under every profile.
import { recordOf } from '../../../combinators/collections/dictionaries.js';
import { setOf } from '../../../combinators/collections/sets.js';
import type { Any } from '../../../combinators/core/codec.js';
import type { Schema } from '../../../combinators/core/schema.js';
import { keyText } from '../../../combinators/keys/map-entries.js';
import { mapOf } from '../../../combinators/maps/maps.js';
import { inst, uuid } from '../../../combinators/scalars/built-in-tags.js';
import { bigint, decimal, double, int, ratio } from '../../../combinators/scalars/numbers.js';
import { boolean, char, keyword, string, symbol } from '../../../combinators/scalars/scalars.js';
import { any } from '../../../combinators/scalars/untyped.js';
import { vectorOf } from '../../../combinators/sequences/arrays.js';
import { oneOf } from '../../../combinators/unions/one-of.js';
import { tagged } from '../../../combinators/unions/tagged.js';
import { print, read } from '../../../edn/read-print.js';
import { Kind } from '../../../edn/scan/kind.js';
import { scan } from '../../../edn/scan/scanner.js';
import { type EdnValue, Tagged } from '../../../edn/values/values.js';
import { ownCursor, readBack } from '../../../edn/write/writer.js';
import type { Setting } from '../../config/survey/setting.js';
import { append, groupBy } from '../../groups.js';
import { namingFor } from '../properties.js';
import { fitSamples } from '../samples/passes.js';
import { isMap, itemsOf } from '../samples/samples.js';
import { isSecret, secretsIn } from './secrets.js';

/** In the order in which a variable's text is tried: a string would take any. */
const SCALARS: readonly (readonly [Kind, () => Any])[] = [
  [Kind.Boolean, boolean],
  [Kind.Integer, int],
  [Kind.BigInteger, bigint],
  [Kind.Float, double],
  [Kind.Decimal, decimal],
  [Kind.Ratio, ratio],
  [Kind.String, string],
  [Kind.Keyword, keyword],
  [Kind.Symbol, symbol],
  [Kind.Char, char],
];

const CONVERTS_TO = new Map(
  Object.entries({
    long: Kind.Integer,
    double: Kind.Float,
    boolean: Kind.Boolean,
    keyword: Kind.Keyword,
    join: Kind.String,
    envf: Kind.String,
  }),
);

const BUILT_IN_TAGS = new Map<string, () => Any>(Object.entries({ inst, uuid }));

function withOthers(settings: readonly Setting[]): Setting[] {
  return settings.flatMap((setting) => [setting, ...withOthers(setting.others)]);
}

/** Whether a variable's text would reach the schema as it is. */
function isBare({ variables, conversion }: Setting): boolean {
  return variables.length > 0 && conversion === undefined;
}

function scalarsOf(settings: readonly Setting[]): Any[] {
  let kinds = settings.reduce(
    (all, { kind, conversion = '' }) => all | kind | (CONVERTS_TO.get(conversion) ?? 0),
    Kind.None,
  );
  // These read integers too.
  if (kinds & (Kind.Float | Kind.BigInteger)) kinds &= ~Kind.Integer;
  return SCALARS.filter(([kind]) => kinds & kind).map(([, make]) => make());
}

function tagsOf(settings: readonly Setting[], isAlone: boolean, secret: boolean): Any[] {
  const groups = [
    ...groupBy(
      settings.filter(({ tag }) => tag !== undefined),
      ({ tag }) => tag as string,
    ),
  ];
  const builtIn = groups.flatMap(([tag]) => BUILT_IN_TAGS.get(tag)?.() ?? []);
  const own = groups
    .filter(([tag]) => !BUILT_IN_TAGS.has(tag))
    .map(([tag, group]) => [tag, itemOf(group, secret)] as const);
  if (own.length === 0) return builtIn;
  return [...builtIn, isAlone && groups.length === 1 ? tagged(...own[0]) : tagged(Object.fromEntries(own))];
}

function itemOf(collections: readonly Setting[], secret: boolean): Any {
  return elementOf(
    collections.flatMap(({ items = [] }) => items),
    secret,
  );
}

/** Outside a map's fields nothing can be absent, so what may have no value is `nil`. */
export function elementOf(all: readonly Setting[], secret = false): Any {
  const settings = withOthers(all);
  const schema = valueOf(settings, secret);
  const mayBeNil = settings.some((setting) => isNil(setting) || mayHaveNone(setting));
  return mayBeNil && schema.node.kind !== 'any' ? schema.nullable() : schema;
}

/** The files say that no value will do, or no variable could give one, as with `#prop` or an include that may be missing. */
function mayHaveNone({ presence, variables, parts }: Setting): boolean {
  return presence === 'optional' || (presence === 'unset' && variables.length === 0 && parts.length === 0);
}

function isNil({ presence, kind }: Setting): boolean {
  return presence === 'no-branch' || (presence === 'given' && kind === Kind.Nil);
}

/** What a user's tag gave when it was tried on a variable, as if that were written. */
function sampled(value: EdnValue): Setting {
  const text = print(value);
  const items = value instanceof Tagged ? [value.value] : itemsOf(value);
  return {
    presence: 'given',
    kind: scan(ownCursor(text), text.charCodeAt(0)),
    tag: /^#([a-z]\S*)/i.exec(text)?.[1],
    items: items?.map(sampled),
    entries: isMap(value) ? new Map([...value].map(([key, entry]) => [print(key), sampled(entry)])) : undefined,
    variables: [],
    parts: [],
    others: [],
    secret: false,
  };
}

function valueOf(written: readonly Setting[], secret: boolean): Any {
  const settings = [
    ...written,
    ...written.flatMap(({ sample }) => (sample === undefined ? [] : sampled(read(sample)))),
  ];
  const ofKind = (kinds: Kind): Setting[] => settings.filter(({ kind }) => kind & kinds);
  const [sequences, sets, maps] = [Kind.Sequence, Kind.Set, Kind.Map].map(ofKind);
  const untagged = [
    ...scalarsOf(settings),
    ...(sequences.length > 0 ? [vectorOf(itemOf(sequences, secret))] : []),
    ...(sets.length > 0 ? [setOf(itemOf(sets, secret))] : []),
    ...(maps.length > 0 ? [mapFor(maps, secret)] : []),
  ];
  const options = [...untagged, ...tagsOf(settings, untagged.length === 0, secret)];
  // A variable's text is converted to what its fallback is.
  if (options.length === 0) return settings.some(isBare) ? string() : any();
  return options.length > 1 ? oneOf(...options) : options[0];
}

function mapFor(maps: readonly Setting[], secret: boolean): Any {
  const columns = new Map<string, Setting[]>();
  for (const { entries = [] } of maps) for (const [key, setting] of entries) append(columns, key, setting);
  if (columns.size === 0) return recordOf(keyword(), any());
  const keys = [...columns.keys()];
  // In a secret, a string as a key may be the secret itself.
  const isName = (key: string): boolean => key.startsWith(':') || (!secret && keyText(readBack(key)) !== undefined);
  const [named, others] = [keys.filter(isName), keys.filter((key) => !isName(key))];
  // Entries such as Integrant's `[:db/sql :app/db]` are kept as they are. Only a schema with a secret masks them.
  const hasSecret = (key: string): boolean => secretsIn(key, columns.get(key) ?? []).length > 0;
  const mayKeep = others.length === 0 || (!secret && (!others.some(hasSecret) || named.some(hasSecret)));
  if (!named.some((key) => /^[:"]/.test(key)) || !mayKeep) return dictionaryFor(columns, secret);
  const fields = named.map((key) => [key, fieldOf(key, columns.get(key) ?? [], maps.length, secret)] as const);
  return namingFor(named).mapOf(fields, { unknownKeys: others.length > 0 ? 'keep' : undefined });
}

function dictionaryFor(columns: ReadonlyMap<string, readonly Setting[]>, withinSecret: boolean): Any {
  const secret = !withinSecret && [...columns].some(([key, settings]) => isSecret(key, settings));
  const value = elementOf([...columns.values()].flat(), withinSecret || secret);
  const values = secret ? value.secret() : value;
  const keys = [...columns.keys()].map(readBack);
  const key = keys.includes(undefined) ? any() : fitSamples(keys as EdnValue[], 'key');
  return /^(string|symbol)$/.test(key.node.kind) ? recordOf(key as Schema<string>, values) : mapOf(key, values);
}

function fieldOf(key: string, all: readonly Setting[], mapCount: number, withinSecret: boolean): Any {
  const settings = withOthers(all);
  const secret = !withinSecret && isSecret(key, settings);
  let schema = valueOf(settings, withinSecret || secret);
  if (settings.some(isNil) && schema.node.kind !== 'any') schema = schema.nullable();
  if (all.length < mapCount || settings.some(mayHaveNone)) schema = schema.optional();
  return described(secret ? schema.secret() : schema, settings);
}

export function described(schema: Any, settings: readonly Setting[]): Any {
  const comment = settings.find((setting) => setting.comment)?.comment;
  return comment === undefined ? schema : schema.doc(comment);
}
