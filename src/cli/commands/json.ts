import { type Command, Option } from 'commander';
import { losslessForm, plainForm } from '../../edn/json/forms.js';
import { jsonTransform } from '../../edn/json/to-json.js';
import { type InputOptions, STDIN, transformFile } from '../input.js';
import { cirruOption, examples, lenientOption, limitOption, linesOption } from '../options.js';
import { print } from '../terminal.js';
import { loadReaders } from '../user-module.js';

interface Options extends InputOptions {
  readonly pretty?: boolean;
  readonly lossless?: boolean;
  readonly keys?: 'camel';
  readonly readers?: string;
}

export function addJson(program: Command): void {
  program
    .command('json')
    .summary('convert EDN to JSON')
    .description('Convert EDN to JSON with every digit, one line for each top-level element.')
    .argument('[file]', 'an EDN or Cirru file')
    .option('--pretty', 'indent the JSON')
    .option('--lossless', 'write the form that from-json --lossless turns back into the same EDN')
    .addOption(new Option('--keys <case>', 'turn :first-name into firstName').choices(['camel']).conflicts('lossless'))
    .option('--readers <module#export>', 'tag handlers: an object with a function for each tag')
    .addOption(lenientOption())
    .addOption(linesOption())
    .addOption(cirruOption())
    .addOption(limitOption())
    .addHelpText('after', examples('json events.edn | jq .id', 'json --pretty --readers tags.mjs fixture.edn'))
    .action(json);
}

async function json(file: string = STDIN, options: Options): Promise<void> {
  const readers = options.readers === undefined ? undefined : await loadReaders(options.readers);
  const transform = jsonTransform({
    form: options.lossless ? losslessForm : plainForm,
    pretty: options.pretty,
    keys: options.keys,
    readers,
  });
  for await (const text of transformFile(file, transform, options)) await print(text);
}
