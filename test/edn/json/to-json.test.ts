import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { skip } from '../../../src/edn/read/read-value.js';
import { ednValues, nearlyEdn, seeded } from '../../support/arbitraries.js';
import { fromJson, toJson, transformed } from '../../support/transforms.js';

const UUID = '0000000a-0000-0000-0000-000000000000';

test('writes the JSON form, with every digit', async () => {
  const cases = [
    ['[nil true false "a\\n\\u009b"]', '[null,true,false,"a\\n\\u009b"]'],
    ['[:a/b c/d \\e 1/3]', '["a/b","c/d","e","1/3"]'],
    ['[0x1F 2N -123456789012345678901234567890]', '[31,2,-123456789012345678901234567890]'],
    ['[1.0 +01.50 -00.5 1. 2.e3 0.12345678901234567890123]', '[1.0,1.50,-0.5,1.0,2.0e3,0.12345678901234567890123]'],
    ['[1.50M 1e400M ##Inf ##-Inf ##NaN]', '[1.50,1E+400,"Infinity","-Infinity","NaN"]'],
    [`[#uuid "${UUID.toUpperCase()}" #inst "2030"]`, `["${UUID}","2030-01-01T00:00:00.000Z"]`],
    ['#inst "2030-01-01T00:00:00.123456789+02:00"', '"2030-01-01T00:00:00.123456789+02:00"'],
    ['[(1) #{2} [] {}]', '[[1],[2],[],{}]'],
    ['{:a 1 "b" 2 3 4 nil 5 [1 :a] 6 :__proto__ 7}', '{"a":1,"b":2,"3":4,"nil":5,"[1 :a]":6,"__proto__":7}'],
    ['#:db{:id 1 :_/x 2}', '{"db/id":1,"x":2}'],
    ['#geo/point [1 2]', '{"tag":"geo/point","value":[1,2]}'],
    ['^:m [1 #_2] ; c\n#_3 4', '[1]\n4'],
  ];
  for (const [edn, json] of cases) assert.is(await toJson(edn), json);
});

test('indents as JSON.stringify does', async () => {
  const edn = '{:a [1 {} [] {:b #my/t [2]}] :c (3)}';
  for (const lossless of [false, true]) {
    const expected = JSON.stringify(JSON.parse(await toJson(edn, { lossless })), null, 2);
    assert.fixture(await toJson(edn, { lossless, pretty: true }), expected);
  }
});

test('refuses keys that collide and invalid EDN, after the elements before them', async () => {
  const cases = [
    ['1 {:x {:a 1 "a" 2}}', '1\n! 1:13 duplicate [:x] duplicate key "a": an earlier key gives the same JSON property'],
    ['#{1 1}', '! 1:5 duplicate [1] duplicate set item 1'],
    ['[#uuid :a]', '! 1:8 value [0] :a is not a valid #uuid: it must be a string of 8-4-4-4-12 hex digits'],
  ];
  for (const [edn, output] of cases) assert.is(await toJson(edn), output);
});

