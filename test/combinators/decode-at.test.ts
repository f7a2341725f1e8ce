import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { brief } from '../support/issues.js';

function outcome(schema: e.Decoder<unknown>, text: string, path: e.Path, options?: e.ReadOptions) {
  const result = e.decodeAt(schema, text, path, options);
  return result._tag === 'Right' ? result.right : result.left.issues.map(brief).join('\n');
}

test('follows keys of any kind, indexes and tags', () => {
  const cases: [string, e.Path][] = [
    ['7', []],
    ['{:a 1 :b [{:kids (5 6 7)}]}', [':b', 0, ':kids', 2]],
    ['{:a 1 "a" 7 a 2}', ['"\\u0061"']],
    ['{1 0 2 7}', [2]],
    ['{[1 {:a nil}] 7}', ['(1, {:a nil})']],
    ['#:db{:id 7 :_/id 1}', [':db/id']],
    ['#my/a #my/b {:a #my/c [7]}', [':a', 0]],
    ['^:m [#_1 ; c\n 2 ^:m [7]]', [1, 0]],
    ['#{7}', [0]],
  ];
  for (const [text, path] of cases) assert.is(outcome(e.int(), text, path), 7, text);
});

test('builds only its element', () => {
  const seen: number[] = [];
  const counted = e.int().map((value) => seen.push(value));
  outcome(counted, '[1 2 3]', [1]);
  assert.equal(seen, [2]);
});

test('says where the path ends, or what is wrong on either side of it', () => {
  const cases: [string, e.Path, string][] = [
    ['{:a {:port 1}}', [':a', ':prot'], '1:5 missing-key [:a] missing key :prot; did you mean :port?'],
    ['{:a [1 2]}', [':a', 2], '1:5 length [:a] there is no item 2: the indexes are 0 to 1'],
    ['[]', [-1], '1:1 length there is no item -1: the collection is empty'],
    ['[1]', [':a'], '1:1 type expected a map with the key :a, found a vector'],
    ['{:a "x"}', [':a', 0], '1:5 type [:a] expected a collection to take item 0 of, found "x"'],
    ['{:a ["x"]}', [':a', 0], '1:6 type [:a 0] expected an integer, found "x"'],
    ['{:a 1 :a 2}', [':a'], '1:7 duplicate duplicate key :a'],
    ['[1 2x]', [0], '1:4 syntax [1] 2x is not a valid number'],
    ['[1] 2', [0], '1:5 trailing expected the end after one element, found 2'],
  ];
  for (const [text, path, issue] of cases) assert.is(outcome(e.int(), text, path), issue);
  assert.match(outcome(e.any(), '[[[1]]]', [0], { limits: { depth: 2 } }) as string, /limit/);
});

test('masks a secret, and all that the schema knows nothing of', () => {
  const login = e.mapOf({ user: e.string(), pin: e.string().secret() });
  const report = (path: e.Path) => {
    const result = e.decodeAt(login, '{:old 4711 :db [{:user 1 :pin 4711} {:pin 4711}]}', path);
    return result._tag === 'Left' ? result.left.message : '';
  };
  assert.match(report([':db', 0]), '[:db 0 :user] expected a string, found 1');
  for (const path of [[':db', 0], [':db'], [':old', 0], [':odl']]) assert.not.match(report(path), '4711');
  assert.not.match(report([':odl']), ':old');
});

test('a step that is no EDN is a mistake in the call', () => {
  for (const step of ['[', ':a :b', 1.5]) {
    assert.throws(
      () => e.decodeAt(e.int(), '1', [step]),
      (thrown: Error) => thrown instanceof TypeError && thrown.message.includes("can't be in a path"),
    );
  }
});

test.run();
