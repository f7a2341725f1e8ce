// Streams against whole reads, on texts that are nearly EDN. With FUZZ_SEED and FUZZ_RUNS it is a fuzzer.
import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { nearlyEdn, seeded } from '../support/arbitraries.js';

const printed = fc.constantFrom('#"a\\"]"', '#"\\d', "#'a/b", "#'", ':a/2b', '{:a #"(" #\'b/1 c/2}', '#"" #_#\'a 1');
const records = fc.constantFrom('{:a 1}', '{:a 2 :b [x]}', '{:a "x"}', '{:a 1', '[1 2]', '12', '; c', '');
const parts = fc.array(fc.tuple(fc.oneof(nearlyEdn, printed, records), fc.constantFrom('\n', '\r\n', '\r', ' ', '')), {
  maxLength: 5,
});
const texts = parts.map((pairs) => Buffer.from(pairs.flat().join('')).toString());
const sizes = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 200 }));
const schemas = fc.constantFrom<e.Decoder<unknown>>(
  e.raw(),
  e.oneOf(e.mapOf({ a: e.int() }, { unknownKeys: 'ignore' }), e.vectorOf(e.int()), e.int(), e.keyword()),
);

function streamed(schema: e.Decoder<unknown>, bytes: Uint8Array, size: number, options: e.StreamOptions) {
  const decoder = e.pushDecoder(schema, options);
  const results = [];
  for (let at = 0; at < bytes.length; at += size) results.push(...decoder.push(bytes.subarray(at, at + size)));
  return [...results, ...decoder.end()];
}

const plain = (result: ReturnType<typeof e.decode>) => (result._tag === 'Right' ? result : result.left.issues);

test('any text, cut anywhere, streams to what it reads to', () => {
  fc.assert(
    fc.property(schemas, texts, sizes, fc.boolean(), fc.boolean(), (schema, inner, size, elements, lenient) => {
      const text = elements ? `[${inner}\n]` : ` ${inner}`;
      const results = streamed(schema, Buffer.from(`\ufeff${text}`), size, { elements, lenient });
      const whole = elements ? e.decode(e.vectorOf(schema), text, { lenient }) : e.decodeAll(schema, text, { lenient });
      const values = results.flatMap((result) => (result._tag === 'Right' ? [result.right] : []));
      assert.is(values.length === results.length, whole._tag === 'Right');
      if (whole._tag === 'Right') assert.equal(values, whole.right);
    }),
    seeded(1500),
  );
});

test('reading ahead gives the values and issues that framing each element does', () => {
  const limits = fc.constantFrom(undefined, { depth: 3 }, { elementSize: 12 });
  const modes = fc.constantFrom<e.StreamOptions>({}, { elements: true }, { lines: true });
  const options = fc
    .tuple(modes, fc.record({ lenient: fc.boolean(), limits }))
    .map(([mode, rest]) => ({ ...mode, ...rest }));
  fc.assert(
    fc.property(schemas, texts, sizes, options, (schema, text, size, options) => {
      const bytes = Buffer.from(options.elements ? `(${text}\n)` : ` ${text}`);
      const framed = schema.refine(() => true, 'never fails');
      assert.equal(
        streamed(schema, bytes, size, options).map(plain),
        streamed(framed, bytes, size, options).map(plain),
      );
    }),
    seeded(1000),
  );
});

test('each line gives what it reads to by itself, whatever its neighbours hold', () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0xff, 0xe4, 0x80, 0xf0, 10)), { maxLength: 2 });
  fc.assert(
    fc.property(schemas, texts, damage, sizes, fc.boolean(), (schema, text, damage, size, lenient) => {
      const bytes = Buffer.from(`  ${text} `);
      for (const [at, byte] of damage) bytes[2 + (at % (bytes.length - 2))] = byte;
      const lines = bytes.toString('latin1').split(/\r\n?|\n/);
      const expected = lines.flatMap((line, index) => {
        const result = e.decode(schema, Buffer.from(`  ${line}`, 'latin1'), { lenient });
        if (result._tag === 'Right') return [result as unknown];
        const issues = result.left.issues.filter(({ code }) => code !== 'empty');
        if (issues.length === 0) return [];
        return [issues.map(({ code, column = 0 }) => [code, index + 1, column - 2])];
      });
      const actual = streamed(schema, bytes, size, { lines: true, lenient }).map((result) =>
        result._tag === 'Right' ? result : result.left.issues.map(({ code, line, column }) => [code, line, column]),
      );
      assert.equal(actual, expected);
    }),
    seeded(1000),
  );
});

test('a line of only a bad byte counts, also between a carriage return and a line feed', () => {
  const results = streamed(e.int(), Buffer.from('  1\r\xe4\nx', 'latin1'), 1, { lines: true });
  assert.equal(
    results.map((result) => (result._tag === 'Left' ? result.left.issues[0].line : 0)),
    [0, 2, 3],
  );
});

test.run();
