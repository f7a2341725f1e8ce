import { keyText } from '../../combinators/keys/map-entries.js';
import type { EdnMap } from '../../edn/values/collections.js';
import type { EdnValue } from '../../edn/values/values.js';
import { append, isMap, roughSortsOf } from './samples.js';

/** The values under each key of some maps, by the key's EDN text. */
export type Columns = ReadonlyMap<string, readonly EdnValue[]>;

/** Stands for every key that a field can't have: all but keywords, symbols and strings. */
const OTHER_KEY = '';

export function columnKey(key: EdnValue): string {
  return keyText(key) ?? OTHER_KEY;
}

export function columnsOf(maps: readonly EdnMap[]): Columns {
  const columns = new Map<string, EdnValue[]>();
  for (const map of maps) for (const [key, value] of map) append(columns, columnKey(key), value);
  return columns;
}

/** A keyword's or a string's text, without its colon or its quotes. */
export function bareKey(key: string): string {
  return key.startsWith(':') ? key.slice(1) : key.slice(1, -1);
}

/** Nobody would declare more keys than this. */
const MOST_FIELDS = 256;
/** Nor more than this, if their values are all alike. */
const MOST_LIKE_FIELDS = 64;
/** So many keys with like values make a dictionary: of maps, of anything else, or when few maps share a key. */
const FEWEST_ENTRIES = { maps: 5, others: 12, unshared: 4 };

/** Whether the keys are data, as in a dictionary, and not the names of fields. */
export function areKeysData(columns: Columns, mapCount: number): boolean {
  const keys = [...columns.keys()];
  if (keys.length === 0 || keys.length > MOST_FIELDS || !keys.every(mayNameField)) return true;
  if (new Set(keys.map(bareKey)).size < keys.length) return true;
  const values = [...columns.values()].flat();
  if (!areAlike(values)) return false;
  if (keys.length > MOST_LIKE_FIELDS) return true;
  const usesPerKey = values.length / keys.length;
  if (mapCount > 1 && usesPerKey >= Math.max(1.5, Math.min(3, mapCount / 2))) return false;
  if (keys.every((key) => key.startsWith('"'))) return true;
  if (mapCount > 1 && usesPerKey < 1.25) return keys.length >= FEWEST_ENTRIES.unshared;
  return keys.length >= (values.some(isMap) ? FEWEST_ENTRIES.maps : FEWEST_ENTRIES.others);
}

/** A keyword, or a string that is one word. Symbols as keys name libraries, functions or tasks. */
function mayNameField(key: string): boolean {
  return key.startsWith(':') || /^"[\p{L}_$@][\p{L}\d_-]*"$/u.test(key);
}

/** Whether the values are of one sort and, if they are maps, share their keys. */
function areAlike(values: readonly EdnValue[]): boolean {
  if (roughSortsOf(values).size !== 1) return false;
  const inner = [...columnsOf(values.filter(isMap)).values()];
  return inner.reduce((sum, column) => sum + column.length, 0) >= 2 * inner.length;
}
