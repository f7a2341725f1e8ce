import { type Command, Option } from 'commander';
import type { Decoder } from '../../combinators/core/schema.js';
import { toError } from '../../edn/errors/report.js';
import { Kind } from '../../edn/scan/kind.js';
import { walkTokens } from '../../edn/scan/token-paths.js';
import { textOf } from '../../edn/text/bytes.js';
import type { Span } from '../../edn/text/source.js';
import { AERO_TAG_NAMES } from '../../schemas/config/tags/names.js';
import { addConfigOptions, type ConfigFlags, refuseConfigFlags, surveyFiles } from '../config-input.js';
import { WrongCall } from '../failure.js';
import { bytesOf, nameOf, orStdin, refuseCirru } from '../input.js';
import { examples, lenientOption } from '../options.js';
import { complain, print } from '../terminal.js';

type Library = typeof import('../../schemas/infer/index.js');

interface Options extends ConfigFlags {
  readonly name: string;
  readonly config?: boolean;
  readonly malli?: boolean;
  readonly lenient?: boolean;
}

export function addInfer(program: Command): void {
  const command = program
    .command('infer')
    .summary('print a TypeScript schema for sample files, a config or a malli schema')
    .description('Print a TypeScript module whose schema fits every top-level element of every file.')
    .argument('[files...]', 'EDN files')
    .option('--name <identifier>', 'the name of the exported schema', 'schema')
    .addOption(lenientOption().conflicts('config'))
    .addOption(new Option('--malli', "the file is a schema in malli's vector syntax").conflicts('config'))
    .option('--config', "the files are the layers of a config with Aero's tags; the schema loads every profile");
  addConfigOptions(command);
  command
    .addHelpText(
      'after',
      examples(
        'infer samples/*.edn > schema.ts',
        'infer --name event < events.edn',
        'infer --config config.edn > config-schema.ts',
        'infer --malli --name user user.edn',
      ),
    )
    .action(inferModule);
}

async function inferModule(names: string[], options: Options): Promise<void> {
  const files = orStdin(names);
  refuseCirru('infer', files);
  if (!options.config) refuseConfigFlags(options);
  const library = await import('../../schemas/infer/index.js');
  const from = options.config ? fromConfig : options.malli ? fromMalli : fromSamples;
  await print(library.toTypeScript(await from(library, files, options), { name: options.name }));
}

async function fromConfig(
  { inferConfig }: Library,
  files: readonly string[],
  options: Options,
): Promise<Decoder<unknown>> {
  return inferConfig(await surveyFiles(files, options), { onWarning: ({ message }) => complain(message) });
}

async function fromMalli(library: Library, [file, ...others]: readonly string[]): Promise<Decoder<unknown>> {
  if (others.length > 0) throw new WrongCall('--malli takes one file');
  return library.fromMalli(await bytesOf(file, {}), { file: nameOf(file) });
}

async function fromSamples(
  { infer }: Library,
  files: readonly string[],
  { lenient }: Options,
): Promise<Decoder<unknown>> {
  const samples: Uint8Array[] = [];
  for (const file of files) samples.push(await bytesOf(file, {}));
  samples.some((bytes, index) => warnOfAero(textOf(bytes).text, nameOf(files[index])));
  return infer(samples, { files: files.map(nameOf), lenient });
}

/** Says whether there was a reason to. */
function warnOfAero(text: string, file: string): boolean {
  let tag: Span | undefined;
  walkTokens(text, ({ kind, start, end, aside }) => {
    if (kind === Kind.Tag && !aside && AERO_TAG_NAMES.has(text.slice(start + 1, end))) tag = { start, end };
    return tag === undefined;
  });
  if (tag === undefined) return false;
  const message = `${text.slice(tag.start, tag.end)} is one of Aero's tags: use --config for a schema that loads this config`;
  // The excerpt is left out, since a config's line may hold a secret.
  complain(
    toError([{ code: 'tag', message, path: [], at: { source: { text, file }, ...tag } }]).message.split('\n')[0],
  );
  return true;
}
