import * as e from 'edn-codec';
import { duration } from 'edn-codec/config';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { explained } from '../support.js';

test('each value is listed as the schema takes it, with its origin', () => {
  const schema = e.mapOf({
    db: e.mapOf({ host: e.string(), port: e.int().env('PORT'), key: e.string().secret() }),
    hosts: e.vectorOf(e.string()),
    level: e.enumOf('info'),
    since: e.inst(),
    wait: duration().default(5000),
    gone: e.int().optional(),
    none: e.int().nullable(),
  });
  const files = {
    'config.edn':
      '{:db #include "db.edn"\n :hosts ["a" #ref [:db :host]]\n :level #env LEVEL\n :wait #env X\n :gone #env X\n :none #env X}',
    'db.edn': '{:host "h" :key #env KEY}',
    'local.edn': '{:since #inst "2030"}',
  };
  const options = { layers: ['config.edn', 'local.edn'], env: { PORT: '80', KEY: 'k', LEVEL: 'info' } };
  assert.is(
    explained(schema, files, options),
    `{:db
 {:host "h"          ; db.edn:1:8
  :key ***           ; db.edn:1:17, $KEY
  :port 80}          ; $PORT
 :hosts
 ["a"                ; config.edn:2:10
  "h"]               ; db.edn:1:8
 :level :info        ; config.edn:3:9, $LEVEL
 :none nil           ; config.edn:6:8, $X (not set)
 :since #inst "2030" ; local.edn:1:15
 :wait "5s"}         ; default`,
  );
});

test('defaults are found within collections, tags and unions', () => {
  const item = e.mapOf({ size: e.int().default(1) });
  const schema = e.tupleOf(
    e.recordOf(e.keyword(), item),
    e.tagged({ 'my/item': item }),
    e.oneOf(e.int(), item),
    e.variant('type', { item }),
  );
  const listing = explained(schema, '[{:a {}} #my/item {} {} {:type :item}]');
  assert.is(e.print(e.read(listing)), '[{:a {:size 1}} #my/item {:size 1} {:size 1} {:type :item :size 1}]');
});

test('sequences with a grammar, and the branches that take the rest, are listed as they are read', () => {
  const item = e.mapOf({ size: e.int().default(1) });
  const schema = e.tupleOf(
    e.seqOf({ name: e.symbol(), item: item.optional(), options: e.inline(e.mapOf({ port: e.int() })) }),
    e.variant('type', { item }, { default: 'item' }),
    e.tagged({ a: e.int() }, { otherwise: item }),
    e.vectorOf(e.boolean()),
    e.oneOf(e.boolean(), e.int()),
  );
  const listing = explained(schema, '[[a {} :port #env N] {} #b {} #env N #env N]', { env: { N: '1' } });
  assert.is(e.print(e.read(listing)), '[[a {:size 1} :port 1] {:type :item :size 1} #b {:size 1} [true] 1]');
});

test("a variable's text can't forge a line or steer the terminal", () => {
  const listing = explained(e.string(), '#env X', { env: { X: '"\n\u001b[2J\u202e' } });
  assert.is(listing, '"\\"\\n\\u001b[2J\\u202e" ; config.edn:1:1, $X');
});

test('a load with issues gives its report in place of a listing', () => {
  assert.throws(() => explained(e.int(), ':a'), /expected an integer, found :a/);
});

test('the key of a variant is listed as it is read', () => {
  const schema = e.variant('type', { s3: e.mapOf({}) });
  assert.match(explained(schema, '{:type #env X}', { env: { X: 's3' } }), /^{:type :s3}/);
});

test.run();
