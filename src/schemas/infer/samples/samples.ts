import type { Schema } from '../../../combinators/core/schema.js';
import { EdnMap, EdnSet } from '../../../edn/values/collections.js';
import { Decimal, Ratio } from '../../../edn/values/exact-numbers.js';
import { Char, EdnSymbol, type EdnValue, Float, Keyword, List, Tagged, Uuid } from '../../../edn/values/values.js';

export type Inferred = Schema<unknown>;

export type Vectors = readonly (readonly EdnValue[])[];

const CLASSES = [
  [Keyword, 'keyword'],
  [EdnMap, 'map'],
  [Array, 'vector'],
  [EdnSymbol, 'symbol'],
  [List, 'list'],
  [EdnSet, 'set'],
  [Tagged, 'tagged'],
  [Float, 'float'],
  [Decimal, 'decimal'],
  [Ratio, 'ratio'],
  [Char, 'char'],
  [Uuid, 'uuid'],
] as const;

export type Sort = (typeof CLASSES)[number][1] | 'nil' | 'boolean' | 'string' | 'int' | 'bigint' | 'instant';

/** The samples of one place, by sort. */
export type Sorted = ReadonlyMap<Sort, readonly EdnValue[]>;

export function sortOf(value: EdnValue): Sort {
  if (value === null) return 'nil';
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'int' : 'float';
  if (typeof value !== 'object') return typeof value as 'boolean' | 'string' | 'bigint';
  return CLASSES.find(([Class]) => value instanceof Class)?.[1] ?? 'instant';
}

/** The sort as a person sees it, for whom all numbers are alike, and all sequences. */
export function roughSortOf(value: EdnValue): Sort {
  const sort = sortOf(value);
  if (sort === 'float' || sort === 'bigint' || sort === 'decimal' || sort === 'ratio') return 'int';
  return sort === 'list' ? 'vector' : sort;
}

/** The rough sorts among these values. `nil` stands in for any of them, so it is left out. */
export function roughSortsOf(values: readonly EdnValue[]): Set<Sort> {
  return new Set(values.filter((value) => value !== null).map(roughSortOf));
}

export function isMap(value: EdnValue): value is EdnMap {
  return value instanceof EdnMap;
}

/** The items of a vector, a list or a set. */
export function itemsOf(value: EdnValue): readonly EdnValue[] | undefined {
  if (Array.isArray(value)) return value;
  return value instanceof List || value instanceof EdnSet ? [...value] : undefined;
}
