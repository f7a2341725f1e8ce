import * as e from 'edn-codec';
import { toIoTs, toStandardSchema } from 'edn-codec/interop';
import { right } from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { PathReporter } from 'io-ts/lib/PathReporter.js';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

const server = e.mapOf({ host: e.string(), port: e.int() }).named('Server');
const codec = toIoTs(server);
const [text, value] = ['{:host "a" :port 1}', { host: 'a', port: 1 }];

test('toIoTs gives a real Type, which decodes, encodes and guards', () => {
  assert.instance(codec, t.Type);
  assert.is(codec.name, 'Edn<Server>');
  assert.equal(codec.decode(text), right(value));
  assert.is(codec.encode(value), text);
  assert.equal([value, { host: 'a' }, text, undefined].map(codec.is), [true, false, false, false]);
});

test('it composes with other codecs', () => {
  const request = t.type({ body: t.union([codec, t.null]) });
  assert.equal(request.decode({ body: text }), right({ body: value }));
  assert.equal(request.encode({ body: value }), { body: text });
  assert.equal(request.encode({ body: null }), { body: null });
});

test('PathReporter shows each issue with its place', () => {
  assert.equal(PathReporter.report(codec.decode('{:host 1\n :port :a}')), [
    '1:8: [:host] expected a string, found 1',
    '2:8: [:port] expected an integer, found :a',
  ]);
  assert.equal(PathReporter.report(t.type({ all: t.array(codec) }).decode({ all: ['{:host ""}', 7] })), [
    'all.0:1:1: missing key :port, which takes an integer',
    'all.1: expected EDN text, found a value of type number',
  ]);
  assert.equal(PathReporter.report(toIoTs(e.int(), { file: 'a.edn' }).decode('a')), [
    'a.edn:1:1: expected an integer, found a',
  ]);
});

test('neither the message nor the value of an error holds a secret', () => {
  const result = toIoTs(e.int().secret()).decode('"hunter2"');
  const shown = result._tag === 'Left' && result.left.map((error) => [error.value, error.message]);
  assert.equal(shown, [[undefined, '1:1: expected an integer, found ***']]);
});

test('toStandardSchema gives the value, or issues with paths', () => {
  const { version, vendor, validate } = toStandardSchema(server)['~standard'];
  assert.equal([version, vendor, validate(text)], [1, 'edn-codec', { value }]);
  assert.equal(validate('{:host 1 :port 1}').issues, [
    { code: 'type', message: 'expected a string, found 1', path: [':host'], offset: 7, end: 8, line: 1, column: 8 },
  ]);
  assert.equal(validate(null).issues, [{ code: 'type', message: 'expected EDN text, found null', path: [] }]);
});

test('over values, it gives every issue with its properties, and fills in defaults', () => {
  const guest = e.mapOf({ firstName: e.string({ minLength: 1 }), age: e.int().default(18) }, { keys: 'kebab' });
  const form = e.mapOf({ guests: e.vectorOf(guest), pin: e.string().secret().key(':card/pin').optional() });
  const { validate } = toStandardSchema(form, { input: 'value' })['~standard'];
  assert.equal(validate({ guests: [{ firstName: 'A' }] }), { value: { guests: [{ firstName: 'A', age: 18 }] } });
  const { issues = [] } = validate({ guests: [{ firstName: '', age: 1.5 }, {}], pin: 4711 });
  assert.equal(
    issues.map(({ code, path }) => `${code} ${path.join('.')}`),
    ['length guests.0.firstName', 'type guests.0.age', 'missing-key guests.1.firstName', 'type pin'],
  );
  assert.not.match(JSON.stringify(issues), '4711');
  assert.is(validate('{:guests []}').issues?.[0].code, 'type');
  assert.equal(toStandardSchema(e.int().default(1), { input: 'value' })['~standard'].validate(undefined), { value: 1 });
  assert.throws(() => toStandardSchema(form, { input: 'values' as never }), /the option input/);
});

test('over values, a check of two fields points at the one that it names', () => {
  const range = e
    .mapOf({ from: e.int(), to: e.int().default(5) })
    .refine(({ from, to }) => from <= to, 'too early', 'to');
  const { validate } = toStandardSchema(range, { input: 'value' })['~standard'];
  for (const value of [{ from: 2, to: 1 }, { from: 6 }]) {
    assert.equal(validate(value).issues, [{ code: 'refine', message: 'too early', path: ['to'] }]);
  }
});

test('it passes reading options on', () => {
  const { issues } = toStandardSchema(e.int(), { strict: true })['~standard'].validate('0xFF');
  assert.is(issues?.[0].code, 'extension');
});

test('no text is like an absent field', () => {
  const schemas = [e.int().optional(), e.int().default(80), e.int().default(1).map(String), e.int()];
  assert.equal(
    schemas
      .map((schema) => toStandardSchema<unknown>(schema)['~standard'].validate(undefined))
      .map((result) => (result.issues ? result.issues[0].message : result.value)),
    [undefined, 80, '1', 'expected EDN text, found undefined'],
  );
  const env = t.type({ debug: toIoTs(e.boolean().optional()), port: toIoTs(e.int().default(80)) });
  assert.equal(env.decode({}), right({ debug: undefined, port: 80 }));
  assert.equal(env.encode({ debug: undefined, port: 80 }), { debug: undefined, port: '80' });
  assert.ok(env.is({ debug: undefined, port: 80 }));
});

test('a codec writes only what its options let it read', () => {
  const strict = toIoTs(e.vectorOf(e.double()), { strict: true });
  assert.equal([strict.is([Infinity]), strict.is([1.5]), strict.encode([1.5])], [false, true, '[1.5]']);
  assert.throws(() => strict.encode([Infinity]), /\[0\] a symbolic number is a Clojure extension/);
  assert.not.ok(toIoTs(e.int(), { limits: { digits: 2 } }).is(123));
  assert.is(toIoTs(e.any(), { lenient: true }).encode(new e.Keyword('a/1st')), ':a/1st');
});

test("the index of a union's or an intersection's branch is no part of a place", () => {
  const body = t.recursion<number | null, string | null>('Body', () => t.union([toIoTs(e.int()), t.null]));
  const request = t.intersection([t.type({}), t.type({ all: t.array(body) })]);
  assert.is(PathReporter.report(request.decode({ all: ['1', 'a'] }))[0], 'all.1:1:1: expected an integer, found a');
});

test('they take any kind of bytes', () => {
  assert.equal(toStandardSchema(e.int())['~standard'].validate(Uint8Array.of(55).buffer), { value: 7 });
});

test.run();
