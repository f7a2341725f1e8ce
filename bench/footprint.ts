// What the library costs a project: memory, import time, bundle size and type checking.
import { gzipSync } from 'node:zlib';
import * as e from 'edn-codec';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { order, times } from './data.js';
import { headlines, inChild, printTable, race, withFile } from './measure.js';
import { orderSchema } from './order.js';

export function benchMemory(): void {
  const text = e.encode(e.vectorOf(orderSchema), times(172_200, order));
  const [ours, theirs] = withFile('orders.edn', text, (file) =>
    ['edn-codec', 'edn-data'].map(
      (name) =>
        times(5, () => inChild<Record<string, number>>('memory', [name, file], ['--expose-gc'])).sort(
          (a, b) => a.peak - b.peak,
        )[2],
    ),
  );
  if (ours.count !== theirs.count) throw new Error('the results differ');
  headlines.set('peak memory of 50 MB ÷ edn-data + zod', ours.peak / theirs.peak);
  printTable(
    `Peak memory of a typed decode of ${ours.size.toFixed(0)} MB`,
    ['process', 'RSS, MB', '÷ edn-data + zod'],
    [
      ['edn-data + zod', theirs.peak, '1'],
      ['edn-codec', ours.peak, (ours.peak / theirs.peak).toFixed(3)],
      ['Node, the text and the result alone', ours.kept, (ours.kept / theirs.peak).toFixed(3)],
    ],
  );
}

export function benchImport(): void {
  const importing = (name: string) => (): number => inChild<number>('import', [name]);
  const { ours, zod } = race({ ours: importing('edn-codec'), zod: importing('zod') }, 15, (run) => run() as number);
  printTable('Import, in a fresh process', ['edn-codec, ms', 'zod, ms', 'ratio'], [[ours, zod, ours / zod]]);
}

const SMALL_APP = `
import { boolean, decode, encode, int, mapOf, string, tagged, vectorOf } from 'edn-codec';
const schema = tagged('my/user', mapOf({ id: int(), names: vectorOf(string()), active: boolean() }));
export const load = (text) => decode(schema, text);
export const save = (value) => encode(schema, value);`;

export function benchBundle(): void {
  const options = { bundle: true, minify: true, write: false, format: 'esm', tsconfigRaw: {} } as const;
  const [{ contents }] = withFile(
    'app.js',
    SMALL_APP,
    (file) => buildSync({ ...options, entryPoints: [file] }).outputFiles,
  );
  const sizes = [contents, gzipSync(contents, { level: 9 })].map(({ length }) => (length / 1000).toFixed(1));
  headlines.set('the small bundle, gzipped', `${sizes[1]} kB`);
  printTable(
    'A bundle of mapOf, vectorOf, tagged, three scalars, decode and encode',
    ['minified, kB', 'gzipped, kB'],
    [sizes],
  );
}

function wideAndDeep(depth: number): string {
  const kinds = ['e.int()', 'e.string().optional()', "e.enumOf('a', 'b').default('a')", 'e.vectorOf(e.double())'];
  const fields = times(200, (index) => `level${depth}field${index}: ${kinds[index % kinds.length]}`);
  return `e.mapOf({ ${fields.join(', ')}${depth > 1 ? `, inner: ${wideAndDeep(depth - 1)}` : ''} })`;
}

export function benchTypes(): void {
  const source = `import * as e from 'edn-codec';
const schema = ${wideAndDeep(10)};
const value: e.Infer<typeof schema> = e.decodeOrThrow(schema, '');
export const leaf: number = value${'.inner'.repeat(9)}.level1field0;
export const text: string = e.encode(schema, value);`;
  const row = withFile('wide.ts', source, (file) => {
    const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
    program.getTypeChecker();
    const start = performance.now();
    const [problem] = program.getSemanticDiagnostics(program.getSourceFile(file));
    if (problem) throw new Error(ts.flattenDiagnosticMessageText(problem.messageText, '\n'));
    return [performance.now() - start, String(program.getInstantiationCount())];
  });
  printTable('tsc, on ten nested maps of 200 fields each', ['check, ms', 'instantiations'], [row]);
}
