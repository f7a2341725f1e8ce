#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { messageOf } from '../edn/errors/error.js';
import { addCheck } from './commands/check.js';
import { addConfig } from './commands/config.js';
import { addDocs } from './commands/docs.js';
import { addRemove, addSet } from './commands/edit.js';
import { addFmt } from './commands/fmt.js';
import { addFromJson } from './commands/from-json.js';
import { addGet } from './commands/get.js';
import { addInfer } from './commands/infer.js';
import { addJson } from './commands/json.js';
import { Exit, isEdnError, WrongCall } from './failure.js';
import { examples } from './options.js';
import { complain, flush, harmless } from './terminal.js';

const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };

const program = new Command('edn-codec')
  .description(
    'Check, format, edit, convert and document EDN. With no file, or with -, a command reads standard input.',
  )
  .version(version)
  .exitOverride()
  .showHelpAfterError('(add --help for usage and examples)')
  .configureOutput({ outputError: (text, write) => write(harmless(text)) })
  .addHelpText('after', examples('check deps.edn', 'json --pretty deps.edn', 'help get'))
  .addHelpText('afterAll', '\nExit codes: 0 for success, 1 for bad input, 2 for a wrong call.');

for (const add of [addCheck, addFmt, addJson, addFromJson, addGet, addSet, addRemove, addDocs, addInfer, addConfig])
  add(program);

try {
  await program.parseAsync();
} catch (thrown) {
  if (thrown instanceof CommanderError) {
    process.exitCode = thrown.exitCode === 0 ? Exit.Success : Exit.WrongCall;
  } else {
    complain(isEdnError(thrown) ? thrown.message : `error: ${messageOf(thrown)}`);
    // The library throws a TypeError for a mistake in a schema or in how it is used.
    process.exitCode = thrown instanceof WrongCall || thrown instanceof TypeError ? Exit.WrongCall : Exit.BadInput;
  }
}

// A user's module may have left a timer or a connection open.
await flush();
process.exit();
