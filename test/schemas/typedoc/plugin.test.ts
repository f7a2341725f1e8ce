import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { root } from '../../support/built.js';
import { Project } from '../../support/command.js';
import { HOSTILE } from '../docs/fixtures.js';

const IMPORT = "import * as e from 'edn-codec';";

const FILES = {
  'package.json': '{"name": "user", "version": "1.0.0"}',
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      module: 'commonjs',
      moduleResolution: 'bundler',
      resolveJsonModule: true,
      lib: ['es2023'],
      types: [],
      paths: { 'edn-codec': ['./types.ts'], '@/*': ['./src/*'] },
    },
    include: ['src'],
  }),
  // The package is installed without its declarations, which are slow to build and to read.
  'types.ts': `import type { Schema } from ${JSON.stringify(join(root, 'src/combinators/core/schema'))};
    type Make = (...parts: unknown[]) => Schema<unknown>;
    export declare const ${'double enumOf int lazy mapOf nil string tupleOf uuid'.replaceAll(' ', ': Make, ')}: Make;`,
  'typedoc.json': JSON.stringify({
    entryPoints: ['src/index.ts'],
    plugin: ['./node_modules/edn-codec/dist/schemas/typedoc/index.js'],
    highlightLanguages: [],
    skipErrorChecking: true,
    disableSources: true,
  }),
  'src/index.ts': `
    export { settings as renamed, shapes, large, hostile, answer, hidden } from './settings';
    export * from './throws';
    export * from './exits';
    export { default as last } from './last';`,
  'src/limits.json': '{"most": 77}',
  'src/levels/kinds.ts': 'export enum Level { Low = "low" }\nexport interface Unused {}',
  'src/levels/index.ts': "export { Level, Unused } from './kinds';\nexport * as more from './more';",
  'src/levels/more.ts': 'export const more = 1;',
  'src/settings.ts': `${IMPORT}
    import { identity } from 'fp-ts/function';
    import { Level } from '@/levels';
    import limits from './limits.json';
    console.log('noise');
    setInterval(() => {}, 1000);
    /** My own words. */
    export const settings = e.mapOf({
      /** How *much*; see https://example.com/A_B#c. */
      level: e.enumOf(Level.Low),
      pool: e.mapOf({ size: identity(e.int({ max: limits.most })) }),
      key: e.string().default('hunter2').secret().doc('A *plain* text.'),
    });
    export namespace shapes { export const point = e.tupleOf(e.double(), e.double()); }
    export const large = e.nil().doc('long '.repeat(20_000) + 'The end.');
    export const hostile = e.nil().doc(${JSON.stringify(HOSTILE)});
    export const answer = 42;
    /** @hidden */
    export const hidden = e.lazy('Hidden', () => { throw new Error('was run'); });`,
  'src/throws.ts': `${IMPORT} export const throws = e.int(); throw new Error('no database');`,
  'src/exits.ts': `${IMPORT} export const exits = e.int(); process.exit(7);`,
  'src/last.ts': `${IMPORT} export default e.uuid();`,
};

const project = new Project(FILES);
const page = (name: string) => project.read(`docs/variables/${name}.html`);
let log = '';

test.before(() => {
  project.install('typedoc');
  const { stdout, stderr } = project.run([], { main: join(root, 'node_modules/typedoc/bin/typedoc') });
  log = stdout + stderr;
});

test("a schema's page has its comment and its reference, through re-exports, path aliases, enums and JSON", () => {
  const html = page('renamed');
  for (const text of ['My own words.', 'renamed in EDN', '<code>:low</code>', 'at most 77']) assert.match(html, text);
  assert.match(html, 'href="#edn-pool"');
  assert.match(html, 'id="edn-pool"');
  assert.not.match(html, 'hunter2');
});

test("a field's comment is its description, as Markdown", () => {
  assert.match(page('renamed'), /How <em>much<\/em>; see <a href="(https:..example.com.A_B#c)"[^>]*>\1<\/a>\./);
  assert.match(page('renamed'), 'A *plain* text.');
});

test('schemas are found in namespaces and default exports, and other variables are left alone', () => {
  assert.match(page('shapes.point'), 'tuple [number, number]');
  assert.match(page('last'), '<code>#uuid</code>');
  assert.not.match(page('answer'), 'in EDN');
});

test('descriptions stay text, at any length', () => {
  assert.match(page('hostile'), '&lt;/script&gt;&lt;img src=x');
  assert.match(page('hostile'), '{@link h}');
  assert.match(page('large'), 'The end.');
});

test('a module that throws or exits gives a warning, and costs no other schema its reference', () => {
  assert.equal(log.match(/edn-codec: .*/g)?.sort(), [
    'edn-codec: no EDN reference for exits: its module ended the process (7)',
    'edn-codec: no EDN reference for throws: no database',
  ]);
  assert.not.match(log, 'noise');
});

test.run();
