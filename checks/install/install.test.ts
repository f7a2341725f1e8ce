import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, delimiter } from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import manifest from '../../package.json' with { type: 'json' };
import { gitUrl, packed, userProject } from '../support/user-project.js';

const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => `edn-codec${path.slice(1)}`);

/** This Node, and the executables that OTHER_RUNTIMES lists as PATH would. */
const RUNTIMES = [process.execPath, ...(process.env.OTHER_RUNTIMES?.split(delimiter) ?? [])];

const COMMAND = `node_modules/edn-codec/${manifest.bin['edn-codec']}`;

/** Uses each entry point with a schema of the main one, so it fails if a class exists twice. */
const USE = `
const [e, parser, config, docs, infer, interop, cirru, typedoc, edit, { compile }] = entries;
const schema = e.mapOf({ port: config.port() });
const refused = config.loadConfig(schema, 'absent.edn');
console.log(JSON.stringify([
  e.encode(schema, config.loadConfigOrThrow(schema, 'app.edn', { env: { PORT: '80' } })),
  refused.left instanceof e.EdnError,
  e.decodeOrThrow(parser.custom(parser.element(e.int())), '7'),
  docs.toJsonSchema(schema).required,
  e.decodeOrThrow(infer.infer(['{:a 1}']), '{:a 2}'),
  interop.toIoTs(schema).decode('{:port 1}').right,
  cirru.decodeCirru(schema, cirru.encodeCirru(schema, { port: 2 })).right,
  typeof typedoc.load,
  edit.update(schema, '{:port 1} ; why', ({ port }) => ({ port: port + 1 })),
  edit.setAt('[1  2]', [1], new e.Keyword('a')),
  e.encode(compile(schema), e.decodeOrThrow(compile(schema), '{:port 3}')),
  e.decode(compile(schema), '{:port "é"}').left.issues[0].column,
  e.pushDecoder(compile(schema), { lines: true }).push(Buffer.from('{:port\\n{:port 4}\\n')).map(({ _tag }) => _tag),
]));`;

const RESULTS = [
  '{:port 80}',
  true,
  7,
  ['port'],
  { a: 2 },
  { port: 1 },
  { port: 2 },
  'function',
  '{:port 2} ; why',
  '[1  :a]',
  '{:port 3}',
  8,
  ['Left', 'Right'],
];

/** It exports what it infers, which under `declaration` needs a name for each type. */
const TYPED = `
${ENTRIES.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n')}
import * as e from 'edn-codec';
import { loadConfigOrThrow, port } from 'edn-codec/config';
import { compile } from 'edn-codec/compile';
import { update } from 'edn-codec/edit';
import * as p from 'edn-codec/parser';

/** What the server reads as it starts. */
export const settings = e.mapOf({
  port: port().default(8080).env('PORT').doc('Where it listens.'),
  token: e.string().default('hunter2').secret(),
});
export const derived = settings.omit('token').extend({ pair: e.tupleOf(e.int(), e.inst()) }).partial();
export const kept = e.mapOf({ a: e.int().optional() }, { unknownKeys: 'keep' }).nullable();
export const shape = e.variant('type', { circle: e.mapOf({ r: e.double() }, { unknownKeys: 'keep' }) });
export const shapes = e.vectorOf(e.variant('type', { a: e.mapOf({ x: e.int() }), b: e.mapOf({ y: e.int() }) }));
export const tags = e.tagged({ 'a/b': shapes, 'a/c': e.oneOf(e.int(), settings) }).optional();
export const page = <S extends e.Decoder<unknown>>(item: S) => e.mapOf({ item }).extend({ n: e.int() }).nullable();
export const withId = <S extends e.Shape>(shape: S) => e.mapOf(shape).extend({ id: e.int() });
export const boxed = <A>(item: e.Schema<A>, fallback: () => never) => item.default(fallback).map((value) => ({ value }));
export const unbox = <A>(x: e.Schema<A>) => e.decodeOrThrow(e.mapOf({ x, y: x.optional() }), '');
export const twice = <S extends p.Parser<unknown>>(step: S) => p.sequence(step, step);
export const parser = p.sequence(p.token('keyword'), p.many(e.int()));
export const listOf = <A>(item: e.Schema<A>) => e.mapOf({ items: e.vectorOf(item), first: item.optional() });
export const pairOf = <S extends e.Decoder<unknown>>(item: S) => e.tupleOf(item, item.optional());
export const either = <S extends e.Decoder<unknown>>(item: S) => e.setOf(e.oneOf(item, e.nil())).optional();
export const namedBy = <S extends e.Decoder<unknown>>(item: S) => e.recordOf(e.keyword(), e.tagged({ 'a/b': item }));
export const oneKind = <S extends e.Shape>(shape: S) => e.variant('type', { a: e.mapOf(shape).partial() });
export const callOf = <S extends e.Shape>(shape: S) => e.vectorOf(e.inline(e.seqOf(shape)));
export const checked = <A>(item: e.Schema<A>) => e.mapOf(item, item.refine(Boolean, '').brand<'Checked'>());
export const saver = <A>(item: e.Schema<A>) => (value: e.Encodable<A>) => e.encode(item, value);
export const compiled = compile(shapes);
export const move = (text: string) => update(settings, text, (old) => ({ ...old, port: old.port + 1 }));
export const load = (): number => loadConfigOrThrow(settings, 'app.edn', { profile: process.env.PROFILE }).port;
// @ts-expect-error: the types are real, not any
export const wrong = (): string => e.decodeOrThrow(shape, '').r;
`;

