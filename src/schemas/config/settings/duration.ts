import P from 'parsimmon';
import { once } from '../../../combinators/core/codec.js';
import { fromParsimmon } from '../../../combinators/scalars/string-grammar.js';
import type { Schema } from '../../../combinators/core/schema.js';
import { amount, checkCount, exactCount, scaled, type Unit } from './quantity.js';

const [SECOND, MINUTE, HOUR, DAY, WEEK] = [1000, 60_000, 3_600_000, 86_400_000, 604_800_000];

const UNITS: readonly Unit[] = [
  ['d', DAY],
  ['h', HOUR],
  ['m', MINUTE],
  ['s', SECOND],
  ['ms', 1],
];

/** Years and months have no fixed length, so they are left out. */
const ISO_DATE_UNITS: readonly Unit[] = [
  ['W', WEEK],
  ['D', DAY],
];

const ISO_TIME_UNITS: readonly Unit[] = [
  ['H', HOUR],
  ['M', MINUTE],
  ['S', SECOND],
];

/** The sum of one or more amounts, whose units come in the given order, each once. A `gap` may follow each part. */
function sumOf(units: readonly Unit[], gap: string): P.Parser<number> {
  const symbols = units.map(([symbol]) => symbol);
  const unit = P.regexp(new RegExp(`${gap}(${symbols.join('|')})(?![a-z])(?:${gap}(?=\\d))?`), 1).desc(symbols);
  const rests = units.map((_, index) => P.lazy(() => optionalSum(units.slice(index + 1), gap)));
  return P.seq(amount(), unit).chain(([text, symbol]) => {
    const index = symbols.indexOf(symbol);
    return rests[index].map((rest) => scaled(text, units[index][1]) + rest);
  });
}

function optionalSum(units: readonly Unit[], gap: string): P.Parser<number> {
  return units.length === 0 ? P.of(0) : sumOf(units, gap).fallback(0);
}

function isoGrammar(): P.Parser<number> {
  const time = P.string('T').then(sumOf(ISO_TIME_UNITS, ''));
  const dateAndTime = P.seqMap(sumOf(ISO_DATE_UNITS, ''), time.fallback(0), (days, rest) => days + rest);
  return P.string('P').then(time.or(dateAndTime));
}

/** Built on first use, and shared by all schemas. */
const grammar = once(() => exactCount(sumOf(UNITS, ' ?').or(P.lazy(isoGrammar)), 'milliseconds'));

function writeDuration(milliseconds: number): string {
  checkCount(milliseconds, 'milliseconds');
  let text = '';
  let rest = milliseconds;
  for (const [symbol, size] of UNITS) {
    if (rest >= size) text += `${(rest - (rest % size)) / size}${symbol}`;
    rest %= size;
  }
  return text || '0s';
}

/**
 * A length of time, as milliseconds. It reads `"2h30m"`, with the units `d`, `h`, `m`, `s` and `ms`, and ISO 8601's
 * `"PT15M"`. It writes the first form.
 *
 * @example
 * decodeOrThrow(duration(), '"1m30s"'); // 90000
 * decodeOrThrow(duration(), '"90"'); // throws: expected d, h, m, s or ms, found the end of the string
 */
export function duration(): Schema<number> {
  return fromParsimmon(grammar(), writeDuration)
    .named('Duration')
    .doc('A length of time, such as "2h30m", in the units d, h, m, s and ms; or ISO 8601, such as "PT15M".')
    .example(90 * SECOND);
}
