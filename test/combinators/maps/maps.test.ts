import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { refusesDefinitions, refusesTexts, refusesValues, roundTrips } from '../../support/schemas.js';

const server = e.mapOf({ host: e.string(), port: e.int().default(80), tls: e.boolean().optional() });
const lenient = e.mapOf({ host: e.string(), tls: e.boolean().optional() }, { unknownKeys: 'ignore' });
const keeping = e.mapOf({ id: e.int().optional() }, { unknownKeys: 'keep' });
const keyed = e.mapOf({ id: e.int().key(':db/id'), name: e.string().key('"full name"'), op: e.int().key('op') });
const kept = (text: string) => ({ [e.extra]: e.read(text) });

roundTrips([
  [server, '{:tls true :port 1 :host "a"}', { host: 'a', port: 1, tls: true }, '{:host "a" :port 1 :tls true}'],
  [server, '^:m {#_ :port :host #_ 1 "a"}', { host: 'a', port: 80 }, '{:host "a" :port 80}'],
  [e.mapOf({}), '{}', {}],
  [e.mapOf({ a: e.int(), ab: e.int() }), '{:ab 1 :a 2}', { a: 2, ab: 1 }, '{:a 2 :ab 1}'],
  [e.mapOf({ httpURLPath: e.int() }, { keys: 'kebab' }), '{:http-url-path 1}', { httpURLPath: 1 }],
  [e.mapOf({ line2Text: e.int() }, { keys: 'snake' }), '{:line2_text 1}', { line2Text: 1 }],
  [
    e.mapOf({ id: e.int(), 'db/id': e.int() }, { namespace: 'u' }),
    '#:u{:id 1 :db/id 2}',
    { id: 1, 'db/id': 2 },
    '{:u/id 1 :db/id 2}',
  ],
  [keyed, '{op 3 "full\\u0020name" "a" :db/id 1}', { id: 1, name: 'a', op: 3 }, '{:db/id 1 "full name" "a" op 3}'],
  [e.mapOf({ a: e.int().key('"a"'), b: e.int() }), '{:b 2 "a"1}', { a: 1, b: 2 }, '{"a" 1 :b 2}'],
  [lenient, '{:x [1] :host "a" [2] 3 :tsl 4}', { host: 'a' }, '{:host "a"}'],
  [keeping, '{:x (1) :id 1 2 3}', { id: 1, ...kept('{:x (1) 2 3}') }, '{:id 1 :x (1) 2 3}'],
  [keeping, '{:x 1}', kept('{:x 1}')],
  [e.mapOf({ ['__proto__']: e.int(), toString: e.int().optional() }), '{:__proto__ 1}', JSON.parse('{"__proto__": 1}')],
  [server.pick('host').extend({ host: e.int(), id: e.int() }), '{:host 1 :id 2}', { host: 1, id: 2 }],
  [server.omit('tls').partial(), '{}', { port: 80 }, '{:port 80}'],
  [e.mapOf({ aB: e.int() }, { keys: 'kebab' }).doc('x').extend({ cD: e.int() }), '{:a-b 1 :c-d 2}', { aB: 1, cD: 2 }],
]);

refusesTexts([
  [server, 'nil', '1:1 type expected a map, found nil'],
  [server, '{}', '1:1 missing-key missing key :host, which takes a string'],
  [server, '{:hots "a"}', '1:2 unknown-key unknown key :hots; did you mean :host?'],
  [server, '{"host" "a"}', '1:2 unknown-key unknown key "host"; did you mean :host?'],
  [server, '#:app{:host "a"}', '1:7 unknown-key unknown key :app/host; did you mean :host?'],
  [server, '{:host "a" :hosts 1}', '1:12 unknown-key unknown key :hosts; did you mean :host?'],
  [server, '{:host "a" [1] 1}', '1:12 unknown-key unknown key [1]; expected :host, :port or :tls'],
  [e.mapOf({}), '{:a 1}', '1:2 unknown-key unknown key :a'],
  [server, '{:host "a" :port nil}', '1:18 type [:port] expected an integer, found nil'],
  [server, '{:host "a" :host "b"}', '1:12 duplicate duplicate key :host'],
  [server, '{:host "a" 1x 2}', '1:12 syntax 1x is not a valid number'],
  [server, '{:host}', '1:2 syntax the key :host has no value: a map needs an even number of elements'],
  [
    server,
    '{:port "1" :tls 2}',
    '1:1 missing-key missing key :host, which takes a string',
    '1:8 type [:port] expected an integer, found "1"',
    '1:17 type [:tls] expected true or false, found 2',
  ],
  [
    e.mapOf({ a: e.int().key('"a"') }),
    '{"a":1}',
    '1:5 type ["a"] expected an integer, found :1; this looks like JSON, and EDN has no colon between a key and its value',
  ],
  [lenient, '{:hots "a"}', '1:2 unknown-key unknown key :hots; did you mean :host?'],
  [lenient, '{:host "a" :x 1 :x 2}', '1:17 duplicate duplicate key :x'],
  [lenient, '{:host "a" :x #{1 1}}', '1:19 duplicate [:x 1] duplicate set item 1'],
]);

