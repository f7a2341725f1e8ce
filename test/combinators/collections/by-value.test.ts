import * as e from 'edn-codec';
import { enableMapSet, produce } from 'immer';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { computed, ref, toRaw } from 'vue';
import { refusesTexts, refusesValues } from '../../support/schemas.js';

type Newer = Record<string, (...parameters: unknown[]) => Set<unknown>>;

const pairs = e.setOf(e.tupleOf(e.int(), e.int()));
const board = e.mapOf(e.tupleOf(e.int()), e.string());
const readers = [(text: string) => e.decodeOrThrow(pairs, text), e.read] as unknown as ((text: string) => Newer)[];

test('the methods of newer runtimes compare by value, on decoded sets and on EdnSet', () => {
  for (const read of readers) {
    const both = read('#{[0 1] [0 2]}');
    for (const other of [
      read('#{[0 1] [0 3]}'),
      new Set([
        [0, 1],
        [0, 3],
      ]),
    ]) {
      const results = ['union', 'intersection', 'difference', 'symmetricDifference'].map((name) => both[name](other));
      assert.equal(
        results.map((set) => JSON.stringify([...set])),
        ['[[0,1],[0,2],[0,3]]', '[[0,1]]', '[[0,2]]', '[[0,2],[0,3]]'],
      );
      assert.ok(results[0].has([0, 3]));
    }
    const relations = (text: string) =>
      ['isSubsetOf', 'isSupersetOf', 'isDisjointFrom'].map((name) => both[name](read(text)));
    assert.equal(relations('#{[0 1]}'), [false, true, false]);
    assert.equal(relations('#{[0 1] [0 2] [0 3]}'), [true, false, false]);
    assert.equal(relations('#{[0 3]}'), [false, false, true]);
  }
  const dates = e.decodeOrThrow(e.setOf(e.inst()), '#{#inst "2030"}') as unknown as Newer;
  assert.is(dates.intersection(new Set([new Date('2030')])).size, 1);
});

test('getOrInsert finds a key by value', () => {
  for (const map of [e.decodeOrThrow(board, '{[1] "a"}'), e.read('{[1] "a"}')] as unknown as Newer[]) {
    assert.equal(
      [map.getOrInsert([1], 'b'), map.getOrInsert([2], 'c'), map.getOrInsertComputed([2], String)],
      ['a', 'c', 'c'],
    );
    assert.equal([map.getOrInsertComputed([3], String), map.size], ['3', 3]);
  }
});

test("a decoded set or map works behind Vue's proxy", () => {
  const set = ref(e.decodeOrThrow(e.setOf(e.tupleOf(e.int())), '#{[1]}'));
  const size = computed(() => set.value.size);
  assert.is(size.value, 1);
  set.value.add([2]).add([1]);
  assert.equal([size.value, set.value.has([2]), set.value.delete([1])], [2, true, true]);
  assert.is((set.value as unknown as Newer).union(new Set([[2], [3]])).size, 2);
  const map = ref(e.decodeOrThrow(board, '{[1] "a"}'));
  map.value.set([1], 'b');
  assert.equal([map.value.size, map.value.has([1]), toRaw(map.value).get([1])], [1, true, 'b']);
  assert.is(ref(e.read('{[1] "a"}') as Map<unknown, unknown>).value.get([1]), 'a');
});

test('a copy has the items, and finds them by identity', () => {
  enableMapSet();
  const decoded = e.decodeOrThrow(board, '{[1] "a"}');
  for (const copy of [new Map(decoded).set([2], 'b'), produce(decoded, (draft) => void draft.set([2], 'b'))]) {
    assert.equal([copy.get([1]), e.encode(board, copy)], [undefined, '{[1] "a" [2] "b"}']);
  }
});

refusesTexts([
  [e.setOf(e.int(), { min: 1, max: 2 }), '#{1 2 3}', '1:1 length expected a set of 1 to 2 items, found 3 items'],
]);
refusesValues([[e.setOf(e.int(), { min: 1 }), new Set(), 'length expected a set of at least 1 item, found 0 items']]);

test.run();
