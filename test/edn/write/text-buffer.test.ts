import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { TextBuffer } from '../../../src/edn/write/text-buffer.js';
import { seeded, strings } from '../../support/arbitraries.js';

test('numbers and strings are encoded just as the plain printer spells them', () => {
  const short = fc.tuple(fc.maxSafeInteger(), fc.nat(15), fc.nat(9)).map(([digits, length, places]) => {
    return Number(String(digits).slice(0, length + 2)) / 10 ** places;
  });
  const long = fc.string({ minLength: 120, maxLength: 140 });
  fc.assert(
    fc.property(fc.oneof(short, fc.double()), fc.maxSafeInteger(), fc.oneof(strings, long), (float, integer, text) => {
      assert.is(
        e.encode(e.tupleOf(e.double(), e.int(), e.string()), [float, integer, text]),
        e.print([new e.Float(float), integer, text]),
      );
    }),
    seeded(5000),
  );
});

test('an output behaves as a string does, across its buffer and its pieces', () => {
  const steps = fc.array(fc.tuple(fc.constantFrom('a', 'é', 'b'.repeat(100), 'c'.repeat(200)), fc.nat(300), fc.nat()));
  fc.assert(
    fc.property(steps, (all) => {
      const output = new TextBuffer();
      let expected = '';
      for (const [text, count, place] of all) {
        for (let time = 0; time < count; time++) output.put(text);
        expected += text.repeat(count);
        const mark = place % (expected.length + 1);
        assert.ok(output.since(mark) === expected.slice(mark));
        if (place % 2 === 0) continue;
        output.truncate(mark);
        expected = expected.slice(0, mark);
      }
      assert.ok(output.finish() === expected);
    }),
    seeded(200),
  );
});

test('a conversion may itself encode, in the middle of a write', () => {
  const inner = e.vectorOf(e.int());
  const embedded = e.string().transform(
    (text) => e.decodeOrThrow(inner, text),
    (value) => e.encode(inner, value),
  );
  assert.is(e.encode(e.vectorOf(embedded), [[1], [2, 3]]), '["[1]" "[2 3]"]');
});

test.run();
