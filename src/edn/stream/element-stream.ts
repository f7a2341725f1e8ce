import type { Either } from 'fp-ts/lib/Either.js';
import { ByteDecoder, bytesOf, type Decoded, notText } from '../text/bytes.js';
import { Code } from '../text/chars.js';
import { Cursor } from '../scan/cursor.js';
import type { EdnError } from '../errors/error.js';
import type { Context } from '../read/explain-faults.js';
import { type Frame, Framer } from './framer.js';
import { type Input, type ReadOptions, resolveLimits } from '../scan/options.js';
import { skip } from '../read/read-value.js';
import { readUntilFatal, errorOf } from '../read/read-input.js';
import { nextTopLevel, type ReadElement } from '../read/structure.js';

/** Options of everything that reads a stream. */
export interface StreamOptions extends ReadOptions {
  /** Takes the items of one outer vector or list, in place of the top-level elements. */
  readonly elements?: boolean;
}

/** A Node stream, a web stream, or any iterable of strings or bytes. */
export type Chunks =
  | AsyncIterable<Input>
  | Iterable<Input>
  | {
      /** As on a web stream, which some browsers can't iterate over. */
      getReader(): {
        /** Gives the next chunk. */
        read(): Promise<{ done: boolean; value?: Input }>;
        /** Called if reading stops before the end. */
        cancel(): Promise<void>;
      };
    };

/** Reads the elements of a text that comes in chunks. */
export class ElementStream<A> {
  /** Set once nothing more can be read: the last result given was the reason. */
  broken = false;
  private readonly bytes = new ByteDecoder();
  private readonly framer: Framer;
  private index = 0;

  constructor(
    private readonly read: ReadElement<A>,
    private readonly options: StreamOptions = {},
    private readonly secrecy?: Context['secrecy'],
  ) {
    this.framer = new Framer(resolveLimits(options.limits), options.elements ?? false);
  }

  get pending(): boolean {
    return !this.broken && (this.framer.pending || this.bytes.pending);
  }

  /** Frames a chunk. Each frame is then for `decode`, in order. */
  push(chunk: Input): Frame[] {
    if (typeof chunk === 'string') return this.frame(this.bytes.pending ? this.flushBytes() : { text: chunk });
    const bytes = bytesOf(chunk);
    return this.frame(bytes ? this.bytes.push(bytes, false) : { text: '', problem: notText(chunk) });
  }

  end(): Frame[] {
    return [...this.frame(this.flushBytes()), ...this.framer.end()];
  }

  /** The frame's value or error; `undefined` if it holds no element. */
  decode({ text, origin, shell, broken, problem }: Frame): Either<EdnError, A> | undefined {
    const { file, strict, limits, elements } = this.options;
    const cursor = new Cursor(text, limits);
    cursor.pos = 0;
    cursor.depth = elements && !shell ? 1 : 0;
    const result = readUntilFatal(
      cursor,
      (): Either<EdnError, A> | undefined => {
        if (problem)
          cursor.fatal(problem.code, problem.at, Math.min(problem.at + 1, text.length), () => problem.message);
        const code = nextTopLevel(cursor);
        if (code === Code.End) return undefined;
        return shell ? void skip(cursor, code) : { _tag: 'Right', right: this.read(cursor, code) };
      },
      strict && !problem,
    );
    const isOutside = problem !== undefined && problem.code !== 'limit' && problem.code !== 'encoding';
    const firstIndex = isOutside ? undefined : this.index;
    if (!shell && (result || cursor.faultCount > 0)) this.index++;
    if (broken) this.broken = true;
    if (cursor.faultCount === 0) return result;
    return { _tag: 'Left', left: errorOf(cursor, { text, file, origin }, { secrecy: this.secrecy, firstIndex }) };
  }

  private flushBytes(): Decoded {
    return this.bytes.push(new Uint8Array(0), true);
  }

  private frame({ text, problem }: Decoded): Frame[] {
    const frames = this.framer.push(text);
    return problem === undefined ? frames : [...frames, ...this.framer.end(problem)];
  }
}

/** Iterates over any kind of source. Some browsers' streams are not yet iterable themselves. */
export async function* chunksOf(source: Chunks | Input): AsyncGenerator<Input> {
  if (typeof source === 'string' || bytesOf(source)) {
    yield source as Input;
  } else if (![Symbol.asyncIterator, Symbol.iterator, 'getReader'].some((name) => name in Object(source))) {
    throw new TypeError('the source must be a stream or an iterable, such as the body of a response');
  } else if (!('getReader' in source)) {
    yield* source as AsyncIterable<Input>;
  } else {
    const reader = source.getReader();
    let next = await reader.read();
    try {
      for (; !next.done; next = await reader.read()) yield next.value as Input;
    } finally {
      if (!next.done) await reader.cancel();
    }
  }
}
