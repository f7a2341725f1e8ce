import type { Command } from 'commander';
import { bytesOf, nameOf, orStdin, refuseCirru } from '../input.js';
import { examples } from '../options.js';
import { print } from '../terminal.js';

export function addInfer(program: Command): void {
  program
    .command('infer')
    .summary('print a TypeScript schema that fits sample files')
    .description('Print a TypeScript module whose schema fits every top-level element of every file.')
    .argument('[files...]', 'EDN files')
    .option('--name <identifier>', 'the name of the exported schema', 'schema')
    .addHelpText('after', examples('infer samples/*.edn > schema.ts', 'infer --name event < events.edn'))
    .action(inferModule);
}

async function inferModule(names: string[], { name }: { name: string }): Promise<void> {
  const files = orStdin(names);
  refuseCirru('infer', files);
  const { infer, toTypeScript } = await import('../../schemas/infer/index.js');
  const samples: Uint8Array[] = [];
  for (const file of files) samples.push(await bytesOf(file, {}));
  await print(toTypeScript(infer(samples, { files: files.map(nameOf) }), { name }));
}
