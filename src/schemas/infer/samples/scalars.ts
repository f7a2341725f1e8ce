import { inst, timestamp, uuid } from '../../../combinators/scalars/built-in-tags.js';
import { bigint, decimal, double, int, ratio } from '../../../combinators/scalars/numbers.js';
import { boolean, char, enumOf, keyword, string, symbol } from '../../../combinators/scalars/scalars.js';
import type { Decoder } from '../../../combinators/core/schema.js';
import { Timestamp } from '../../../edn/values/timestamp.js';
import { Float, type Keyword } from '../../../edn/values/values.js';
import { groupBy } from '../../groups.js';
import { instanceOf } from '../instances.js';
import type { Place } from './pools.js';
import type { Inferred, Sort, Sorted } from './samples.js';

const MOST_ENUM_VALUES = 12;
/** So many keywords that are no enum are the names of things. */
const FEWEST_IDENTIFIERS = 6;

/** The sorts that decode to strings. Only the first of them that is present may; the others become instances. */
const TEXTS = ['string', 'keyword', 'symbol', 'char', 'uuid'] as const;

/** A schema per sort of scalar. `int` and `bigint` come before the other numbers, which read integers too. */
export function fitScalars(sorted: Sorted, place: Place): Inferred[] {
  const plainText = TEXTS.find((sort) => sorted.has(sort));
  const text = (sort: 'keyword' | 'symbol' | 'char' | 'uuid', plain: () => Decoder<string>): Decoder<unknown> =>
    sort === plainText ? plain() : instanceOf(sort);
  const schemas: [Sort, () => Decoder<unknown>][] = [
    ['boolean', boolean],
    ['int', int],
    ['bigint', bigint],
    ['float', () => (losesFloats(sorted, place) ? instanceOf('float') : double())],
    ['decimal', decimal],
    ['ratio', ratio],
    ['string', string],
    ['keyword', () => text('keyword', () => fitKeywords(sorted, place))],
    ['symbol', () => text('symbol', symbol)],
    ['char', () => text('char', char)],
    ['uuid', () => text('uuid', uuid)],
    ['instant', () => (sorted.get('instant')?.some((value) => value instanceof Timestamp) ? timestamp() : inst())],
  ];
  return schemas.filter(([sort]) => sorted.has(sort)).map(([, make]) => make() as Inferred);
}

/** As a plain number, `1.0` beside an integer would be written as `1`; and a `Set` or a `Map` turns -0 into 0. */
function losesFloats(sorted: Sorted, { role }: Place): boolean {
  const wholes = (sorted.get('float') ?? []).filter((value) => value instanceof Float);
  if (sorted.has('int') && wholes.length > 0) return true;
  return (role === 'key' || role === 'member') && wholes.some(({ value }) => Object.is(value, -0));
}

/** A few keywords that keep coming back are taken to be all that there are. Many that come once suggest more to come. */
function fitKeywords(sorted: Sorted, { role, pools }: Place): Decoder<string> {
  const keywords = sorted.get('keyword') as Keyword[];
  const uses = groupBy(keywords, ({ text }) => text);
  const values = [...uses.keys()];
  const seenOnce = [...uses.values()].filter(({ length }) => length === 1).length;
  const recur = keywords.length >= Math.max(3, 2 * uses.size) && seenOnce <= Math.max(2, keywords.length / 20);
  // Among symbols, they are a part of code.
  const areNames = role === 'key' || sorted.has('symbol');
  if (!areNames && recur && uses.size <= MOST_ENUM_VALUES && !pools.areIdentifiers(values)) {
    pools.enums.push(values);
    return enumOf(...values.sort());
  }
  if (role === 'key' || uses.size >= FEWEST_IDENTIFIERS) for (const value of values) pools.identifiers.add(value);
  return keyword();
}
