import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import manifest from '../../package.json' with { type: 'json' };
import { gitUrl, packed, userProject } from '../support/user-project.js';

const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => `edn-codec${path.slice(1)}`);

/** Uses each entry point with a schema of the main one, so it fails if a class exists twice. */
const USE = `
const [e, parser, config, docs, infer, interop, cirru, typedoc] = entries;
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
]));`;

const RESULTS = ['{:port 80}', true, 7, ['port'], { a: 2 }, { port: 1 }, { port: 2 }, 'function'];

/** It exports what it infers, which under `declaration` needs a name for each type. */
const TYPED = `
${ENTRIES.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n')}
import * as e from 'edn-codec';
import { loadConfigOrThrow, port } from 'edn-codec/config';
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
    project.write('src/settings.ts', TYPED);
    assert.is(JSON.parse(project.read('node_modules/edn-codec/package.json')).version, manifest.version);
  });

  test('every entry point works with import', () => {
    project.write(
      'use.mjs',
      `const entries = await Promise.all(${JSON.stringify(ENTRIES)}.map((x) => import(x)));${USE}`,
    );
    assert.equal(JSON.parse(project.run('node', 'use.mjs')), RESULTS);
  });

  test('every entry point works with require', () => {
    project.write('use.cjs', `const entries = ${JSON.stringify(ENTRIES)}.map((x) => require(x));${USE}`);
    assert.equal(JSON.parse(project.run('node', 'use.cjs')), RESULTS);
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

  test('the command runs', () => {
    project.write('data.edn', '{:a [1 2N]}');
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
