import { type Command, Option } from 'commander';
import { reformat } from '../../edn/format.js';
import { textOf } from '../../edn/text/bytes.js';
import { Exit, forEachFile, WrongCall } from '../failure.js';
import { bytesOf, type InputOptions, nameOf, orStdin, readOptions, refuseCirru, STDIN } from '../input.js';
import { examples, lenientOption, limitOption, positiveInteger } from '../options.js';
import { complain, print } from '../terminal.js';

interface Options extends InputOptions {
  readonly check?: boolean;
  readonly write?: boolean;
  readonly width?: number;
  readonly indentOnly?: boolean;
}

export function addFmt(program: Command): void {
  program
    .command('fmt')
    .summary('re-indent, keeping comments')
    .description(
      'Re-indent EDN. Line breaks, line ends, comments, columns, key order and the spelling of literals stay.',
    )
    .argument('[files...]', 'EDN files')
    .addOption(new Option('--check', 'name the files that would change, and fail if any would').conflicts('write'))
    .option('--write', 'replace each file that changes; a broken one is left alone')
    .option('--width <columns>', 'break up a one-line collection that runs past this (default: 80)', positiveInteger)
    .addOption(new Option('--indent-only', 'break no line, and keep the spacing within lines').conflicts('width'))
    .addOption(lenientOption())
    .addOption(limitOption())
    .addHelpText('after', examples('fmt < deps.edn', 'fmt --check *.edn', 'fmt --write --width 100 deps.edn'))
    .action(fmt);
}

async function fmt(names: string[], options: Options): Promise<void> {
  const files = orStdin(names);
  refuseCirru('fmt', files);
  if (options.write && files.includes(STDIN)) throw new WrongCall('--write needs files, not standard input');
  await forEachFile(
    files,
    (file) => formatFile(file, options),
    (error) => complain(error.message),
  );
}

async function formatFile(file: string, options: Options): Promise<void> {
  const bytes = await bytesOf(file, options);
  const { width, indentOnly } = options;
  const formatted = reformat(bytes, { ...readOptions(file, options), width, indentOnly }, true);
  if (!options.check && !options.write) return print(formatted);
  if (formatted === textOf(bytes).text) return;
  if (options.write) {
    const { replaceFile } = await import('../replace-file.js');
    return replaceFile(file, bytes.toString('utf8', 0, 3) === '\ufeff' ? `\ufeff${formatted}` : formatted);
  }
  complain(`${nameOf(file)}: not formatted`);
  process.exitCode = Exit.BadInput;
}
