import { Code, codeAt, Role, roleOf } from '../text/chars.js';
import type { Cursor } from './cursor.js';
import { UNITS, Window, windowAt } from './window.js';

/**
 * Scans the string that starts at the cursor. After a bad escape it notes a fault and returns `undefined`.
 */
export function scanString(cursor: Cursor): string | undefined {
  const { pos } = cursor;
  const opened = windowAt(cursor, pos);
  for (let length = 1; length < Window.Margin / 4; length++) {
    const code = UNITS[opened + length];
    if (code === Code.Quote) {
      cursor.pos = pos + length + 1;
      return cursor.text.slice(pos + 1, pos + length);
    }
    // The window ends in a line feed.
    if (code === Code.Backslash || code === Code.Newline) break;
  }
  return scanLongString(cursor);
}

/** Past a few characters, `indexOf` beats a loop. One search for a backslash serves all the strings before it. */
export function scanLongString(cursor: Cursor): string | undefined {
  const { text } = cursor;
  const from = cursor.pos + 1;
  const end = text.indexOf('"', from);
  if (cursor.plainTo < from) {
    const backslash = text.indexOf('\\', from);
    cursor.plainFrom = from;
    cursor.plainTo = backslash < 0 ? text.length : backslash;
  }
  if (end < 0 || end > cursor.plainTo || from < cursor.plainFrom) return scanEscapedString(cursor);
  cursor.pos = end + 1;
  return text.slice(from, end);
}

/** A string that JSON reads as EDN does. The bound keeps the pattern's stack small. */
const LIKE_JSON = /"[ !#-[\]-\uffff]*(?:\\(?:["\\bfnrt]|u[\da-fA-F]{4})[ !#-[\]-\uffff]*){0,5000}"/y;

function scanEscapedString(cursor: Cursor): string | undefined {
  const { text, pos: start } = cursor;
  const isPattern = cursor.patterns?.has(start);
  LIKE_JSON.lastIndex = start;
  // JSON.parse gives a flat string, several times sooner than joining the pieces here.
  if (!isPattern && LIKE_JSON.test(text)) {
    return JSON.parse(text.slice(start, (cursor.pos = LIKE_JSON.lastIndex))) as string;
  }
  let end = start + 1;
  for (let code; (code = codeAt(text, end)) !== Code.Quote; end += code === Code.Backslash ? 2 : 1) {
    if (code === Code.End) refuseUnclosed(cursor, start);
  }
  cursor.pos = end + 1;
  return isPattern ? text.slice(start + 1, end) : unescape(cursor, start + 1, end);
}

function refuseUnclosed(cursor: Cursor, start: number): never {
  cursor.fatal('unclosed', start, start + 1, (_, at) => `the string opened at ${at.place(start)} is never closed`);
}

const ESCAPE = /\\(?:u([\da-fA-F]{4})|([0-7]{1,3})|[^])/gu;
const ESCAPED: Partial<Record<string, string>> = { t: '\t', r: '\r', n: '\n', b: '\b', f: '\f', '"': '"', '\\': '\\' };

function unescape(cursor: Cursor, from: number, to: number): string | undefined {
  const { text, faultCount } = cursor;
  const value = text.slice(from, to).replace(ESCAPE, (escape, hex?: string, octal?: string, index = 0) => {
    const start = from + (index as number);
    const end = start + escape.length;
    const char = hex
      ? String.fromCharCode(parseInt(hex, 16))
      : octal
        ? fromOctal(octal, text, end)
        : ESCAPED[escape[1]];
    if (char !== undefined || cursor.faultCount !== faultCount) return char ?? '';
    const advice = escape[1] === 'u' ? 'it needs four hex digits' : 'write \\\\ for a backslash';
    cursor.report('syntax', start, end, (shown) => `${shown} is not a valid escape in a string: ${advice}`);
    return '';
  });
  return cursor.faultCount === faultCount ? value : undefined;
}

/** Clojure takes fewer than three digits only before a delimiter. */
function fromOctal(digits: string, text: string, end: number): string | undefined {
  const code = parseInt(digits, 8);
  const after = codeAt(text, end);
  const complete = digits.length === 3 || after === Code.Hash || roleOf(after) & Role.Delimiter;
  return complete && code <= 0xff ? String.fromCharCode(code) : undefined;
}

/** The offset in `text` of the unit at `index` in the value of the valid string whose quote is at `start`. */
export function offsetInString(text: string, start: number, index: number): number {
  const escape = new RegExp(ESCAPE.source, 'uy');
  let offset = start + 1;
  for (let count = 0; count < index; count++) {
    escape.lastIndex = offset;
    offset = escape.test(text) ? escape.lastIndex : offset + 1;
  }
  return offset;
}
