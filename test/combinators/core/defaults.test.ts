import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { roundTrips } from '../../support/schemas.js';

const pool = e.mapOf({ min: e.int().default(1), max: e.int().default(9), name: e.string().optional() });
const ordered = pool.refine(({ min, max }) => min <= max, 'min must not pass max');
const config = e.mapOf({
  db: e.mapOf({ pool: ordered.default({}), url: e.string().default('x') }).default({ pool: { max: 5 } }),
});

roundTrips([
  [config, '{}', { db: { pool: { min: 1, max: 5 }, url: 'x' } }, '{:db {:pool {:min 1 :max 5} :url "x"}}'],
  [config, '{:db {}}', { db: { pool: { min: 1, max: 9 }, url: 'x' } }, '{:db {:pool {:min 1 :max 9} :url "x"}}'],
  [pool.partial({ defaults: false }), '{:min 2}', { min: 2 }],
  [pool.partial(), '{:min 2}', { min: 2, max: 9 }, '{:min 2 :max 9}'],
  [e.mapOf({ least: pool.shape.min }), '{}', { least: 1 }, '{:least 1}'],
  [e.int().brand<'Id'>(), '1', 1],
]);

test('a defaulted key may be left out, and a refinement sees its default', () => {
  assert.is(e.encode(ordered, { min: 3 }), '{:min 3}');
  assert.throws(() => e.encode(ordered, { min: 10 }), /min must not pass max/);
});

test('each result has its own copy of a filled default', () => {
  assert.is.not(e.decodeOrThrow(config, '{}').db.pool, e.decodeOrThrow(config, '{}').db.pool);
});

test('a default set of frozen instances finds them by value', () => {
  class Point {
    constructor(readonly x: number) {
      Object.freeze(this);
    }
  }
  const points = e.setOf(e.mapOf({ x: e.int() }).as(Point, ({ x }) => new Point(x)));
  const schema = e.mapOf({ points: points.default(new Set([new Point(1)])) });
  assert.ok(e.decodeOrThrow(schema, '{}').points.has(new Point(1)));
});

test.run();
