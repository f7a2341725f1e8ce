import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import * as e from 'edn-codec';
import { duration, loadConfig, loadConfigOrThrow } from 'edn-codec/config';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inFolder, load, loadError, loadIssues, resolved } from '../support.js';

const layers = ['a.edn', 'b.edn'];
const merged = (a: string, b: string) => resolved({ 'a.edn': a, 'b.edn': b }, { layers });

test('maps merge deeply, and anything else is replaced', () => {
  assert.is(merged('{:m {:a 1 :b [1] :c 1}}', '{:m {:b [2] :c nil} :d 1}'), '{:m {:a 1 :b [2] :c nil} :d 1}');
  assert.is(merged('#:db{:a {:b 1}}', '{:db/a 2}'), '{:db/a 2}');
});

test('an unset variable, an empty layer and a missing optional one change nothing', () => {
  for (const later of ['{:a #env X}', '', '; nothing', 'nil', '#profile {:prod {:a 2}}']) {
    assert.is(merged('{:a 1}', later), '{:a 1}');
  }
  assert.is(resolved('{:a 1}', { layers: ['config.edn', { path: 'no/local.edn', optional: true }] }), '{:a 1}');
});

test('a conversion of an unset variable changes nothing either, and a fallback of nil does', () => {
  assert.is(
    merged('{:a true :b 1 :c 1}', '{:a #boolean #env X :b #long #env X :c #or [#env X nil]}'),
    '{:a true :b 1 :c nil}',
  );
});

test('a map with ^:replace is not merged', () => {
  for (const later of ['^:replace {:b 2}', '^{:replace true} {:b 2}', '#profile {:default ^:replace {:b 2}}']) {
    assert.is(merged('{:m {:a 1} :n 1}', `{:m ${later}}`), '{:m {:b 2} :n 1}');
  }
  assert.is(merged('{:m {:a 1}}', '{:m ^:replace {}}'), '{:m {}}');
  assert.is(merged('{:a 1}', '^:replace {:b 2}'), '{:b 2}');
});

test('another branch of a union replaces the map, and the same one is merged', () => {
  const disk = e.mapOf({ dir: e.string(), size: e.int().optional() });
  const s3 = e.mapOf({ bucket: e.string() });
  const stores = [
    e.variant('type', { disk, s3 }),
    e.variant('type', { disk, s3 }, { default: 'disk' }).nullable(),
    e.oneOf(disk.extend({ type: e.enumOf('disk') }), s3.extend({ type: e.enumOf('s3') })),
  ];
  const loaded = (store: e.Decoder<unknown>, later: string, earlier = '{:type :disk :dir "/d"}') => {
    const files = { 'a.edn': `{:all {:main ${earlier}}}`, 'b.edn': `{:all {:main ${later}}}` };
    return load(e.mapOf({ all: e.recordOf(e.keyword(), store) }), files, { layers, env: { S3: 's3', DISK: 'disk' } })
      .all.main;
  };
  for (const store of stores) {
    for (const type of [':s3', '#env S3']) {
      assert.equal(loaded(store, `{:type ${type} :bucket "b"}`), { type: 's3', bucket: 'b' });
    }
    for (const type of ['', ':type :disk', ':type #env DISK', ':type #env UNSET']) {
      assert.equal(loaded(store, `{${type} :size 1}`), { type: 'disk', dir: '/d', size: 1 });
    }
  }
  assert.equal(loaded(stores[1], '{:type :s3 :bucket "b"}', '{:dir "/d"}'), { type: 's3', bucket: 'b' });
  const nested = e.variant('on', { cloud: e.variant('type', { disk, s3 }) });
  assert.equal(loaded(nested, '{:on :cloud :type :s3 :bucket "b"}', '{:on :cloud :type :disk :dir "/d"}'), {
    on: 'cloud',
    type: 's3',
    bucket: 'b',
  });
});

const layered = (schema: e.Decoder<unknown>, a: string, b: string, env = {}) =>
  load(schema, { 'a.edn': a, 'b.edn': b }, { layers, env });

test('another branch of an inner variant keeps the key of the outer one', () => {
  const type = e.variant('type', { disk: e.mapOf({ dir: e.string() }), s3: e.mapOf({}) }, { default: 'disk' });
  const schema = e.variant('on', { cloud: type });
  assert.equal(layered(schema, '{:on :cloud :dir "/d"}', '{:type :s3}'), { on: 'cloud', type: 's3' });
});

test('a variable names the same branch in any spelling', () => {
  const sized = e.mapOf({ size: e.int() });
  const flag = e.variant('on', { true: sized, false: e.mapOf({}) }, { values: 'boolean' });
  const switched = (X: string) => layered(flag, '{:on true :size 2}', '{:on #env X}', { X });
  assert.equal(['TRUE', '1', '0'].map(switched), [{ on: true, size: 2 }, { on: true, size: 2 }, { on: false }]);
  const version = e.variant('v', { 1: sized }, { values: 'integer' });
  assert.equal(layered(version, '{:v 1 :size 2}', '{:v #env X}', { X: '01' }), { v: 1, size: 2 });
});

test('the maps of a oneOf are merged as long as one of its branches takes the result', () => {
  const byKeys = e.oneOf(e.mapOf({ dir: e.string() }), e.mapOf({ bucket: e.string() }));
  assert.equal(layered(byKeys, '{:dir "/d"}', '{:bucket "b"}'), { bucket: 'b' });
  const alike = e.oneOf(e.mapOf({ mode: e.enumOf('a'), n: e.int() }), e.mapOf({ mode: e.enumOf('b'), n: e.int() }));
  assert.equal(layered(alike, '{:mode :a :n 1}', '{:mode :b}'), { mode: 'b', n: 1 });
});

