import { Code } from '../text/chars.js';
import { EdnMap, EdnSet, isPrimitiveKey } from '../values/collections.js';
import type { Cursor, KeywordTable } from '../scan/cursor.js';
import { messageOf } from '../errors/error.js';
import { Kind } from '../scan/kind.js';
import { qualify } from '../text/names.js';
import { scan } from '../scan/scanner.js';
import { isScannedKeyword, Recent, slotOfKeyword } from '../scan/recent-names.js';
import { closerOf, enterPrefix, nextItem, nextValue } from './structure.js';
import { Timestamp } from '../values/timestamp.js';
import {
  Char,
  EdnSymbol,
  type EdnValue,
  Float,
  isUuidText,
  Keyword,
  List,
  Tagged,
  type TagHandlers,
  Uuid,
} from '../values/values.js';

/** What to do with an element. All three check it in full. */
const enum Mode {
  /** Build only keys and set items, which finding duplicates takes. */
  Skip,
  Build,
  /** Build, and run the user's tag handlers. */
  Handle,
}

export function skip(cursor: Cursor, code: number): void {
  element(cursor, code, Mode.Skip);
}

/** Checks an element, and gives its text. */
export function readSource(cursor: Cursor, code: number): string {
  const start = cursor.pos;
  skip(cursor, code);
  return cursor.text.slice(start, cursor.pos);
}

export function readValue(cursor: Cursor, code: number): EdnValue {
  cursor.recall = scannedKeyword;
  return readOddValue(cursor, code);
}

/** The same, for where a typed read needs a value now and then. Without `readValue`, a bundle has no cache of keywords. */
export function readOddValue(cursor: Cursor, code: number): EdnValue {
  return element(cursor, code, Mode.Build) as EdnValue;
}

/** Checks the element first: handlers then see only sound input, and can't hide duplicates behind their instances. */
export function readHandled(cursor: Cursor, code: number): unknown {
  const { pos, faultCount } = cursor;
  cursor.recall = scannedKeyword;
  cursor.handle = runHandler;
  skip(cursor, code);
  if (cursor.faultCount !== faultCount) return undefined;
  cursor.pos = pos;
  return element(cursor, code, Mode.Handle);
}

function runHandler(cursor: Cursor, tag: string, value: unknown, start: number): unknown {
  const { tags, defaultTag } = cursor.handlers as TagHandlers;
  const handler = tags && Object.hasOwn(tags, tag) ? tags[tag] : undefined;
  try {
    return handler
      ? handler(value)
      : defaultTag
        ? defaultTag.call(cursor.handlers, tag, value)
        : new Tagged(tag, value);
  } catch (thrown) {
    return cursor.report('tag', start, cursor.pos, () => `the handler of #${tag} failed: ${messageOf(thrown)}`);
  }
}

/** Reads a key of a map that may be `#:namespace{…}`. */
export function readKey(cursor: Cursor, code: number, namespace: string | undefined): EdnValue {
  return inNamespace(cursor, readOddValue(cursor, code), namespace) as EdnValue;
}

function element(cursor: Cursor, code: number, mode: Mode): unknown {
  const kind = scan(cursor, code);
  if (kind & Kind.Collection) return collection(cursor, kind, mode);
  if (kind === Kind.Tag) return tagged(cursor, mode);
  return mode === Mode.Skip ? undefined : scalarValue(cursor, kind);
}

/** The value of the token that was just scanned. */
export function scalarValue(cursor: Cursor, kind: Kind): EdnValue {
  if (kind === Kind.Keyword) return cursor.recall?.(cursor) ?? keywordOf(cursor, cursor.token().slice(1));
  if (kind === Kind.Integer) return cursor.integer();
  if (kind === Kind.Float) return Number.isSafeInteger(cursor.number) ? new Float(cursor.number) : cursor.number;
  if (kind === Kind.Symbol) return new EdnSymbol(cursor.token());
  if (kind === Kind.Char) return new Char(cursor.value as string);
  if (kind === Kind.Nil) return null;
  // A malformed token stands for a value that equals no other, so that it causes no second issue.
  return kind & Kind.Element ? (cursor.value as EdnValue) : new EdnSymbol(` ${cursor.start}`);
}

const enum Shared {
  MostKeywords = 16_384,
  LongestKeyword = 128,
}

let sharedKeywords: KeywordTable = new Map();

/** The keyword that was just scanned. */
export function scannedKeyword(cursor: Cursor): Keyword {
  const recent = ((cursor.keywords ??= sharedKeywords).recent ??= Array<undefined>(Recent.Slots));
  const slot = slotOfKeyword(cursor);
  const known = recent[slot];
  if (known && isScannedKeyword(cursor, known.text)) return known;
  return (recent[slot] = keywordOf(cursor, cursor.text.slice(cursor.start + 1, cursor.pos)));
}

/**
 * Within one read, equal keywords are one object, so that native maps find duplicates. Reads share a table, which is
 * given up once it is large: a long stream of distinct keywords must not pile up.
 */
function keywordOf(cursor: Cursor, text: string): Keyword {
  const table = (cursor.keywords ??= sharedKeywords);
  let keyword = table.get(text);
  if (keyword === undefined) {
    // A slice would keep the whole input alive; this makes a copy.
    keyword = new Keyword(` ${text}`.slice(1));
    table.set(keyword.text, keyword);
    const large = table.size > Shared.MostKeywords || text.length > Shared.LongestKeyword;
    if (large && table === sharedKeywords) sharedKeywords = new Map();
  }
  return keyword;
}

function inNamespace(cursor: Cursor, key: unknown, namespace: string | undefined): unknown {
  if (namespace === undefined) return key;
  if (key instanceof Keyword) return keywordOf(cursor, qualify(`:${key.text}`, namespace).slice(1));
  return key instanceof EdnSymbol ? new EdnSymbol(qualify(key.text, namespace)) : key;
}

