import { Code } from './text/chars.js';
import { EdnSet } from './values/collections.js';
import type { Cursor } from './scan/cursor.js';
import type { Decimal, Ratio } from './values/exact-numbers.js';
import { Kind } from './scan/kind.js';
import { type PrintOptions, styleOf } from './read-print.js';
import type { TextOrBytes, ReadOptions } from './scan/options.js';
import { putFloat, putInteger } from './write/put-number.js';
import { pack, type Packed } from './write/text-buffer.js';
import { isInteger, printValue, putValue, type Style as PrintStyle } from './write/print-value.js';
import { readKey, readValue, scalarValue, scannedKeyword } from './read/read-value.js';
import { orThrow, readInput } from './read/read-input.js';
import { scan } from './scan/scanner.js';
import { closerOf, enterPrefix, nextItem, nextValue, readOne } from './read/structure.js';
import { Timestamp } from './values/timestamp.js';
import {
  Char,
  EdnSymbol,
  type EdnValue,
  Float,
  isPlainObject,
  Keyword,
  setOwn,
  Tagged,
  Uuid,
} from './values/values.js';
import { writeOrThrow, Writer } from './write/writer.js';

/** What {@link parse} gives: JSON's values, and what holds the rest of EDN without rounding. */
export type PlainValue =
  | null
  | boolean
  | string
  | number
  | bigint
  | Decimal
  | Ratio
  | Date
  | PlainValue[]
  | Set<PlainValue>
  | Tagged<PlainValue>
  | { [key: string]: PlainValue };

/** Options of {@link parse}. */
export interface ParseOptions extends ReadOptions {
  /** What `:db/id` becomes: `'db/id'` (`'qualified'`, the default), `'id'` (`'name'`) or `':db/id'` (`'colon'`). */
  readonly keywords?: 'qualified' | 'name' | 'colon';
}

/** Options of {@link stringify}. */
export interface StringifyOptions extends PrintOptions {
  /** With `'colon'`, undoes that option of `parse`: just the keys and strings like `':db/id'` become keywords. */
  readonly keywords?: 'qualified' | 'colon';
}

type Keywords = ParseOptions['keywords'];

/**
 * Reads one element as plain data, much as `JSON.parse` does. Maps become objects; keywords, symbols, characters and
 * UUIDs become strings. Throws an `EdnError`, also for keys or set items that would collide.
 *
 * @example
 * parse('{:id 1 :tags #{:a}}'); // { id: 1, tags: new Set(['a']) }
 */
export function parse(input: TextOrBytes, options?: ParseOptions): PlainValue {
  return orThrow(
    readInput(input, options, (cursor) => readOne(cursor, (_, code) => readPlain(cursor, code, options?.keywords))),
  );
}

export function readPlain(cursor: Cursor, code: number, keywords?: Keywords): PlainValue {
  const start = cursor.pos;
  const kind = scan(cursor, code);
  if (kind & Kind.Collection) {
    cursor.descend(start);
    return kind === Kind.Map ? readObject(cursor, start, keywords) : readItems(cursor, start, kind, keywords);
  }
  if (kind === Kind.String) return cursor.value as string;
  if (kind === Kind.Keyword && keywords === undefined) return scannedKeyword(cursor).text;
  if (kind === Kind.Integer) return cursor.integer();
  if (kind === Kind.Float) return cursor.number;
  if (kind !== Kind.Tag && kind & Kind.Element) return plainScalar(scalarValue(cursor, kind), keywords) as PlainValue;
  if (kind & (Kind.Invalid | Kind.End)) return `\0${start}`;
  const tag = cursor.value as string;
  if (kind === Kind.Tag && tag !== 'inst' && tag !== 'uuid') {
    const value = new Tagged(tag, readPlain(cursor, enterPrefix(cursor, start), keywords));
    cursor.depth--;
    return value;
  }
  cursor.pos = start;
  return plainScalar(readValue(cursor, code), keywords) as PlainValue;
}

function plainScalar(value: EdnValue, keywords: Keywords): unknown {
  if (value instanceof Keyword)
    return keywords === 'name' ? value.name : keywords === 'colon' ? `:${value.text}` : value.text;
  if (value instanceof EdnSymbol || value instanceof Char || value instanceof Uuid) return value.text;
  if (value instanceof Float) return value.value;
  return value instanceof Timestamp ? value.toDate() : value;
}

function readItems(cursor: Cursor, start: number, kind: Kind, keywords: Keywords): PlainValue {
  const items: PlainValue[] = [];
  const seen = kind === Kind.Set ? new EdnSet<PlainValue>() : undefined;
  for (let code; (code = nextItem(cursor, start, closerOf(kind))) !== Code.Closed;) {
    const itemStart = cursor.pos;
    const item = readPlain(cursor, code, keywords);
    items.push(item);
    if (seen && seen.size === seen.add(item).size) {
      cursor.report('duplicate', itemStart, cursor.pos, (shown) => `duplicate set item ${shown}, as a plain value`);
    }
  }
  return seen ? new Set(items) : items;
}

/** The property for a key: its plain string if it has one, or else its EDN text. */
export function propertyName(key: EdnValue, keywords?: Keywords): string {
  const plain = plainScalar(key, keywords);
  if (typeof plain === 'string') return plain;
  if (typeof key === 'bigint' || (typeof key === 'number' && Number.isSafeInteger(key))) return String(key);
  if (key instanceof Date || key instanceof Timestamp) return key.toJSON();
  return printValue(Object.assign(new Writer(Infinity), { lenient: true }), key, styleOf({ sortKeys: true }));
}

