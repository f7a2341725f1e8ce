import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { issuesFrom } from '../../support/issues.js';

test('each token has a kind and a value', () => {
  const found = [];
  const text = String.raw`(nil true 1 2N 1.0 1M 1/2) ["a\n" \b :c/d e] #my/t #{} #:n{} {}`;
  for (let seq = e.tokens(text); seq.first.kind !== 'end'; seq = seq.rest)
    found.push([seq.first.kind, seq.first.value]);
  const bracket = (kind: string) => [kind, undefined];
  assert.equal(found, [
    bracket('('),
    ['nil', null],
    ['boolean', true],
    ['integer', 1],
    ['integer', 2n],
    ['float', 1],
    ['decimal', new e.Decimal('1')],
    ['ratio', new e.Ratio(1n, 2n)],
    ...[')', '['].map(bracket),
    ['string', 'a\n'],
    ['char', 'b'],
    ['keyword', 'c/d'],
    ['symbol', 'e'],
    bracket(']'),
    ['tag', 'my/t'],
    ...['#{', '}'].map(bracket),
    ['{', 'n'],
    ...['}', '{', '}'].map(bracket),
  ]);
});

test('looking ahead leaves a position as it was', () => {
  const start = e.tokens('[ ; note\n #_ 0 ^:m a]');
  assert.equal(start.rest.first, { kind: 'symbol', start: 19, end: 20, text: 'a', value: 'a' });
  assert.equal(start.first, { kind: '[', start: 0, end: 1, text: '[', value: undefined });
});

test("the end's rest is itself", () => {
  const end = e.tokens('1 ').rest;
  assert.is(end.first.kind, 'end');
  assert.is(end.rest, end);
});

test('a malformed token is an error only once it is reached, and each time', () => {
  const start = e.tokens('1 2x', { file: 'a.edn' });
  assert.is(start.first.value, 1);
  for (let time = 0; time < 2; time++) {
    assert.equal(
      issuesFrom(() => start.rest.first),
      ['1:3 syntax 2x is not a valid number'],
    );
  }
});

test.run();
