import * as e from 'edn-codec';
import { duration, loadConfigOrThrow } from 'edn-codec/config';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inFolder, load, loadError, loadIssues } from '../support.js';

const UUID = '0a1b2c3d-0000-4000-8000-00000000abcd';

const strings = e.vectorOf(e.string());

type Conversion = [e.Decoder<unknown>, string, unknown];

const conversions: Conversion[] = [
  [e.int(), '8080', 8080],
  [e.int(), '-010', -10],
  [e.bigint(), '+9007199254740993', 9007199254740993n],
  [e.double(), '.25', 0.25],
  [e.double(), '1E3', 1000],
  [e.decimal(), '1.50', new e.Decimal('1.50')],
  [e.ratio(), '1/3', new e.Ratio(1n, 3n)],
  [e.boolean(), 'TRUE', true],
  [e.boolean(), '1', true],
  [e.boolean().nullable(), '0', false],
  [e.instance(e.Keyword), 'a/b', new e.Keyword('a/b')],
  [e.instance(e.Float), '2', new e.Float(2)],
  [e.enumOf(['a'], { values: 'symbol' }), 'a', 'a'],
  [e.enumOf(['a'], { values: 'string' }), 'a', 'a'],
  ...['a,b', 'a, b', ' ["a" "b"]', '["a","b"]', '("a" "b")'].map((text): Conversion => [strings, text, ['a', 'b']]),
  [strings, '', []],
  [strings, 'a b', ['a b']],
  [strings, '[::1]:80,[::2]:80', ['[::1]:80', '[::2]:80']],
  [e.setOf(e.enumOf('a', 'b')), 'a,b', new Set(['a', 'b'])],
  [e.setOf(e.keyword()), '[:a :b]', new Set(['a', 'b'])],
  [e.listOf(duration()), '1s, 2s', [1000, 2000]],
  [e.tupleOf(e.string(), e.int(), e.boolean()), 'h,80,1', ['h', 80, true]],
  [e.seqOf({ host: e.string(), ports: e.inline(e.vectorOf(e.int())) }), 'h,1,2', { host: 'h', ports: [1, 2] }],
  [e.recordOf(e.keyword(), e.any()), '{:a #env X}', { a: new e.Tagged('env', new e.EdnSymbol('X')) }],
  [e.oneOf(e.int(), strings), 'a,b', ['a', 'b']],
  [e.oneOf(strings, e.string()), 'a,b', 'a,b'],
  [e.oneOf(e.boolean(), e.int()), '1', 1],
  [e.oneOf(e.boolean(), e.enumOf('auto')), '1', true],
  [e.keyword(), 'log/warn', 'log/warn'],
  [e.symbol(), 'my.app/main', 'my.app/main'],
  [e.char(), ' ', ' '],
  [e.enumOf('dev', 'prod'), 'prod', 'prod'],
  [e.literal(1), '1', 1],
  [e.literal(false), 'false', false],
  [e.inst(), '2030-01-02T00:00:00Z', new Date('2030-01-02')],
  [e.uuid(), UUID.toUpperCase(), UUID],
  [e.string(), '8080', '8080'],
  [e.string().nullable(), 'nil', 'nil'],
  [duration(), '2s', 2000],
  [e.int().nullable().map(String), '1', '1'],
  [e.oneOf(e.int({ max: 5 }), e.boolean(), e.string()), 'true', true],
  [e.oneOf(e.int({ max: 5 }), e.boolean(), e.string()), '6', '6'],
];

test("the schema converts a variable's text", () => {
  for (const [schema, X, value] of conversions) {
    assert.equal(load(schema, '#env X', { env: { X } }), value);
    assert.equal(load(e.mapOf({ a: schema.env('X') }), '', { env: { X } }), { a: value });
  }
});

