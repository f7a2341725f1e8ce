import { type Command, Option } from 'commander';
import { orThrow } from '../../edn/read/read-input.js';
import { visible } from '../../edn/text/source.js';
import type { ConfigWarning, ProfileNeeds } from '../../schemas/config/index.js';
import { addConfigOptions, type ConfigFlags, layersOf, loadConfigOptions } from '../config-input.js';
import { refuseCirru } from '../input.js';
import { examples, schemaOption } from '../options.js';
import { complain, print } from '../terminal.js';
import { loadSchema } from '../user-module.js';

interface Options extends ConfigFlags {
  readonly schema?: string;
  readonly profile?: string;
  readonly check?: boolean;
}

export function addConfig(program: Command): void {
  const command = program
    .command('config')
    .summary('load a config and print it with origins, or check every profile')
    .description('Load a config, and print it with where each value came from. The secrets of --schema are masked.')
    .argument('[files...]', 'EDN files; a later one overrides an earlier one')
    .addOption(schemaOption())
    .option('--profile <name>', 'what #profile selects on, such as prod')
    .addOption(
      new Option('--check', 'check every profile without variables, and list those that it needs').conflicts('profile'),
    );
  addConfigOptions(command)
    .addHelpText(
      'after',
      examples(
        'config --schema schema.ts#config --profile prod config.edn local.edn',
        'config --check --schema schema.ts#config --options schema.ts#options config.edn',
      ),
    )
    .action(config);
}

function needsLine({ profile, needs }: ProfileNeeds): string {
  return visible(`${profile}: ok${needs.length > 0 ? `, needs ${needs.join(', ')}` : ''}`);
}

async function config(files: string[], flags: Options): Promise<void> {
  refuseCirru('config', files);
  const typed = flags.schema === undefined ? undefined : await loadSchema(flags.schema);
  const loaded = await loadConfigOptions(flags);
  const { library } = typed ?? loaded;
  const schema = typed?.schema ?? (await library('edn-codec')).any();
  const { checkConfig, explainConfig } = await library('edn-codec/config');
  const layers = await layersOf(files);
  const onWarning = ({ report }: ConfigWarning): void => complain(`warning: ${report}`);
  const options = { ...loaded.options, profile: flags.profile ?? loaded.options.profile, onWarning };
  const text = flags.check
    ? orThrow(checkConfig(schema, layers, options))
        .map(needsLine)
        .join('\n')
    : orThrow(explainConfig(schema, layers, options)).trimEnd();
  await print(`${text}\n`);
}
