import P from 'parsimmon';
import { fromParsimmon } from '../../../combinators/grammar.js';
import type { Schema } from '../../../combinators/schema.js';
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

/** The sum of one or more amounts, whose units come in the given order, each once. */
function sumOf(units: readonly Unit[], gap: P.Parser<unknown>): P.Parser<number> {
  return amount().chain((text) => {
    const choices = units.map(([symbol, size], index) => {
      const smaller = units.slice(index + 1);
      const rest = smaller.length > 0 ? gap.then(sumOf(smaller, gap)).fallback(0) : P.of(0);
      const unit = P.regexp(new RegExp(`${symbol}(?![a-z])`)).desc(symbol);
      return unit.then(rest).map((others) => scaled(text, size) + others);
    });
    return gap.then(P.alt(...choices));
  });
}

function grammar(): P.Parser<number> {
  const noGap = P.of('');
  const time = P.string('T').then(sumOf(ISO_TIME_UNITS, noGap));
  const dateAndTime = P.seqMap(sumOf(ISO_DATE_UNITS, noGap), time.fallback(0), (days, rest) => days + rest);
  const iso = P.string('P').then(time.or(dateAndTime));
  return exactCount(sumOf(UNITS, P.regexp(/ ?/)).or(iso), 'milliseconds');
}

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
 * decodeOrThrow(duration(), '"90"'); // throws: expected d, h, m, ms or s, found the end of the string
 */
export function duration(): Schema<number> {
  return fromParsimmon(P.lazy(grammar), writeDuration)
    .named('Duration')
    .example(90 * SECOND);
}
