import type { Either } from 'fp-ts/lib/Either.js';
import { EdnError } from '../edn/errors/error.js';
import type { Frame } from '../edn/stream/framer.js';
import type { Input, WriteOptions } from '../edn/scan/options.js';
import { toError } from '../edn/errors/report.js';
import { type Chunks, chunksOf, ElementStream, type StreamOptions } from '../edn/stream/element-stream.js';
import { readerOf } from './decode.js';
import { encode } from './encode.js';
import type { Decoder, Schema } from './core/schema.js';
import { secrecyOf } from './core/secrecy.js';

/** Options of {@link decodeStream}. */
export interface DecodeStreamOptions extends StreamOptions {
  /**
   * Takes the error of each bad element, and the stream goes on with the next. An error after which the next element
   * can't be found, such as a wrong bracket or invalid bytes, is still thrown.
   */
  readonly onError?: (error: EdnError) => void;
}

/** Options of {@link encodeStream}. */
export interface EncodeStreamOptions extends WriteOptions {
  /** Writes the values as the items of one vector, in place of top-level elements. */
  readonly elements?: boolean;
}

/** Decodes text that is handed to it piece by piece, as from a socket. */
export interface PushDecoder<A> {
  /** Takes a chunk, and gives a result for each element that it completes. None means that more input is needed. */
  push(chunk: Input): Either<EdnError, A>[];
  /** Takes the end of the input, and gives the last results. What is still unfinished is an error. */
  end(): Either<EdnError, A>[];
  /** Whether an element has begun and needs more input. */
  readonly pending: boolean;
  /** Whether an error has made the rest unreadable. From then on it gives no results. */
  readonly broken: boolean;
}

function streamOf<A>(schema: Decoder<A>, options: StreamOptions | undefined): ElementStream<A> {
  return new ElementStream(readerOf(schema), options, () => secrecyOf(schema));
}

/**
 * Decodes each element of a stream as soon as it is complete, and holds one at a time. Throws an `EdnError`.
 *
 * @example
 * for await (const event of decodeStream(schema, createReadStream('events.edn'))) console.log(event);
 */
export async function* decodeStream<A>(
  schema: Decoder<A>,
  source: Chunks,
  options?: DecodeStreamOptions,
): AsyncIterableIterator<A> {
  const stream = streamOf(schema, options);
  async function* framed(): AsyncGenerator<Frame[]> {
    for await (const chunk of chunksOf(source)) yield stream.push(chunk);
    yield stream.end();
  }
  for await (const frames of framed()) {
    for (const frame of frames) {
      const result = stream.decode(frame);
      if (result === undefined) continue;
      if (result._tag === 'Right') yield result.right;
      else if (options?.onError && !stream.broken) options.onError(result.left);
      else throw result.left;
    }
  }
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
  const stream = streamOf(schema, options);
  const results = (frames: Frame[]): Either<EdnError, A>[] => frames.flatMap((frame) => stream.decode(frame) ?? []);
  return {
    push: (chunk) => results(stream.push(chunk)),
    end: () => results(stream.end()),
    get pending() {
      return stream.pending;
    },
    get broken() {
      return stream.broken;
    },
  };
}

/** Encodes values one by one, each followed by a line feed. An issue's path starts with the value's index. */
export async function* encodeStream<A>(
  schema: Schema<A>,
  values: AsyncIterable<NoInfer<A>> | Iterable<NoInfer<A>>,
  options?: EncodeStreamOptions,
): AsyncIterableIterator<string> {
  if (options?.elements) yield '[\n';
  let index = 0;
  for await (const value of values) yield `${encodeItem(schema, value, index++, options)}\n`;
  if (options?.elements) yield ']\n';
}

function encodeItem<A>(schema: Schema<A>, value: A, index: number, options: WriteOptions | undefined): string {
  try {
    return encode(schema, value, options);
  } catch (thrown) {
    if (!(thrown instanceof EdnError)) throw thrown;
    throw toError(thrown.issues.map((issue) => ({ ...issue, path: [index, ...issue.path] })));
  }
}
