import { vectorOf } from '../../../combinators/sequences/arrays.js';
import { tupleOf } from '../../../combinators/sequences/tuples.js';
import type { EdnValue } from '../../../edn/values/values.js';
import { fit } from './fit.js';
import { fitMarkup, fitSections } from './grammars.js';
import type { Place } from './pools.js';
import { type Inferred, roughSortsOf, type Sort, type Vectors } from './samples.js';

const LONGEST_TUPLE = 12;
/** The longest tuple that is believed on weak evidence: one sample, or items that are all numbers. */
const SHORT_TUPLE = 4;
/** So many short vectors of numbers, all of one length, are coordinates or the like. */
const ENOUGH_POINTS = 5;

export function fitVectors(vectors: Vectors, place: Place): Inferred {
  const grammar = fitMarkup(vectors, place) ?? fitSections(vectors, place);
  if (grammar) return grammar;
  const columns = tupleColumns(vectors);
  if (columns) return tupleOf(...columns.map((column) => fit(column, place)));
  const leading = leadingColumns(vectors);
  const items = fit(
    vectors.flatMap((vector) => vector.slice(leading.length)),
    place,
  );
  return leading.length > 0 ? tupleOf(...leading.map((column) => fit(column, place))).rest(items) : vectorOf(items);
}

/** The samples at the first positions, where a head is unlike all later items, and each after it is unlike the next. */
function leadingColumns(vectors: Vectors): EdnValue[][] {
  const columns: EdnValue[][] = [];
  while (vectors.length > 1 && columns.length < SHORT_TUPLE && vectors.every(({ length }) => length > columns.length)) {
    const at = columns.length;
    const column = vectors.map((vector) => vector[at]);
    const later = vectors.flatMap((vector) => vector.slice(at + 1, at === 0 ? undefined : at + 2));
    if (!standsApart(roughSortsOf(column), roughSortsOf(later))) break;
    columns.push(column);
  }
  return columns;
}

/** Whether one position always has a sort that the other never has. */
function standsApart(sorts: ReadonlySet<Sort>, others: ReadonlySet<Sort>): boolean {
  const [sort] = sorts;
  return sorts.size === 1 && others.size > 0 && !others.has(sort);
}

/** The samples at each position, if the position is what gives an item its meaning. */
function tupleColumns(vectors: Vectors): EdnValue[][] | undefined {
  const { length } = vectors[0];
  const longest = vectors.length > 1 ? LONGEST_TUPLE : SHORT_TUPLE;
  if (length < 2 || length > longest || vectors.some((vector) => vector.length !== length)) return undefined;
  const columns = Array.from({ length }, (_, index) => vectors.map((vector) => vector[index]));
  const sorts = columns.map(roughSortsOf);
  // One vector that is mostly of one sort is more likely a mixed collection.
  if (vectors.length === 1 && 2 * roughSortsOf(vectors[0]).size <= length) return undefined;
  const differ = sorts.some((column) => sorts.some((other) => standsApart(column, other)));
  const numeric = sorts.every((column) => column.size === 1 && column.has('int'));
  const arePoints = numeric && length <= SHORT_TUPLE && vectors.length >= ENOUGH_POINTS;
  return differ || arePoints ? columns : undefined;
}
