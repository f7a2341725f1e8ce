import type { Command } from 'commander';
import { toError } from '../../edn/errors/report.js';
import type { EdnValue } from '../../edn/values/values.js';
import { type InputOptions, nameOf, STDIN, transformFile } from '../input.js';
import { cirruOption, examples, lenientOption, limitOption, linesOption, pathKeys } from '../options.js';
import { print } from '../terminal.js';

interface Options extends InputOptions {
  readonly pretty?: boolean;
}

export function addGet(program: Command): void {
  program
    .command('get')
    .summary('print the element at a path')
    .description('Print, as EDN, what a path leads to in each top-level element. The rest is checked, but not built.')
    .argument('<path>', "EDN keys and indexes, such as ':b 0 :kids 2'", pathKeys)
    .argument('[file]', 'an EDN or Cirru file')
    .option('--pretty', 'break and indent long lines')
    .addOption(lenientOption())
    .addOption(linesOption())
    .addOption(cirruOption())
    .addOption(limitOption())
    .addHelpText('after', examples("get ':paths 0' deps.edn", `get ':headers "Content-Type"' < response.edn`))
    .action(get);
}

async function get(keys: EdnValue[], file: string = STDIN, options: Options): Promise<void> {
  const { pathTransform } = await import('../../combinators/path-transform.js');
  const transform = pathTransform(keys, { pretty: options.pretty, limits: options.limit, lenient: options.lenient });
  let found = false;
  for await (const text of transformFile(file, transform, options)) {
    found ||= text !== '';
    await print(text);
  }
  // With --lines, each bad line has had its own report.
  if (!found && !process.exitCode)
    throw toError([{ code: 'empty', message: 'expected an element, found no input', path: [], file: nameOf(file) }]);
}
