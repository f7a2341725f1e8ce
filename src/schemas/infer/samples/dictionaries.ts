// Whether the keys of some maps are the names of fields, or data.
import type { EdnValue } from '../../../edn/values/values.js';
import { bareKey } from '../properties.js';
import { singular, wordsOf } from '../words.js';
import { type Columns, columnsOf } from './columns.js';
import type { Place } from './pools.js';
import { isMap, roughSortsOf } from './samples.js';

/** Nobody would declare more keys than this. */
const MOST_FIELDS = 256;
/** Nor more than this, if their values are all alike. */
const MOST_LIKE_FIELDS = 64;
/** So many keys with like values make a dictionary: of maps, of anything else, or when few maps share a key. */
const FEWEST_ENTRIES = { maps: 5, others: 12, unshared: 4 };

/** Plurals that hold unlike things, each under a fixed key. */
const MIXED_BAGS = /^(settings|options|opts|preferences|prefs|defaults|details|credentials|params|parameters)$/;

/** Words that name a field far more often than an entry. */
const FIELD_WORDS = new Set(
  `address amount author body city code count country date description email height host id key kind label lat latitude
  message method name password path phone port price status text time title type url user username value version width
  x`.split(/\s+/),
);

/** Whether one map could declare all of these keys. */
export function mayBeFields(columns: Columns): boolean {
  const keys = [...columns.keys()];
  if (keys.length === 0 || keys.length > MOST_FIELDS || !keys.every(mayNameField)) return false;
  return new Set(keys.map(bareKey)).size === keys.length;
}

export function areKeysData(columns: Columns, mapCount: number, place: Place): boolean {
  if (!mayBeFields(columns)) return true;
  const keys = [...columns.keys()];
  const values = [...columns.values()].flat();
  const usesPerKey = values.length / keys.length;
  if (isUnderPlural(place) && values.every(isMap) && areEntries(columns, keys)) return true;
  if (!areAlike(values)) return false;
  if (keys.length > MOST_LIKE_FIELDS) return true;
  if (mapCount > 1 && usesPerKey >= Math.max(1.5, Math.min(3, mapCount / 2))) return false;
  if (keys.every((key) => key.startsWith('"')) && (isUnderPlural(place) || !isJsonObject(keys, values))) return true;
  if (mapCount > 1 && usesPerKey < 1.25 && !areAttributes(keys)) return keys.length >= FEWEST_ENTRIES.unshared;
  return keys.length >= (values.some(isMap) ? FEWEST_ENTRIES.maps : FEWEST_ENTRIES.others);
}

/** A keyword, or a string that is one word. Symbols as keys name libraries, functions or tasks. */
function mayNameField(key: string): boolean {
  return key.startsWith(':') || /^"[\p{L}_$@][\p{L}\d_-]*"$/u.test(key);
}

/** Whether string keys are like those of an object from JSON: one sounds like a field, or all are plain words for texts. */
function isJsonObject(keys: readonly string[], values: readonly EdnValue[]): boolean {
  const areWords = keys.length > 1 && keys.every((key) => /^"[a-z][a-z-]{2,}"$/.test(key));
  return keys.some(soundsLikeField) || (areWords && roughSortsOf(values).has('string'));
}

function soundsLikeField(key: string): boolean {
  return /^"[a-z]+([A-Z]|_)[a-z]/.test(key) || (/^"[a-z]/.test(key) && FIELD_WORDS.has(wordsOf(key).at(-1) ?? ''));
}

/** Keywords of several namespaces, such as `:mvn/version` and `:git/sha`. */
function areAttributes(keys: readonly string[]): boolean {
  return new Set(keys.flatMap((key) => /^:.+\//.exec(key) ?? [])).size > 1;
}

function isUnderPlural({ role, key = '' }: Place): boolean {
  const noun = wordsOf(key).at(-1) ?? '';
  return role === 'field' && singular(noun) !== noun && !MIXED_BAGS.test(noun);
}

/** Whether maps under these keys may be things of one kind: there is one, they have proper names, or some share a key. */
function areEntries(columns: Columns, keys: readonly string[]): boolean {
  if (keys.length === 1) return mayBeFields(columnsOf([...columns.values()].flat().filter(isMap)));
  if (keys.every((key) => /^:([^/]+\/)?\p{Lu}[^/]*$/u.test(key))) return true;
  const innerKeys = [...columns.values()].flatMap((values) => [...columnsOf(values.filter(isMap)).keys()]);
  return new Set(innerKeys).size < innerKeys.length;
}

/** Whether the values are of one sort and, if they are maps, share their keys. */
function areAlike(values: readonly EdnValue[]): boolean {
  if (roughSortsOf(values).size !== 1) return false;
  const inner = [...columnsOf(values.filter(isMap)).values()];
  return inner.reduce((sum, column) => sum + column.length, 0) >= 2 * inner.length;
}
