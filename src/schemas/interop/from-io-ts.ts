import type * as t from 'io-ts';
import type { Codec } from '../../combinators/core/codec.js';
import { type Decoder, Schema } from '../../combinators/core/schema.js';
import { any } from '../../combinators/scalars/untyped.js';
import { thrownMessage } from '../../combinators/core/discreet.js';
import { wrapperCodec, type WrapperNode } from '../../combinators/core/wrappers.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { print, read } from '../../edn/read-print.js';
import { parse, printPlain, readPlain, stringify } from '../../edn/parse-stringify.js';
import { isStackOverflow } from '../../edn/read/read-input.js';
import { clip } from '../../edn/text/source.js';
import { decodePlain, type Trial } from './decode-plain.js';
import { reportErrors, summarize } from './io-ts-errors.js';

/** Limits have been applied by the time that these texts are read. */
const OWN_TEXT = { limits: { depth: Infinity, digits: Infinity }, lenient: true };

function readThrough(codec: t.Decoder<unknown, unknown>, cursor: Cursor, code: number): unknown {
  const { pos: start, faultCount } = cursor;
  const plain = readPlain(cursor, code);
  if (cursor.faultCount !== faultCount) return undefined;
  let trial: Trial;
  try {
    trial = decodePlain(codec, plain);
  } catch (thrown) {
    if (isStackOverflow(thrown)) throw thrown;
    return cursor.report('convert', start, cursor.pos, (_, { secret }) => thrownMessage(thrown, secret));
  }
  const { input, result } = trial;
  return result._tag === 'Right' ? result.right : reportErrors(cursor, start, input, result.left);
}

function decodeText(codec: t.Decoder<unknown, unknown>, text: string): unknown {
  const { result } = decodePlain(codec, parse(text, OWN_TEXT));
  if (result._tag === 'Right') return result.right;
  throw new Error(`${clip(text)} does not read as ${clip(codec.name)}: ${summarize(result.left)}`);
}

function writerThrough(codec: t.Type<unknown>): Codec['write'] {
  return (writer, value) => {
    try {
      if (!codec.is(value)) return writer.mismatch(clip(codec.name), value);
      const text = printPlain(writer, codec.encode(value));
      // Plain values don't all come back as they went: a Map returns as an object.
      if (writer.refusal === undefined) decodeText(codec, text);
      writer.doubts++;
      return writer.put(text);
    } catch (thrown) {
      if (isStackOverflow(thrown)) throw thrown;
      return writer.refuse('convert', value, (_, secret) => thrownMessage(thrown, secret));
    }
  };
}

/**
 * An element that is read as `parse` reads it and then through an io-ts codec, and written as `stringify` writes the
 * codec's output. Each io-ts error becomes an issue at its own element.
 *
 * @example
 * decodeOrThrow(fromIoTs(t.type({ id: t.Int })), '{:id 1.5}'); // throws: 1:6: [:id] expected Int, found 1.5
 */
export function fromIoTs<A, Output>(codec: t.Type<A, Output, unknown>): Schema<A>;
/** What can only decode gives a one-way schema. */
export function fromIoTs<A>(codec: t.Decoder<unknown, A>): Schema<A, 'one-way'>;
export function fromIoTs(codec: t.Decoder<unknown, unknown> | t.Type<unknown>): Decoder<unknown> {
  if (typeof codec?.validate !== 'function') throw new TypeError('fromIoTs takes an io-ts codec, such as t.string');
  const twoWay = 'encode' in codec ? codec : undefined;
  const node: WrapperNode = {
    kind: 'convert',
    inner: any(),
    decode: (value) => decodeText(codec, print(value, OWN_TEXT)),
    encode: twoWay && ((value) => read(stringify(twoWay.encode(value), OWN_TEXT), OWN_TEXT)),
  };
  return new Schema(node, {
    ...wrapperCodec(node),
    ...(twoWay && { write: writerThrough(twoWay) }),
    read: (cursor, code) => readThrough(codec, cursor, code),
    expected: () => clip(codec.name),
  });
}
