import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { issuesFrom } from '../../support/issues.js';
import { table } from '../../support/table.js';

const lenient = { lenient: true };

function rewritten(text: string) {
  const value = e.read(text, lenient);
  const written = e.print(value, lenient);
  assert.ok(e.equals(e.read(written, lenient), value));
  assert.match(issuesFrom(() => e.read(text)).join(), 'the option lenient reads it');
  return written;
}

table('reads and writes back', rewritten, [
  ['#"a+"', '#regex "a+"'],
  [String.raw`[#"\d\n\"" "\n" a#"\n"]`, String.raw`[#regex "\\d\\n\\\"" "\n" a# "\n"]`],
  [String.raw`[#_ #"\\" #""]`, '[#regex ""]'],
  ["{#'my/var #'clojure.core//}", '{#var my/var #var clojure.core//}'],
  ['#{:user/2nd :a/ :a: :a::b :me@host}', '#{:user/2nd :a/ :a: :a::b :me@host}'],
  ['[user/2nd]', '[user/2nd]'],
]);

table('still refuses', (text: string) => issuesFrom(() => e.read(text, lenient)).join(), [
  ['#"a', '1:2 unclosed the string opened at line 1, column 2 is never closed'],
  ["#'[a]", "1:1 syntax #' (a var) is Clojure code, not EDN"],
  ['::a', '1:1 syntax ::a (an auto-resolved keyword) is Clojure code, not EDN'],
  ['@a', '1:1 syntax @ (deref) is Clojure code, not EDN'],
]);

test('a schema takes them as tags, or ignores them', () => {
  const schema = e.mapOf(
    { match: e.tagged('regex', e.string()), by: e.oneOf(e.int(), e.tagged('var', e.symbol())), at: e.keyword() },
    { unknownKeys: 'ignore' },
  );
  const text = String.raw`{:x [#"\p{L}" #'a/b] :user/1st 1 :match #"\d" :by #'my/f :at :user/2nd}`;
  assert.equal(e.decodeOrThrow(schema, text, lenient), { match: '\\d', by: 'my/f', at: 'user/2nd' });
});

test('an issue after one has its path', () => {
  const result = e.decode(e.tupleOf(e.any(), e.any(), e.int()), String.raw`[#"\d" #'a :b]`, lenient);
  assert.equal(result._tag === 'Left' && result.left.issues.map(({ path }) => path), [[2]]);
});

test('parse, stringify, tag handlers and tokens take them too', () => {
  assert.is(e.stringify(e.parse('{:user/2nd #"a"}', lenient), lenient), '{:user/2nd #regex "a"}');
  assert.equal(e.read(String.raw`#"\d"`, { lenient: true, tags: { regex: (text) => RegExp(text as string) } }), /\d/);
  const { first, rest } = e.tokens(String.raw`#"\d"`, lenient);
  assert.equal([first.kind, first.value, rest.first.value], ['tag', 'regex', '\\d']);
});

test('such a name is written only on request, and never as other syntax', () => {
  assert.throws(() => e.print(new e.Keyword('user/2nd')), /not a valid keyword/);
  for (const text of ['', 'a b', ':a', 'a]']) assert.throws(() => e.print(new e.Keyword(text), lenient), /not a valid/);
  for (const text of ['nil', '1a', ':a', '#a', '@a']) {
    assert.throws(() => e.print(new e.EdnSymbol(text), lenient), /not a valid/);
  }
});

test('strict excludes it', () => {
  assert.throws(() => e.read('1', { strict: true, lenient: true }), /exclude each other/);
});

test('without the option, the refusal to write such a name says that it would help', () => {
  const refusals = (text: string) =>
    [
      () => e.encode(e.keyword(), text),
      () => e.encode(e.symbol(), text),
      () => e.print(new e.Keyword(text)),
      () => e.print(new e.EdnSymbol(text)),
    ].map((write) => issuesFrom(write).join().endsWith('; the option lenient writes it'));
  assert.equal(refusals('user/2nd'), [true, true, true, true]);
  assert.equal(refusals('a b'), [false, false, false, false]);
});

test.run();
