/** Java keeps a decimal's exponent and scale in 32 bits. */
const MAX_SCALE = 2 ** 31 - 1;

/** An exact decimal, such as `1.50M`: `unscaled` × 10^−`scale`. It keeps its scale, and has no arithmetic. */
export class Decimal {
  /** The digits, as an integer. */
  readonly unscaled: bigint;
  /** How many digits stand after the point; negative for a power of ten. */
  readonly scale: number;

  /** Takes text such as `'1.50'` or `'2.5e3'`, and throws a `RangeError` on any other. */
  constructor(text: string) {
    const parts = /^([+-]?\d+)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
    if (parts === null || typeof text !== 'string') throw new RangeError('a Decimal takes text such as "1.50"');
    const [, whole, fraction = '', exponent = '0'] = parts;
    this.unscaled = BigInt(whole + fraction);
    this.scale = fraction.length - Number(exponent);
    if (Math.max(Math.abs(this.scale), Math.abs(Number(exponent))) > MAX_SCALE) {
      throw new RangeError('the exponent does not fit in 32 bits');
    }
  }

  /** The exact value without the `M`. A large power of ten is written as an exponent, never spelt out. */
  toString(): string {
    const { unscaled, scale } = this;
    const sign = unscaled < 0 ? '-' : '';
    const digits = String(unscaled).slice(sign.length);
    if (scale === 0) return sign + digits;
    if (scale < 0 || scale > digits.length + 20) return `${sign}${digits}E${scale < 0 ? '+' : ''}${-scale}`;
    const padded = digits.padStart(scale + 1, '0');
    return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  }

  /** The exact value as a string, since a JSON number might be rounded. */
  toJSON(): string {
    return this.toString();
  }
}

/** An exact fraction in lowest terms, such as `1/3`. */
export class Ratio {
  /** Carries the sign. */
  readonly numerator: bigint;
  /** Always positive. */
  readonly denominator: bigint;

  /** Reduces the fraction, and throws a `RangeError` if the denominator is zero. */
  constructor(numerator: bigint, denominator: bigint) {
    if (typeof numerator !== 'bigint' || typeof denominator !== 'bigint') {
      throw new TypeError('a Ratio takes two bigints, as in new Ratio(1n, 3n)');
    }
    if (denominator === 0n) throw new RangeError('the denominator is zero');
    let [divisor, rest] = [denominator, numerator];
    while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
    if (divisor < 0 !== denominator < 0) divisor = -divisor;
    this.numerator = numerator / divisor;
    this.denominator = denominator / divisor;
  }

  /** The fraction as EDN. */
  toString(): string {
    return `${this.numerator}/${this.denominator}`;
  }

  /** The fraction as a string. */
  toJSON(): string {
    return this.toString();
  }
}