const refusals: [e.Decoder<unknown>, string[]][] = [
  [e.int(), ['80abc', '', ' 80', '80\n', '8 0', '0x10', '1e3', '1.0', '1N', '80;', '#_1 2', '9007199254740993']],
  [e.double(), ['1,5', '', '.', 'NaN', 'Infinity', '##Inf', '1e999', '0x1', '1.5d', '9007199254740993']],
  [e.boolean(), ['yes', '2', '01', '', 'true ']],
  [e.keyword(), ['', ':a', 'a b', 'a]']],
  [e.enumOf('dev'), ['DEV', 'dev ']],
  [e.inst(), ['2030-02-30', '"2030"']],
  [e.uuid(), ['1-1-1-1-1']],
  [e.vectorOf(e.int()), ['1,x', '1,,2', '1 2', '[1', '[1] 2', '["1"]', '{1 2}']],
  [e.int().nullable().optional(), ['nil', '']],
];

test('conversion is strict, and its issue names the variable', () => {
  for (const [schema, texts] of refusals) {
    for (const X of texts) {
      const { issues } = loadError(e.mapOf({ a: schema }), '{:a #env X}', { env: { X } });
      assert.equal(
        issues.map(({ variable, path }) => ({ variable, path })),
        [{ variable: 'X', path: [':a'] }],
        X,
      );
    }
  }
});

test("any text stays one string's content", () => {
  const schema = e.mapOf({ a: e.string(), b: e.string(), c: e.string().env('X') });
  const syntax = fc.string({ unit: fc.constantFrom(...'"\\{}[]#_;:% $\n\0\ud800é') });
  inFolder('{:a #env X :b #envf ["%s" X]}', () => {
    const holds = (X: string) =>
      assert.equal(loadConfigOrThrow(schema, 'config.edn', { env: { X } }), { a: X, b: X, c: X });
    fc.assert(fc.property(syntax, holds), { seed: 1 });
  });
});

test('a variable converts through #or, #profile and #ref, and picks a variant; a written string does not', () => {
  const env = { X: '1', KIND: 'file' };
  const text = '[#or [#env X 2] #profile {:default #env X} #ref [0]]';
  assert.equal(load(e.vectorOf(e.int()), text, { env }), [1, 1, 1]);
  const sink = e.variant('type', { file: e.mapOf({ size: e.int() }) });
  assert.equal(load(sink, '{:size #env X :type #env KIND}', { env }), { type: 'file', size: 1 });
  assert.equal(loadIssues(e.int(), '"1"'), ['config.edn:1:1 type expected an integer, found "1"']);
});

test('an unset variable leaves a field absent, is nil, or is asked for', () => {
  const schema = e.mapOf({ a: e.int().optional(), b: e.int().default(2), c: e.int().nullable() });
  assert.equal(load(schema, '{:a #env X :b #or [#env X #env Y] :c #env X}'), { b: 2, c: null });
  const strict = e.mapOf({ a: e.int(), b: e.oneOf(e.int(), e.string()), c: e.int().optional(), d: e.int().env('D') });
  assert.equal(loadIssues(strict, '{:a #env X :b #or [#env X #env Y] :c #profile {:prod 1}}'), [
    'config.edn:1:1 missing-key missing key :d, which takes an integer; add it, or set D',
    'config.edn:1:5 variable [:a] expected an integer, but the variable X is not set',
    'config.edn:1:15 variable [:b] expected an integer or a string, but the variable X is not set, and the variable Y is not set',
    'config.edn:1:38 type [:c] expected an integer, but #profile has no branch for :default; it has :prod; choose one with the option profile',
  ]);
});

test('an issue in a list names the item, and a list converts within a union of maps', () => {
  assert.equal(loadIssues(e.vectorOf(e.int()), '#env X', { env: { X: '1, x' } }), [
    'config.edn:1:1 type item 2: expected an integer, found "x" (from the variable X)',
  ]);
  const either = e.oneOf(e.mapOf({ url: e.string() }), e.mapOf({ hosts: strings, on: e.boolean() }));
  assert.equal(load(either, '{:hosts #env X :on #env Y}', { env: { X: 'a', Y: '0' } }), { hosts: ['a'], on: false });
});

