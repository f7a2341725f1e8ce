import type { Command } from 'commander';
import type { Cursor } from '../../edn/scan/cursor.js';
import { EdnError, type Issue } from '../../edn/errors/error.js';
import { resolveLimits } from '../../edn/scan/options.js';
import { skip } from '../../edn/read/read-value.js';
import { orThrow } from '../../edn/read/read-input.js';
import type { Transform } from '../../edn/stream/pull.js';
import { Exit, forEachFile, WrongCall } from '../failure.js';
import {
  bytesOf,
  chunksOf,
  headOf,
  type InputOptions,
  isCirru,
  orStdin,
  readOptions,
  refuseCirru,
  transformFile,
} from '../input.js';
import { cirruOption, examples, lenientOption, limitOption, linesOption, schemaOption } from '../options.js';
import { complain, harmless, print } from '../terminal.js';
import { loadSchema, type UserSchema } from '../user-module.js';

interface Options extends InputOptions {
  readonly schema?: string;
  readonly elements?: boolean;
  readonly json?: boolean;
}

type OnError = (error: EdnError) => void;

export function addCheck(program: Command): void {
  program
    .command('check')
    .summary('check syntax, and with --schema the data too')
    .description('Check syntax, and with --schema each top-level element too. It prints nothing if all is well.')
    .argument('[files...]', 'EDN or Cirru files')
    .addOption(schemaOption())
    .option('--elements', 'the schema is that of each item of one outer vector or list')
    .option('--strict', "take only the EDN spec, without Clojure's extensions")
    .addOption(lenientOption().conflicts('strict'))
    .addOption(linesOption().conflicts('elements'))
    .option('--json', 'print the issues as a JSON array, on standard output')
    .addOption(cirruOption())
    .addOption(limitOption())
    .addHelpText('after', examples('check *.edn', 'check --schema schema.ts#config --json config.edn'))
    .action(check);
}

async function check(files: string[], options: Options): Promise<void> {
  if (options.elements && (options.schema === undefined || orStdin(files).some((file) => isCirru(file, options)))) {
    throw new WrongCall('--elements needs --schema, and takes only EDN');
  }
  if (options.lines) refuseCirru('--lines', files);
  const schema = options.schema === undefined ? undefined : await loadSchema(options.schema);
  const issues: Issue[] = [];
  const report: OnError = (error) => {
    process.exitCode = Exit.BadInput;
    if (options.json) for (const issue of error.issues) issues.push(issue);
    else complain(error.message);
  };
  const checkFile = async (file: string): Promise<void> => {
    const onError = limited(report, resolveLimits(options.limit).issues);
    if (schema) await checkData(file, schema, options, onError);
    else await drain(transformFile(file, syntaxOnly, options, onError));
  };
  await forEachFile(orStdin(files), checkFile, report);
  if (options.json) await print(`${harmless(JSON.stringify(issues))}\n`);
}

/** Ends a stream at the first bad element after this many issues. */
function limited(report: OnError, limit: number): OnError {
  let count = 0;
  return (error) => {
    if (count >= limit) throw new EdnError(`stopped after ${count} issues (limits.issues)`, []);
    count += error.issues.length;
    report(error);
  };
}

function skipElement(cursor: Cursor, code: number): string {
  skip(cursor, code);
  return '';
}

const syntaxOnly: Transform = {
  element: skipElement,
  large: { open: () => '', item: skipElement, close: () => '' },
  isRepeatable: () => true,
};

/** Up to this size, a file of one element is decoded whole, which gives paths with no index before them. */
const SMALL_FILE = 2 ** 22;

async function checkData(file: string, user: UserSchema, options: Options, onError: OnError): Promise<void> {
  const { schema, library } = user;
  const reading = readOptions(file, options);
  if (isCirru(file, options)) {
    const { decodeCirru } = await library('edn-codec/cirru');
    return void orThrow(decodeCirru(schema, await bytesOf(file, options), reading));
  }
  const { decode, decodeStream } = await library('edn-codec');
  const { elements, lines } = options;
  const chunks = chunksOf(file);
  const head = await headOf(chunks, elements || lines ? 0 : SMALL_FILE);
  if (head.length <= SMALL_FILE && !elements && !lines) {
    const result = decode(schema, head, reading);
    if (result._tag === 'Right') return;
    if (!result.left.issues.some(({ code }) => code === 'trailing')) throw result.left;
  }
  await drain(decodeStream(schema, rejoin(head, chunks), { ...reading, elements, lines, onError }));
}

async function* rejoin(head: Uint8Array, rest: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield head;
  yield* rest;
}

async function drain(values: AsyncIterator<unknown>): Promise<void> {
  while (!(await values.next()).done);
}
