import * as e from 'edn-codec';
import { duration } from 'edn-codec/config';
import { sample } from 'edn-codec/docs';
import { custom } from 'edn-codec/parser';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { processSchema } from '../../../../examples/sharetribe/process.js';
import { issuesFrom } from '../../../support/issues.js';

const samples = <A>(schema: e.Decoder<A>, count = 40) =>
  Array.from({ length: count }, (_, seed) => sample(schema, { seed }));

const distinct = (values: unknown[]) => [...new Set(values)].sort();

test('seeds cover the choices and the bounds', () => {
  assert.equal(distinct(samples(e.int({ min: 1, max: 4 }))), [1, 2, 3, 4]);
  assert.equal(distinct(samples(e.enumOf('a', 'b').nullable())), ['a', 'b', null]);
  assert.equal(distinct(samples(e.mapOf({ a: e.nil().optional() })).map((map) => 'a' in map)), [false, true]);
  assert.equal(distinct(samples(e.vectorOf(e.nil(), { min: 20, max: 21 })).map(({ length }) => length)), [20, 21]);
  assert.is(sample(e.uuid()), sample(e.uuid(), { seed: 0 }));
  assert.is.not(sample(e.uuid(), { seed: 2 ** 32 }), sample(e.uuid()));
  assert.throws(() => sample(e.int(), { seed: 0.5 }), /the seed must be an integer/);
});

test('narrow and far bounds are met', () => {
  assert.equal(distinct(samples(e.int({ min: 0.5, max: 1.5 }))), [1]);
  assert.ok(samples(e.int({ max: -1e15 })).every((value) => value <= -1e15));
  assert.ok(samples(e.double({ min: 1e-9, max: 2e-9 })).every((value) => value >= 1e-9 && value <= 2e-9));
  assert.ok(samples(e.double({ min: 1e300 })).every((value) => value >= 1e300));
  assert.ok(samples(e.string({ minLength: 200 })).every((text) => text.length >= 200));
});

