import type { Cursor } from '../scan/cursor.js';
import type { Decimal } from '../values/exact-numbers.js';
import { Kind } from '../scan/kind.js';
import { stringLiteral } from '../write/literals.js';
import { propertyName } from '../parse-stringify.js';
import { printValue } from '../write/print-value.js';
import { scalarValue } from '../read/read-value.js';
import { EdnSymbol, type EdnValue, Keyword } from '../values/values.js';
import { Writer } from '../write/writer.js';
import { EDN_MARK, escapeMark, LIST_MARK, SET_MARK, SYMBOL_MARK, TAG_MARK } from './lossless-marks.js';
import { fitsDouble, jsonNumber } from './numbers.js';

/** A way to write EDN as JSON. */
export interface JsonForm {
  /** The JSON of the scalar token that was just scanned. */
  scalar(cursor: Cursor, kind: Kind): string;
  /** The string for a map's key, or for an `#inst` or a `#uuid`. */
  name(value: EdnValue): string;
  /** The JSON of the items that an array starts with, before those of a collection of this kind. */
  marks(kind: Kind): string[];
  /** The brackets and the parts of a tagged element's JSON. `colon` is what follows a key. */
  tagged(tag: string, json: string, colon: string): { brackets: string; parts: string[] };
}

/** What a program that knows nothing of EDN wants. An EDN string literal is a JSON one too. */
export const plainForm: JsonForm = {
  scalar(cursor, kind) {
    if (kind === Kind.String) return stringLiteral(cursor.value as string);
    if (kind === Kind.Integer) return String(cursor.number);
    if (kind === Kind.Nil) return 'null';
    if (kind === Kind.Boolean) return cursor.token();
    if (kind & (Kind.BigInteger | Kind.Decimal)) return (cursor.value as bigint | Decimal).toString();
    if (kind === Kind.Float) return cursor.token()[0] === '#' ? `"${cursor.number}"` : jsonNumber(cursor.token());
    return stringLiteral(propertyName(scalarValue(cursor, kind)));
  },
  name: (value) => (value instanceof Keyword ? value.text : propertyName(value)),
  marks: () => [],
  tagged: (tag, json, colon) => ({
    brackets: '{}',
    parts: [`"tag"${colon}${stringLiteral(tag)}`, `"value"${colon}${json}`],
  }),
};

function losslessName(value: EdnValue): string {
  if (typeof value === 'string') return escapeMark(value);
  if (value instanceof Keyword) return value.toString();
  if (value instanceof EdnSymbol) return SYMBOL_MARK + value.text;
  return EDN_MARK + printValue(Object.assign(new Writer(Infinity), { lenient: true }), value);
}

/** It turns back into the same EDN, even after a tool that takes every number for a double. */
export const losslessForm: JsonForm = {
  scalar(cursor, kind) {
    if (kind & (Kind.Nil | Kind.Boolean | Kind.Integer)) return plainForm.scalar(cursor, kind);
    if (kind !== Kind.Float) return stringLiteral(losslessName(scalarValue(cursor, kind)));
    const token = cursor.token();
    const isFraction = Number.isFinite(cursor.number) && !Number.isInteger(cursor.number);
    return isFraction && fitsDouble(token) ? jsonNumber(token) : stringLiteral(EDN_MARK + token);
  },
  name: losslessName,
  marks: (kind) => (kind === Kind.Vector ? [] : [stringLiteral(kind === Kind.List ? LIST_MARK : SET_MARK)]),
  tagged: (tag, json) => ({ brackets: '[]', parts: [stringLiteral(TAG_MARK + tag), json] }),
};
