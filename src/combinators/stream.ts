import type { Either } from 'fp-ts/lib/Either.js';
import { EdnError } from '../edn/errors/error.js';
import { toError } from '../edn/errors/report.js';
import type { TextOrBytes, WriteOptions } from '../edn/scan/options.js';
import { type Batch, ElementStream, type StreamOptions, type StreamReader } from '../edn/stream/element-stream.js';
import { type DecodeStreamOptions, pullValues } from '../edn/stream/pull.js';
import { type Chunks, owning } from '../edn/stream/sources.js';
import type { Any } from './core/codec.js';
import type { SchemaNode } from './core/node.js';
import type { Decoder, Encodable, Schema } from './core/schema.js';
import { schemasWithin, secrecyOf } from './core/secrecy.js';
import { readerOf } from './decode.js';
import { encode } from './encode.js';

export type { DecodeStreamOptions };

/** Options of {@link encodeStream}. */
export interface EncodeStreamOptions extends WriteOptions {
  /** Writes the values as the items of one vector, in place of top-level elements. */
  readonly elements?: boolean;
}

/** Decodes text that is handed to it piece by piece, as from a socket. */
export interface PushDecoder<A> {
  /** Takes a chunk, and gives a result for each element that it completes. None means that more input is needed. */
  push(chunk: TextOrBytes): Either<EdnError, A>[];
  /** Takes the end of the input, and gives the last results. What is still unfinished is an error. */
  end(): Either<EdnError, A>[];
  /** Whether an element has begun and needs more input. */
  readonly pending: boolean;
  /** Whether an error has made the rest unreadable. From then on it gives no results. */
  readonly broken: boolean;
}

function hasUserCode(node: SchemaNode): boolean {
  return node.kind === 'refine' || node.kind === 'convert' || node.kind === 'custom' || node.default?.computed === true;
}

const repeatable = new WeakMap<Any, boolean>();

/** A user's function may count or remember what it sees, so it gets only elements that are known to be whole. */
function isRepeatable(schema: Any): boolean {
  const answer = repeatable.get(schema) ?? !schemasWithin(schema).some(({ node }) => hasUserCode(node));
  repeatable.set(schema, answer);
  return answer;
}

function streamReader<A>(schema: Decoder<A>): StreamReader<A> {
  return {
    element: readerOf(schema),
    isRepeatable: () => isRepeatable(schema),
    numbered: true,
    secrecy: () => secrecyOf(schema),
  };
}

/**
 * Decodes each element of a stream as soon as it is complete, and holds no more than one chunk's values. Throws an `EdnError`.
 *
 * @example
 * for await (const event of decodeStream(schema, createReadStream('events.edn'))) console.log(event);
 */
export function decodeStream<A>(
  schema: Decoder<A>,
  source: Chunks<TextOrBytes>,
  options?: DecodeStreamOptions,
): AsyncIterableIterator<A> {
  return pullValues(() => streamReader(schema), source, options);
}

/**
 * The push form of {@link decodeStream}.
 *
 * @example
 * const decoder = pushDecoder(vectorOf(int()));
 * decoder.push('[1 2'); // [], and decoder.pending is true
 * decoder.push(' 3]'); // [{ _tag: 'Right', right: [1, 2, 3] }]
 */
export function pushDecoder<A>(schema: Decoder<A>, options?: StreamOptions): PushDecoder<A> {
  const stream = new ElementStream(streamReader(schema), options);
  return {
    push: (chunk) => resultsOf(stream.push(chunk)),
    end: () => resultsOf(stream.end()),
    get pending() {
      return stream.pending;
    },
    get broken() {
      return stream.broken;
    },
  };
}

function resultsOf<A>(batches: Iterable<Batch<A>>): Either<EdnError, A>[] {
  const results: Either<EdnError, A>[] = [];
  for (const batch of batches) {
    if (batch._tag === 'Left') results.push(batch);
    else for (const right of batch.right) results.push({ _tag: 'Right', right });
  }
  return results;
}

/** Encodes values one by one, each followed by a line feed. An issue's path starts with the value's index. */
export function encodeStream<A, Sparse = never>(
  schema: Schema<A, 'two-way', boolean, Sparse>,
  values: AsyncIterable<NoInfer<Encodable<A, Sparse>>> | Iterable<NoInfer<Encodable<A, Sparse>>>,
  options?: EncodeStreamOptions,
): AsyncIterableIterator<string> {
  return owning(values, async function* (open) {
    if (options?.elements) yield '[\n';
    let index = 0;
    for await (const value of open()) yield `${encodeItem(schema, value as A, index++, options)}\n`;
    if (options?.elements) yield ']\n';
  });
}

function encodeItem<A>(schema: Schema<A>, value: A, index: number, options: WriteOptions | undefined): string {
  try {
    return encode(schema, value, options);
  } catch (thrown) {
    if (!(thrown instanceof EdnError)) throw thrown;
    throw toError(thrown.issues.map((issue) => ({ ...issue, path: [index, ...issue.path] })));
  }
}
