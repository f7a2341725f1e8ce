import type { Command } from 'commander';
import { orThrow } from '../../edn/read/read-input.js';
import type { ConfigLayer } from '../../schemas/config/index.js';
import { bytesOf, nameOf, orStdin, refuseCirru, STDIN } from '../input.js';
import { examples, schemaOption } from '../options.js';
import { print } from '../terminal.js';
import { loadSchema } from '../user-module.js';

interface Options {
  readonly schema: string;
  readonly profile?: string;
}

export function addConfig(program: Command): void {
  program
    .command('config')
    .summary('load a config, and print it with origins')
    .description('Load a config, and print it with where each value came from. Secrets are masked.')
    .argument('[files...]', 'EDN files; a later one overrides an earlier one')
    .addOption(schemaOption().makeOptionMandatory())
    .option('--profile <name>', 'what #profile selects on, such as prod')
    .addHelpText('after', examples('config --schema schema.ts#config --profile prod config.edn local.edn'))
    .action(config);
}

async function config(files: string[], { schema: reference, profile }: Options): Promise<void> {
  refuseCirru('config', files);
  const { schema, library } = await loadSchema(reference);
  const { explainConfig } = await library('edn-codec/config');
  const layers: ConfigLayer[] = [];
  for (const file of orStdin(files)) {
    layers.push(file === STDIN ? { path: nameOf(file), text: await bytesOf(file, {}) } : file);
  }
  await print(`${orThrow(explainConfig(schema, layers, { profile })).trimEnd()}\n`);
}
