import { keyText } from '../../../combinators/keys/map-entries.js';
import type { EdnMap } from '../../../edn/values/collections.js';
import type { EdnValue } from '../../../edn/values/values.js';
import { append } from '../../groups.js';
import { isMap, roughSortOf } from './samples.js';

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

/** The rough sort, with that of a map's keys. `nil` and an empty map say nothing. */
export function lookOf(value: EdnValue): string | undefined {
  if (!isMap(value)) return value === null ? undefined : roughSortOf(value);
  const [key] = value.keys();
  return value.size === 0 ? undefined : `map by ${roughSortOf(key)}`;
}

export function looksOf(values: readonly EdnValue[]): string[] {
  return [...new Set(values.map(lookOf))].filter((look) => look !== undefined).sort();
}

/** The namespace of all keys, if each map has just one key, as the operators in `{:fn/min [{:fn/plus […]}]}` do. */
export function operatorNamespace(maps: readonly EdnMap[], columns: Columns): string | undefined {
  if (maps.some(({ size }) => size !== 1)) return undefined;
  const [namespace, ...others] = new Set([...columns.keys()].map((key) => /^:([^/]+)\//.exec(key)?.[1]));
  return others.length === 0 ? namespace : undefined;
}