test('a conversion of an unset variable leaves a field absent too', () => {
  const schema = e.mapOf({
    tls: e.boolean().default(true),
    off: e.boolean(),
    n: e.int().default(5),
    x: e.double().optional(),
    k: e.keyword().nullable(),
  });
  const text = '{:tls #boolean #env X :off #boolean #env X :n #long #env X :x #double #ref [:n] :k #keyword #env X}';
  assert.equal(load(schema, text.replace('#ref [:n]', '#or [#env X nil]')), { tls: true, off: false, n: 5, k: null });
  const takes = '#long takes an integer that fits in 64 bits, but the variable X is not set';
  for (const field of [e.int(), e.any()]) {
    assert.equal(loadIssues(e.mapOf({ n: field }), '{:n #long #env X}'), [`config.edn:1:11 variable [:n] ${takes}`]);
  }
  assert.is(loadIssues(e.mapOf({ n: e.int().default(1) }), '{:n #or [#long #env X 2]}').length, 1);
  assert.is(loadIssues(e.mapOf({ n: e.int().default(1) }), '{:n #long #env X}', { env: { X: 'x' } }).length, 1);
});

test('an unset variable leaves out a keyed item, the last items of a sequence, and the key of a default branch', () => {
  const options = e.inline(e.mapOf({ tls: e.boolean().default(true), n: e.int().optional(), k: e.int() }));
  const cases: [e.Decoder<unknown>, string, unknown][] = [
    [e.seqOf({ options }), '[:tls #boolean #env X :n #long #env X :k 1]', { options: { tls: true, k: 1 } }],
    [e.seqOf({ a: e.int().key(':a').default(2), b: e.int() }), '[:a #env X 1]', { a: 2, b: 1 }],
    [e.tupleOf(e.int(), e.int().default(2), e.int().optional()), '[1 #env X #env X]', [1, 2]],
    [e.tupleOf(e.int().nullable().optional()), '[#env X]', [null]],
    [e.variant('type', { a: e.mapOf({}) }, { default: 'a' }), '{:type #keyword #env X}', { type: 'a' }],
  ];
  for (const [schema, text, value] of cases)
    assert.equal(load(e.mapOf({ a: schema }), `{:a ${text}}`), { a: value }, text);
  // The second item would take the place of the first.
  assert.match(loadIssues(e.tupleOf(e.int().optional(), e.int().optional()), '[#env X 2]').join(), 'X is not set');
  assert.match(loadIssues(e.seqOf({ options }), '[:k #env X]').join(), 'X is not set');
});

test('#boolean takes a digit only where Aero agrees', () => {
  assert.is(load(e.boolean(), '#boolean #env X', { env: { X: '0' } }), false);
  assert.equal(loadIssues(e.boolean(), '#boolean #env X', { env: { X: '1' } }), [
    'config.edn:1:10 tag #boolean takes true or false, found "1", which Aero reads as false; write true, or leave out #boolean (from the variable X)',
  ]);
});

test("a secret's fallback of nil is not masked", () => {
  assert.match(loadError(e.mapOf({ a: e.string().secret() }), '{:a #or [#env X nil]}').message, '#or [#env X nil]');
});

test('a tag that nothing knows gets advice', () => {
  const advice = (text: string, tags = {}) => loadError(e.int(), text, { tags }).issues[0].message.split(' X')[1];
  assert.is(advice('#evn X'), '; did you mean #env?');
  assert.is(advice('#app/secert X', { 'app/secret': () => 1 }), '; did you mean #app/secret?');
  assert.is(advice('#app/secret X'), ', a tag with no function in the option tags');
});

test('a variable with nil for its fallback is nil where that will do, or else absent, or else asked for', () => {
  const loaded = (field: e.Decoder<unknown>) => load(e.mapOf({ a: field }), '{:a #or [#env X nil]}');
  assert.equal(loaded(e.string().optional()), {});
  assert.equal(loaded(e.string().default('d')), { a: 'd' });
  for (const field of [e.string().nullable(), e.string().nullable().default('d'), e.any().optional()]) {
    assert.equal(loaded(field), { a: null });
  }
  assert.equal(loadIssues(e.mapOf({ a: e.string().secret() }), '{:a #or [#env X nil]}'), [
    'config.edn:1:5 variable [:a] expected a string, but the variable X is not set',
  ]);
});

test('an issue in joined text says which variable is not set', () => {
  assert.equal(loadIssues(e.string({ minLength: 5 }), '#envf ["%s@%s" A B]', { env: { A: 'a' } }), [
    'config.edn:1:1 length expected a string of at least 5 characters, found "a@" (from the variables A and B, which is not set)',
  ]);
});

