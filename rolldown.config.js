// Builds dist's JavaScript and source maps; tsc adds the declarations.
import { readFileSync } from 'node:fs';
import { dirname, posix, relative, resolve, sep } from 'node:path';
import { defineConfig } from 'rolldown';
import { exportCopies } from './scripts/export-copies.js';

const { exports, bin } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));
const source = resolve(import.meta.dirname, 'src');

const published = [...Object.values(exports).flatMap((target) => target.default ?? []), ...Object.values(bin)];
// Node loads these two by their paths, in a process or a thread of their own.
const names = [
  ...published.map((path) => /dist\/(.*)\.js/.exec(path)[1]),
  'schemas/typedoc/render',
  'schemas/typedoc/hooks',
];

/** Node takes about a millisecond to import a file, so all that the main entry needs is one chunk. */
const core = (id, graph) => (graph.getModuleInfo(id).importers.includes(resolve(source, 'index.ts')) ? 'core' : null);

/** A chunk stays in its source's folder, where `import.meta.url` finds the same neighbours. */
function chunkFileNames({ name, moduleIds }) {
  const folder = relative(source, dirname(moduleIds.at(-1) ?? resolve(source, name))).split(sep);
  return name === 'core' ? 'core.js' : posix.join(...folder, '[name]-[hash].js');
}

export default defineConfig({
  input: Object.fromEntries(names.map((name) => [name, resolve(source, `${name}.ts`)])),
  external: /^(?![./]|[A-Za-z]:)/,
  tsconfig: resolve(import.meta.dirname, 'tsconfig.build.json'),
  plugins: [exportCopies()],
  output: {
    dir: 'dist',
    cleanDir: true,
    sourcemap: true,
    // Short names for locals take a twelfth off the time to import. Functions keep theirs, for stack traces.
    minify: { compress: false, mangle: { toplevel: false, keepNames: true }, codegen: { removeWhitespace: false } },
    minifyInternalExports: false,
    comments: { jsdoc: false },
    chunkFileNames,
    codeSplitting: { groups: [{ name: core, debugName: 'core' }] },
  },
});