test('runs readers on values and keys', async () => {
  const tags: e.TagHandlers['tags'] = {
    twice: (value) => (value as number) * 2,
    uuid: () => new e.Uuid(UUID),
    clash: () => e.read('{:a 1 "a" 2}'),
    fail: () => assert.unreachable('no'),
  };
  const readers = { tags, rewrite: (edn: string) => e.stringify(e.read(edn, { tags })) };
  const edn = '{#twice 1 [#twice #twice 2 #other #uuid nil 1.10] :a 0}';
  assert.is(await toJson(edn, { readers }), `{"2":[8,{"tag":"other","value":"${UUID}"},1.10],"a":0}`);
  assert.match(await toJson('[#fail 1]', { readers }), /^! 1:2 tag \[0\] .*the handler of #fail failed: no/);
  assert.match(await toJson('{#fail 1 2}', { readers }), /^! 1:2 tag /);
  assert.match(await toJson('#clash 1', { readers }), 'in what #clash gives, two keys are one JSON property');
});

test('writes the lossless form, and reads it back', async () => {
  const cases = [
    ['(defn f [x] {:a x "b" nil})', `["_()","'defn","'f",["'x"],{":a":"'x","b":null}]`],
    [`["_()" ":a" "'b" "\\\\c" ""]`, String.raw`["\\_()","\\:a","\\'b","\\\\c",""]`],
    ['[1 1.5 1.0 2N 1.50M 1/3 ##NaN \\a]', String.raw`[1,1.5,"_1.0","_2N","_1.50M","_1/3","_##NaN","_\\a"]`],
    ['[9007199254740993 0.12345678901234567890123]', '["_9007199254740993","_0.12345678901234567890123"]'],
    ['[##Inf #{} () #my/a #{1}]', '["_##Inf",["_#{}"],["_()"],["_#my/a",["_#{}",1]]]'],
    ['{1 :a [2 b] :c nil :d}', '{"_1":":a","_[2 b]":":c","_nil":":d"}'],
    [`[#uuid "${UUID}"]`, `["_#uuid \\"${UUID}\\""]`],
  ];
  for (const [edn, json] of cases) {
    assert.is(await toJson(edn, { lossless: true }), json);
    assert.is(await fromJson(json, { lossless: true }), edn);
  }
});

test('any value survives the lossless form, even through JSON.parse', async () => {
  await fc.assert(
    fc.asyncProperty(ednValues, async (value) => {
      const edn = e.print(value);
      const json = JSON.stringify(JSON.parse(await toJson(edn, { lossless: true })));
      assert.is(e.print(e.read(await fromJson(json, { lossless: true }))), e.print(e.read(edn)));
    }),
    seeded(1000),
  );
});

test('with keys in camel case, only keywords change, and a collision is an error', async () => {
  const camel = (edn: string) => toJson(edn, { keys: 'camel' });
  assert.is(
    await camel('{:first-name :a-b "x-y" [{:my-app/é-été? 1 :line-2 2 :-a->b 3}] c-d #:e-f{:g-h 4}}'),
    '{"firstName":"a-b","x-y":[{"myApp/éÉté?":1,"line-2":2,"-a->b":3}],"c-d":{"eF/gH":4}}',
  );
  assert.is(
    await camel('{:aB 1 :a-b 2}'),
    '! 1:8 duplicate duplicate key :a-b: an earlier key gives the same JSON property',
  );
});

test('lenient names and tags come back through the lossless form', async () => {
  const options = { lenient: true, lossless: true };
  const json = await toJson(`{:a/1 #'b/2 [:c/3] #"\\d"}`, options);
  assert.is(await fromJson(json, options), '{:a/1 #var b/2 [:c/3] #regex "\\\\d"}');
  assert.match(await fromJson(json, { lossless: true }), 'is not a valid keyword');
});

test('in its one pass, it finds just what a check of the text finds', async () => {
  const duplicates = [
    '#{1 1N}',
    '#{[1] (1)}',
    '{[1] 2 (1) 3}',
    '{1 2 1N 3}',
    '#:a{:b 1 :a/b 2}',
    '#{#{1 1}}',
    '{"a" 1 "a" 2}',
  ];
  const examples = [...duplicates, '#inst "x"', '#{1x 1x}', '{[1x] #uuid 1}'].map((text): [string] => [text]);
  await fc.assert(
    fc.asyncProperty(nearlyEdn, async (element) => {
      const edn = Buffer.from(` ${element}`).toString();
      const checked = await transformed(edn, {
        element: (cursor, code) => (skip(cursor, code), ''),
        isRepeatable: () => false,
      });
      const issues = (await toJson(edn, { lossless: true })).split('\n').filter((line) => line.startsWith('! '));
      assert.is(issues.join('\n'), checked);
    }),
    { ...seeded(500), examples },
  );
});

test.run();
