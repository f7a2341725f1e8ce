import { Code, codeAt, Role, roleOf, ROLES, tokenEnd } from '../text/chars.js';
import type { Cursor } from '../scan/cursor.js';
import { Kind } from '../scan/kind.js';
import { skip } from './read-value.js';
import { likelyKinds, scan, skipBlanks } from '../scan/scanner.js';
import { UNITS, windowAt } from '../scan/window.js';

/** Moves past whitespace, comments, discards and metadata, and returns the code of the character after them. */
export function peek(cursor: Cursor): number {
  let index = windowAt(cursor, cursor.pos);
  let code = UNITS[index];
  while (ROLES[code] & Role.Blank) code = UNITS[++index];
  cursor.pos = cursor.windowStart + index;
  return mayBeAside(code, index) ? skipAsides(cursor) : code;
}

/** Of the unit at this index of the window. Most tags and every set go on with one that comes after `^` and `_`. */
export function mayBeAside(code: number, index: number): boolean {
  return (ROLES[code] & Role.Aside) !== 0 && !(code === Code.Hash && UNITS[index + 1] > Code.Underscore);
}

function skipAsides(cursor: Cursor): number {
  for (;;) {
    const code = skipBlanks(cursor);
    const mark = code === Code.Hash ? codeAt(cursor.text, cursor.pos + 1) : code;
    if (mark === Code.Caret) return skipMetadata(cursor, code);
    if (code !== Code.Hash || mark !== Code.Underscore) return code;
    scan(cursor, code);
    cursor.discarding++;
    skip(cursor, enterPrefix(cursor, cursor.start));
    cursor.discarding--;
    cursor.depth--;
  }
}

/** The kind of the token at the cursor, which stays where it is. */
export function kindAhead(cursor: Cursor, code: number): Kind {
  const likely = likelyKinds(cursor, code);
  if (!(likely & Kind.Symbol)) return likely;
  const { pos } = cursor;
  const kind = scan(cursor, code);
  if (!cursor.bailed) cursor.pos = pos;
  return kind;
}

function skipMetadata(cursor: Cursor, code: number): number {
  scan(cursor, code);
  const { start, pos: end } = cursor;
  const first = enterPrefix(cursor, start);
  checkMetadata(cursor, start, end, kindAhead(cursor, first), false);
  skip(cursor, first);
  const target = operand(cursor, start, end);
  checkMetadata(cursor, start, end, kindAhead(cursor, target), true);
  cursor.depth--;
  return target;
}

/** Stops unless an element of this kind can be metadata or, as its `target`, carry it. */
function checkMetadata(cursor: Cursor, start: number, end: number, kind: Kind, target: boolean): void {
  if (kind & (Kind.Invalid | Kind.Symbol | (target ? Kind.Collection : Kind.Keyword | Kind.String | Kind.Map))) return;
  cursor.fatal('syntax', start, end, () =>
    target
      ? 'metadata can stand only before a collection or a symbol'
      : 'metadata must be a keyword, a symbol, a string or a map',
  );
}

/** After a tag, `#_` or `^` that started at `start`: goes one level down, and to the element that must follow. */
export function enterPrefix(cursor: Cursor, start: number): number {
  cursor.descend(start);
  return operand(cursor, start, cursor.pos);
}

function operand(cursor: Cursor, start: number, end: number): number {
  const code = peek(cursor);
  if (roleOf(code) & Role.Closer) refuseBarePrefix(cursor, start, end);
  return code;
}

function refuseBarePrefix(cursor: Cursor, start: number, end: number): never {
  cursor.fatal('syntax', start, end, (shown) => `${shown} needs an element after it`);
}

/** Consumes the one-character opener at the cursor, and returns its offset. */
export function open(cursor: Cursor): number {
  const start = cursor.pos++;
  cursor.descend(start);
  return start;
}

export function closerOf(kind: Kind): Code {
  return kind === Kind.Vector ? Code.CloseBracket : kind === Kind.List ? Code.CloseParen : Code.CloseBrace;
}

/**
 * Goes to the next item of the collection opened at `opened`, and returns its first character.
 * At the collection's end it consumes the closer and returns `Code.Closed`.
 */
