// Compiles src with tsc, then joins the main entry's modules into dist/core.js: Node takes about a millisecond to
// import a file, and there are seventy. The other entries import from core.js too, so each class exists once.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, posix, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, buildSync } from 'esbuild';

const ENTRY = 'dist/index.js';
const CORE = 'dist/core.js';
const bundling = { bundle: true, format: 'esm', target: 'es2022', tsconfigRaw: {} };

rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });

const { metafile } = buildSync({ ...bundling, entryPoints: [ENTRY], metafile: true, write: false });
const joined = Object.keys(metafile.inputs).filter((file) => file !== ENTRY);

// V8 folds a module's constants into optimised code, but not its exports or its `var`s, which is what esbuild makes of
// `const`. So each name is exported through a copy, and `const` is put back. Decoding takes about a tenth less time.
const reexports = [];
for (const file of joined) {
  // Two modules that export the same name fail the build here.
  for (const name of Object.keys(await import(pathToFileURL(file).href))) {
    reexports.push(`import { ${name} } from './${file}'; const $${name} = ${name}; export { $${name} as ${name} };`);
  }
}
const stdin = { contents: reexports.join('\n'), resolveDir: '.' };
const [core] = buildSync({ ...bundling, stdin, write: false }).outputFiles;
const variables = joined.flatMap((file) => readFileSync(file, 'utf8').match(/(?<=^let )\w+/gm) ?? []);
const declare = (_, name) => `${variables.includes(name) ? 'let' : 'const'} ${name}`;
writeFileSync(CORE, core.text.replace(/^var (\w*)/gm, declare));
for (const file of joined) rmSync(file);

for (const name of readdirSync('dist', { recursive: true }).filter((name) => name.endsWith('.js'))) {
  const file = `dist/${name.replaceAll('\\', '/')}`;
  const folder = posix.dirname(file);
  const redirect = (whole, before, specifier) =>
    joined.includes(posix.join(folder, specifier)) ? `${before}'./${posix.relative(folder, CORE)}'` : whole;
  writeFileSync(file, readFileSync(file, 'utf8').replace(/(from |import\()'(\.[^']+)'/g, redirect));
}

// A service waits for this entry as it starts, so its thirty modules are joined too.
const CONFIG = 'dist/schemas/config/index.js';
const ownFiles = { name: 'own-files', setup: (plugin) => plugin.onResolve({ filter: /./ }, outsideConfig) };
const joinedConfig = await build({
  ...bundling,
  entryPoints: [CONFIG],
  plugins: [ownFiles],
  metafile: true,
  write: false,
});
for (const file of Object.keys(joinedConfig.metafile.inputs)) rmSync(file);
writeFileSync(CONFIG, joinedConfig.outputFiles[0].text);

/** Leaves an import from outside the folder as an import. */
function outsideConfig({ path, resolveDir, kind }) {
  if (kind === 'entry-point') return undefined;
  if (!path.startsWith('.')) return { path, external: true };
  const fromEntry = relative(dirname(CONFIG), resolve(resolveDir, path)).replaceAll('\\', '/');
  return fromEntry.startsWith('../') ? { path: fromEntry, external: true } : undefined;
}
