import { Code } from '../../edn/text/chars.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import type { IssueCode } from '../../edn/errors/error.js';
import { Kind } from '../../edn/scan/kind.js';
import { charLiteral, floatLiteral, stringLiteral } from '../../edn/write/literals.js';
import { adviceOnName, isKeywordText, isSymbolText } from '../../edn/text/names.js';
import { pack, type Packed, putPlainKeyword } from '../../edn/write/text-buffer.js';
import { scanString } from '../../edn/scan/scan-string.js';
import { likelyKinds, scan } from '../../edn/scan/scanner.js';
import { isScannedKeyword, Recent, slotOfKeyword } from '../../edn/scan/recent-names.js';
import { isCharText } from '../../edn/values/values.js';
import type { Writer } from '../../edn/write/writer.js';
import { checkChoice, checkOptions } from '../core/arguments.js';
import { alternatives, countPhrase, mismatch } from '../core/codec.js';
import { nameText, type NameType, type SchemaNode, type StringOptions } from '../core/node.js';
import { Schema } from '../core/schema.js';
import { didYouMean } from '../keys/suggest.js';
import { takeWord, toWord, Words } from '../keys/words.js';

/** A schema for one token. `take` and `give` return `undefined` for what doesn't fit. `writable` names what `give` takes. */
export function scalar<A>(
  node: SchemaNode,
  kinds: Kind,
  expected: string,
  take: (cursor: Cursor, kind: Kind) => A | undefined,
  give: (value: unknown, writer: Writer) => string | undefined | false,
  writable = expected,
): Schema<A> {
  return new Schema(node, {
    read(cursor, code) {
      const start = cursor.pos;
      const kind = scan(cursor, code);
      if (!(kind & kinds)) return kind === Kind.Invalid ? undefined : mismatch(cursor, this, start);
      const value = take(cursor, kind);
      return value === undefined ? mismatch(cursor, this, start, 'value') : value;
    },
    write(writer, value) {
      const text = give(value, writer);
      if (text) return writer.put(text);
      const isName = typeof value === 'string' && (node.kind === 'keyword' || node.kind === 'symbol');
      const token = isName ? (kinds & Kind.Keyword ? ':' : '') + value : '';
      writer.refuse(
        'type',
        value,
        (shown, secret) => `expected ${writable}, found ${shown}${adviceOnName(token, secret)}`,
      );
    },
    starts: () => kinds,
    expected: () => expected,
  });
}

/** `nil`, as `null`. */
export function nil(): Schema<null> {
  return scalar(
    { kind: 'nil' },
    Kind.Nil,
    'nil',
    () => null,
    (value) => value === null && 'nil',
  );
}

const [TRUE, FALSE] = ['true', 'false'].map(toWord);

/** `true` or `false`. */
export function boolean(): Schema<boolean> {
  const expected = 'true or false';
  return new Schema(
    { kind: 'boolean' },
    {
      read(cursor, code) {
        if (code === Code.LowerT && takeWord(cursor, TRUE)) return true;
        return takeWord(cursor, FALSE) ? false : mismatch(cursor, this, cursor.pos);
      },
      write: (writer, value) =>
        writer.put(value === true ? 'true' : value === false ? 'false' : writer.mismatch(expected, value)),
      starts: () => Kind.Boolean,
      expected: () => expected,
    },
  );
}

/** A character such as `\a`, as a string of one UTF-16 unit. */
export function char(): Schema<string> {
  const give = (value: unknown): string | false => typeof value === 'string' && isCharText(value) && charLiteral(value);
  return scalar({ kind: 'char' }, Kind.Char, 'a character', (cursor) => cursor.value as string, give);
}

function countCodePoints(text: string): number {
  return text.replace(/[^\0-\uffff]/gu, '.').length;
}

/**
 * A string.
 *
 * @example
 * decodeOrThrow(string({ minLength: 1 }), '""'); // throws: expected a string of at least 1 character, found ""
 */
export function string(options: StringOptions = {}): Schema<string> {
  const { minLength, maxLength, pattern } = checkOptions('string', options, ['minLength', 'maxLength', 'pattern']);
  const expected = `a string${countPhrase({ min: minLength, max: maxLength }, 'character')}${pattern ? ` that matches ${String(pattern)}` : ''}`;
  const measures = minLength !== undefined || maxLength !== undefined;
  const checks = measures || pattern !== undefined;
  const problem = (text: string): IssueCode | undefined => {
    const length = measures ? countCodePoints(text) : 0;
    if (length < (minLength ?? 0) || length > (maxLength ?? Infinity)) return 'length';
    // Unlike `test`, `search` keeps no state for a pattern with the `g` flag.
    return pattern && text.search(pattern) < 0 ? 'pattern' : undefined;
  };
  return new Schema(
    { kind: 'string', minLength, maxLength, pattern },
    {
      read(cursor, code) {
        const start = cursor.pos;
        if (code !== Code.Quote) return mismatch(cursor, this, start);
        const value = scanString(cursor);
        const failed = checks && value !== undefined && problem(value);
        return failed ? mismatch(cursor, this, start, failed) : value;
      },
      write(writer, value) {
        if (typeof value !== 'string') return writer.mismatch(expected, value);
        const failed = checks && problem(value);
        return failed ? writer.mismatch(expected, value, failed) : writer.putString(value);
      },
      starts: () => Kind.String,
      expected: () => expected,
    },
  );
}

