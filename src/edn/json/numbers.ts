import { equals } from '../values/equality.js';
import { Decimal } from '../values/exact-numbers.js';

/** The digits of a float's token, in JSON's stricter spelling: no plus, no leading zero, no bare point. */
export function jsonNumber(token: string): string {
  return token.replace(/^(?:\+|(-))?0*(?=\d)/, '$1').replace(/\.(?!\d)/, '.0');
}

/** Whether a double prints the same number again. A float with more digits than that would lose them. */
export function fitsDouble(token: string): boolean {
  if (token.length < 16 && !/e/i.test(token)) return true;
  const double = Number(token);
  if (double === 0) return !/^[^e]*[1-9]/i.test(token);
  return Number.isFinite(double) && equals(new Decimal(token), new Decimal(String(double)));
}

/** The EDN of a JSON number, with every digit. Throws a `RangeError` for an exponent that no decimal holds. */
export function ednNumber(token: string): string {
  if (/[.e]/i.test(token)) return fitsDouble(token) ? token : `${new Decimal(token).toString()}M`;
  if (token === '-0') return '-0.0';
  return token.length < 19 || BigInt.asIntN(64, BigInt(token)) === BigInt(token) ? token : `${token}N`;
}
