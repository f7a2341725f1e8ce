import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ednValues, seeded } from '../support/arbitraries.js';
import { issuesFrom } from '../support/issues.js';
import { assertSame } from '../support/same.js';
import { table } from '../support/table.js';

table('prints what it read', (text: string) => e.print(e.read(text)), [
  ['(1 1.0 1N 1.50M 1/3 -0.0 1e21 ##NaN ##-Inf)', '(1 1.0 1N 1.50M 1/3 -0.0 1e+21 ##NaN ##-Inf)'],
  ['[9007199254740993 99999999999999999999]', '[9007199254740993 99999999999999999999N]'],
  [String.raw`[\a \space \, \formfeed "\u001b\ud800\"é😀"]`, String.raw`[\a \space \u002c \u000c "\u001b\ud800\"é😀"]`],
  ['#:a{:b 1 :_/c 2 :d/e 3 f 4 "g" 5}', '{:a/b 1 :c 2 :d/e 3 a/f 4 "g" 5}'],
  ['^:m #{#my/a #my/b x}', '#{#my/a #my/b x}'],
  ['#inst "2030"', '#inst "2030-01-01T00:00:00.000Z"'],
  ['#inst "2030-06-30T23:59:60+02:00"', '#inst "2030-06-30T22:00:00.000Z"'],
  ['#inst "0050-01-01"', '#inst "0050-01-01T00:00:00.000Z"'],
  ['[#_ #inst "nope" #_ #uuid 1]', '[]'],
]);

table('refuses', (text: string) => issuesFrom(() => e.readAll(text)).join('\n'), [
  ['{:a 1 :a 2}', '1:7 duplicate [0] duplicate key :a'],
  ['1 {[1] 1 (1N) 2}', '1:10 duplicate [1] duplicate key (1N)'],
  ['#:a{:b 1 :a/b 2}', '1:10 duplicate [0] duplicate key :a/b'],
  ['#{1 2 1}', '1:7 duplicate [0 2] duplicate set item 1'],
  ['#{{:a 1} {:a 1}}', '1:10 duplicate [0 1] duplicate set item {:a 1}'],
  ['#_ {:a 1 :a 2}', '1:10 duplicate duplicate key :a'],
  ['#{1x 1x}', '1:3 syntax [0 0] 1x is not a valid number\n1:6 syntax [0 1] 1x is not a valid number'],
  ['#inst "2030-02-29"', '1:7 value [0] "2030-02-29" is not a valid #inst: its day must be from 1 to 28'],
  ['#inst "soon"', '1:7 value [0] "soon" is not a valid #inst: it must look like "2030-01-31T12:00:00Z"'],
  ['#inst 2030', '1:7 value [0] 2030 is not a valid #inst: it must be a string'],
  ['#inst 1x', '1:7 syntax [0] 1x is not a valid number'],
  ['#uuid "1-2"', '1:7 value [0] "1-2" is not a valid #uuid: it must be a string of 8-4-4-4-12 hex digits'],
]);

test('any value reads back as it was', () => {
  fc.assert(
    fc.property(ednValues, (value) => {
      const text = e.print(value);
      assert.ok(e.equals(e.read(text), value));
      assert.is(e.print(e.read(e.print(value, { pretty: true, width: 20 }))), text);
    }),
    seeded(1000),
  );
});

test('handlers are given per call, run inside out, and not in a discard or metadata', () => {
  const seen: unknown[] = [];
  const tags = { 'my/twice': (value: unknown) => (seen.push(value), Number(value) * 2), inst: String };
  const text = '[#my/twice #my/twice 1 #_ #my/twice 5 ^{:a #my/twice 6} () #inst "soon" #constructor 1]';
  assertSame(e.read(text, { tags }), [4, new e.List([]), 'soon', new e.Tagged('constructor', 1)]);
  assert.equal(seen, [1, 2]);
  assertSame(e.read('#my/twice 1'), new e.Tagged('my/twice', 1));
  assert.equal(e.readAll('#a/b 1 #inst "1970"', { defaultTag: (tag, value) => [tag, value] }), [
    ['a/b', 1],
    new Date(0),
  ]);
});