/** V8 copies a slice up to this length, and lets a longer one keep the whole text alive. */
const LONGEST_COPY = 12;
const recentNames = /* @__PURE__ */ Array<string | undefined>(Recent.Slots);

/** The text of the keyword that was just scanned. One that was seen before costs no memory, and no lookup as a property. */
function scannedName(cursor: Cursor): string {
  const { text, start, pos } = cursor;
  if (pos - start - 1 > LONGEST_COPY) return text.slice(start + 1, pos);
  const slot = slotOfKeyword(cursor);
  const known = recentNames[slot];
  return known !== undefined && isScannedKeyword(cursor, known)
    ? known
    : (recentNames[slot] = text.slice(start + 1, pos));
}

/** A keyword, as its text without the colon: `:db/id` is `'db/id'`. */
export function keyword(): Schema<string> {
  const give = (value: unknown, writer: Writer): string | false =>
    typeof value === 'string' && writer.takesKeyword(value) && `:${value}`;
  const { node, codec } = scalar(
    { kind: 'keyword' },
    Kind.Keyword,
    'a keyword',
    scannedName,
    give,
    'the text of a keyword, with no colon or blank',
  );
  return new Schema(node, {
    ...codec,
    read(cursor, code) {
      if (code !== Code.Colon) return codec.read.call(this, cursor, code);
      return scan(cursor, code) === Kind.Keyword ? scannedName(cursor) : undefined;
    },
    write(writer, value) {
      if (!(typeof value === 'string' && putPlainKeyword(writer, value))) codec.write.call(this, writer, value);
    },
  });
}

/** A symbol, as its text. */
export function symbol(): Schema<string> {
  const give = (value: unknown, writer: Writer): string | false =>
    typeof value === 'string' && writer.takesSymbol(value) && value;
  return scalar({ kind: 'symbol' }, Kind.Symbol, 'a symbol', (cursor) => cursor.token(), give);
}

/**
 * One of these keywords, each named without its colon.
 *
 * @example
 * decodeOrThrow(enumOf('dev', 'prod'), ':prd'); // throws: expected :dev or :prod, found :prd; did you mean :prod?
 */
export function enumOf<const Values extends readonly string[]>(...values: Values): Schema<Values[number]>;
/**
 * One of the names in an array, as keywords (the default), symbols or strings.
 *
 * @example
 * decodeOrThrow(enumOf(['and', 'or'], { values: 'symbol' }), 'or'); // 'or'
 */
export function enumOf<const Values extends readonly string[]>(
  names: Values,
  options?: { readonly values?: NameType },
): Schema<Values[number]>;
export function enumOf(...given: unknown[]): Schema<string> {
  const [names, options = {}] = (Array.isArray(given[0]) ? given : [given]) as [string[], { values?: NameType }?];
  const { values: type = 'keyword' } = checkOptions('enumOf', options, ['values']);
  checkChoice('the option values', type, ['keyword', 'symbol', 'string']);
  const values = [...names];
  const kind = type === 'keyword' ? Kind.Keyword : type === 'symbol' ? Kind.Symbol : Kind.String;
  for (const value of values) {
    if (
      typeof value === 'string' &&
      (type === 'keyword' ? isKeywordText(value) : type === 'string' || isSymbolText(value))
    )
      continue;
    throw new TypeError(
      `enumOf takes ${type}s${type === 'keyword' ? ' without their colon' : ''}, not ${JSON.stringify(value)}`,
    );
  }
  if (values.length === 0) throw new TypeError('enumOf needs at least one value');
  const words = new Words(values.map((value) => nameText(value, type)));
  const texts = new Map<unknown, Packed>(values.map((value, index) => [value, pack(words.texts[index])]));
  const advise = (shown: string): string => didYouMean(shown, words.texts);
  return new Schema(
    { kind: 'enum', values, type },
    {
      read(cursor, code) {
        const start = cursor.pos;
        const index = words.take(cursor);
        if (index >= 0) return values[index];
        if (kind !== Kind.String && !(likelyKinds(cursor, code) & kind))
          return mismatch(cursor, this, start, 'type', advise);
        // A string may be spelt with escapes.
        const value = kind === Kind.String && code === Code.Quote ? scanString(cursor) : null;
        return value === undefined || texts.has(value) ? value : mismatch(cursor, this, start, 'value', advise);
      },
      write(writer, value) {
        const text = texts.get(value);
        return text ? writer.putPacked(text) : writer.mismatch(alternatives(values.map(stringLiteral)), value, 'value');
      },
      starts: () => kind,
      expected: () => alternatives(words.texts),
    },
  );
}

/** Exactly this string, number or boolean. For a keyword, use {@link enumOf}. */
export function literal<const Value extends string | number | boolean>(value: Value): Schema<Value> {
  const isNumber = typeof value === 'number';
  const text =
    typeof value === 'string'
      ? stringLiteral(value)
      : isNumber && !Number.isSafeInteger(value)
        ? floatLiteral(value)
        : String(value);
  const kinds = isNumber ? Kind.Whole | Kind.Float : typeof value === 'string' ? Kind.String : Kind.Boolean;
  const fits = (other: unknown): boolean => other === value || Object.is(other, value);
  const take = (cursor: Cursor, kind: Kind): Value | undefined => {
    const rounded = kind === Kind.BigInteger && !Number.isSafeInteger(cursor.number);
    return !rounded && fits(isNumber ? cursor.number : cursor.value) ? value : undefined;
  };
  return scalar({ kind: 'literal', value }, kinds, text, take, (other) => fits(other) && text);
}
