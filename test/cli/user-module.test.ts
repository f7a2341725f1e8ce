import { cpSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { type Call, Project, success, verdict } from '../support/command.js';

// A union goes wrong if the schema and the decoder are of two copies of the package.
const SCHEMA = 'e.vectorOf(e.oneOf(e.mapOf({ a: e.int() }), e.mapOf({ b: e.int() })))';
const MODULE = `import * as e from 'edn-codec';\nexport const items = ${SCHEMA};\n`;
const TYPESCRIPT = `${MODULE}export type Items = e.Infer<typeof items>;`;

const project = new Project({
  'one.js': MODULE,
  'two.js': `${MODULE}export const other = e.int();\nexport const size = 1;`,
  'default.js': `import * as e from 'edn-codec';\nexport const other = e.int();\nexport default ${SCHEMA};`,
  'odd#name.js': MODULE,
  'required.cjs': `const e = require('edn-codec');\nmodule.exports = { items: ${SCHEMA} };`,
  'timer.js': `${MODULE}setInterval(() => {}, 1000);`,
  'throws.js': "throw new Error('no database');",
  'schema.ts': TYPESCRIPT,
  'enum.ts': `${TYPESCRIPT}export enum Size { Small }`,
  'commonjs/package.json': '{}',
  'commonjs/schema.ts': TYPESCRIPT,
  'tags.js': `export default { upper: (text) => text.toUpperCase(), url: (text) => new URL(text) };`,
});
const UUIDS = ['json', '--readers', 'node_modules/edn-codec/examples/readers/uuid.mjs'];

cpSync(project.installed, project.path('global'), { recursive: true });
const globalCommand = { main: project.path('global/dist/cli/main.js') };

const check = (reference: string, call?: Call) =>
  verdict(project.run(['check', '--schema', reference], { input: '[{:b 1} {:b nil}]', ...call }));
const CHECKED = [1, '<stdin>:1:13: [1 :b] expected an integer, found nil'];

test('finds the named, the default or the only schema', () => {
  for (const reference of ['two.js#items', 'default.js', 'one.js', 'odd#name.js', 'required.cjs#items', 'timer.js']) {
    assert.equal(check(reference), CHECKED, reference);
  }
});

test('says why a module gives no schema', () => {
  const cases = [
    ['two.js', 'two.js: add the name of an export, one of #items, #other'],
    ['two.js#size', 'two.js#size: that export is not a schema; the module has #items, #other'],
    ['one.js#item', 'one.js#item: there is no such export; the module has #items'],
    ['tags.js', 'tags.js: no export of the module is a schema'],
    ['none.js#a', "can't load none.js: there is no such file"],
    ['throws.js', "can't load throws.js: no database"],
  ];
  for (const [reference, reason] of cases) assert.equal(check(reference), [2, `error: ${reason}`]);
});

test('asks for tsx where Node needs it, and uses it once it is there', () => {
  const node = 'typescript' in process.features ? ['--no-experimental-strip-types'] : [];
  assert.match(check('schema.ts', { node }).join(' '), /^2 error: can't load schema\.ts: .*npm install --save-dev tsx/);
  assert.match(check('enum.ts').join(' '), /^2 error: can't load enum\.ts: .*npm install --save-dev tsx/);
  project.install('tsx');
  assert.equal(check('schema.ts#items'), CHECKED);
  assert.equal(check('commonjs/schema.ts#items'), CHECKED);
});

test("a command from elsewhere uses the project's copy of the package", () => {
  assert.equal(check('one.js', globalCommand), CHECKED);
  assert.match(project.run(['docs', '--schema', 'one.js'], globalCommand).stdout, ':b');
  const cirru = project.run(['check', '--cirru', '--schema', 'one.js'], { ...globalCommand, input: '[] $ {} (:b 1)' });
  assert.equal(cirru, success());
  const [first, second] = JSON.parse(project.run(UUIDS, { ...globalCommand, input: '[#uuid :a #uuid :a]' }).stdout);
  assert.is(first, second);
});

test('--readers adds tag handlers', () => {
  const json = (input: string, readers = 'tags.js') => project.run(['json', '--readers', readers], { input });
  assert.equal(json('[#upper "a" #b 1]'), success('["A",{"tag":"b","value":1}]\n'));
  assert.match(verdict(json('[#upper 1]')).join(' '), /^1 <stdin>:1:2: \[0\] the handler of #upper failed: /);
  assert.match(json('#url "a:b"').stderr, "a tag's handler gave what EDN can't hold: ");
  const refusal =
    'error: one.js: no export of the module is an object of tag handlers, with nothing but functions in it';
  assert.equal(verdict(json('1', 'one.js')), [2, refusal]);
});

test('the example readers expand the #uuid shorthands', () => {
  const input = '[#uuid :a #uuid a #uuid 1 #uuid nil] [#uuid :a #uuid a #uuid 1 #uuid nil]';
  const [first, second] = project.run(UUIDS, { input }).stdout.trim().split('\n');
  assert.equal(JSON.parse(first).slice(0, 3), JSON.parse(second).slice(0, 3));
  assert.is(new Set([...JSON.parse(first), ...JSON.parse(second)]).size, 5);

  const fixed = [
    ['[1]', '00000000-0000-0000-0000-000000000001'],
    ['[0xab 4]', '00ab00ab-00ab-00ab-00ab-00ab00ab00ab'],
    ['[1 3]', '01001001-0010-0100-1001-001001001001'],
    ['"0000000A-0000-0000-0000-000000000000"', '0000000a-0000-0000-0000-000000000000'],
  ];
  assert.equal(
    project.run(UUIDS, { input: fixed.map(([value]) => `#uuid ${value}`).join(' ') }),
    success(fixed.map(([, uuid]) => `"${uuid}"\n`).join('')),
  );
  for (const value of ['[256 2]', '[-1]', '"x"']) assert.is(project.run(UUIDS, { input: `#uuid ${value}` }).status, 1);
});

test.run();
