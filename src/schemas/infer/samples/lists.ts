// Lists, most of which are calls: `(non-null :User)`, `(< ?age 18)`.
import { any } from '../../../combinators/scalars/untyped.js';
import { symbol } from '../../../combinators/scalars/scalars.js';
import { listOf, vectorOf } from '../../../combinators/sequences/arrays.js';
import { inline } from '../../../combinators/sequences/inline.js';
import { seqOf } from '../../../combinators/sequences/seq-of.js';
import { EdnSymbol, type EdnValue, List } from '../../../edn/values/values.js';
import { groupBy } from '../../groups.js';
import { camelCase } from '../words.js';
import { fit } from './fit.js';
import type { Place } from './pools.js';
import { type Inferred, isMap, itemsOf, sortOf } from './samples.js';

/** So few heads are taken to be all that there are. */
const MOST_OPERATORS = 6;

const PARENTHESES = { brackets: '()' } as const;

function isList(value: EdnValue): value is List {
  return value instanceof List;
}

/** As in Datalog, where a list's head is any rule or function. */
function isVariable(value: EdnValue): boolean {
  return value instanceof EdnSymbol && value.text.startsWith('?');
}

function headOf({ items: [head] }: List): string | undefined {
  return head instanceof EdnSymbol ? head.text : undefined;
}

function argumentsOf(lists: readonly List[]): EdnValue[] {
  return lists.flatMap(({ items }) => items.slice(1));
}

/** Whether each starts with a symbol that is more than the first of several names. */
function areCalls(lists: readonly List[]): boolean {
  const heads = new Set(lists.map(headOf));
  if (heads.has(undefined)) return false;
  const rest = argumentsOf(lists);
  if (rest.some((value) => !(value instanceof EdnSymbol) || isVariable(value))) return true;
  const headsRecur = lists.length >= 2 * heads.size && lists.every(({ items }) => items.length > 1);
  return headsRecur && !rest.some((value) => heads.has((value as EdnSymbol).text));
}

/** The calls by their heads, if those are a few words that recur, or that each wrap one thing. */
function byOperator(lists: readonly List[]): Map<string, List[]> | undefined {
  if (!areCalls(lists) || argumentsOf(lists).some(isVariable)) return undefined;
  const groups = groupBy(lists, (list) => headOf(list) as string);
  const properties = new Set([...groups.keys()].map((head) => (head.includes('/') ? '' : camelCase(head))));
  if (groups.size > MOST_OPERATORS || properties.size < groups.size || properties.has('')) return undefined;
  const wraps = ({ items }: List): boolean => items.length === 2 && /^(keyword|symbol|list)$/.test(sortOf(items[1]));
  return lists.length >= 2 * groups.size || lists.every(wraps) ? groups : undefined;
}

/** The samples and all their operands, if those are like the samples themselves, as in `:ID` and `(list :ID)`. */
export function expressionsIn(samples: readonly EdnValue[]): EdnValue[] | undefined {
  const lists = samples.filter(isList);
  if (lists.length === 0 || !areCalls(lists)) return undefined;
  const all = [...samples];
  for (const value of all) if (isList(value)) for (const operand of value.items.slice(1)) all.push(operand);
  const operands = all.slice(samples.length);
  const sorts = new Set(samples.map(sortOf));
  const areAlike = operands.some(isList) || operands.some((operand) => sorts.has(sortOf(operand)));
  return areAlike && byOperator(all.filter(isList)) ? all : undefined;
}

/** `operand` is the schema of every operand, where the lists are recursive. */
export function fitLists(lists: readonly List[], place: Place, besideVectors: boolean, operand?: Inferred): Inferred[] {
  const operators = operand || !argumentsOf(lists).some(isList) ? byOperator(lists) : undefined;
  if (operators) {
    return [...operators].map(([head, calls]) => {
      const item = operand ?? fit(argumentsOf(calls), place);
      const part = calls.every(({ items }) => items.length === 2) ? item : inline(vectorOf(item));
      return seqOf({ [camelCase(head)]: part.key(head) }, PARENTHESES);
    });
  }
  if (areCalls(lists)) {
    const rest = argumentsOf(lists);
    // Code has no shape that samples would show.
    const isCode = rest.some((value) => isMap(value) || itemsOf(value) !== undefined);
    return [seqOf({ head: symbol(), args: inline(vectorOf(isCode ? any() : fit(rest, place))) }, PARENTHESES)];
  }
  const item = fit(
    lists.flatMap(({ items }) => items),
    place,
  );
  // As an array, a list could not be told from a vector.
  return [besideVectors ? seqOf({ list: inline(vectorOf(item)) }, PARENTHESES) : listOf(item)];
}
