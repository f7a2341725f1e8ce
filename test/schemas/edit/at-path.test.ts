import * as e from 'edn-codec';
import { removeAt, setAt } from 'edn-codec/edit';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { issuesFrom } from '../../support/issues.js';
import { table } from '../../support/table.js';

const pathOf = (path: string) => e.readAll(path).map((key) => (typeof key === 'number' ? key : e.print(key)));
const set = (text: string, path: string, edn: string) => setAt(text, pathOf(path), e.read(edn), { width: 30 });
const remove = (text: string, path: string) => removeAt(text, pathOf(path));

table('replaces', set, [
  ['\ufeff{:a 0x1F, #_:x :b   2} ; c\r\n', ':b', '3', '\ufeff{:a 0x1F, #_:x :b   3} ; c\r\n'],
  ['; top\n1 ; end', '', '[2]', '; top\n[2] ; end'],
  ['{:a 0x1F}', ':a', '31', '{:a 0x1F}'],
  ['{:a 1}', ':a', '1.0', '{:a 1.0}'],
  ['#:db{:id 1 :_/id 2}', ':id', '3', '#:db{:id 1 :_/id 3}'],
  ['{"\\u0061" 1, 0x10 2, (1 2) 3}', '"a"', '0', '{"\\u0061" 0, 0x10 2, (1 2) 3}'],
  ['{0x10 2, (1 2) 3}', '[1 2]', '0', '{0x10 2, (1 2) 0}'],
  ['{:p #long #or [#env P 80]}', ':p 1', '81', '{:p #long #or [#env P 81]}'],
  ['{:p #env P}', ':p', '81', '{:p 81}'],
  ['[^:m [1] ^:m [2]]', '0', '{}', '[^:m {} ^:m [2]]'],
  ['[^:m [1] ^:m [2]]', '1', '5', '[^:m [1] 5]'],
  ['{:a"x":b 2}', ':a', '1', '{:a 1 :b 2}'],
  ['[\\("x"]', '1', '1', '[\\( 1]'],
  ['#my/t[1]', '', '#my/t 1', '#my/t 1'],
  ['#my/t [0x1 ; c\n 2]', '', '#my/u [1 3]', '#my/u [0x1 ; c\n 3]'],
  ['["a\nb"]', '0', String.raw`"a\n\\nc"`, '["a\n\\\\nc"]'],
  ['["a\r\nb"]', '0', String.raw`"a\r\nb\nc"`, '["a\r\nb\\nc"]'],
  ['[1 ; one\n 2]', '', '(1 3)', '(1 ; one\n 3)'],
  ['{:a {:x 1 ; kept\n     :y 2}}', ':a', '{:y 3 :x 1}', '{:a {:x 1 ; kept\n     :y 3}}'],
  [
    '{:a 1\r\n :b 2}',
    ':b',
    '{:first 1000000 :second 2000000}',
    '{:a 1\r\n :b {:first 1000000\r\n     :second 2000000}}',
  ],
]);

