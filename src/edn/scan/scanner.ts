import { Code, codeAt, isDigit, Role, roleOf, ROLES, tokenEnd } from '../text/chars.js';
import type { Cursor, Say } from './cursor.js';
import { Kind } from './kind.js';
import { isLenientName, isNameToken, isSymbolText, isTagText, namespaceEnd } from '../text/names.js';
import { scanNumber } from './scan-number.js';
import { scanString } from './scan-string.js';
import { isCharText } from '../values/values.js';
import { UNITS, windowAt } from './window.js';

/** Moves past whitespace and comments, and returns the code of the character after them. */
export function skipBlanks(cursor: Cursor): number {
  const { text } = cursor;
  let pos = cursor.pos;
  let code = codeAt(text, pos);
  for (;;) {
    if (code === Code.Semicolon) {
      while (code !== Code.Newline && code !== Code.Return && code !== Code.End) code = codeAt(text, ++pos);
    } else if (roleOf(code) & Role.Blank) {
      code = codeAt(text, ++pos);
    } else {
      cursor.pos = pos;
      return code;
    }
  }
}

/** Consumes the token at the cursor, whose first character is `code`. Its value, if any, is left in the cursor. */
export function scan(cursor: Cursor, code: number): Kind {
  cursor.start = cursor.pos;
  switch (code) {
    case Code.Colon:
      return scanName(cursor, Kind.Keyword);
    case Code.Quote:
      cursor.value = scanString(cursor);
      return cursor.value === undefined ? Kind.Invalid : Kind.String;
    case Code.OpenBrace:
      cursor.value = undefined;
      return take(cursor, 1, Kind.Map);
    case Code.OpenBracket:
      return take(cursor, 1, Kind.Vector);
    case Code.OpenParen:
      return take(cursor, 1, Kind.List);
    case Code.CloseBrace:
    case Code.CloseBracket:
    case Code.CloseParen:
      return take(cursor, 1, Kind.Close);
    case Code.Caret:
      return take(cursor, 1, Kind.Metadata);
    case Code.Hash:
      return scanDispatch(cursor);
    case Code.Backslash:
      return scanChar(cursor);
    case Code.End:
      return Kind.End;
    default:
      return startsNumber(cursor, code) ? scanNumber(cursor, code) : scanWord(cursor);
  }
}

/** The kinds that the element at the cursor may have, judged by its first characters. */
export function likelyKinds(cursor: Cursor, code: number): Kind {
  if (code === Code.Quote) return Kind.String;
  if (code === Code.Colon) return Kind.Keyword;
  if (code === Code.OpenBrace) return Kind.Map;
  if (code === Code.OpenBracket) return Kind.Vector;
  if (code === Code.OpenParen) return Kind.List;
  if (code === Code.Backslash) return Kind.Char;
  if (code !== Code.Hash) return startsNumber(cursor, code) ? Kind.Number : Kind.Nil | Kind.Boolean | Kind.Symbol;
  const next = codeAt(cursor.text, cursor.pos + 1);
  if (next === Code.OpenBrace) return Kind.Set;
  return next === Code.Colon ? Kind.Map : next === Code.Hash ? Kind.Float : Kind.Tag;
}

function startsNumber(cursor: Cursor, code: number): boolean {
  return isDigit(code === Code.Minus || code === Code.Plus ? codeAt(cursor.text, cursor.pos + 1) : code);
}

function take(cursor: Cursor, length: number, kind: Kind): Kind {
  cursor.pos += length;
  return kind;
}

function invalid(cursor: Cursor, say: Say): Kind {
  cursor.report('syntax', cursor.start, cursor.pos, say);
  return Kind.Invalid;
}

function scanWord(cursor: Cursor): Kind {
  const kind = scanName(cursor, Kind.Symbol);
  if (kind !== Kind.Symbol || cursor.pos - cursor.start > 5) return kind;
  const word = cursor.token();
  cursor.value = word === 'true';
  return word === 'nil' ? Kind.Nil : word === 'true' || word === 'false' ? Kind.Boolean : kind;
}

/** The pattern for names is slow, so it runs only on those with more than one slash between ordinary characters. */
function scanName(cursor: Cursor, kind: Kind): Kind {
  const from = windowAt(cursor, cursor.start) + (kind === Kind.Keyword ? 1 : 0);
  let index = from;
  let unusual = 0;
  let lastUnusual = 0;
  for (let role; !((role = ROLES[UNITS[index]]) & Role.Delimiter); index++) {
    if (role & Role.Unusual) {
      unusual++;
      lastUnusual = index;
    }
  }
  cursor.pos = cursor.windowStart + index;
  if (unusual === 0 && index > from) return kind;
  const slashed = unusual === 1 && UNITS[lastUnusual] === Code.Slash;
  if (slashed && lastUnusual > from && lastUnusual + 1 < index && !isDigit(UNITS[lastUnusual + 1])) return kind;
  // The window may have cut it.
  cursor.pos = tokenEnd(cursor.text, cursor.start);
  const token = cursor.token();
  return isNameToken(token) || (cursor.lenient && isLenientName(token)) ? kind : refuseName(cursor, kind);
}

const CLOJURE_CODE = [
  '@ (deref)',
  '` (syntax quote)',
  '~ (unquote)',
  '#"…" (a regular expression)',
  '#(…) (an anonymous function)',
  "#' (a var)",
  '#= (evaluation)',
  '#? (a reader conditional)',
  '#<…> (an unreadable object)',
  '#:: (an auto-resolved namespace)',
];