test('keys that collide once handled are refused, and so is what a handler throws', () => {
  const tags = { k: (value: unknown) => new e.Keyword(String(value)) };
  assert.equal(
    issuesFrom(() => e.read('[{:a 1 #k "a" 2} #{:a #k "a"}]', { tags })),
    ['1:8 duplicate [0] duplicate key #k "a"', '1:23 duplicate [1 1] duplicate set item #k "a"'],
  );
  const throwing = (thrown: unknown) => ({
    defaultTag() {
      throw thrown;
    },
  });
  assert.equal(
    [new Error('bad'), 'worse', 7].flatMap((thrown) => issuesFrom(() => e.read('#no 1', throwing(thrown)))),
    ['bad', 'worse', 'an exception was thrown'].map((why) => `1:1 tag the handler of #no failed: ${why}`),
  );
  assert.equal(
    issuesFrom(() => e.read('[#no 1 1x]', throwing('never'))),
    ['1:8 syntax [1] 1x is not a valid number'],
  );
});

class Money {
  constructor(readonly cents: number) {}
}

test('a replacer says how classes print', () => {
  const replacer = (value: object) => (value instanceof Money ? new e.Tagged('my/money', value.cents) : undefined);
  assert.is(e.print([new Money(5)], { replacer }), '[#my/money 5]');
  assert.is(e.print(new Money(5), { replacer: () => 5 }), '5');
  assert.equal(
    issuesFrom(() => e.print(new Set([new Money(1), new Money(1)]), { replacer })),
    ['duplicate two set items are both written as #my/money 1'],
  );
  assert.match(issuesFrom(() => e.print([], { replacer: () => JSON.parse('') }))[0], /^convert .*JSON/);
});

test('keys are sorted on request', () => {
  assert.is(e.print(e.read('{:b #{10 9 :a -1} "s" 1 :a 2}'), { sortKeys: true }), '{"s" 1 :a 2 :b #{-1 9 10 :a}}');
});

const cyclic: unknown[] = [];
cyclic.push(new Map([['self', cyclic]]));

table('print refuses', (value: unknown) => issuesFrom(() => e.print(value)).join(), [
  [[undefined], 'unwritable [0] expected an EDN value, found undefined'],
  [new Map([[1, () => 1]]), 'unwritable [1] expected an EDN value, found a function'],
  [new Map([[{}, 1]]), 'unwritable expected an EDN value, found an object'],
  [new e.Tagged('a/b', new Money(1)), 'unwritable expected an EDN value, found an instance of Money'],
  [new Set([new e.Keyword('a b')]), 'unwritable [0] "a b" is not a valid keyword'],
  [new e.EdnSymbol('nil'), 'unwritable "nil" is not a valid symbol'],
  [new e.Char('😀'), 'unwritable "😀" is not a valid character'],
  [new e.Uuid('" 1'), 'unwritable "\\" 1" is not a valid UUID'],
  [new e.Tagged('_', 1), 'unwritable "_" is not a valid tag'],
  [new e.Tagged('inst', '2030'), 'unwritable #inst would not read back as a Tagged: use a Date or a Timestamp'],
  [new e.Tagged('uuid', ''), 'unwritable #uuid would not read back as a Tagged: use a Uuid'],
  [new Date(NaN), 'range an #inst must be a valid date in the years 0 to 9999'],
  [new Date('+010000-01-01'), 'range an #inst must be a valid date in the years 0 to 9999'],
  [new Map().set(1, 1).set(1n, 2), 'duplicate two keys are both written as 1N'],
  [cyclic, 'cycle [0 "self"] the value contains itself: EDN has no way to write a cycle'],
]);

test.run();
