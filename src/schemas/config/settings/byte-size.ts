import P from 'parsimmon';
import { fromParsimmon } from '../../../combinators/scalars/string-grammar.js';
import type { Schema } from '../../../combinators/core/schema.js';
import { amount, checkCount, exactCount, scaled, type Unit } from './quantity.js';

/** Largest first. */
const UNITS: readonly Unit[] = [
  ['PiB', 2 ** 50],
  ['PB', 1e15],
  ['TiB', 2 ** 40],
  ['TB', 1e12],
  ['GiB', 2 ** 30],
  ['GB', 1e9],
  ['MiB', 2 ** 20],
  ['MB', 1e6],
  ['KiB', 2 ** 10],
  ['KB', 1e3],
  ['B', 1],
];

function grammar(): P.Parser<number> {
  const units = UNITS.map(([symbol, size]) => P.regexp(new RegExp(symbol, 'i')).result(size));
  const unit = P.alt(...units).desc('a unit such as B, KB, MB or MiB');
  return exactCount(P.seqMap(amount().skip(P.regexp(/ ?/)), unit, scaled), 'bytes');
}

function writeByteSize(bytes: number): string {
  checkCount(bytes, 'bytes');
  const [symbol, size] = UNITS.find(([, each]) => bytes >= each && bytes % each === 0) ?? ['B', 1];
  return `${bytes / size}${symbol}`;
}

/**
 * A size such as `"512MB"`, as bytes. `KB` to `PB` are powers of 1000 and `KiB` to `PiB` powers of 1024, in any letter
 * case. It writes the largest unit that gives a whole number.
 *
 * @example
 * decodeOrThrow(byteSize(), '"1.5 KiB"'); // 1536
 */
export function byteSize(): Schema<number> {
  return fromParsimmon(grammar(), writeByteSize)
    .named('ByteSize')
    .doc('A size such as "512MB". The units KB to PB are powers of 1000, and KiB to PiB powers of 1024.')
    .example(512e6);
}