export const TRY_LENIENT = '; the option lenient reads it';

function refuseClojureCode(cursor: Cursor, length: number, advice = ''): void {
  const { text, start } = cursor;
  const name = CLOJURE_CODE.find((each) => text.startsWith(each.slice(0, length), start));
  if (name) cursor.fatal('syntax', start, start + length, () => `${name} is Clojure code, not EDN${advice}`);
}

function refuseName(cursor: Cursor, kind: Kind): Kind {
  const { text, start, pos } = cursor;
  const token = cursor.token();
  refuseClojureCode(cursor, 1);
  if (token === ':' && /"\s*$/.test(text.slice(Math.max(0, start - 8), start))) {
    cursor.fatal('syntax', start, pos, () => 'this looks like JSON: EDN has no colon between a key and its value');
  }
  if (token.startsWith('::')) {
    return invalid(cursor, (shown) => `${shown} (an auto-resolved keyword) is Clojure code, not EDN`);
  }
  const advice = /.:$/.test(token) ? ": a keyword's colon goes first" : /[@`~]/.test(token) ? ': put it in quotes' : '';
  const noun = kind === Kind.Keyword ? 'keyword' : 'symbol';
  const option = !advice && isLenientName(token) ? TRY_LENIENT : '';
  return invalid(cursor, (shown) => `${shown} is not a valid ${noun}${advice}${option}`);
}

/** Clojure allows whitespace inside `## Inf` and `#: ns {`. */
function skipSpaces(cursor: Cursor): void {
  while (roleOf(codeAt(cursor.text, cursor.pos)) & Role.Blank) cursor.pos++;
}

function wordAfter(cursor: Cursor, prefixLength: number): string {
  cursor.pos += prefixLength;
  skipSpaces(cursor);
  return cursor.text.slice(cursor.pos, (cursor.pos = tokenEnd(cursor.text, cursor.pos)));
}

function scanDispatch(cursor: Cursor): Kind {
  const { text, start } = cursor;
  const next = codeAt(text, start + 1);
  if (next === Code.OpenBrace) return take(cursor, 2, Kind.Set);
  if (next === Code.Underscore) return take(cursor, 2, Kind.Discard);
  if (next === Code.Caret) return take(cursor, 2, Kind.Metadata);
  if (next === Code.Colon) return scanNamespacedMap(cursor);
  if (next === Code.Hash) {
    const word = wordAfter(cursor, 2);
    cursor.number = word === 'Inf' ? Infinity : word === '-Inf' ? -Infinity : NaN;
    if (word === 'NaN' || !Number.isNaN(cursor.number)) return Kind.Float;
    return invalid(cursor, (shown) => `expected ##Inf, ##-Inf or ##NaN, found ${shown}`);
  }
  cursor.pos = tokenEnd(text, start + 1);
  const tag = text.slice(start + 1, cursor.pos);
  cursor.value = tag;
  if (isTagText(tag)) return Kind.Tag;
  const isVar = /^'[^:]/.test(tag) && isLenientName(tag.slice(1));
  const printed = isVar || next === Code.Quote;
  if (printed && cursor.lenient) {
    // The mark alone is the tag, so that what follows is an element like any other.
    cursor.value = isVar ? 'var' : 'regex';
    if (isVar) cursor.pos = start + 2;
    else (cursor.patterns ??= new Set()).add(cursor.pos);
    return Kind.Tag;
  }
  refuseClojureCode(cursor, 2, printed ? TRY_LENIENT : '');
  const advice = tag ? 'a tag is a symbol that starts with a letter' : 'a comment starts with ;';
  cursor.fatal('syntax', start, cursor.pos, (shown) => `${shown} is not a valid tag: ${advice}`);
}

function scanNamespacedMap(cursor: Cursor): Kind {
  refuseClojureCode(cursor, 3);
  const namespace = wordAfter(cursor, 2);
  const end = cursor.pos;
  skipSpaces(cursor);
  if (!isSymbolText(namespace) || namespaceEnd(namespace) >= 0 || codeAt(cursor.text, cursor.pos) !== Code.OpenBrace) {
    cursor.fatal('syntax', cursor.start, end, (shown) => `${shown} does not start a namespaced map, as #:db{ does`);
  }
  cursor.value = namespace;
  return take(cursor, 1, Kind.Map);
}

/** The characters that have a name, and their names. */
export const NAMED_CHARS = '\n\r\t \b\f';
export const CHAR_NAMES = ['newline', 'return', 'tab', 'space', 'backspace', 'formfeed'];

function scanChar(cursor: Cursor): Kind {
  const { text, start } = cursor;
  cursor.pos = tokenEnd(text, Math.min(start + 2, text.length));
  const name = text.slice(start + 1, cursor.pos);
  const numeric = /^u[\da-fA-F]{4}$|^o[0-3]?[0-7]{1,2}$/.test(name);
  const char = numeric
    ? String.fromCharCode(parseInt(name.slice(1), name[0] === 'u' ? 16 : 8))
    : (NAMED_CHARS[CHAR_NAMES.indexOf(name)] ?? name);
  cursor.value = char;
  return isCharText(char) ? Kind.Char : invalid(cursor, (shown) => `${shown} is not a valid character`);
}
