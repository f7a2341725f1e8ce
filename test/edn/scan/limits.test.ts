import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorFrom, issuesFrom } from '../../support/issues.js';

const nested = (levels: number) => '['.repeat(levels) + ']'.repeat(levels);
const vectors: e.Schema<unknown> = e.lazy('Vectors', () => e.vectorOf(vectors));

const readers: Record<string, (text: string, options?: e.ReadOptions) => unknown> = {
  read: e.read,
  parse: e.parse,
  format: e.format,
  strict: (text, options) => e.read(text, { ...options, strict: true }),
  typed: (text, options) => e.decodeOrThrow(vectors, text, options),
  skipped: (text, options) => e.decodeOrThrow(e.raw(), text, options),
};

for (const [name, read] of Object.entries(readers)) {
  test(`${name}: nesting stops past 512 levels, or where it is told to`, () => {
    assert.ok(read(nested(512)));
    assert.ok(read(nested(600), { limits: { depth: 600 } }));
    for (const text of [nested(513), '#my/a '.repeat(600), '#_'.repeat(600), '{:a '.repeat(1e5)]) {
      assert.is(errorFrom(() => read(text)).issues.at(-1)?.message, 'nested more than 512 levels deep (limits.depth)');
    }
  });

  test(`${name}: running out of stack is an EdnError too`, () => {
    const { issues } = errorFrom(() => read(nested(1e5), { limits: { depth: Infinity } }));
    assert.is(issues[0].message, 'nested too deeply for the call stack');
  });
}

test('metadata counts as nesting', () => {
  assert.is(errorFrom(() => e.read(`${'^:a '.repeat(600)}[]`)).issues[0].code, 'limit');
});

test('writing has the same limit', () => {
  const value = JSON.parse(nested(513));
  assert.is(errorFrom(() => e.print(value)).issues[0].code, 'limit');
  assert.is(errorFrom(() => e.encode(vectors, value)).issues[0].code, 'limit');
  assert.is(e.encode(vectors, value, { limits: { depth: 513 } }), nested(513));
  assert.equal(
    issuesFrom(() => e.print(JSON.parse(nested(1e5)), { limits: { depth: Infinity } })),
    ['limit nested too deeply for the call stack'],
  );
});

test('a number has at most 10,000 digits', () => {
  const digits = '1'.repeat(10_000);
  assert.is(e.read(`-${digits}N`), -BigInt(digits));
  assert.is(e.read(`0x${digits}`), BigInt(`0x${digits}`));
  for (const text of [`${digits}1`, `0.${digits}`, `${digits}1M`, `1/${digits}`, `2r${digits}1`]) {
    assert.equal(
      issuesFrom(() => e.read(text)),
      ['1:1 limit a number has more than 10000 digits (limits.digits)'],
    );
  }
  assert.is(e.decode(e.int(), '1234', { limits: { digits: 3 } })._tag, 'Left');
});

test('a huge exponent is never spelt out', () => {
  assert.is(e.print(e.read('#{1e999999999M 1e-999999999M}')), '#{1E+999999999M 1E-999999999M}');
});

test('a report stops at 100 issues, and says so', () => {
  const wrong = (count: number) => `[${':a '.repeat(count)}]`;
  for (const schema of [e.vectorOf(e.int()), e.oneOf(e.vectorOf(e.int()), e.vectorOf(e.string()))]) {
    const { issues, message } = errorFrom(() => e.decodeOrThrow(schema, wrong(5000)));
    assert.equal([issues.length, message.split('\n').at(-1)], [100, 'stopped after 100 issues (limits.issues)']);
    assert.not.match(errorFrom(() => e.decodeOrThrow(schema, wrong(100))).message, 'stopped');
  }
});

test('a limit below 1 is a mistake in the call', () => {
  assert.throws(() => e.read('1', { limits: { depth: 0 } }), /limits.depth must be at least 1/);
});

test('many distinct keywords are all read, and their duplicates still found', () => {
  const keywords = Array.from({ length: 20_000 }, (_, index) => `:k${index}`).join(' ');
  assert.is((e.read(`#{${keywords} :${'k'.repeat(200)}}`) as e.EdnSet).size, 20_001);
  assert.is(errorFrom(() => e.read(`#{${keywords} :k0}`)).issues[0].message, 'duplicate set item :k0');
});

test.run();
