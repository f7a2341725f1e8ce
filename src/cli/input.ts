import { createReadStream, statSync } from 'node:fs';
import { type Limits, type ReadOptions, resolveLimits } from '../edn/scan/options.js';
import type { EdnError } from '../edn/errors/error.js';
import { toError } from '../edn/errors/report.js';
import { orThrow } from '../edn/read/read-input.js';
import { readOne } from '../edn/read/structure.js';
import { pullText, type Transform } from '../edn/stream/pull.js';
import { Exit, fileError, WrongCall } from './failure.js';
import { complain, showProgress } from './terminal.js';

export const STDIN = '-';

const MEGABYTE = 1_000_000;

/** The options of the commands that read. */
export interface InputOptions {
  readonly limit?: Limits;
  readonly cirru?: boolean;
  readonly strict?: boolean;
  readonly lenient?: boolean;
  readonly lines?: boolean;
}

export function orStdin(files: readonly string[]): readonly string[] {
  return files.length > 0 ? files : [STDIN];
}

export function nameOf(file: string): string {
  return file === STDIN ? '<stdin>' : file;
}

export function readOptions(file: string, { limit, strict, lenient }: InputOptions): ReadOptions {
  return { file: nameOf(file), limits: limit, strict, lenient };
}

export function isCirru(file: string, options?: InputOptions): boolean {
  return options?.cirru === true || /\.cirru$/i.test(file);
}

/** Much Cirru text is valid EDN by accident, with another meaning. */
export function refuseCirru(command: string, files: readonly string[]): void {
  const file = files.find((name) => isCirru(name));
  if (file !== undefined) throw new WrongCall(`${command} takes only EDN, and ${file} is Cirru`);
}

/** The bytes of a file as they come, with progress once there are many. Throws an `EdnError`. */
export async function* chunksOf(file: string): AsyncGenerator<Uint8Array> {
  try {
    const size = file === STDIN ? 0 : statSync(file).size;
    let done = 0;
    for await (const chunk of (file === STDIN ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
      done += chunk.length;
      const megabytes = Math.floor(done / MEGABYTE);
      if (megabytes > 1) showProgress(`read ${megabytes}${size > 0 ? ` of ${Math.ceil(size / MEGABYTE)}` : ''} MB`);
      yield chunk;
    }
  } catch (thrown) {
    throw fileError(nameOf(file), 'read', thrown);
  } finally {
    showProgress('');
  }
}

/** The first chunks, until they are larger than `size`. The rest stays in `chunks`. */
export async function headOf(chunks: AsyncIterator<Uint8Array>, size: number): Promise<Buffer> {
  const head: Uint8Array[] = [];
  for (let length = 0; length <= size;) {
    const next = await chunks.next();
    if (next.done) break;
    head.push(next.value);
    length += next.value.length;
  }
  return Buffer.concat(head);
}

/** All of a file, for a job that can't stream. */
export async function bytesOf(file: string, options: InputOptions): Promise<Buffer> {
  const { elementSize } = resolveLimits(options.limit);
  const chunks = chunksOf(file);
  const bytes = await headOf(chunks, elementSize);
  if (bytes.length <= elementSize) return bytes;
  await chunks.return(undefined);
  const message = `it must be read whole, and is larger than ${elementSize} bytes (limits.elementSize)`;
  throw toError([{ code: 'limit', message, path: [], file: nameOf(file) }]);
}

function complainAndGoOn(error: EdnError): void {
  process.exitCode = Exit.BadInput;
  complain(error.message);
}

/** The text that a transform makes of an EDN or a Cirru file. Without `onError`, only `lines` goes on after an error. */
export async function* transformFile(
  file: string,
  transform: Transform,
  options: InputOptions,
  onError = options.lines ? complainAndGoOn : undefined,
): AsyncGenerator<string> {
  const reading = readOptions(file, options);
  if (options.lines) refuseCirru('--lines', [file]);
  if (isCirru(file, options)) {
    const { readCirruInput } = await import('../edn/cirru/read-input.js');
    yield orThrow(
      readCirruInput(await bytesOf(file, options), reading, (cursor) => readOne(cursor, transform.element)),
    );
  } else {
    yield* pullText(transform, chunksOf(file), { ...reading, lines: options.lines, onError });
  }
}
