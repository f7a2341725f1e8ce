// Taking from a stream of any kind, and letting go of it.
import type { Input, TextOrBytes } from '../scan/options.js';
import { bytesOf } from '../text/bytes.js';

/** A Node stream, a web stream, or any iterable of strings or bytes. */
export type Chunks<Chunk = Input> =
  | AsyncIterable<Chunk>
  | Iterable<Chunk>
  | {
      /** As on a web stream, which some browsers can't iterate over. */
      getReader(): {
        /** Gives the next chunk. */
        read(): Promise<{ done: boolean; value?: Chunk }>;
        /** Called if reading stops before the end. */
        cancel(): Promise<void>;
        /** Called once reading has stopped. */
        releaseLock?(): void;
      };
    };

type WebStream = Extract<Chunks<TextOrBytes>, { getReader: unknown }>;

/** Something that `for await` takes, for any kind of source. */
export function iterableOf(
  source: Chunks<TextOrBytes> | TextOrBytes,
): AsyncIterable<TextOrBytes> | Iterable<TextOrBytes> {
  if (typeof source === 'string' || bytesOf(source)) return [source as TextOrBytes];
  const object = Object(source) as Chunks<TextOrBytes>;
  if ('getReader' in object) return webChunks(object);
  if (Symbol.asyncIterator in object || Symbol.iterator in object) return object;
  throw new TypeError('the source must be a stream or an iterable, such as the body of a response');
}

async function* webChunks(stream: WebStream): AsyncGenerator<TextOrBytes> {
  const reader = stream.getReader();
  let isLeft = false;
  try {
    for (let next; !(next = await reader.read()).done; isLeft = false) {
      isLeft = true;
      yield next.value as TextOrBytes;
    }
  } finally {
    await letGo(reader, isLeft);
  }
}

async function letGo(reader: ReturnType<WebStream['getReader']>, cancels: boolean): Promise<void> {
  const cancelled = cancels && reader.cancel();
  reader.releaseLock?.();
  await cancelled;
}

/** Ends a source that was never read from, as leaving a loop over it would have. */
async function cancel(source: unknown): Promise<void> {
  const object = Object(source) as Partial<
    WebStream & AsyncIterable<unknown> & Iterable<unknown> & { locked: boolean; destroy(): void }
  >;
  if (object.getReader) return object.locked ? undefined : letGo(object.getReader(), true);
  // A Node stream's iterator is a generator, and would not run its own ending either.
  if (typeof object.destroy === 'function' && 'pipe' in object) return void object.destroy();
  await (object[Symbol.asyncIterator]?.() ?? object[Symbol.iterator]?.())?.return?.();
}

/**
 * A generator that is left before it has come to its source runs no `finally`, so the source would stay open. This one
 * cancels it then. `generate` calls `open` as it starts to read.
 */
export function owning<Source, A>(
  source: Source,
  generate: (open: () => Source) => AsyncGenerator<A>,
): AsyncGenerator<A> {
  let isOpen = false;
  const open = (): Source => {
    isOpen = true;
    return source;
  };
  const generator = generate(open);
  for (const name of ['return', 'throw'] as const) {
    const leave = generator[name].bind(generator);
    generator[name] = (value: unknown) => leave(value).finally(() => (isOpen ? undefined : cancel(open())));
  }
  return generator;
}
