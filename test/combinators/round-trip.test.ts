import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertSame } from '../support/same.js';
import { mutated, schemasWithValues, seeded } from '../support/arbitraries.js';

const texts = schemasWithValues.map(({ schema, value }) => ({ schema, value, text: e.encode(schema, value) }));

test('decoding what was encoded gives the value back, compact or pretty', () => {
  fc.assert(
    fc.property(texts, fc.integer({ min: 1, max: 80 }), ({ schema, value, text }, width) => {
      assertSame(e.decodeOrThrow(schema, text), value);
      assertSame(e.decodeOrThrow(schema, e.encode(schema, value, { pretty: true, width })), value);
    }),
    seeded(1500),
  );
});

/** The text with asides between all its tokens. */
function withAsides(text: string, aside: string) {
  let result = '';
  for (let seq = e.tokens(text); seq.first.kind !== 'end'; seq = seq.rest) result += aside + seq.first.text;
  return result + aside;
}

test('comments, commas and discards change nothing, wherever they stand', () => {
  const asides = fc.constantFrom(' ; ] "\n', ',\r\n', ' #_ {:a [1]} ', ' #_#_ 1 #inst "x" ', '\u2003');
  fc.assert(
    fc.property(texts, asides, ({ schema, text }, aside) => {
      const written = e.encode(schema, e.decodeOrThrow(schema, withAsides(text, aside)));
      assert.ok(e.equals(e.read(written), e.read(text)));
    }),
    seeded(500),
  );
});

test('a schema takes no text that the reader refuses, and writes again whatever it takes', () => {
  const edited = texts.chain(({ schema, text }) => mutated(fc.constant(text)).map((input) => ({ schema, input })));
  fc.assert(
    fc.property(edited, ({ schema, input }) => {
      const result = e.decode(schema, input);
      if (result._tag === 'Right') {
        e.read(input);
        assertSame(e.decodeOrThrow(schema, e.encode(schema, result.right)), result.right);
        return;
      }
      const offsets = result.left.issues.map(({ offset }) => offset as number);
      assert.ok(offsets.length > 0 && offsets.every((offset) => offset >= 0 && offset <= input.length));
      assert.equal(
        offsets,
        offsets.toSorted((a, b) => a - b),
      );
    }),
    seeded(2500),
  );
});

test("a schema refuses another's value, or else writes what reads back to it", () => {
  fc.assert(
    fc.property(schemasWithValues, schemasWithValues, ({ schema }, { value }) => {
      let text;
      try {
        text = e.encode(schema, value);
      } catch (thrown) {
        return assert.instance(thrown, e.EdnError);
      }
      assert.is(e.decode(schema, text)._tag, 'Right');
    }),
    seeded(1000),
  );
});

test.run();
