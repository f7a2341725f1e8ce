// Runs the schema tests and the round-trip properties a second time, with every schema compiled.
// It changes what a name imports, so by its own name it asks the runner for a process of its own.
import { readdirSync } from 'node:fs';
import { register } from 'node:module';
import { pathToFileURL } from 'node:url';

// Each generated schema is compiled too, so the properties run fewer.
process.env.FUZZ_RUNS ??= '0.1';

const asModule = (source: string) => `data:text/javascript,${encodeURIComponent(source)}`;
const standIn = JSON.stringify(new URL('compiling.ts', import.meta.url));
register(
  asModule(`export const resolve = (name, from, next) => next(name === 'edn-codec' ? ${standIn} : name, from);`),
);

const folder = `${import.meta.dirname}/../../combinators`;
const imports = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.ts') && !/fuzz|types/.test(name))
  .map((name) => `import ${JSON.stringify(pathToFileURL(`${folder}/${name}`))};`);
// As one module, so that uvu has every suite before it starts.
await import(asModule(imports.join('\n')));