function collection(cursor: Cursor, kind: Kind, mode: Mode): unknown {
  const { start, faultCount } = cursor;
  const knownEnd = mode === Mode.Skip ? cursor.skipped?.get(start) : undefined;
  if (knownEnd !== undefined) {
    cursor.pos = knownEnd;
    return undefined;
  }
  cursor.descend(start);
  const value =
    kind === Kind.Map
      ? entries(cursor, start, mode)
      : kind === Kind.Set
        ? members(cursor, start, mode)
        : items(cursor, start, kind, mode);
  // Skipping a small collection again costs less than remembering its end.
  if (mode === Mode.Skip && cursor.speculation > 0 && cursor.pos - start > 128 && cursor.faultCount === faultCount) {
    (cursor.skipped ??= new Map()).set(start, cursor.pos);
  }
  return value;
}

function items(cursor: Cursor, start: number, kind: Kind, mode: Mode): unknown {
  const closer = closerOf(kind);
  const values: unknown[] = [];
  for (let code; (code = nextItem(cursor, start, closer)) !== Code.Closed;) {
    const value = element(cursor, code, mode);
    if (mode !== Mode.Skip) values.push(value);
  }
  return kind === Kind.List ? new List(values) : values;
}

export function reportDuplicate(cursor: Cursor, what: 'key' | 'set item', start: number, end: number): void {
  cursor.report('duplicate', start, end, (shown) => `duplicate ${what} ${shown}`);
}

/** Whether the native `Map` compares this key rightly, which saves building an index. */
function isNativeKey(key: unknown, mode: Mode, code: number): boolean {
  return isPrimitiveKey(key) || (key instanceof Keyword && (mode !== Mode.Handle || code === Code.Colon));
}

function entries(cursor: Cursor, start: number, mode: Mode): unknown {
  const namespace = cursor.value as string | undefined;
  const keyMode = mode === Mode.Skip ? Mode.Build : mode;
  const map = new EdnMap<unknown, unknown>();
  let native = true;
  for (let code; (code = nextItem(cursor, start, Code.CloseBrace)) !== Code.Closed;) {
    const keyStart = cursor.pos;
    const key = inNamespace(cursor, element(cursor, code, keyMode), namespace);
    const keyEnd = cursor.pos;
    const value = element(cursor, nextValue(cursor, start, keyStart), mode);
    const { size } = map;
    native &&= isNativeKey(key, mode, code);
    if (native) Map.prototype.set.call(map, key, value);
    else map.set(key, value);
    if (map.size === size) reportDuplicate(cursor, 'key', keyStart, keyEnd);
  }
  return map;
}

function members(cursor: Cursor, start: number, mode: Mode): unknown {
  const itemMode = mode === Mode.Skip ? Mode.Build : mode;
  const set = new EdnSet<unknown>();
  let native = true;
  for (let code; (code = nextItem(cursor, start, Code.CloseBrace)) !== Code.Closed;) {
    const itemStart = cursor.pos;
    const item = element(cursor, code, itemMode);
    const { size } = set;
    native &&= isNativeKey(item, mode, code);
    if (native) Set.prototype.add.call(set, item);
    else set.add(item);
    if (set.size === size) reportDuplicate(cursor, 'set item', itemStart, cursor.pos);
  }
  return set;
}

function tagged(cursor: Cursor, mode: Mode): unknown {
  const { start, handlers, faultCount } = cursor;
  const tag = cursor.value as string;
  const builtIn = (tag === 'inst' || tag === 'uuid') && !handlers?.tags?.[tag] && cursor.discarding === 0;
  const code = enterPrefix(cursor, start);
  const valueStart = cursor.pos;
  const value = element(cursor, code, builtIn && mode === Mode.Skip ? Mode.Build : mode);
  cursor.depth--;
  if (cursor.faultCount !== faultCount) return new Tagged(tag, value);
  if (builtIn) return builtInValue(cursor, tag, value, valueStart);
  return mode === Mode.Handle ? cursor.handle?.(cursor, tag, value, start) : new Tagged(tag, value);
}

function builtInValue(cursor: Cursor, tag: string, value: unknown, start: number): EdnValue {
  const result = tag === 'inst' ? checkInst(cursor, value, start) : checkUuid(cursor, value, start);
  if (result === undefined) return new Tagged(tag, start);
  if (typeof result === 'string') return new Uuid(result);
  const date = result.toDate();
  const year = date.getUTCFullYear();
  // Java's calendar is Julian before 1583, so there an offset can't be folded in without moving the instant.
  const fitsDate = result.nanoseconds % 1e6 === 0 && (result.offsetMinutes === 0 || (year > 1582 && year < 10_000));
  return fitsDate ? date : result;
}

/** Takes the value under an `#inst`, which runs from `start` to the cursor. */
export function checkInst(cursor: Cursor, value: unknown, start: number): Timestamp | undefined {
  let reason = 'it must be a string';
  try {
    if (typeof value === 'string') return new Timestamp(value);
  } catch (thrown) {
    reason = messageOf(thrown);
  }
  return cursor.report('value', start, cursor.pos, (shown) => `${shown} is not a valid #inst: ${reason}`);
}

/** Takes the value under a `#uuid`, which runs from `start` to the cursor. */
export function checkUuid(cursor: Cursor, value: unknown, start: number): string | undefined {
  if (typeof value === 'string' && isUuidText(value)) return value;
  const say = (shown: string): string => `${shown} is not a valid #uuid: it must be a string of 8-4-4-4-12 hex digits`;
  return cursor.report('value', start, cursor.pos, say);
}
