import { inspect } from 'node:util';
import { equals, iterableEquality } from '@vitest/expect';
import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

test("Vitest's toEqual tells values of different types apart", () => {
  const texts = [
    ':a',
    'a',
    '\\a',
    '"a"',
    '1',
    '1.0',
    '1M',
    '1/2',
    '(1)',
    '[1]',
    '#{1}',
    '#a/b 1',
    '{:a 1}',
    '{a 1}',
    '#{:a}',
    '#{a}',
  ];
  const toEqual = (a: unknown, b: unknown) => equals(a, b, [iterableEquality]);
  for (const a of texts)
    for (const b of texts) assert.is(toEqual(e.read(`[${a}]`), e.read(`[${b}]`)), a === b, `${a} ${b}`);
  assert.not(toEqual(e.read(':a'), { text: 'a' }));
});

test('the console shows our values as EDN, with no control character', () => {
  assert.is(
    inspect(e.read('[:a b \\c 1.0 2M 1/2 (1 "x") {:a #{nil}} #a/b [1]]'), { breakLength: Infinity, compact: true }),
    '[ :a, b, \\c, 1.0, 2M, 1/2, (1 "x"), {:a #{nil}}, #a/b [1] ]',
  );
  assert.is(inspect(e.read(':a\u001b')), ':a\\u001b');
});

test('what EDN cannot hold is shown in the usual way', () => {
  assert.is(inspect(new e.Tagged('a/b', { c: 1 })), "Tagged { tag: 'a/b', value: { c: 1 } }");
});

test.run();
