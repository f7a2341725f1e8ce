import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { seeded } from '../support/arbitraries.js';
import { issuesFrom } from '../support/issues.js';
import { table } from '../support/table.js';

const UUID = '00000000-0000-0000-0000-00000000000a';

table('parses', (text: string, options: e.ParseOptions) => e.parse(text, options), [
  ['{:a/b (1 1.0 "s" nil) c #{:k \\x}}', {}, { 'a/b': [1, 1, 's', null], c: new Set(['k', 'x']) }],
  [`[#inst "1970-01-01T00:00:00.0011Z" #uuid "${UUID}" 9007199254740993]`, {}, [new Date(1), UUID, 9007199254740993n]],
  ['[1.5M 1/2 #my/t {:a true}]', {}, [new e.Decimal('1.5'), new e.Ratio(1n, 2n), new e.Tagged('my/t', { a: true })]],
  [
    '{1 a 2N b 1.0 c [:x] d #inst "1970" e}',
    {},
    { 1: 'a', 2: 'b', '1.0': 'c', '[:x]': 'd', [new Date(0).toJSON()]: 'e' },
  ],
  ['#:db{:id :a/b}', { keywords: 'name' }, { id: 'b' }],
  ['#:db{:id :a/b}', { keywords: 'colon' }, { ':db/id': ':a/b' }],
  ['{:__proto__ {:a 1}}', {}, JSON.parse('{"__proto__": {"a": 1}}')],
]);

table('refuses', (text: string, options: e.ParseOptions) => issuesFrom(() => e.parse(text, options)).join(), [
  ['{:a 1 "a" 2}', {}, '1:7 duplicate duplicate key "a": an earlier key gives the same property'],
  ['{:a/x 1 :b/x 2}', { keywords: 'name' }, '1:9 duplicate duplicate key :b/x: an earlier key gives the same property'],
  ['{[1] 1 (1) 2}', {}, '1:8 duplicate duplicate key (1): an earlier key gives the same property'],
  ['#{1 1.0}', {}, '1:5 duplicate [1] duplicate set item 1.0, as a plain value'],
  ['#{1 1N}', {}, '1:5 duplicate [1] duplicate set item 1N, as a plain value'],
  ['[1x]', {}, '1:2 syntax [0] 1x is not a valid number'],
]);

table('stringifies', (value: unknown, options: e.StringifyOptions) => e.stringify(value, options), [
  [{ a: [1, 1.5, 2n], 'b c': new Set(['x']), gone: undefined }, {}, '{:a [1 1.5 2N] "b c" #{"x"}}'],
  [{ '': null, 'a/b': new Date(0) }, {}, '{"" nil :a/b #inst "1970-01-01T00:00:00.000Z"}'],
  [{ ':a': ':b', c: ': d' }, { keywords: 'colon' }, '{:a :b "c" ": d"}'],
  [{ b: 1, a: 2 }, { sortKeys: true, pretty: true, width: 5 }, '{:a 2\n :b 1}'],
  [[/a/], { replacer: (value) => (value instanceof RegExp ? { re: value.source } : undefined) }, '[{:re "a"}]'],
]);

test('stringify refuses a cycle, with its path', () => {
  const value = { a: { b: {} } };
  value.a.b = value;
  assert.equal(
    issuesFrom(() => e.stringify(value)),
    ['cycle [:a :b] the value contains itself: EDN has no way to write a cycle'],
  );
});

test('any JSON value comes back as it was', () => {
  fc.assert(
    fc.property(fc.json({ stringUnit: 'binary' }), (json) => {
      const value = JSON.parse(json);
      assert.is(JSON.stringify(e.parse(e.stringify(value))), JSON.stringify(value));
    }),
    seeded(500),
  );
});

test.run();