function readObject(cursor: Cursor, start: number, keywords: Keywords): PlainValue {
  const namespace = cursor.value as string | undefined;
  const object: Record<string, PlainValue> = {};
  // Equal keys can differ in text: [1] and (1).
  let others: EdnSet | undefined;
  for (let code; (code = nextItem(cursor, start, Code.CloseBrace)) !== Code.Closed;) {
    const keyStart = cursor.pos;
    const isUsual = code === Code.Colon && namespace === undefined && keywords === undefined;
    const key = isUsual ? (readPlain(cursor, code) as string) : readKey(cursor, code, namespace);
    const name = isUsual ? (key as string) : propertyName(key, keywords);
    const repeated =
      typeof key === 'object' && code !== Code.Colon && (others ??= new EdnSet()).size === others.add(key).size;
    if (repeated || Object.hasOwn(object, name)) {
      cursor.report(
        'duplicate',
        keyStart,
        cursor.pos,
        (shown) => `duplicate key ${shown}: an earlier key gives the same property`,
      );
    }
    setOwn(object, name, readPlain(cursor, nextValue(cursor, start, keyStart), keywords));
  }
  return object;
}

/**
 * Writes plain data, much as `JSON.stringify` does. An object's keys become keywords, or strings where they are no
 * legal keyword, and its `undefined` properties are left out. Throws an `EdnError` for what EDN can't hold.
 *
 * @example
 * stringify({ id: 1, 'full name': 'Ada' }); // '{:id 1 "full name" "Ada"}'
 */
export function stringify(value: unknown, options?: StringifyOptions): string {
  return writeOrThrow(options, (writer) => printPlain(writer, value, options));
}

export function printPlain(writer: Writer, value: unknown, options?: StringifyOptions): string {
  const colon = options?.keywords === 'colon';
  const asKey = (text: string): unknown => (!colon && writer.takesKeyword(text) ? new Keyword(text) : text);
  const replacer = (given: object): unknown => {
    const replaced = options?.replacer?.(given);
    const object = replaced === undefined ? given : replaced;
    if (!isPlainObject(object)) return object;
    const map = new Map<unknown, unknown>();
    for (const key of Object.keys(object)) if (object[key] !== undefined) map.set(asKey(key), object[key]);
    return map;
  };
  const plain = styleOf({ sortKeys: options?.sortKeys, replacer });
  const style = colon ? withColonKeywords(plain) : plain;
  if (options?.sortKeys || options?.replacer) return printValue(writer, value, style);
  const mark = writer.length;
  putPlain(writer, value, style);
  return writer.take(mark);
}

interface Style extends PrintStyle {
  readonly colonKeywords?: true;
}

/** A string that spells a keyword, with its colon, is written as that keyword. */
function withColonKeywords({ compare, replace }: Style): Style {
  return {
    colonKeywords: true,
    compare,
    replace: (writer, value) =>
      typeof value === 'string' && value[0] === ':' && writer.takesKeyword(value.slice(1))
        ? new Keyword(value.slice(1))
        : replace?.(writer, value),
  };
}

/** Writes arrays and objects as they are, where the replacer would first make a `Map` of each object. */
function putPlain(writer: Writer, value: unknown, style: Style): void {
  if (typeof value === 'string' && !style.colonKeywords) return writer.putString(value);
  if (typeof value === 'number') return isInteger(value) ? putInteger(writer, value) : putFloat(writer, value);
  const isArray = Array.isArray(value);
  if (!isArray && !isPlainObject(value)) return putValue(writer, value, style);
  if (!writer.descend()) return;
  if (isArray) putArray(writer, value, style);
  else putObject(writer, value, style);
  writer.depth--;
}

function putArray(writer: Writer, items: readonly unknown[], style: Style): unknown {
  writer.putCode(Code.OpenBracket);
  for (let index = 0; index < items.length; index++) {
    if (index > 0) writer.putCode(Code.Space);
    putPlain(writer, items[index], style);
    if (writer.refusal) return writer.within(items, index);
  }
  return writer.putCode(Code.CloseBracket);
}

function putObject(writer: Writer, object: Record<string, unknown>, style: Style): unknown {
  writer.putCode(Code.OpenBrace);
  let first = true;
  for (const property of Object.keys(object)) {
    const value = object[property];
    if (value === undefined) continue;
    if (!first) writer.putCode(Code.Space);
    first = false;
    const key = (!style.colonKeywords && packedKeys.get(property)) || packKey(writer, property, style);
    writer.putPacked(key);
    putPlain(writer, value, style);
    if (writer.refusal) return writer.within(object, key.text.slice(0, -1));
  }
  return writer.putCode(Code.CloseBrace);
}

const MOST_PACKED_KEYS = 2048;
/** The keywords for the properties that were last written, each with the space after it. */
const packedKeys = new Map<string, Packed>();

function packKey(writer: Writer, property: string, style: Style): Packed {
  if (style.colonKeywords || !writer.takesKeyword(property)) return pack(`${printValue(writer, property, style)} `);
  const key = pack(`:${property} `);
  if (packedKeys.size === MOST_PACKED_KEYS) packedKeys.clear();
  if (key.quads && !writer.lenient) packedKeys.set(property, key);
  return key;
}
