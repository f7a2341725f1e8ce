import * as e from 'edn-codec';
import { checkConfig, port, requiredIn, url } from 'edn-codec/config';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { type Files, inFolder, type Options, placed } from './support.js';

/** The needs of each profile, or the issues. */
function checked(schema: e.Decoder<unknown>, files: Files, options?: Options) {
  const result = inFolder(files, () => checkConfig(schema, 'config.edn', options));
  if (result._tag === 'Left') return result.left.issues.map(placed);
  return Object.fromEntries(result.right.map(({ profile, needs }) => [profile, needs.join(' ')]));
}

test('it checks the declared profiles, or else those that any file names', () => {
  const files = {
    'config.edn': '#profile {:default 1 :prod #include "a.edn"}',
    'a.edn': '#profile {#{:prod :eu} #env N}',
  };
  assert.equal(checked(e.int(), files), { prod: 'N', eu: '', default: '' });
  assert.equal(checked(e.int(), files, { profiles: ['prod', 'eu', 'qa'], profile: 'qa' }), {
    prod: 'N',
    eu: '',
    qa: '',
  });
  assert.equal(checked(e.int(), '#profile {:dev 1}'), { dev: '' });
  assert.equal(checked(e.int(), '1'), { default: '' });
});

const tags: Options['tags'] = {
  var: (name, { env }) => env(name),
  number: (name, { env }) => Number(env(name)),
  must: (name, { env }) => env(name) ?? assert.unreachable(),
  split: (text) => (text as string).split(','),
};

const needs: [e.Decoder<unknown>, string, string][] = [
  [port(), ':a #env X', 'X'],
  [port(), ':a #long #env X', 'X'],
  [port(), ':a #or [#env X nil]', 'X'],
  [port(), ':a #or [#env X #env Y]', 'X'],
  [port(), ':a #or [#env X 80]', ''],
  [port().optional(), ':a #long #env X', ''],
  [port().nullable(), ':a #env X', ''],
  [e.boolean(), ':a #boolean #env X', ''],
  [e.any(), ':a [#env X #or [#env Y nil]]', 'X'],
  [url(), ':a #join ["https://" #env X ":" #env Y]', 'X Y'],
  [port(), ':a #long #envf ["80%s" X]', 'X'],
  [e.setOf(e.string()), ':a #{#env X #env Y}', 'X Y'],
  [e.mapOf({ b: e.int() }), ':a #include #join [#env X ".edn"]', 'X'],
  [e.mapOf({ b: e.int() }), ':a #read-edn #env X', 'X'],
  [e.variant('type', { b: e.mapOf({}) }), ':a {:type #env X}', 'X'],
  [e.oneOf(e.int(), e.mapOf({ b: e.int() })), ':a {:b #env X}', 'X'],
  [e.mapOf({ b: e.string() }).refine(() => false, 'never'), ':a {:b #join [#env X]}', 'X'],
  [e.int(), ':a #hostname {"web1" 1}', 'HOSTNAME'],
  [port().env('X'), '', 'X'],
  [port().env('X'), ':a nil', 'X'],
  [port().env('X'), ':a 80', ''],
  [e.mapOf({ b: port().env('X'), c: port().env('Y').default(1) }), '', 'X'],
  [e.mapOf({ b: port().env('X') }).optional(), '', ''],
  [port(), ':a #var X', 'X'],
  [port(), ':a #number X', 'X'],
  [port(), ':a #must X', 'X'],
  [e.vectorOf(e.string()), ':a #split #env X', 'X'],
  [e.vectorOf(e.int()), `:a [${'#env X '.repeat(150)} #env Y]`, 'X Y'],
];

test('an unset variable counts as valid, and is listed where it is needed', () => {
  for (const [a, entry, expected] of needs) {
    assert.equal(checked(e.mapOf({ a }), `{${entry}}`, { tags }), { default: expected }, entry);
  }
  const schema = e.mapOf({ a: requiredIn(['prod'], e.string().optional()) });
  assert.equal(checked(schema, '{:a #env X}'), { prod: 'X', default: '' });
});

test('it reads no real variable', () => {
  const options = { env: { X: 'junk' }, envFiles: ['gone'], envDirs: ['gone'], envPrefix: '' };
  assert.equal(checked(e.int(), '#env X', options), { default: 'X' });
});

test('each mistake is reported once, with the profiles that have it', () => {
  const schema = e.mapOf({ a: port(), b: e.int(), c: e.int(), d: e.int() });
  const text = '{:a #or [#env X 0] :b #profile {#{:dev :ci} "x" :prod 1} :c #env Y :d #join [#env Z]}';
  assert.equal(checked(schema, text), [
    'config.edn:1:17 range [:a] expected Port (an integer from 1 to 65535), found 0',
    'config.edn:1:45 type [:b] expected an integer, found "x" (in the profiles dev, ci)',
    'config.edn:1:71 type [:d] expected an integer, found a string (from the variable Z, which is not set)',
  ]);
  assert.equal(checked(schema, {}), ["config.edn:file can't read the file: it does not exist"]);
  assert.match(checked(schema, '{:a')[0 as never], 'never closed');
});

test('so is each warning', () => {
  const warnings: string[] = [];
  const schema = e.mapOf({ a: e.int().deprecated('no') });
  checked(schema, '{:a #profile {:dev 1 :prod 2}}', { onWarning: ({ message }) => warnings.push(message) });
  assert.equal(warnings, [':a is deprecated: no']);
});

test('a conversion must give what the schema takes, whatever its variable holds', () => {
  const schema = e.mapOf({ a: e.string(), b: e.string().optional(), c: e.double(), d: e.enumOf('x') });
  assert.equal(checked(schema, '{:a #long #env A :b #boolean #env B :c #long #env C :d #keyword #env D}'), [
    'config.edn:1:5 type [:a] expected a string, found an integer (from the variable A)',
    'config.edn:1:21 type expected a string, found a boolean (from the variable B)',
  ]);
});

test.run();