test("a layer's references stay within it", () => {
  assert.is(merged('{:a 1 :b #ref [:a]}', '{:a 2}'), '{:a 2 :b 1}');
});

test('with nothing in any layer, a map takes its defaults', () => {
  const schema = e.mapOf({ a: e.int().default(1) });
  assert.equal(load(schema, ''), { a: 1 });
  assert.equal(load(schema, {}, { layers: [{ path: 'gone.edn', optional: true }] }), { a: 1 });
  assert.is(resolved(''), 'nil');
});

test('a layer is a path or a file URL', () => {
  inFolder('1', () => assert.equal(loadConfig(e.int(), pathToFileURL('config.edn')), { _tag: 'Right', right: 1 }));
  assert.throws(() => loadConfig(e.int(), undefined as never), /a config file is given as a path/);
});

test('a layer can carry its own text, and includes from where its path is', () => {
  const given = [
    { path: 'sub/given', text: '{:a #include "a.edn"}' },
    { path: 'sub/given', text: Buffer.from('{:b 2}') },
  ];
  assert.is(resolved({ 'sub/a.edn': '1' }, { layers: given }), '{:a 1 :b 2}');
});

test('a missing or unreadable file is an issue, and no key is called missing for it', () => {
  const schema = e.mapOf({ a: e.int(), b: e.int() });
  const options = { layers: ['gone.edn', { path: 'sub', optional: true }, 'sub/a.edn'] };
  assert.equal(loadIssues(schema, { 'sub/a.edn': '{:a "x"}' }, options), [
    "gone.edn:file can't read the file: it does not exist",
    "sub:file can't read the file: it is a folder",
    'sub/a.edn:1:5 type [:a] expected an integer, found "x"',
  ]);
});

test('issues point at their origin through layers, includes, merges and references', () => {
  const db = e.mapOf({ host: e.string(), port: e.int(), wait: duration(), pool: e.int() });
  const schema = e.mapOf({ db, copy: e.string(), flag: e.boolean(), size: e.int().env('SIZE') });
  const files = {
    'a.edn': '{:db #merge [#include "sub/db.edn"\n {:port 1.5}]\n :copy #ref [:db :pool]}',
    'sub/db.edn': '{:host "h"\r\n :wait "\\u0031h5x"\r\n :pool 7}',
    'b.edn': '{:db {:hots "i" :host :h}\n :flag #boolean "maybe"}',
  };
  assert.equal(loadIssues(schema, files, { layers, env: { SIZE: 'big' } }), [
    'a.edn:2:9 type [:db :port] expected an integer, found 1.5',
    'b.edn:1:7 unknown-key [:db] unknown key :hots; did you mean :host?',
    'b.edn:1:23 type [:db :host] expected a string, found :h',
    'b.edn:2:17 tag [:flag] #boolean takes true or false, found "maybe"',
    'sub/db.edn:2:17 convert [:db :wait] expected m, s or ms, found "x"',
    'sub/db.edn:3:8 type [:copy] expected a string, found 7',
    'type [:size] expected an integer, found "big" (from the variable SIZE)',
  ]);
});

test("a file's syntax error hides no issue elsewhere", () => {
  const schema = e.mapOf({ a: e.mapOf({ x: e.int() }), b: e.int(), c: e.int().env('C') });
  const options = { env: { C: 'c' } };
  assert.equal(loadIssues(schema, { 'config.edn': '{:a #include "a.edn" :b :b}', 'a.edn': '{:x' }, options), [
    'config.edn:1:25 type [:b] expected an integer, found :b',
    'a.edn:1:1 unclosed the map opened at line 1, column 1 is never closed: expected }',
    'type [:c] expected an integer, found "c" (from the variable C)',
  ]);
  assert.equal(
    loadError(schema, '{:a', options).issues.map(({ code }) => code),
    ['unclosed', 'type'],
  );
});

test('a failed tag is one issue, and no check runs on its map', () => {
  const schema = e.mapOf({ a: e.int().nullable(), b: e.int() }).refine(() => false, 'never');
  assert.equal(loadIssues(schema, '{:b #ref [:a] :a #long "x"}'), [
    'config.edn:1:24 tag [:a] #long takes an integer that fits in 64 bits, found "x"',
  ]);
});

test('a report stops at the limit on issues', () => {
  const { issues, message } = loadError(e.any(), `[${'#long "x" '.repeat(9)}]`, { limits: { issues: 3 } });
  assert.is(issues.length, 3);
  assert.match(message, 'stopped after 3 issues');
});

test('files may have a byte-order mark or be UTF-16, but not be in a code page', () => {
  const files = { 'config.edn': '\ufeff[#include "a.edn"]', 'a.edn': Buffer.from('\ufeff"Zürich"', 'utf16le') };
  assert.is(resolved(files), '["Zürich"]');
  assert.equal(loadIssues(e.any(), { 'config.edn': Buffer.from('"Zürich"', 'latin1') }), [
    'config.edn:1:3 encoding the input is not valid UTF-8 at byte 2; save it as UTF-8',
  ]);
});

test('a cycle of includes is found through a linked folder', () => {
  inFolder('[#include "self/config.edn"]', () => {
    symlinkSync('.', 'self', 'junction');
    assert.throws(() => loadConfigOrThrow(e.any(), 'config.edn'), /a cycle/);
  });
});

test('a file with Clojure code is not told of an option that a config lacks', () => {
  assert.is(loadError(e.any(), '{:a #"x"}').issues[0].message, '#"…" (a regular expression) is Clojure code, not EDN');
});

test.run();
