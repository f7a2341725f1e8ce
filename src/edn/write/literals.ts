import { CHAR_NAMES, NAMED_CHARS } from '../scan/scanner.js';
import { unicodePattern } from '../text/chars.js';
import { unicodeEscape } from '../text/source.js';

const MAY_NEED_ESCAPE = /[^ !#-[\]-~\xa0-\ud7ff\ue000-\uffff]/;
const NEEDS_ESCAPE = /[^ !#-[\]-~\xa0-\ud7ff\ue000-\u{10ffff}]/gu;
const ESCAPES: Partial<Record<string, string>> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Control characters and lone surrogates are escaped, so the text is safe in a terminal and in UTF-8. */
export function stringLiteral(text: string): string {
  if (!MAY_NEED_ESCAPE.test(text)) return `"${text}"`;
  return `"${text.replace(NEEDS_ESCAPE, (char) => ESCAPES[char] ?? unicodeEscape(char))}"`;
}

export function floatLiteral(value: number): string {
  if (Number.isInteger(value))
    return Object.is(value, -0) ? '-0.0' : Math.abs(value) < 1e21 ? `${value}.0` : `${value}`;
  if (Number.isFinite(value)) return `${value}`;
  return Number.isNaN(value) ? '##NaN' : value > 0 ? '##Inf' : '##-Inf';
}

export function charLiteral(char: string): string {
  if (!unicodePattern('[\\s\\p{C},]').test(char)) return `\\${char}`;
  return /[\n\r\t ]/.test(char) ? `\\${CHAR_NAMES[NAMED_CHARS.indexOf(char)]}` : unicodeEscape(char);
}

/** `undefined` outside the years 0 to 9999, which is all that `#inst` holds. */
export function instLiteral(text: string): string | undefined {
  return /^\d{4}-/.test(text) ? `#inst "${text}"` : undefined;
}

export function dateLiteral(date: Date): string | undefined {
  return Number.isNaN(date.getTime()) ? undefined : instLiteral(date.toISOString());
}