table('adds', set, [
  ['{}', ':a :b', '1', '{:a {:b 1}}'],
  ['{:a nil}', ':a :b', '1', '{:a {:b 1}}'],
  ['[]', '0 :a', '1', '[{:a 1}]'],
  ['#{1}', '1', '2', '#{1 2}'],
  ['{:a 1, :b 2}', ':c', '3', '{:a 1, :b 2, :c 3}'],
  ['{:a 1,\n :b 2}', ':c', '3', '{:a 1,\n :b 2,\n :c 3}'],
  ['{\n\t:a 1,\n\t:b 2, ; two\n}', ':c', '3', '{\n\t:a 1,\n\t:b 2, ; two\n\t:c 3,\n}'],
  ['{:a 1\r\n :b 2}\r\n', ':c', '3', '{:a 1\r\n :b 2\r\n :c 3}\r\n'],
  ['{:a "x\r\ny"\n :b 2}', ':c', '3', '{:a "x\r\ny"\n :b 2\n :c 3}'],
  ['{:a 1 ; one\n }', ':b', '2', '{:a 1 ; one\n :b 2}'],
  ['{:a 1 ; one,\n      ; and more\n ;; :z 0\n }', ':b', '2', '{:a 1 ; one,\n      ; and more\n :b 2\n ;; :z 0\n }'],
  ['{:a 1\n :b 2 #_3}', ':c', '3', '{:a 1\n :b 2 #_3\n :c 3}'],
  ['{:a    1\n :long 2}', ':bb', '3', '{:a    1\n :long 2\n :bb   3}'],
  ['{:a    1\n :long 2}', ':longer', '3', '{:a    1\n :long 2\n :longer 3}'],
  ['{:aa 1\n :bb 2}', ':c', '3', '{:aa 1\n :bb 2\n :c 3}'],
  ['{:a 1\n\n :b 2\n\n :c 3}', ':d', '4', '{:a 1\n\n :b 2\n\n :c 3\n\n :d 4}'],
  ['{:a {:x 1\n     :y 2}}', ':b', '2', '{:a {:x 1\n     :y 2}\n :b 2}'],
  ['{:deps {a/b {:v "1.0"}}}', ':deps c/d :v', '"2.0"', '{:deps {a/b {:v "1.0"}\n        c/d {:v "2.0"}}}'],
  ['{:a 1\n :b 2}', ':c', '[100000 200000 300000 400000]', '{:a 1\n :b 2\n :c [100000 200000 300000\n     400000]}'],
  ['[1 2 3\n 4 5]', '5', '6', '[1 2 3\n 4 5 6]'],
  ['[1 2\n 1000000000 2000000000 3000]', '5', '6000', '[1 2\n 1000000000 2000000000 3000\n 6000]'],
  ['[1000000000 2000000000 3000000000 4]', '4', '5', '[1000000000 2000000000 3000000000 4 5]'],
  ['[:a 1\n :b 2]', '4', ':c', '[:a 1\n :b 2\n :c]'],
  ['[:a 1\n :b 2\n :c]', '5', '3', '[:a 1\n :b 2\n :c 3]'],
  ['[1 2 3\n 4]', '4', '5', '[1 2 3\n 4 5]'],
  ['[1 2\n 3 "a line that runs past the width"]', '4', '4', '[1 2\n 3 "a line that runs past the width"\n 4]'],
  ['{:m {a/b "1"}\n :n 1}', ':m c/d', '"2"', '{:m {a/b "1"\n     c/d "2"}\n :n 1}'],
  ['{:m [[1]]\n :n 1}', ':m 1', '[2]', '{:m [[1]\n     [2]]\n :n 1}'],
  ['{:m {:a 1}\n :n 1}', ':m :b', '2', '{:m {:a 1 :b 2}\n :n 1}'],
  ['{:a\n {}\n :b\n {}}', ':c :d', '1', '{:a\n {}\n :b\n {}\n :c\n {:d 1}}'],
  ['{:a\n {}\n :b\n {}}', ':c', '[1]', '{:a\n {}\n :b\n {}\n :c [1]}'],
  ['[{:a 1, :b 2}\n {:a 3, :b 4}]', '2', '{:a 5 :b 6}', '[{:a 1, :b 2}\n {:a 3, :b 4}\n {:a 5, :b 6}]'],
  ['{:m [1\n     2] ; two\r\n :n 1}', ':m 2', '3', '{:m [1\n     2 ; two\n     3]\r\n :n 1}'],
  ['[1 ; one\n 2] ; two', '2', '3', '[1 ; one\n 2 ; two\n 3]'],
  ['[1\n 2] ; all', '2', '3', '[1\n 2\n 3] ; all'],
  ['(shell "a"\n       "b")', '3', '"c"', '(shell "a"\n       "b"\n       "c")'],
  ['{;; none yet\n }', ':a', '1', '{;; none yet\n :a 1}'],
  ['{:m {\n}}', ':m :a', '1', '{:m {\n  :a 1\n}}'],
  ['{\n ;; none yet\n}', ':a', '1', '{\n ;; none yet\n :a 1\n}'],
  ['#:db{:id 1}', ':db/name', '2', '#:db{:id 1 :name 2}'],
  ['#:db{:id 1}', ':name', '2', '#:db{:id 1 :_/name 2}'],
  ['#:db{:id 1}', ':my/name', '2', '#:db{:id 1 :my/name 2}'],
  ['#:db{:id 1}', 'db/nil', '2', '#:db{:id 1 db/nil 2}'],
]);

