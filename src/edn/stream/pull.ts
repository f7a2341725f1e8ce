// Drives an ElementStream from a source: value by value for the library, and as text for the command.
import type { TextOrBytes } from '../scan/options.js';
import type { EdnError } from '../errors/error.js';
import { type Batch, ElementStream, type StreamOptions, type StreamReader } from './element-stream.js';
import { type Chunks, iterableOf, owning } from './sources.js';

/** Options of {@link decodeStream}. */
export interface DecodeStreamOptions extends StreamOptions {
  /**
   * Takes the error of each bad element, and the stream goes on with the next. An error after which the next element
   * can't be found, such as a wrong bracket without `lines`, is still thrown.
   */
  readonly onError?: (error: EdnError) => void;
}

/** For each chunk, the values that it completes. Taking them throws the `EdnError` that ends the stream. */
async function* chunkValues<A>(
  reader: StreamReader<A>,
  open: () => Chunks<TextOrBytes>,
  options: DecodeStreamOptions | undefined,
): AsyncGenerator<Iterable<A[]>> {
  const stream = new ElementStream(reader, options);
  function* valuesOf(batches: Iterable<Batch<A>>): Generator<A[]> {
    for (const batch of batches) {
      if (batch._tag === 'Right') yield batch.right;
      else if (options?.onError && !stream.broken) options.onError(batch.left);
      else throw batch.left;
    }
  }
  for await (const chunk of iterableOf(open())) yield valuesOf(stream.push(chunk));
  yield valuesOf(stream.end());
}

/** Gives the value of each element as it comes. */
export function pullValues<A>(
  makeReader: () => StreamReader<A>,
  source: Chunks<TextOrBytes>,
  options: DecodeStreamOptions | undefined,
): AsyncGenerator<A> {
  let values: A[] = [];
  let index = 0;
  const generator: AsyncGenerator<A> = owning(source, async function* (open) {
    try {
      for await (const batches of chunkValues(makeReader(), open, options)) {
        for (values of batches) for (index = 0; index < values.length;) yield values[index++];
      }
    } finally {
      values = [];
    }
  });
  // Resuming a generator costs as much as decoding a small record, so a value that is ready goes around it.
  const resume = generator.next.bind(generator);
  let waiting = 0;
  const served = (): void => void waiting--;
  generator.next = () => {
    if (waiting === 0 && index < values.length) return Promise.resolve({ value: values[index++], done: false });
    const next = resume();
    waiting++;
    next.then(served, served);
    return next;
  };
  return generator;
}

/** Turns each element of a stream into text. */
export type Transform = StreamReader<string>;

/** Gives the text for each chunk as it comes. After an error, it still gives that of the elements before. */
export async function* pullText(
  transform: Transform,
  source: Chunks<TextOrBytes>,
  options: DecodeStreamOptions,
): AsyncGenerator<string> {
  for await (const batches of chunkValues(transform, () => source, options)) {
    let text = '';
    try {
      for (const texts of batches) text += texts.join('');
    } finally {
      yield text;
    }
  }
}
