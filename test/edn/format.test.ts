import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { nearlyEdn, seeded } from '../support/arbitraries.js';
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

test('broken text is refused', () => {
  assert.equal(
    issuesFrom(() => e.format('{:a 1 :a 2}')),
    ['1:7 duplicate duplicate key :a'],
  );
});

const comments = (text: string) => text.match(/;c\d/g);

test('formatting keeps values and comments, and twice changes nothing', () => {
  const gaps = fc.array(fc.constantFrom(' ', ' ', '\n', ' ;c1\n', '\r\n\n\n', ', ', ' #_x ', '\n;c2\n'), {
    minLength: 1,
  });
  fc.assert(
    fc.property(nearlyEdn, gaps, fc.integer({ min: 1, max: 60 }), (compact, spacing, width) => {
      let count = 0;
      const text = compact.replaceAll(' ', () => spacing[count++ % spacing.length]);
      const before = e.decodeAll(e.any(), text);
      if (before._tag === 'Left') return;
      const formatted = e.format(text, { width });
      assert.is(e.print(e.readAll(formatted)), e.print(before.right));
      assert.equal(comments(formatted), comments(text));
      assert.is(e.format(formatted, { width }), formatted);
    }),
    seeded(3000),
  );
});

test.run();
