import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ednValues, nearlyEdn, seeded } from '../support/arbitraries.js';
import { issuesFrom } from '../support/issues.js';
import { table } from '../support/table.js';

table('formats', (text: string) => e.format(text, { width: 24 }), [
  ['', ''],
  ['{ :a  0x1F ; mask\n:b 2 }', '{:a 0x1F ; mask\n :b 2}\n'],
  [';; top\r\n\r\n\r\n[1,2\r\n      3]\r\n4', ';; top\n\n[1, 2\n 3]\n4\n'],
  ['[\n1 ; last\n]', '[1 ; last\n ]\n'],
  ['[^:m   a #_b #_  c #my/t{}]', '[^:m a\n #_b\n #_ c\n #my/t {}]\n'],
  ['#:db{:id 1\n:name "a\r\n b"}', '#:db{:id 1\n     :name "a\r\n b"}\n'],
  ["{:q '[a] :r}", "{:q '[a] :r}\n"],
  ['[100 200 300 400 500 600 700 800]', '[100 200 300 400 500 600\n 700 800]\n'],
  ['{:name "Kitchen" :size {:width 4 :depth 2.5}}', '{:name "Kitchen"\n :size {:width 4\n        :depth 2.5}}\n'],
  ['{:a-rather-long-key [[1 2] [3 4]]}', '{:a-rather-long-key\n [[1 2] [3 4]]}\n'],
]);

table('keeps columns, and no stray spaces', (text: string) => e.format(text), [
  ['{:a    1\n :long 2}', '{:a    1\n :long 2}\n'],
  ['{:a    1\n :long  2}', '{:a 1\n :long 2}\n'],
  ['  {:a    [1\n 2]\n\n   :longer 2\n   :long 3}', '{:a    [1\n        2]\n\n :longer 2\n :long 3}\n'],
  ['{:a       1\n    :long 2}', '{:a       1\n :long    2}\n'],
  ['{:a  1\n :b 2\n :cc 3}', '{:a 1\n :b 2\n :cc 3}\n'],
  ['{:a\t1\n :bbb\t2}', '{:a     1\n :bbb   2}\n'],
  ['[1   ; a\n 2\n 333 ; b\n     ; more\n 4  ; c\n]', '[1   ; a\n 2\n 333 ; b\n     ; more\n 4 ; c\n ]\n'],
  ['[[1  2]  ; a\n [33333] ; b\n 4]', '[[1 2]   ; a\n [33333] ; b\n 4]\n'],
  ['{:t :ok,   :n 1}\n{:t :fail, :n 2}', '{:t :ok,   :n 1}\n{:t :fail, :n 2}\n'],
  ['[[1   2]\n [3 400]]', '[[1   2]\n [3 400]]\n'],
  ['[a   b\n     c]', '[a b\n c]\n'],
]);

table("keeps the place of a list's lines", (text: string) => e.format(text), [
  ['(let [a 1]\n  body)', '(let [a 1]\n  body)\n'],
  ['{  :t (shell "a"\n             ;; c\n             "b")}', '{:t (shell "a"\n           ;; c\n           "b")}\n'],
  ['[x (a\nb)]', '[x (a\n    b)]\n'],
]);

const PORT = '#long #or [#env LONG_NAME 1]';

table('breaks only where it helps', (text: string, width: number) => e.format(text, { width }).trimEnd(), [
  [`{:a 1\n :port ${PORT}}`, 34, `{:a 1\n :port\n ${PORT}}`],
  [`{:port ${PORT}}`, 34, `{:port\n ${PORT}}`],
  [`{:a 1\n :port ${PORT}}`, 29, `{:a 1\n :port ${PORT}}`],
  [`{:a-very-long-port ${PORT}}`, 29, `{:a-very-long-port ${PORT}}`],
  [PORT, 27, PORT],
  ['{:a 1\n :port #or [#env A #env B 1]}', 24, '{:a 1\n :port\n #or [#env A #env B 1]}'],
  ['["longer than the width" 1]', 10, '["longer than the width" 1]'],
  ['{:a 1\n :key #env LONG_NAME}', 16, '{:a 1\n :key #env LONG_NAME}'],
  ['{:long-key #env LONG_NAME}', 15, '{:long-key #env LONG_NAME}'],
  ['{:long-key #env LONG_NAME}', 16, '{:long-key\n #env LONG_NAME}'],
  ['{:long-key ["longer than the width"]}', 16, '{:long-key ["longer than the width"]}'],
]);

table('only indents', (text: string) => e.format(text, { indentOnly: true, width: 5 }), [
  ['{ :a  1,:b"x"  \r\n\r\n\r\n:c  2 }', '{:a  1,:b "x"\r\n\r\n :c  2}'],
  ["[#my/t{} '[a] #_ x]\n\n\n", "[#my/t{} '[a] #_ x]\n\n\n"],
  ['[1  ; a \n;; b\n    ;; c\n    2\n    , 3\n]', '[1  ; a \n;; b\n ;; c\n 2\n , 3]'],
  ['  (let [a 1]\n    b)\n\n\n  ; end', '(let [a 1]\n  b)\n\n  ; end'],
  ['{:k ^:m\n [1] :l #t\n         1 :m #t\n2}', '{:k ^:m\n [1] :l #t\n         1 :m #t\n              2}'],
]);

test('what lenient reading takes keeps touching its mark', () => {
  assert.is(e.format(String.raw`[ #"\d" #'a/b :a/1st ]`, { lenient: true, width: 9 }), `[#"\\d"\n #'a/b\n :a/1st]\n`);
});

test('what is written pretty is formatted', () => {
  fc.assert(
    fc.property(ednValues, fc.integer({ min: 1, max: 80 }), (value, width) => {
      const text = e.print(value, { pretty: true, width });
      assert.is(e.format(text, { width }), `${text}\n`);
    }),
    seeded(500),
  );
});

test('broken text is refused', () => {
  assert.equal(
    issuesFrom(() => e.format('{:a 1 :a 2}')),
    ['1:7 duplicate duplicate key :a'],
  );
});

const comments = (text: string) => text.match(/;c\d/g);

test('formatting keeps values and comments, and twice changes nothing', () => {
  const gaps = fc.array(
    fc.constantFrom(
      ' ',
      ' ',
      '  ',
      '   ',
      '\t',
      '\n',
      '\n  ',
      '  ;c3\n',
      ' ;c1\n',
      '\r\n\n\n',
      ', ',
      ' #_x ',
      '\n;c2\n',
    ),
    {
      minLength: 1,
    },
  );
  fc.assert(
    fc.property(
      nearlyEdn,
      gaps,
      fc.integer({ min: 1, max: 60 }),
      fc.boolean(),
      (compact, spacing, width, indentOnly) => {
        let count = 0;
        const text = compact.replaceAll(' ', () => spacing[count++ % spacing.length]);
        const before = e.decodeAll(e.any(), text);
        if (before._tag === 'Left') return;
        const formatted = e.format(text, { width, indentOnly });
        assert.is(e.print(e.readAll(formatted)), e.print(before.right));
        assert.equal(comments(formatted), comments(text));
        assert.is(e.format(formatted, { width, indentOnly }), formatted);
      },
    ),
    seeded(3000),
  );
});

test.run();