refusesValues([
  [server, null, 'type expected an object, found null'],
  [e.mapOf({}), new Map(), 'type expected an object, found an instance of Map'],
  [server, {}, 'missing-key missing property "host", which takes a string'],
  [server, { host: 1 }, 'type [:host] expected a string, found 1'],
  [server, { host: 'a', prot: 1 }, 'unknown-key the property "prot" is not in the schema, and would be lost'],
  [keeping, kept('{:id 1}'), 'duplicate two keys are both written as :id'],
  [keeping, kept('[]'), 'type expected a Map of kept entries, found an array'],
  [keeping, { [e.extra]: new Map([[1, undefined]]) }, 'unwritable [1] expected an EDN value, found undefined'],
]);

refusesDefinitions([
  [() => e.mapOf({ 'a b': e.int() }), ':a b is not a keyword: give the property "a b" a .key()'],
  [() => e.mapOf({ a: e.int(), b: e.int().key(':a') }), 'two fields have the key :a'],
  [() => e.mapOf({ a: e.int as never }), 'the field a must be a schema: call it'],
  [() => e.mapOf(e.int as never, e.int()), 'the key of mapOf must be a schema'],
  [() => e.int().key('1'), '"1" is not a key'],
  [() => e.int().key(':a ; b'), 'is not a key'],
]);

test('takes any number of keys, in any order', () => {
  const names = Array.from({ length: 300 }, (_, index) => `k${index}`);
  const wide = e.mapOf(Object.fromEntries(names.map((name) => [name, e.keyword()])));
  const entries = names.map((name) => `:${name} :${name}`).reverse();
  assert.equal(e.decodeOrThrow(wide, `{${entries.join(' ')}}`), Object.fromEntries(names.map((name) => [name, name])));
  assert.throws(() => e.decodeOrThrow(wide, `{${entries.join(' ')} :k299 :a}`), /duplicate key :k299/);
});

test('kept entries survive a spread', () => {
  assert.is(e.encode(keeping, { ...e.decodeOrThrow(keeping, '{:id 1 :x 2}'), id: 5 }), '{:id 5 :x 2}');
});

test('undefined properties, and with "ignore" undeclared ones, are left out', () => {
  assert.is(e.encode(server, { host: 'a', port: 1, tls: undefined }), '{:host "a" :port 1}');
  assert.is(e.encode(lenient, { host: 'a', other: 1 } as never), '{:host "a"}');
});

refusesTexts([
  [
    e.mapOf({ host: e.string() }),
    '{:host: "a"}',
    "1:2 syntax :host: is not a valid keyword: a keyword's colon goes first",
  ],
  [
    e.mapOf({ a: e.int() }),
    '{"a":1}',
    '1:2 unknown-key unknown key "a"; did you mean :a?; this looks like JSON, and EDN has no colon between a key and its value',
  ],
  [e.mapOf(e.enumOf('a'), e.int()), '#:n{:a 1}', '1:5 value expected :a, found :n/a; did you mean :a?'],
]);

refusesTexts([
  [
    e.mapOf({ on: e.boolean() }),
    '{:on? true}',
    '1:2 unknown-key unknown key :on?; did you mean :on (without the "?"); to read :on?, name it with .key()',
  ],
  [
    e.mapOf({ on: e.boolean().key(':on?') }),
    '{:on true}',
    '1:2 unknown-key unknown key :on; did you mean :on? (with the "?")',
  ],
  [e.enumOf('valid'), ':valid?', '1:1 value expected :valid, found :valid?; did you mean :valid (without the "?")'],
  [
    e.mapOf({ inner: e.string().map((text) => e.decodeOrThrow(e.mapOf({ a: e.int(), b: e.int() }), text)) }),
    '{:inner "{:a x :b y}"}',
    '1:9 convert [:inner] [:a] expected an integer, found x; [:b] expected an integer, found y',
  ],
]);

test('with thousands of absent and unknown keys, the report stops at the limit on issues', () => {
  const shape = Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`wanted${index}`, e.int()]));
  const text = `{${Array.from({ length: 20_000 }, (_, index) => `:other-key${index} 1`).join(' ')}}`;
  const result = e.decode(e.mapOf(shape, { unknownKeys: 'ignore' }), text);
  assert.equal(result._tag === 'Left' && result.left.issues.map(({ code }) => code), Array(100).fill('missing-key'));
});

test.run();