export function nextItem(cursor: Cursor, opened: number, closer: Code): number {
  const code = peek(cursor);
  if (code === closer) {
    cursor.pos++;
    cursor.depth--;
    return Code.Closed;
  }
  if (!(roleOf(code) & Role.Closer)) return code;
  return cursor.bailed ? Code.Closed : refuseCloser(cursor, opened, closer, code);
}

/**
 * Goes from the end of the key that starts at `keyStart` to its value, and returns the value's first character.
 * If the cursor has then bailed there is no value, and no schema may be asked to read one.
 */
export function nextValue(cursor: Cursor, opened: number, keyStart: number): number {
  const keyEnd = cursor.pos;
  const code = peek(cursor);
  return roleOf(code) & Role.Closer && !cursor.bailed ? refuseBareKey(cursor, opened, keyStart, keyEnd, code) : code;
}

function refuseBareKey(cursor: Cursor, opened: number, start: number, end: number, code: number): never {
  if (code !== Code.CloseBrace) refuseCloser(cursor, opened, Code.CloseBrace, code);
  const say = (shown: string): string => `the key ${shown} has no value: a map needs an even number of elements`;
  cursor.fatal('syntax', start, end, say, opened);
}

/** Words an opener that met the wrong closer, or with `found` empty, the end of the input. */
export function unclosedMessage(opener: string, place: string, found: string): string {
  const closer = opener === '[' ? ']' : opener === '(' ? ')' : '}';
  const name = opener === '[' ? 'vector' : opener === '(' ? 'list' : opener === '#{' ? 'set' : 'map';
  return found
    ? `expected ${closer} to close the ${name} opened at ${place}, found ${found}`
    : `the ${name} opened at ${place} is never closed: expected ${closer}`;
}

function refuseCloser(cursor: Cursor, opened: number, closer: Code, code: number): never {
  const { text, pos } = cursor;
  const opener = text.slice(opened, opened + (closer === Code.CloseBrace && text.startsWith('#{', opened) ? 2 : 1));
  const [start, end] = code === Code.End ? [opened, opened + opener.length] : [pos, pos + 1];
  cursor.fatal('unclosed', start, end, (_, at) => unclosedMessage(opener, at.place(opened), text.charAt(pos)));
}

/** Goes to the next top-level element, and returns its first character, or `Code.End`. */
export function nextTopLevel(cursor: Cursor): number {
  const code = peek(cursor);
  if (code !== Code.End && roleOf(code) & Role.Closer) refuseStrayCloser(cursor, cursor.pos);
  return code;
}

function refuseStrayCloser(cursor: Cursor, pos: number): never {
  cursor.fatal('syntax', pos, pos + 1, () => `unexpected ${cursor.text[pos]}: nothing is open here`);
}

/** Consumes one element, whose first character is `code`. After a fault, what it returns means nothing. */
export type ReadElement<A> = (cursor: Cursor, code: number) => A;

/** Reads a text that must hold exactly one element. */
export function readOne<A>(cursor: Cursor, read: ReadElement<A>): A {
  const first = nextTopLevel(cursor);
  if (first === Code.End) cursor.fatal('empty', cursor.pos, cursor.pos, () => 'expected an element, found no input');
  const start = cursor.pos;
  const value = read(cursor, first);
  const end = cursor.pos;
  const next = end < cursor.text.length ? nextTopLevel(cursor) : Code.End;
  if (next === Code.End) return value;
  scan(cursor, next);
  // A stray character before the element that was meant reads as a symbol.
  const suspectFrom = tokenEnd(cursor.text, start) === end ? start : undefined;
  const say = (shown: string): string => `expected the end after one element, found ${shown}`;
  cursor.fatal('trailing', cursor.start, cursor.pos, say, suspectFrom);
}

/** Reads every top-level element. */
export function readEach<A>(cursor: Cursor, read: ReadElement<A>): A[] {
  const values: A[] = [];
  for (let code; (code = nextTopLevel(cursor)) !== Code.End;) values.push(read(cursor, code));
  return values;
}