for (const source of [packed, gitUrl]) {
  const test = suite(source.name);
  let project: ReturnType<typeof userProject>;

  test('it installs', () => {
    project = userProject(source, 'typedoc', 'typescript', '@types/node');
    project.write('app.edn', '{:port #env PORT}');
    project.write('data.edn', '{:a [1 2N]}');
    project.write('src/settings.ts', TYPED);
    assert.is(JSON.parse(project.read('node_modules/edn-codec/package.json')).version, manifest.version);
  });

  for (const runtime of RUNTIMES) {
    const on = `on ${basename(runtime)} ${execFileSync(runtime, ['--version'], { encoding: 'utf8' }).trim()}`;

    test(`every entry point works with import ${on}`, () => {
      project.write(
        'use.mjs',
        `const entries = await Promise.all(${JSON.stringify(ENTRIES)}.map((x) => import(x)));${USE}`,
      );
      assert.equal(JSON.parse(project.run(runtime, 'use.mjs')), RESULTS);
    });

    test(`every entry point works with require ${on}`, () => {
      project.write('use.cjs', `const entries = ${JSON.stringify(ENTRIES)}.map((x) => require(x));${USE}`);
      assert.equal(JSON.parse(project.run(runtime, 'use.cjs')), RESULTS);
    });

    test(`the command converts and checks ${on}`, () => {
      project.write(
        'schema.mjs',
        "import * as e from 'edn-codec'; export default e.mapOf({ a: e.vectorOf(e.int()) });",
      );
      assert.is(project.run(runtime, COMMAND, 'json', 'data.edn'), '{"a":[1,2]}\n');
      assert.is(project.run(runtime, COMMAND, 'check', '--schema', 'schema.mjs', 'data.edn'), '');
      assert.throws(
        () => project.run(runtime, COMMAND, 'check', '--schema', 'schema.mjs', 'app.edn'),
        /app\.edn:1:2: unknown key/,
      );
    });

    test(`a TypeScript schema that needs tsx loads, or says so, ${on}`, () => {
      project.write('enum.ts', "export { default } from './schema.mjs'; export enum Size { Small }");
      const check = () => project.run(runtime, COMMAND, 'check', '--schema', 'enum.ts', 'data.edn');
      if (basename(runtime) === 'bun') assert.is(check(), '');
      else assert.throws(check, /npm install --save-dev tsx/);
    });
  }

  test('a stack trace leads to the line of TypeScript that made the error', () => {
    project.write(
      'throw.mjs',
      "import * as e from 'edn-codec'; try { e.decodeOrThrow(e.int(), ':a'); } catch ({ stack }) { console.log(stack); }",
    );
    const stack = project.run('node', '--enable-source-maps', 'throw.mjs');
    const [, file, line] = /^ +at .*edn-codec\/(src\/.*\.ts):(\d+):\d+/m.exec(stack) ?? [];
    assert.ok(file, stack);
    const source = readFileSync(new URL(`../../${file}`, import.meta.url), 'utf8');
    assert.match(source.split('\n')[Number(line) - 1], 'new EdnError(');
  });

  for (const [module, moduleResolution] of [
    ['preserve', 'bundler'],
    ['nodenext', 'nodenext'],
  ]) {
    test(`the types check under ${moduleResolution}`, () => {
      const strict = { strict: true, exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true };
      const compilerOptions = { ...strict, module, moduleResolution, declaration: true, noEmit: true, types: ['node'] };
      project.write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['src'] }));
      assert.is(project.run('npx', '--no', '--', 'tsc'), '');
    });
  }

  test('npx finds the command', () => {
    assert.is(project.run('npx', '--no', '--', 'edn-codec', 'json', 'data.edn'), '{"a":[1,2]}\n');
    assert.is(project.run('npx', '--no', '--', 'edn-codec', '--version'), `${manifest.version}\n`);
  });

  test('the TypeDoc plugin documents a schema', () => {
    project.write('src/index.ts', "export { settings } from './settings.js';");
    project.write('typedoc.json', JSON.stringify({ entryPoints: ['src/index.ts'], plugin: ['edn-codec/typedoc'] }));
    project.run('npx', '--no', '--', 'typedoc', '--treatWarningsAsErrors');
    const page = project.read('docs/variables/settings.html');
    for (const text of ['What the server reads', '<code>:port</code>', '1 to 65535', '<code>PORT</code>', 'listens.']) {
      assert.match(page, text);
    }
    assert.not.match(page, 'hunter2');
  });

  test.run();
}
