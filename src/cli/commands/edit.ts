// The commands set and remove.
import type { Command } from 'commander';
import { read } from '../../edn/read-print.js';
import { orThrow } from '../../edn/read/read-input.js';
import { Forms, headEnd } from '../../edn/scan/forms.js';
import { Kind } from '../../edn/scan/kind.js';
import type { EdnValue } from '../../edn/values/values.js';
import type { Place } from '../../schemas/edit/at-path.js';
import { WrongCall } from '../failure.js';
import { bytesOf, type InputOptions, readOptions, refuseCirru, STDIN } from '../input.js';
import { asEdn, examples, lenientOption, limitOption, pathKeys, positiveInteger, schemaOption } from '../options.js';
import { print } from '../terminal.js';
import { loadSchema } from '../user-module.js';

interface Options extends InputOptions {
  readonly write?: boolean;
  readonly schema?: string;
  readonly width?: number;
}

const PATH = "EDN keys and indexes, such as ':deps my/lib :mvn/version'";

function withFileAndOptions(command: Command): Command {
  return command
    .argument('[file]', 'an EDN file of one element')
    .option('--write', 'replace the file, in its own encoding, and print nothing')
    .addOption(schemaOption())
    .addOption(lenientOption())
    .addOption(limitOption());
}

export function addSet(program: Command): void {
  const command = program
    .command('set')
    .summary('put a value at a path, keeping all else')
    .description(
      'Put a value at a path, and keep all else as it is. With --schema, a result that does not fit is refused.',
    )
    .argument('<path>', PATH, pathKeys)
    .argument('<edn>', `the new value; a string needs its quotes, as in '"1.2"'`, asEdn(oneLine));
  withFileAndOptions(command)
    .option('--width <columns>', 'break up a new value that runs past this (default: 80)', positiveInteger)
    .addHelpText(
      'after',
      examples(`set --write ':deps my/lib :mvn/version' '"1.2"' deps.edn`, 'set :port 8080 < config.edn'),
    )
    .action((keys: EdnValue[], edn: string, file: string | undefined, options: Options) =>
      edit('set', keys, file, options, (place) => place.set(edn)),
    );
}

export function addRemove(program: Command): void {
  const command = program
    .command('remove')
    .summary('remove what is at a path, keeping all else')
    .description(
      'Remove an entry or an item, and keep all else as it is. With --schema, a result that does not fit is refused.',
    )
    .argument('<path>', PATH, pathKeys);
  withFileAndOptions(command)
    .addHelpText('after', examples("remove --write ':deps my/lib' deps.edn", "remove ':paths 0' < deps.edn"))
    .action((keys: EdnValue[], file: string | undefined, options: Options) =>
      edit('remove', keys, file, options, (place) => place.remove()),
    );
}

/** An element as it was typed, with its metadata and the spelling of its literals, but with single spaces. */
function oneLine(text: string): string {
  read(text, { lenient: true });
  const forms = new Forms(text);
  const compact = (form: number): string => {
    let [line, from] = [text.slice(forms.start(form), headEnd(forms, form)), headEnd(forms, form)];
    const isCollection = forms.kind(form) & Kind.Collection;
    for (let part = form + 1; part < forms.next(form); from = forms.end(part), part = forms.next(part)) {
      line += (from === forms.start(part) || (isCollection && part === form + 1) ? '' : ' ') + compact(part);
    }
    return isCollection ? line + text[forms.end(form) - 1] : line;
  };
  let element = 1;
  while (forms.kind(element) === Kind.Discard) element = forms.next(element);
  return compact(element);
}

const ALL_SECRET = { isPublic: () => false, isPublicKey: () => false };

async function edit(
  name: string,
  keys: EdnValue[],
  file: string = STDIN,
  options: Options,
  change: (place: Place) => string,
): Promise<void> {
  refuseCirru(name, [file]);
  if (options.write && file === STDIN) throw new WrongCall('--write needs a file, not standard input');
  const user = options.schema === undefined ? undefined : await loadSchema(options.schema);
  const { Place } = await import('../../schemas/edit/at-path.js');
  const { holdsSecret } = await import('../../combinators/core/secrecy.js');
  const bytes = await bytesOf(file, options);
  const reading = readOptions(file, options);
  const context = user && holdsSecret(user.schema) ? { secrecy: () => ALL_SECRET } : undefined;
  const text = change(new Place(bytes, keys, { ...reading, width: options.width }, context));
  if (user) orThrow((await user.library('edn-codec')).decode(user.schema, text, reading));
  if (!options.write) return print(text);
  const { encodedLike, replaceFile } = await import('../replace-file.js');
  const content = encodedLike(bytes, text);
  if (!content.equals(bytes)) await replaceFile(file, content);
}
