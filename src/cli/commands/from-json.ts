import { type Command, Option } from 'commander';
import { chunksOf, type InputOptions, readOptions, STDIN } from '../input.js';
import { examples, limitOption } from '../options.js';
import { print } from '../terminal.js';

interface Options extends InputOptions {
  readonly pretty?: boolean;
  readonly lossless?: boolean;
  readonly keys?: 'kebab';
}

export function addFromJson(program: Command): void {
  program
    .command('from-json')
    .summary('convert JSON to EDN')
    .description('Convert JSON to EDN with every digit, one line for each top-level value. Keys become keywords.')
    .argument('[file]', 'a file of one or more JSON values')
    .option('--pretty', 'break and indent long lines')
    .option('--lossless', 'read the form that json --lossless writes')
    .option('--lenient', 'with --lossless, also take the names that json --lenient does, such as :a/1st')
    .addOption(new Option('--keys <case>', 'turn firstName into :first-name').choices(['kebab']).conflicts('lossless'))
    .addOption(limitOption())
    .addHelpText('after', examples('from-json --pretty package.json', 'from-json --lossless < code.json'))
    .action(fromJson);
}

async function fromJson(file: string = STDIN, options: Options): Promise<void> {
  const { jsonToEdn } = await import('../../edn/json/from-json.js');
  const { pretty, lossless, keys } = options;
  for await (const text of jsonToEdn(chunksOf(file), { ...readOptions(file, options), pretty, lossless, keys })) {
    await print(text);
  }
}