const PATTERNS = [
  /^[a-z][a-z0-9-]*$/,
  /^\d{3}-\d{4}$/,
  /^#(?:[\da-f]{3}){1,2}$/i,
  /^[^\s@]+@[^\s@]+\.[a-z]{2,}$/,
  /^(GET|POST) \/\S*?$/,
  /^(?<quote>['"])\w+\k<quote>(a|b)\2$/,
  /^\p{Lu}\p{Script=Han}+\u{1F642}$/u,
  /^(?=.*\d)(?=.*[A-Z])(?!.*x).{8,}$/,
  /^((a+)+b){2}$/g,
  /\bid\b/,
  /^[\]\\]\x41\.\n$/,
];

for (const pattern of PATTERNS) {
  test(`strings match ${pattern}`, () => {
    for (const text of samples(e.string({ pattern }), 10)) assert.ok(text.search(pattern) >= 0, text);
  });
}

test('a pattern and lengths are met together', () => {
  for (const text of samples(e.string({ pattern: /^sk_\w+$/, minLength: 40, maxLength: 44 }), 10)) {
    assert.match(text, /^sk_\w{37,41}$/);
  }
});

test('refinements and conversions are met by trying', () => {
  assert.ok(samples(e.int().refine((n) => n % 7 === 0, 'a multiple of 7')).every((n) => n % 7 === 0));
  assert.ok(
    samples(
      e.string().map((text) => new URL(text)),
      5,
    ).every((url) => url instanceof URL),
  );
  assert.ok(samples(duration(), 5).every(Number.isInteger));
  assert.ok(samples(custom(e.uuid()), 5).every((text) => text.length === 36));
  assert.ok(samples(processSchema, 10).every(({ transitions }) => transitions.length > 0));
});

const never = e.int().refine(() => false, 'must be lucky');

test('a refinement that is never met is an error with its place and its message', () => {
  assert.equal(
    issuesFrom(() => sample(e.mapOf({ a: e.tupleOf(e.nil(), never) }).refine(() => true, 'is fine'))),
    ['refine [:a 1] found no valid sample in 500 tries (must be lucky); give the schema an .example()'],
  );
  assert.match(issuesFrom(() => sample(e.int({ min: 2, max: 1 })))[0], 'expected an integer from 2 to 1');
});

test('what has no sample is left out where it may be', () => {
  const schema = e.mapOf({
    a: never.optional(),
    b: e.vectorOf(never),
    c: e.oneOf(never, e.nil()),
    d: never.nullable(),
  });
  for (const value of samples(schema, 5)) assert.equal(value, { b: [], c: null, d: null });
});

test('examples stand in where trying fails, unless a later check refuses them', () => {
  const code = e.string().example('wrong').example('X-1');
  assert.equal(
    distinct(
      samples(
        code.refine((text) => text === 'X-1', 'no code'),
        5,
      ),
    ),
    ['X-1'],
  );
  const branch = e.mapOf({ n: e.string().refine((text) => text === 'X-1', 'no code') }).example({ n: 'X-1' });
  assert.equal(sample(e.variant('type', { a: branch })), { type: 'a', n: 'X-1' });
});

test('a default that changes does not make the sample change', () => {
  const schema = e.mapOf({ id: e.double().default(Math.random), at: e.inst().default(() => new Date()) });
  assert.equal(samples(schema, 10), samples(schema, 10));
});

test('set items and keys are distinct once decoded', () => {
  const folded = e.enumOf('a', 'A').map((text) => text.toLowerCase());
  assert.equal(distinct(samples(e.setOf(folded)).map(({ size }) => size)), [0, 1]);
  assert.equal(distinct(samples(e.recordOf(folded, e.nil())).map((record) => Object.keys(record).length)), [0, 1]);
});

test('recursion ends, however wide it branches', () => {
  const wide: e.Schema<unknown> = e.lazy('Wide', () => e.oneOf(e.vectorOf(wide, { min: 30 }), e.nil()));
  assert.ok(samples(wide, 10).every((value) => e.encode(wide, value).length < 10_000));
  const fresh = (): e.Schema<unknown> =>
    e.lazy('Fresh', () => e.mapOf({ a: fresh().optional(), b: fresh().optional() }));
  assert.ok(samples(fresh(), 10).some((value) => 'a' in (value as object)));
});

test('a long chain of lazy schemas is followed to its end', () => {
  let schema: e.Schema<unknown> = e.literal(1);
  for (let level = 0; level < 12; level++) {
    const inner: e.Schema<unknown> = schema;
    schema = e.lazy('Box', () => e.tupleOf(inner));
  }
  assert.is(JSON.stringify(sample(schema)), `${'['.repeat(12)}1${']'.repeat(12)}`);
});

test('a schema that must hold itself is an error', () => {
  const endless: e.Schema<unknown> = e.lazy('Endless', () => e.mapOf({ next: endless }));
  assert.equal(
    issuesFrom(() => sample(endless)),
    ['cycle the schema has no finite value: it must hold itself'],
  );
});

test('a repetition stretches to an exact length', () => {
  for (const pattern of [/^[0-9a-f]+$/, /^sk_\d+$/, /^[a-z]{2}-\w*!$/]) {
    for (let seed = 0; seed < 20; seed++) {
      const text = sample(e.string({ pattern, minLength: 64, maxLength: 64 }).secret(), { seed });
      assert.ok(text.length === 64 && pattern.test(text), text);
    }
  }
});

test("an example that can't be used says why", () => {
  assert.throws(() => sample(e.int({ max: 3 }).example(9)), /an .example\(\) does not fit its schema: .* found 9/);
  const exact = e.string().refine((text): boolean => text === 'the one', 'wrong');
  assert.throws(
    () =>
      sample(
        e
          .string()
          .map((text) => e.encode(exact, text))
          .example('x'),
      ),
    /put .example\(\) before .map/,
  );
});

test.run();
