import { Code } from '../text/chars.js';
import { EdnMap, EdnSet } from '../values/collections.js';
import { Decimal, Ratio } from '../values/exact-numbers.js';
import { charLiteral, dateLiteral, floatLiteral, instLiteral, stringLiteral } from './literals.js';
import { adviceOnName, isTagText } from '../text/names.js';
import { Timestamp } from '../values/timestamp.js';
import { Char, EdnSymbol, Float, isCharText, isUuidText, Keyword, List, Tagged, Uuid } from '../values/values.js';
import type { Writer } from './writer.js';

/** What the options of `print` and `stringify` add, so that a bundle without those holds none of it. */
export interface Style {
  /** Orders the texts of keys and set items. */
  readonly compare?: (a: string, b: string) => number;
  /** Gives what to print in place of any value. It may refuse. */
  readonly replace?: (writer: Writer, value: unknown) => unknown;
}

export function printValue(writer: Writer, value: unknown, style: Style = {}): string {
  const mark = writer.length;
  const literal = literalOrPut(writer, value, style);
  return writer.length === mark ? literal : writer.take(mark);
}

export function putValue(writer: Writer, value: unknown, style: Style): void {
  writer.put(literalOrPut(writer, value, style));
}

export function isInteger(value: number): boolean {
  return Number.isSafeInteger(value) && !Object.is(value, -0);
}

/** Gives the text of a scalar, which is cheaper than taking it back from the writer; a collection it puts. */
function literalOrPut(writer: Writer, given: unknown, style: Style): string {
  const value = style.replace ? style.replace(writer, given) : given;
  if (writer.refusal) return '';
  if (typeof value !== 'object' || value === null) return printPrimitive(writer, value);
  return printObject(writer, value, given as object, style);
}

function printPrimitive(writer: Writer, value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'boolean') return `${value}`;
  if (value === null) return 'nil';
  if (typeof value === 'number') return isInteger(value) ? `${value}` : floatLiteral(value);
  if (typeof value !== 'bigint') return writer.mismatch('an EDN value', value, 'unwritable');
  // Between 2^53 and 2^63, what is a bigint here is an ordinary long in Clojure.
  const isLong = !Number.isSafeInteger(Number(value)) && BigInt.asIntN(64, value) === value;
  return isLong ? `${value}` : `${value}N`;
}

/** `owner` is the object that the user gave, by which a cycle is recognised. */
function printObject(writer: Writer, value: object, owner: object, style: Style): string {
  const literal = (valid: boolean, text: string, noun: string, shown: string): string =>
    valid
      ? text
      : writer.refuse(
          'unwritable',
          shown,
          (found, secret) => `${found} is not a valid ${noun}${adviceOnName(text, secret)}`,
        );
  if (value instanceof Keyword)
    return literal(writer.takesKeyword(value.text), `:${value.text}`, 'keyword', value.text);
  if (value instanceof EdnSymbol) return literal(writer.takesSymbol(value.text), value.text, 'symbol', value.text);
  if (value instanceof Char) return literal(isCharText(value.text), charLiteral(value.text), 'character', value.text);
  if (value instanceof Uuid) return literal(isUuidText(value.text), `#uuid "${value.text}"`, 'UUID', value.text);
  if (value instanceof Float) return floatLiteral(value.value);
  if (value instanceof Decimal) return `${value.toString()}M`;
  if (value instanceof Ratio) return value.toString();
  if (value instanceof Date || value instanceof Timestamp) return printInstant(writer, value);
  if (!writer.descend()) return '';
  if (Array.isArray(value)) putItems(writer, '[]', value, owner, style);
  else if (value instanceof List) putItems(writer, '()', value.items, owner, style);
  else if (value instanceof Map) putMap(writer, value, owner, style);
  else if (value instanceof Set) putSet(writer, value, owner, style);
  else if (value instanceof Tagged) putTagged(writer, value as Tagged<unknown>, owner, style);
  else writer.mismatch('an EDN value', value, 'unwritable');
  writer.depth--;
  return '';
}

export function printInstant(writer: Writer, value: Date | Timestamp): string {
  const text = value instanceof Date ? dateLiteral(value) : instLiteral(value.toString());
  return text ?? writer.refuse('range', value, () => 'an #inst must be a valid date in the years 0 to 9999');
}

function putItems(writer: Writer, brackets: string, items: readonly unknown[], owner: object, style: Style): unknown {
  writer.put(brackets[0]);
  for (let index = 0; index < items.length; index++) {
    if (index > 0) writer.putCode(Code.Space);
    putValue(writer, items[index], style);
    if (writer.refusal) return writer.within(owner, index);
  }
  return writer.put(brackets[1]);
}

function putSet(writer: Writer, set: Set<unknown>, owner: object, style: Style): unknown {
  const texts: string[] = [];
  for (const item of set) {
    texts.push(printValue(writer, item, style));
    if (writer.refusal) return writer.within(owner, texts.length - 1);
  }
  if (!(set instanceof EdnSet) || style.replace) writer.checkDistinct(texts, 'set items');
  return writer.put(`#{${(style.compare ? texts.sort(style.compare) : texts).join(' ')}}`);
}

function putMap(writer: Writer, map: Map<unknown, unknown>, owner: object, style: Style): unknown {
  const entries: [key: string, value: unknown][] = [];
  for (const [key, value] of map) {
    entries.push([printValue(writer, key, style), value]);
    if (writer.refusal) return writer.within(owner);
  }
  if (!(map instanceof EdnMap) || style.replace) {
    const keys = entries.map(([key]) => key);
    const simple = keys.every((key) => key[0] === ':' || key[0] === '"');
    if (!(simple && new Set(keys).size === keys.length) && !writer.checkDistinct(keys, 'keys')) return;
  }
  const { compare } = style;
  if (compare) entries.sort(([a], [b]) => compare(a, b));
  writer.putCode(Code.OpenBrace);
  for (const entry of entries) {
    if (entry !== entries[0]) writer.putCode(Code.Space);
    writer.put(entry[0]);
    writer.putCode(Code.Space);
    putValue(writer, entry[1], style);
    if (writer.refusal) return writer.within(owner, entry[0]);
  }
  return writer.putCode(Code.CloseBrace);
}

function putTagged(writer: Writer, { tag, value }: Tagged<unknown>, owner: object, style: Style): unknown {
  if (!isTagText(tag)) return writer.refuse('unwritable', tag, (shown) => `${shown} is not a valid tag`);
  if (tag === 'inst' || tag === 'uuid') {
    const advice = tag === 'inst' ? 'a Date or a Timestamp' : 'a Uuid';
    return writer.refuse('unwritable', tag, () => `#${tag} would not read back as a Tagged: use ${advice}`);
  }
  writer.put(`#${tag} `);
  putValue(writer, value, style);
  return writer.refusal && writer.within(owner);
}
