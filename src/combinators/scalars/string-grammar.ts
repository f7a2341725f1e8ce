import type { Failure, Parser, Result } from 'parsimmon';
import type { Cursor } from '../../edn/scan/cursor.js';
import { stringLiteral } from '../../edn/write/literals.js';
import { offsetInString } from '../../edn/scan/scan-string.js';
import { clip } from '../../edn/text/source.js';
import { alternatives, type Any, type Codec, expectation } from '../core/codec.js';
import { unlessSecret } from '../core/discreet.js';
import { string } from './scalars.js';
import { type Decoder, Schema } from '../core/schema.js';
import { wrapperCodec, type WrapperNode } from '../core/wrappers.js';

const END = 'the end of the string';

/** `rest` is the quoted text from where the grammar stopped, unless it stopped at the end. */
function failureMessage({ expected }: Failure, rest: string | undefined): string {
  return `expected ${alternatives(expected.map((what) => (what === 'EOF' ? END : what)))}, found ${rest ?? END}`;
}

function valueOf<A>(parser: Parser<A>, text: string): A {
  const result = parser.parse(text);
  if (result.status) return result.value;
  const rest = text.slice(result.index.offset);
  const cause = failureMessage(result, rest === '' ? undefined : clip(stringLiteral(rest)));
  throw new Error(`${clip(stringLiteral(text))} does not fit the grammar: ${cause}`);
}

/** Points from where the grammar stopped to the end of the string that was just read. */
function reportFailure(cursor: Cursor, schema: Any, start: number, failure: Failure): undefined {
  const { text, pos: end } = cursor;
  const closingQuote = end - 1;
  const from = offsetInString(text, start, failure.index.offset);
  const atEnd = from >= closingQuote;
  const say = unlessSecret(
    (shown) => failureMessage(failure, atEnd ? undefined : `"${shown}"`),
    (shown) => `expected ${expectation(schema)}, found ${shown}, which does not fit its grammar`,
  );
  return cursor.report('convert', Math.min(from, closingQuote), atEnd ? end : closingQuote, say, { start, end });
}

/**
 * A string whose content a parsimmon grammar reads. An issue points at where in the string the grammar stopped.
 * `write` gives a value's text, which the grammar must take.
 *
 * @example
 * const percent = fromParsimmon(P.regexp(/\d+/).skip(P.string('%')).map(Number), (size) => `${size}%`);
 * decodeOrThrow(percent, '"80%"'); // 80
 * decodeOrThrow(percent, '"80pc"'); // throws: expected '%', found "pc"
 */
export function fromParsimmon<A>(parser: Parser<A>, write: (value: A) => string): Schema<A>;
/** Without `write`, the schema is one-way. */
export function fromParsimmon<A>(parser: Parser<A>): Schema<A, 'one-way'>;
export function fromParsimmon<A>(parser: Parser<A>, write?: (value: A) => string): Decoder<A> {
  if (typeof parser?.parse !== 'function') throw new TypeError('fromParsimmon takes a parsimmon parser');
  const encode = (value: unknown): string => {
    const text = write?.(value as A);
    if (typeof text !== 'string') throw new Error('the write function of fromParsimmon must return a string');
    valueOf(parser, text);
    return text;
  };
  const node: WrapperNode = {
    kind: 'convert',
    inner: string(),
    decode: (text) => valueOf(parser, text as string),
    encode: write && encode,
  };
  // It reads to parsimmon's result, which holds the place of a failure.
  const parsing = wrapperCodec({ ...node, decode: (text) => parser.parse(text as string) });
  const read: Codec['read'] = function (cursor, code) {
    const { pos: start, faultCount } = cursor;
    const result = parsing.read.call(this, cursor, code) as Result<A>;
    if (cursor.faultCount !== faultCount) return undefined;
    return result.status ? result.value : reportFailure(cursor, this, start, result);
  };
  return new Schema(node, { ...parsing, read });
}
