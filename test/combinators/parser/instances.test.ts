import * as e from 'edn-codec';
import * as p from 'edn-codec/parser';
import { altAll } from 'fp-ts/lib/Alternative.js';
import { traverse } from 'fp-ts/lib/ReadonlyArray.js';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeIssues } from '../../support/issues.js';

const numbers = Array.from({ length: 6000 }, (_, index) => index);
const inVector = <A>(parser: p.Parser<A>) =>
  p.custom(p.Functor.map(p.sequence(p.token('['), parser, p.token(']')), ([, value]) => value));

test('traverse runs thousands of parsers, and points at the one that fails', () => {
  const all = inVector(traverse(p.Applicative)(() => p.element(e.int()))(numbers));
  assert.equal(e.decodeOrThrow(all, `[${numbers.join(' ')}]`), numbers);
  assert.match(
    decodeIssues(all, `[${numbers.slice(1).join(' ')} :a]`).join(),
    /\[5999\] expected an integer, found :a$/,
  );
});

test('so do folds with alt and with chain', () => {
  const any = altAll(p.Alternative)(numbers.map((number) => p.element(e.literal(number))));
  assert.is(e.decodeOrThrow(inVector(any), '[5999]'), 5999);
  const add = p.chain((sum: number) => p.map((next: number) => sum + next)(e.int()));
  const sum = numbers.reduce((parser) => add(parser), p.of(0));
  assert.is(e.decodeOrThrow(inVector(sum), `[${'2 '.repeat(6000)}]`), 12_000);
});

test.run();
