import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { seeded } from '../../support/arbitraries.js';
import { issuesFrom } from '../../support/issues.js';
import { table } from '../../support/table.js';

table('reads', (text: string) => e.read(text), [
  ['nil', null],
  ['true', true],
  ['false', false],
  ['-0', 0],
  ['+7', 7],
  ['007', 7],
  ['0x1F', 31],
  ['-0XfN', -15n],
  ['2r101', 5],
  ['36rZ', 35],
  ['9007199254740991', 9007199254740991],
  ['9007199254740993', 9007199254740993n],
  ['1N', 1n],
  ['1.5', 1.5],
  ['1.', new e.Float(1)],
  ['-0.0', new e.Float(-0)],
  ['1e3', new e.Float(1000)],
  ['1e999', Infinity],
  ['0.1000000000000000055511151231257827', 0.1],
  ['##Inf', Infinity],
  ['## -Inf', -Infinity],
  ['##NaN', NaN],
  ['1.50M', new e.Decimal('1.50')],
  ['-2/6', new e.Ratio(-1n, 3n)],
  ['4/2', 2],
  [String.raw`"a\tb\n\"\\\u00e9\b\f\r"`, 'a\tb\n"\\é\b\f\r'],
  [String.raw`"\101\0 \u0041` + '\r\n"', 'A\0 A\r\n'],
  [String.raw`["a" "b\\" "c"]`, ['a', 'b\\', 'c']],
  [String.raw`[\a \newline \u00e9 \o101 \\ \(]`, [...'a\néA\\('].map((char) => new e.Char(char))],
  [':a.b/c-d?', new e.Keyword('a.b/c-d?')],
  [':2fa', new e.Keyword('2fa')],
  [':a/b/c', new e.Keyword('a/b/c')],
  [':größe', new e.Keyword('größe')],
  ['[/ - +a nils a//]', ['/', '-', '+a', 'nils', 'a//'].map((name) => new e.EdnSymbol(name))],
  ['\ufeff 1 ; one', 1],
  ['[1,\u2003 2;\r3]', [1, 2, 3]],
  ['[1#_2 #_ #_ 3 4 5]', [1, 5]],
  ['^:a #^{:b 1} ^"c" ^d [1]', [1]],
]);

