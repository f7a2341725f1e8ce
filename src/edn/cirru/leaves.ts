// The EDN token for a leaf of Cirru EDN.
import { fitsDouble } from '../json/numbers.js';
import { isKeywordText, isSymbolText } from '../text/names.js';
import { stringLiteral } from '../write/literals.js';

/** The tokens for a leaf with two meanings. */
export interface Readings {
  readonly likely: string;
  readonly other: string;
  /** Whichever of the two is spelt as the leaf is. */
  readonly literal: string;
}

export function leafToken(text: string): string | undefined {
  const rest = text.slice(1);
  if (text[0] === '|' || text[0] === '"') return stringLiteral(rest);
  if (text[0] === ':') return isKeywordText(rest) ? text : undefined;
  if (text[0] === "'") return isSymbolText(rest) ? rest : undefined;
  return text === 'nil' || text === 'true' || text === 'false' ? text : numberToken(text);
}

/** Takes what Rust's parser of doubles does. */
function numberToken(text: string): string | undefined {
  if (/^[+-]?nan$/i.test(text)) return '##NaN';
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === '-' ? '##-Inf' : '##Inf';
  const parts = /^([+-]?)(?=\.?\d)(\d*)((?:\.\d*)?(?:e[+-]?\d+)?)$/i.exec(text);
  if (parts === null) return undefined;
  const [, sign, whole, rest] = parts;
  // A leading zero must go before EDN takes it for octal.
  return sign + (whole.replace(/^0+/, '') || '0') + rest;
}

/**
 * For an integer that a double would round. Calcit writes a large double as its shortest digits and then zeros, so such
 * a number is most likely that double; any other was written by someone who meant each digit.
 */
export function numberReadings(text: string): Readings | undefined {
  if (!/^[+-]?\d{16,}$/.test(text)) return undefined;
  const double = Number(text);
  if (!Number.isFinite(double) || BigInt(double) === BigInt(text)) return undefined;
  const literal = numberToken(text) as string;
  const float = `${literal}.0`;
  return fitsDouble(float) ? { likely: float, other: literal, literal } : { likely: literal, other: float, literal };
}

/** For the first leaf of a tuple. Calcit writes the tag `:ok` there as `'ok`, and reads both as that tag. */
export function variantReadings(text: string): Readings | undefined {
  const name = text.slice(1);
  if (text[0] !== "'" || !isKeywordText(name)) return undefined;
  const literal = isSymbolText(name) ? name : `:${name}`;
  return { likely: `:${name}`, other: literal, literal };
}