const db = e.mapOf({ host: e.string(), port: e.int().env('PORT') });

test('.env overrides the file, even where that has a mistake', () => {
  const env = { PORT: '2' };
  assert.equal(load(db, '{:host "h" :port 1}'), { host: 'h', port: 1 });
  assert.equal(load(db, '{:host "h" :port #long #env UNSET}', { env }), { host: 'h', port: 2 });
  assert.equal(load(e.tagged('app/v1', db), '#app/v1 {:host "h"}', { env }), { host: 'h', port: 2 });
});

test('.env adds the maps on its way, from their defaults', () => {
  const env = { PORT: '2' };
  assert.equal(load(e.mapOf({ db: db.default({ host: 'd', port: 1 }) }), '{}', { env }), {
    db: { host: 'd', port: 2 },
  });
  assert.equal(load(e.mapOf({ db: db.optional() }), '{}'), {});
  assert.equal(loadIssues(e.mapOf({ db: db.optional() }), '{}', { env }), [
    'config.edn:1:1 missing-key [:db] missing key :host, which takes a string',
  ]);
  assert.equal(loadIssues(e.mapOf({ db }), '{:db 1}', { env }), ['config.edn:1:6 type [:db] expected a map, found 1']);
});

test('an issue in an override has a variable and no file', () => {
  const { message, issues } = loadError(db, '{:host "h"}', { env: { PORT: 'x' } });
  const cause = 'expected an integer, found "x" (from the variable PORT)';
  assert.equal(issues, [{ code: 'type', message: cause, path: [':port'], variable: 'PORT' }]);
  assert.is(message, `$PORT: [:port] ${cause}`);
});

test('.env is refused where its path is not fixed', () => {
  const chain: e.Decoder<unknown> = e.lazy('Chain', () => e.mapOf({ a: e.int().env('PORT'), next: chain.optional() }));
  const schemas = [e.vectorOf(db), e.recordOf(e.keyword(), db), e.oneOf(db, e.nil()), e.variant('type', { db }), chain];
  for (const schema of schemas) {
    assert.throws(
      () => load(schema, '{}'),
      (thrown: Error) => thrown instanceof TypeError && thrown.message.startsWith(".env('PORT') needs a fixed path"),
    );
  }
});

test('variables come from process.env by default', () => {
  process.env.EDN_CODEC_TEST = '7';
  assert.is(load(e.int(), '#env EDN_CODEC_TEST', { env: undefined }), 7);
});

test('an issue says which variable would help, or that there is nothing to read', () => {
  const union = e.mapOf({ a: e.oneOf(e.int(), e.boolean()) });
  assert.equal(loadIssues(union, '{:a #env X}'), [
    'config.edn:1:5 variable [:a] expected an integer or true or false, but the variable X is not set',
  ]);
  const nested = e.mapOf({ db: e.mapOf({ url: e.string().env('DB_URL') }) });
  assert.equal(loadIssues(nested, ''), [
    'config.edn:1:1 missing-key missing key :db, which takes a map; add it, or set its keys with DB_URL (the file is empty)',
  ]);
});

test("a user's tag passes on that its variable is not set", () => {
  const tags = { same: (value: unknown) => value };
  assert.equal(load(e.mapOf({ a: e.int().default(1) }), '{:a #same #env X}', { tags }), { a: 1 });
});

test('a misspelt option and a variable that is no string are refused', () => {
  const schema = e.mapOf({ a: e.int().default(1) });
  assert.throws(() => load(schema, '{}', { profil: 'prod' } as never), /no option profil; did you mean profile/);
  assert.throws(() => load(schema, '{:a #env A}', { env: { A: 2 as never } }), /env must be strings/);
});

test("a keyword's colon in a variable is named as the mistake", () => {
  const schema = e.mapOf({ a: e.keyword(), b: e.enumOf('info', 'warn') });
  const { issues } = loadError(schema, '{:a #env A :b #env A}', { env: { A: ':info' } });
  assert.equal(
    issues.map(({ message }) => message),
    [
      'expected a keyword, found ":info"; leave out the colon (from the variable A)',
      'expected :info or :warn, found ":info"; leave out the colon (from the variable A)',
    ],
  );
});

test.run();
