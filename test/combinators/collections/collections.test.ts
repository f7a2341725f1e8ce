import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { refusesTexts, refusesValues, roundTrips } from '../../support/schemas.js';

const pair = e.tupleOf(e.int(), e.int());
const lowerCase = e.string().transform((text) => text.toLowerCase(), String);
const counts = e.recordOf(e.keyword(), e.int());

roundTrips([
  [e.vectorOf(e.int()), '(1 2)', [1, 2], '[1 2]'],
  [e.vectorOf(e.int()), '[]', []],
  [e.listOf(e.int(), { min: 1, max: 1 }), '[1]', [1], '(1)'],
  [e.tupleOf(e.keyword(), e.int()).rest(e.string()), '(:a 1 "b" "c")', ['a', 1, 'b', 'c'], '[:a 1 "b" "c"]'],
  [e.tupleOf().rest(e.int()), '[1]', [1]],
  [e.setOf(e.keyword()), '#{:a :b}', new Set(['a', 'b'])],
  [
    e.setOf(pair),
    '#{[1 2] [2 1]}',
    new Set([
      [1, 2],
      [2, 1],
    ]),
  ],
  [e.mapOf(e.int(), e.string()), '{1 "a" 2 "b"}', new Map().set(1, 'a').set(2, 'b')],
  [e.mapOf(pair, e.nil()), '{[1 2] nil}', new Map().set([1, 2], null)],
  [counts, '#:n{:a 1 :_/b 2 :c/d 3}', { 'n/a': 1, b: 2, 'c/d': 3 }, '{:n/a 1 :b 2 :c/d 3}'],
  [e.recordOf(e.string(), e.int()), '#:n{"a" 1}', { a: 1 }, '{"a" 1}'],
  [counts, '{:__proto__ 1 :constructor 2}', JSON.parse('{"__proto__": 1, "constructor": 2}')],
]);

refusesTexts([
  [e.vectorOf(e.int()), '{}', '1:1 type expected a vector, found a map'],
  [
    e.vectorOf(e.int()),
    '[:a 1 [2]]',
    '1:2 type [0] expected an integer, found :a',
    '1:7 type [2] expected an integer, found a vector',
  ],
  [e.vectorOf(e.int(), { min: 2, max: 3 }), '[1]', '1:1 length expected a vector of 2 to 3 items, found 1 item'],
  [pair, '[1 2 :c]', '1:1 length expected a vector of 2 items, found 3 items'],
  [e.setOf(e.int()), '[1]', '1:1 type expected a set, found a vector'],
  [e.setOf(e.double()), '#{1 1.0}', '1:5 duplicate [1] duplicate set item 1.0'],
  [e.setOf(lowerCase), '#{"a" "A"}', '1:7 duplicate [1] duplicate set item "A"'],
  [e.setOf(pair), '#{[1 2] (1 2)}', '1:9 duplicate [1] duplicate set item (1 2)'],
  [e.setOf(pair.map(([x]) => ({ x }))), '#{[1 2] [1 3]}', '1:9 duplicate [1] duplicate set item [1 3]'],
  [
    e.setOf(e.int()),
    '#{:a :b}',
    '1:3 type [0] expected an integer, found :a',
    '1:6 type [1] expected an integer, found :b',
  ],
  [e.mapOf(e.inst(), e.int()), '{#inst "2030" 1 #inst "2030-01" 2}', '1:17 duplicate duplicate key #inst "2030-01"'],
  [counts, '[]', '1:1 type expected a map, found a vector'],
  [counts, '{:a 1 :a 2}', '1:7 duplicate duplicate key :a'],
  [counts, '{"a" :b}', '1:2 type expected a keyword, found "a"', '1:6 type ["a"] expected an integer, found :b'],
  [counts, '#:n{:a/ 1}', '1:5 syntax :a/ is not a valid keyword; the option lenient reads it'],
  [e.recordOf(e.enumOf('n/a'), e.int()), '#:n{:zzz 1}', '1:5 value expected :n/a, found :n/zzz'],
]);

refusesValues([
  [pair, 'ab', 'type expected an array, found "ab"'],
  [pair, [1], 'length expected a vector of 2 items, found 1 item'],
  [
    e.vectorOf(pair),
    [
      [1, 2],
      [3, null],
    ],
    'type [1 1] expected an integer, found null',
  ],
  [e.vectorOf(e.int()), new Array(1), 'type [0] expected an integer, found undefined'],
  [e.setOf(e.int()), [1], 'type expected a Set, found an array'],
  [e.setOf(e.int()), new Set([1, 'a']), 'type [1] expected an integer, found "a"'],
  [
    e.setOf(pair),
    new Set([
      [1, 2],
      [1, 2],
    ]),
    'duplicate two set items are both written as [1 2]',
  ],
  [e.mapOf(pair, e.int()), new Map().set([1, 2], 1).set([1, 2], 2), 'duplicate two keys are both written as [1 2]'],
  [e.mapOf(e.int(), e.int()), {}, 'type expected a Map, found an object'],
  [counts, new Map(), 'type expected a plain object, found an instance of Map'],
  [counts, { 'a b': 1 }, 'type expected the text of a keyword, with no colon or blank, found "a b"'],
  [counts, { a: 1.5 }, 'type [:a] expected an integer, found 1.5'],
]);

test('a decoded map or set finds composite keys by what they encode to', () => {
  const map = e.decodeOrThrow(e.mapOf(pair, e.string()), '{[1 2] "a"}');
  assert.equal([map.get([1, 2]), map.has([2, 1]), map.set([1, 2], 'b').size], ['a', false, 1]);
  assert.equal([map.delete([1, 2]), map.size], [true, 0]);
  const set = e.decodeOrThrow(e.setOf(e.mapOf({ id: e.int() })), '#{{:id 1}}');
  assert.equal([set.has({ id: 1 }), set.add({ id: 1 }).size], [true, 1]);
  set.clear();
  assert.equal([set.has({ id: 1 }), set.add({ id: 1 }).size], [false, 1]);
});

test("a record's undefined properties are left out", () => {
  assert.is(e.encode(e.recordOf(e.enumOf('a', 'b'), e.int()), { a: undefined, b: 1 }), '{:b 1}');
});

test('every collection counts towards the depth when written', () => {
  const limits = { depth: 1 };
  const inner: [e.Schema<unknown>, unknown][] = [
    [e.setOf(e.int()), new Set()],
    [counts, {}],
    [e.mapOf({}), {}],
    [e.tagged('my/t', e.int()), 1],
  ];
  for (const [schema, value] of inner)
    assert.throws(() => e.encode(e.vectorOf(schema), [value], { limits }), /limits.depth/);
});

test('pretty printing leaves raw text alone', () => {
  const text = e.encode(e.vectorOf(e.raw()), ['{:a   1}', '[2  3]'], { pretty: true, width: 5 });
  assert.is(text, '[{:a   1}\n [2  3]]');
});

test.run();