table('refuses', (text: string) => issuesFrom(() => e.read(text)).join('\n'), [
  ['', '1:1 empty expected an element, found no input'],
  ['1 2', '1:3 trailing expected the end after one element, found 2'],
  [']', '1:1 syntax unexpected ]: nothing is open here'],
  ['[}', '1:2 unclosed expected ] to close the vector opened at line 1, column 1, found }'],
  ['{:a\n (1 2', '2:2 unclosed [:a] the list opened at line 2, column 2 is never closed: expected )'],
  ['#{1', '1:1 unclosed the set opened at line 1, column 1 is never closed: expected }'],
  ['{:a]', '1:4 unclosed expected } to close the map opened at line 1, column 1, found ]'],
  ['{:a 1 :b}', '1:7 syntax the key :b has no value: a map needs an even number of elements'],
  ['["a]', '1:2 unclosed [0] the string opened at line 1, column 2 is never closed'],
  ['"a\\', '1:1 unclosed the string opened at line 1, column 1 is never closed'],
  [String.raw`"C:\dir\x"`, String.raw`1:4 syntax \d is not a valid escape in a string: write \\ for a backslash`],
  [String.raw`"\/"`, String.raw`1:2 syntax \/ is not a valid escape in a string: write \\ for a backslash`],
  [String.raw`"\u12"`, String.raw`1:2 syntax \u is not a valid escape in a string: it needs four hex digits`],
  [String.raw`"\400"`, String.raw`1:2 syntax \400 is not a valid escape in a string: write \\ for a backslash`],
  [String.raw`"\1a"`, String.raw`1:2 syntax \1 is not a valid escape in a string: write \\ for a backslash`],
  ['\\nl', '1:1 syntax \\nl is not a valid character'],
  ['\\', '1:1 syntax \\ is not a valid character'],
  ['\\ud800', '1:1 syntax \\ud800 is not a valid character'],
  ['[1x 2y]', '1:2 syntax [0] 1x is not a valid number\n1:5 syntax [1] 2y is not a valid number'],
  ['0644', '1:1 syntax 0644 is not a valid number: Clojure takes a leading zero for octal; drop it, or start with 8r'],
  ['2r12', '1:1 syntax 2r12 is not a valid number: its digits must fit a radix from 2 to 36'],
  ['1/0', '1:1 syntax 1/0 is not a valid number: the denominator is zero'],
  ['1e9999999999M', '1:1 syntax 1e9999999999M is not a valid number: the exponent does not fit in 32 bits'],
  ['##inf', '1:1 syntax expected ##Inf, ##-Inf or ##NaN, found ##inf'],
  [':', '1:1 syntax : is not a valid keyword'],
  [':a/', '1:1 syntax :a/ is not a valid keyword; the option lenient reads it'],
  ['{a: 1}', "1:2 syntax a: is not a valid symbol: a keyword's colon goes first"],
  ['me@host', '1:1 syntax me@host is not a valid symbol: put it in quotes'],
  ['#1 2', '1:1 syntax #1 is not a valid tag: a tag is a symbol that starts with a letter'],
  ['# note', '1:1 syntax # is not a valid tag: a comment starts with ;'],
  ['#:a [1]', '1:1 syntax #:a does not start a namespaced map, as #:db{ does'],
  ['#:a/b{}', '1:1 syntax #:a/b does not start a namespaced map, as #:db{ does'],
  ['[#my/a]', '1:2 syntax [0] #my/a needs an element after it'],
  ['[1 #_]', '1:4 syntax #_ needs an element after it'],
  ['^1 []', '1:1 syntax metadata must be a keyword, a symbol, a string or a map'],
  ['^:a nil', '1:1 syntax metadata can stand only before a collection or a symbol'],
  ['#"a+"', '1:1 syntax #"…" (a regular expression) is Clojure code, not EDN; the option lenient reads it'],
  ['#(+ 1)', '1:1 syntax #(…) (an anonymous function) is Clojure code, not EDN'],
  ['#?(:clj 1)', '1:1 syntax #? (a reader conditional) is Clojure code, not EDN'],
  ['#::{}', '1:1 syntax #:: (an auto-resolved namespace) is Clojure code, not EDN'],
  ['::k', '1:1 syntax ::k (an auto-resolved keyword) is Clojure code, not EDN'],
  ['@x', '1:1 syntax @ (deref) is Clojure code, not EDN'],
  ['{"a": 1}', '1:5 syntax ["a"] this looks like JSON: EDN has no colon between a key and its value'],
  [
    '{:a “b c”}',
    `1:8 syntax the key c” has no value: a map needs an even number of elements; curly quotes (“ ”) don't make a string, use straight ones (")`,
  ],
  [
    '\u200b{:a 1}',
    '1:2 trailing expected the end after one element, found {; there is a zero-width space (U+200B) here, which is not whitespace',
  ],
  [
    '\x1b[32m{}',
    "1:2 trailing expected the end after one element, found [; there is a terminal's escape character (U+001B) here, which is not whitespace",
  ],
  [
    '{:a\u00a01}',
    '1:2 syntax the key :a\\u00a01 has no value: a map needs an even number of elements; there is a no-break space (U+00A0) here, which is not whitespace',
  ],
  [
    '1\u2060',
    '1:1 syntax 1\\u2060 is not a valid number; there is an invisible character (U+2060) here, which is not whitespace',
  ],
  [
    "{:a '[1]}",
    "1:6 syntax the key [1] has no value: a map needs an even number of elements; a quote (') is Clojure code, and in EDN a symbol of its own",
  ],
]);

test('a float has exactly the value that Number reads', () => {
  const digits = fc.stringMatching(/^-?[1-9]\d{0,20}\.\d{1,25}(e-?\d{1,3})?$/);
  fc.assert(
    fc.property(fc.oneof(digits, fc.double({ min: 0.001, max: 1e9, noNaN: true }).map(String)), (text) => {
      assert.is(e.decodeOrThrow(e.double(), text), Number(text));
    }),
    seeded(3000),
  );
});

test.run();
