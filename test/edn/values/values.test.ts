import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { table } from '../../support/table.js';

table('has a namespace and a name', (text: string) => [new e.Keyword(text).namespace, new e.EdnSymbol(text).name], [
  ['a', [undefined, 'a']],
  ['a.b/c', ['a.b', 'c']],
  ['/', [undefined, '/']],
  ['a//', ['a', '/']],
]);

table('as a string', (text: string) => `${e.read(text) as string}`, [
  [':a/b', ':a/b'],
  ['a/b', 'a/b'],
  ['\\a', 'a'],
  ['#uuid "ABCDEF00-0000-0000-0000-000000000000"', 'abcdef00-0000-0000-0000-000000000000'],
  ['-0.050M', '-0.050'],
  ['12e2M', '12E+2'],
  ['1e-900M', '1E-900'],
  ['#inst "2030-01-02T03:04:05.123456-05:30"', '2030-01-02T03:04:05.123456-05:30'],
  ['#inst "0001-01-01T00:00+01:00"', '0001-01-01T00:00:00.000+01:00'],
]);

test('exact numbers and timestamps keep every digit in JSON', () => {
  const values = [new e.Decimal('1.10'), new e.Ratio(2n, -4n), new e.Timestamp('2030-01-01T00:00:00.000000001Z')];
  assert.is(JSON.stringify(values), '["1.10","-1/2","2030-01-01T00:00:00.000000001Z"]');
  assert.throws(() => new e.Decimal('1,5'), /a Decimal takes text such as/);
});

test('a Float counts, and a List iterates', () => {
  assert.is(+new e.Float(2), 2);
  assert.equal([...new e.List([1, 2])], [1, 2]);
});

/** Both by `equals` and as set items, which go by hashes. */
function areEqual(a: string, b: string) {
  const [x, y] = [e.read(a), e.read(b)];
  const answers = [e.equals(x, y), e.equals(y, x), new e.EdnSet([[x], [y]]).size === 1];
  return answers.every(Boolean) ? true : answers.some(Boolean) && answers;
}

table('equality', areEqual, [
  ['[1 2]', '(1 2N)', true],
  ['{:a 1 [2] #{3 :b}}', '{(2) #{:b 3} :a 1}', true],
  ['1.50M', '1.5M', true],
  ['0.0M', '0M', true],
  ['#inst "2030-01-01T01:00+01:00"', '#inst "2030"', true],
  ['#my/a [1]', '#my/a (1)', true],
  ['1', '1.0', false],
  ['1.5', '1.5M', false],
  ['1/2', '0.5', false],
  [':a', 'a', false],
  ['"a"', '\\a', false],
  ['nil', 'false', false],
  ['#my/a 1', '#my/b 1', false],
  ['#my/a 1', '1', false],
  ['#{1}', '[1]', false],
  ['#{1}', '#{1 2}', false],
  ['{:a nil}', '{:b nil}', false],
  ['{}', '[]', false],
  ['#inst "2030-01-01T00:00:00.0000001Z"', '#inst "2030"', false],
]);

test('equality also takes native collections, and instances by identity', () => {
  class Own {}
  const own = new Own();
  assert.ok(e.equals(new Set([[1]]), new Set([[1]])));
  assert.ok(e.equals({ a: [1] }, new Map([['a', [1]]])));
  assert.ok(e.equals(new e.Ratio(2n, 1n), 2));
  assert.is(new e.EdnSet<unknown>([[own], [own], [new Own()]]).size, 2);
});

test('a map finds, replaces and deletes keys by value, small or large', () => {
  for (const size of [1, 40]) {
    const map = e.read(`{${Array.from({ length: size }, (_, index) => `:k${index} ${index}`).join(' ')}}`) as e.EdnMap;
    assert.is(map.get(new e.Keyword('k0')), 0);
    assert.not(map.has(new e.EdnSymbol('k0')));
    map.set([1], 'a').set(new e.List([1n]), 'b');
    assert.equal([map.size, map.get([1])], [size + 1, 'b']);
    assert.equal([map.delete([1]), map.delete([1]), map.has([1])], [true, false, false]);
    map.clear();
    assert.equal([map.size, map.has(new e.Keyword('k0'))], [0, false]);
  }
});

test('a set does the same', () => {
  const set = e.read('#{1 {:a [2]}}') as e.EdnSet;
  assert.ok(set.has(1n));
  assert.ok(set.delete(e.read('{:a (2)}')));
  assert.equal([...set], [1]);
  set.clear();
  assert.not(set.has(1n));
});

test.run();
