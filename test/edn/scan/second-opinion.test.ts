import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { nearlyEdn, seeded } from '../../support/arbitraries.js';
import { specGrammar } from '../../support/grammar.js';

test('the strict scanner agrees with a grammar written from the spec', () => {
  const verdicts = { taken: 0, refused: 0 };
  fc.assert(
    fc.property(nearlyEdn, (text) => {
      const expected = specGrammar.parse(text);
      const result = e.decodeAll(e.any(), text, { strict: true });
      assert.is(result._tag === 'Right', expected.status, result._tag === 'Left' ? result.left.message : 'taken');
      verdicts[expected.status ? 'taken' : 'refused']++;
      if (!expected.status || result._tag === 'Left') return;
      assert.ok(e.equals(result.right, expected.value));
      assert.ok(e.equals(e.readAll(text), expected.value));
    }),
    seeded(6000),
  );
  assert.ok(verdicts.taken > 1000 && verdicts.refused > 1000);
});

test('skipping an element finds just what reading it does', () => {
  const issuesOf = (result: ReturnType<typeof e.decode>) => (result._tag === 'Left' ? result.left.issues : []);
  fc.assert(
    fc.property(nearlyEdn, (text) => {
      assert.equal(issuesOf(e.decodeAll(e.raw(), text)), issuesOf(e.decodeAll(e.any(), text)));
    }),
    seeded(3000),
  );
});

test.run();
