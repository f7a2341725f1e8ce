import * as e from 'edn-codec';
import { fromMalli, toTypeScript } from 'edn-codec/infer';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadSchemas } from '../../test/schemas/infer/modules.js';
import { assertSameForClojure, sharedText } from '../support/shared.js';

const cases: { schema: string; valid: string[]; invalid: string[] }[] = sharedText('cases/malli.jsonl')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

function assertAgreeWithMalli(schemas: e.Schema<unknown>[]) {
  const taken = cases.flatMap(({ schema, invalid }, index) =>
    invalid.filter((text) => e.decode(schemas[index], text)._tag === 'Right').map((text) => `${schema} takes ${text}`),
  );
  assert.equal(taken, []);
  assertSameForClojure(
    cases.flatMap(({ schema, valid }, index) =>
      valid.map((original) => ({
        name: `${schema} changes ${original}`,
        original,
        written: e.encode(schemas[index], e.decodeOrThrow(schemas[index], original, { file: schema })),
      })),
    ),
  );
}

test(`each of ${cases.length} schemas gives back what malli calls valid, and refuses the rest`, () => {
  assertAgreeWithMalli(cases.map(({ schema }) => fromMalli(schema)));
});

test('so does its source, which compiles', () => {
  assertAgreeWithMalli(loadSchemas(cases.map(({ schema }) => toTypeScript(fromMalli(schema)))));
});

test.run();