table('removes', remove, [
  ['{:a 1 :b 2 :c 3}', ':a', '{:b 2 :c 3}'],
  ['{:a 1, :b 2, :c 3}', ':b', '{:a 1, :c 3}'],
  ['{:a 1, :b 2, :c 3}', ':c', '{:a 1, :b 2}'],
  ['{ :a 1 }', ':a', '{}'],
  ['[a"x"b]', '1', '[a b]'],
  ['[^:m a #_x b]', '0', '[#_x b]'],
  ['{:a 1 ; one\n :b 2 ; two\n :c 3}', ':a', '{:b 2 ; two\n :c 3}'],
  ['{:a 1 ; one\r\n :b 2 ; two\r\n :c 3}', ':b', '{:a 1 ; one\r\n :c 3}'],
  ['{:a 1 ; one\n :b 2}', ':b', '{:a 1 ; one\n }'],
  ['{:a 1,\n :b 2} ; end', ':b', '{:a 1} ; end'],
  ['{:a 1\n :b 2 ; two\n }', ':b', '{:a 1}'],
  ['{\n  :a 1\n  :b 2\n}', ':b', '{\n  :a 1\n}'],
  ['{:a 1\n ;; about b\n :b 2}', ':a', '{;; about b\n :b 2}'],
  ['{:a 1\n ;; section\n :b [2\n     3]\n :c 3}', ':b', '{:a 1\n ;; section\n :c 3}'],
  ['{:a 1\n\n :b 2\n\n :c 3}', ':b', '{:a 1\n\n :c 3}'],
  ['[1\n\n 2\n]', '1', '[1\n]'],
  ['[1\n\n 2\n\n]', '1', '[1\n\n]'],
  ['[1 2 ; both\n 3]', '1', '[1 ; both\n 3]'],
  ['{:a 1 ; one\n }', ':a', '{}'],
  ['{:m [1\n     2] ; two\n :n 1}', ':m 1', '{:m [1]\n :n 1}'],
  ['{:m [1 2] ; m\n :n 1}', ':m 1', '{:m [1] ; m\n :n 1}'],
  ['(shell "a" ; a\n       "b")', '1', '(shell "b")'],
  ['#:db{:id 1 :name 2}', ':db/id', '#:db{:name 2}'],
]);

table('refuses', (edit: () => unknown) => issuesFrom(edit).join('\n'), [
  [() => set('{:a\n 1}', ':a :b', '2'), '2:2 type [:a] expected a map with the key :b, found 1'],
  [() => set('{:a [1]}', ':a 2', '2'), '1:5 length [:a] there is no item 2: the indexes are 0 to 0'],
  [() => set('[1]', '-1', '2'), '1:1 length there is no item -1: the indexes are 0 to 0'],
  [() => set('[1]', ':a', '2'), '1:1 type expected a map with the key :a, found a vector'],
  [() => set('{}', ':paths 0', '2'), '1:1 missing-key missing key :paths'],
  [() => set('#{1 2}', '1', '1'), '1:5 duplicate [1] the result would not be valid: duplicate set item 1'],
  [() => set('#:a{}', ':1', '1'), "1:1 unwritable the key :1 can't be written in a map with a namespace"],
  [() => set('{} {}', ':a', '1'), '1:4 trailing expected the end after one element, found {'],
  [() => set('{:a 1 :a 2}', ':b', '1'), '1:7 duplicate duplicate key :a'],
  [() => setAt('{}', [':a'], {} as never), 'unwritable expected an EDN value, found an object'],
  [() => remove('{:port 1}', ':prot'), '1:1 missing-key missing key :prot; did you mean :port?'],
  [() => remove('[1]', ''), "1:1 value the path is empty, and a text's one element can't be removed"],
]);

test('bytes keep their byte-order mark, and options reach the reader', () => {
  assert.is(setAt(Buffer.from('\ufeff[1]', 'utf16le'), [0], 2), '\ufeff[2]');
  assert.is(removeAt(Buffer.from('\ufeff[1 2]'), [0]), '\ufeff[2]');
  assert.is(setAt('{:re #"\\d" :n 1}', [':n'], 2, { lenient: true }), '{:re #"\\d" :n 2}');
  assert.throws(() => removeAt('{}', [':a'], { file: 'a.edn' }), /^a\.edn:1:1: missing key :a/);
  assert.throws(() => setAt('{}', ':a' as never, 1), /a path is an array/);
});

test.run();
