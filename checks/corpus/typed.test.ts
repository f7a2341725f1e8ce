import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { historyEntry, release } from '../../examples/datasets.js';
import { rules } from '../../examples/datomic.js';
import { operation } from '../../examples/jepsen.js';
import { processSchema } from '../../examples/sharetribe/process.js';
import { assertSameForClojure, corpus } from '../support/shared.js';

const groups: [RegExp, number, e.Schema<unknown>][] = [
  [/^sharetribe/, 5, processSchema],
  [/subsets__entities__areleases\.edn$/, 1, release],
  [/histories__jepsen__bank-tidb\.edn$/, 1, historyEntry],
  [/histories__jepsen__bank-tidb\.edn$/, 1, operation],
  [/mbrainz-sample\/resources__rules\.edn$/, 1, rules],
];

for (const [pattern, count, schema] of groups) {
  test(`a typed schema decodes ${pattern.source}, and Clojure reads what it encodes as equal`, () => {
    const pairs = corpus(pattern).map(({ name, text: original }) => {
      const result = e.decodeAll(schema, original, { file: name });
      if (result._tag === 'Left') throw result.left;
      return { name, original, written: result.right.map((value) => e.encode(schema, value)).join('\n') };
    });
    assert.is(pairs.length, count);
    assertSameForClojure(pairs);
  });
}

test.run();
