// Compiles src with tsc, then joins the main entry's modules into dist/core.js: Node takes about a millisecond to
// import a file, and there are seventy. The other entries import from core.js too, so each class exists once.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

const ENTRY = 'dist/index.js';
const CORE = 'dist/core.js';
const bundling = { bundle: true, format: 'esm', target: 'es2022', tsconfigRaw: {} };

rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });

const { metafile } = buildSync({ ...bundling, entryPoints: [ENTRY], metafile: true, write: false });
const joined = Object.keys(metafile.inputs).filter((file) => file !== ENTRY);

// Named one by one, so that two modules which export the same name fail the build.
const reexports = [];
for (const file of joined) {
  reexports.push(`export { ${Object.keys(await import(pathToFileURL(file).href))} } from './${file}';`);
}
buildSync({ ...bundling, stdin: { contents: reexports.join('\n'), resolveDir: '.' }, outfile: CORE });
for (const file of joined) rmSync(file);

for (const name of readdirSync('dist', { recursive: true }).filter((name) => name.endsWith('.js'))) {
  const file = `dist/${name.replaceAll('\\', '/')}`;
  const folder = posix.dirname(file);
  const redirect = (whole, before, specifier) =>
    joined.includes(posix.join(folder, specifier)) ? `${before}'./${posix.relative(folder, CORE)}'` : whole;
  writeFileSync(file, readFileSync(file, 'utf8').replace(/(from |import\()'(\.[^']+)'/g, redirect));
}
