import * as e from 'edn-codec';
import { eq, option } from 'edn-codec/interop';
import fc from 'fast-check';
import { none, some } from 'fp-ts/lib/Option.js';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { schemasWithValues, seeded } from '../../support/arbitraries.js';
import { refusesTexts, refusesValues, roundTrips } from '../../support/schemas.js';

const person = e.mapOf({ age: option(e.int()) });

roundTrips([
  [option(e.boolean()), 'false', some(false)],
  [option(e.int().nullable()), 'nil', none],
  [person, '{:age 0}', { age: some(0) }],
  [person, '{}', { age: none }, '{:age nil}'],
  [e.mapOf({ age: option(e.int().optional().key(':my/age')) }), '{}', { age: none }, '{:my/age nil}'],
  [e.mapOf({ age: option(e.int().default(1)) }), '{}', { age: some(1) }, '{:age 1}'],
]);

refusesTexts([[person, '{:age "1"}', '1:7 type [:age] expected an integer or nil, found "1"']]);

refusesValues([
  [person, { age: 1 }, 'convert [:age] expected an Option'],
  [option(e.any()), some(null), 'convert some(null) would read back as none'],
]);

test('eq compares by value, in any order', () => {
  const { equals } = eq(e.setOf(e.mapOf({ at: e.inst() })));
  const at = (...times: number[]) => new Set(times.map((time) => ({ at: new Date(time) })));
  assert.equal([equals(at(1, 2), at(2, 1)), equals(at(1, 2), at(1, 3)), equals(at(1), at())], [true, false, false]);
});

test('eq takes an absent value, where the schema is optional', () => {
  const { equals } = eq(e.int().nullable().optional());
  assert.equal([equals(undefined, undefined), equals(undefined, null), equals(1, undefined)], [true, false, false]);
});

test('a value equals what its text decodes to', () => {
  fc.assert(
    fc.property(schemasWithValues, ({ schema, value }) =>
      eq(schema).equals(value, e.decodeOrThrow(schema, e.encode(schema, value))),
    ),
    seeded(200),
  );
});

test.run();
