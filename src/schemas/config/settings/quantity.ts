import P from 'parsimmon';

/** A unit's symbol, and its size in the smallest unit. */
export type Unit = readonly [symbol: string, size: number];

/** A number such as `512` or `1.5`, as its text. */
export const amount = (): P.Parser<string> => P.regexp(/\d{1,30}(?:\.\d{1,30})?/).desc('a number');

/** An amount of a unit in the smallest unit, computed exactly. `NaN` if that is no whole number. */
export function scaled(text: string, size: number): number {
  const [whole, fraction = ''] = text.split('.');
  const product = BigInt(whole + fraction) * BigInt(size);
  const divisor = 10n ** BigInt(fraction.length);
  return product % divisor === 0n ? Number(product / divisor) : NaN;
}

/** Reads the whole string, and refuses a count that a number can't hold exactly. */
export function exactCount(quantity: P.Parser<number>, noun: string): P.Parser<number> {
  return P.seqMap(quantity, P.eof, (count) => {
    if (Number.isSafeInteger(count)) return count;
    throw new RangeError(`expected ${Number.isNaN(count) ? 'a whole number of' : 'fewer than 2^53'} ${noun}`);
  });
}

/** Throws unless a value that is to be written is a count. */
export function checkCount(value: number, noun: string): void {
  if (!Number.isSafeInteger(value) || value < 0) throw new RangeError(`expected a whole number of ${noun}, 0 or more`);
}
