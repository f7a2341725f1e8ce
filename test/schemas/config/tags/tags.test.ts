import { hostname } from 'node:os';
import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { type Files, load, loadIssues, type Options, resolved } from '../support.js';

const env = { A: 'a', B: 'b', N: '042', NO: 'false', USER: 'ada', TAG: '#env A' };

const values: [Files, string, Options?][] = [
  ['#envf ["%2$s%1$s%%%s|%n" A B]', '"ba%a|\\n"'],
  ['#envf ["<%s>" UNSET EXTRA]', '"<>"'],
  ['#env constructor', 'nil'],
  ['#env #join ["U" "SER"]', '"ada"'],
  ['#join [:k s 1.0 0x10 1N 1.50M 1/2 \\c nil true [1 "x"]]', '":ks1.01611.501/2ctrue[1 \\"x\\"]"'],
  ['#join nil', '""'],
  ['[#long #env N #long "+7" #long -8 #long "9223372036854775807"]', '[42 7 -8 9223372036854775807]'],
  ['[#double " 1.5 " #double "1.5d" #double ".5" #double "1e3" #double 2]', '[1.5 1.5 0.5 1000.0 2.0]'],
  ['[#double "-Infinity" #double ##Inf]', '[##-Inf ##Inf]'],
  ['[#boolean "" #boolean true #boolean "False"]', '[false true false]'],
  ['[#or [#env UNSET false] #or [false true] #or [] #or [#boolean #env NO false]]', '[false true nil false]'],
  ['{:a #or [#include "gone.edn" #long #ref [:nope] 5]}', '{:a 5}'],
  ['{:a #or #ref [:b] :b [nil 2]}', '{:a 2 :b [nil 2]}'],
  ['[#read-edn "" #read-edn "#inst \\"2030\\""]', '[nil #inst "2030-01-01T00:00:00.000Z"]'],
  ['#read-edn #env TAG', '#env A'],
  ['#profile {#{:dev :default} 1 :prod 2}', '1', { profile: 'other' }],
  ['#profile {"dev" 1 :default 2}', '2', { profile: 'dev' }],
  ['#profile {:dev 1 :default 2}', '1', { profile: ':dev' }],
  ['#profile {:dev 1 :default #include "gone.edn"}', '1', { profile: 'dev' }],
  ['#user {#{#env USER} 1 :default 2}', '1'],
  ['#user {"ada" 1 "bob" 2}', '2', { user: 'bob' }],
  ['#hostname {"h" 1}', '1', { hostname: 'h' }],
  ['#hostname {"h" 1}', '1', { env: { HOSTNAME: 'h' } }],
  [`#hostname {${JSON.stringify(hostname())} 1}`, '1'],
  ['[#merge [] #merge [{:a 1} {:a nil}] #merge [{1 :a} {1N :b}]]', '[nil {:a nil} {1N :b}]'],
  ['#merge [{:a 1} {:b #ref [:a]}]', '{:a 1 :b 1}'],
  ['{:a 1 :b ^{:ref true} [:a] :c ^:other [:a] :d #_ ^:ref [] [:a]}', '{:a 1 :b 1 :c [:a] :d [:a]}'],
  ['{:k :x :m {:x 1} :v #ref [:m #ref [:k]]}', '{:k :x :m {:x 1} :v 1}'],
  ['{#ref [:k] 1 :k :a :z #ref [:a]}', '{:a 1 :k :a :z 1}'],
  ['{:n nil :a #ref [:n] [1] 2 :b #ref [[1]]}', '{:n nil :a nil [1] 2 :b 2}'],
  ['#:db{:host "h" :_/url #ref [:db/host]}', '{:db/host "h" :url "h"}'],
  ['#app/v1 {:a #ig/ref #keyword #env A :b #ref [:a]}', '#app/v1 {:a #ig/ref :a :b #ig/ref :a}'],
  [{ 'config.edn': '[#include "e.edn" #include "e.edn"]', 'e.edn': '; nothing' }, '[nil nil]'],
  [
    '#merge [#include "gone.edn" {:s #include "gone.edn" :k #ref [:s :key]}]',
    '{:s nil :k nil}',
    { allowMissingIncludes: true },
  ],
];

for (const [files, expected, options] of values) {
  test(`${JSON.stringify(files)} is ${expected}`, () => assert.is(resolved(files, { env, ...options }), expected));
}

const mistakes: [string, string][] = [
  ['#long "42.9"', '1:7 tag #long takes an integer that fits in 64 bits, found "42.9"'],
  ['#long " 42"', '1:7 tag #long takes an integer that fits in 64 bits, found " 42"'],
  ['#long 9223372036854775808', '1:7 tag #long takes an integer that fits in 64 bits, found 9223372036854775808'],
  ['#or [#long #env P 80]', '1:12 variable #long takes an integer that fits in 64 bits, but the variable P is not set'],
  ['#double "1.5x"', '1:9 tag #double takes a number, found "1.5x"'],
  ['#double "1e999"', '1:9 tag #double takes a number, found "1e999"'],
  ['#boolean #env A', '1:10 tag #boolean takes true or false, found "a" (from the variable A)'],
  ['#keyword "a b"', `1:10 tag #keyword takes a keyword's text without its colon, found "a b"`],
  ['#env :A', "1:6 tag #env takes a variable's name, as a symbol or a string, found :A"],
  ['#envf ["%d" A]', '1:8 tag the format of #envf takes only %s, %1$s, %n and %%'],
  ['#envf ["%s%s" A]', '1:8 tag the format of #envf asks for more variables than are named after it'],
  ['#join [#my/tag 1]', '1:8 tag #join takes text, found #my/tag 1, a tag with no function in the option tags'],
  ['#or 1', '1:5 tag #or takes a vector, found 1'],
  ['#profile [1]', '1:10 tag #profile takes a map, found a vector'],
  ['#merge [{} [:a 1]]', '1:12 tag #merge takes maps, found a vector'],
  ['#merge [{:a 1 #keyword "a" 2}]', '1:15 duplicate duplicate key :a'],
  ['#profile {:dev 1 :dev 2}', '1:18 duplicate duplicate key :dev'],
  ['{:a 1 :a 2}', '1:7 duplicate duplicate key :a'],
  ['#{"a" #env A}', '1:7 duplicate [1] duplicate set item "a" (from the variable A)'],
  ['#profile {:default 1 :dev 1x}', '1:27 syntax [:dev] 1x is not a valid number'],
  [
    '#read-edn "1 2"',
    '1:11 tag #read-edn takes the text of one element, found "1 2": expected the end after one element, found 2',
  ],
  ['#inst #env P', '1:7 value nil is not a valid #inst: it must be a string (the variable P is not set)'],
  ['{:a #ref :b}', '1:10 tag [:a] #ref takes a path in a vector, such as [:db :host], found :b'],
  [
    '{:db {:host 1} :a #ref [:db :hots]}',
    '1:19 reference [:a] nothing is at [:db :hots]: [:db] has no :hots; did you mean :host?',
  ],
  [
    '{:a #or [#ref [:b] 1] :b #ref [:nope]}',
    '1:26 reference [:b] nothing is at [:nope]: the top of this file has no :nope',
  ],
  ['{:a #ref [:b] :b #ref [:a]}', '1:18 cycle [:b] a cycle: #ref [:b] → #ref [:a] → #ref [:b]'],
  ['{:a {:b #or [#ref [:a] 1]}}', '1:9 cycle [:a :b] a cycle: #or [#ref [:a] 1] needs its own value'],
  ['{:a #join [#ref [:a]]}', '1:12 cycle [:a] a cycle: #ref [:a] needs its own value'],
  ['#or [#include "."]', "1:6 file can't include .: it is a folder"],
];

for (const [text, issue] of mistakes) {
  test(`${text} is refused`, () => assert.equal(loadIssues(e.any(), text, { env }), [`config.edn:${issue}`]));
}

test('includes are searched for in the roots, and then beside the including file', () => {
  const files = {
    'app/config.edn': '[#include "a.edn" #include "b.edn" #include "c.edn"]',
    ...Object.fromEntries(['one/a', 'two/a', 'two/b', 'app/a', 'app/b', 'app/c'].map((name) => [`${name}.edn`, name])),
  };
  const options = { layers: ['app/config.edn'], includeRoots: ['one', 'two'] };
  assert.is(resolved(files, options), '[one/a two/b app/c]');
  assert.equal(loadIssues(e.any(), { 'app/config.edn': '#include "x.edn"' }, options), [
    "app/config.edn:1:1 file can't include x.edn: it does not exist; looked for one/x.edn, two/x.edn, app/x.edn",
  ]);
  assert.throws(() => resolved('1', { includeRoots: 'one' as never }), /includeRoots must be an array/);
});

test("what a tag of your own gives straight from its env is as #env's", () => {
  const tags: Options['tags'] = {
    var: (name, { env }) => env(name),
    scoped: (name, { env, profile }) => env(`${profile.toUpperCase()}_${name}`) ?? 7,
    upper: (name, { env }) => env(name)?.toUpperCase(),
  };
  const schema = e.mapOf({ a: e.int(), b: e.int().default(1), c: e.int(), d: e.int() });
  const options = { tags, profile: 'dev', env: { N: '2', DEV_N: '3', A: 'a' } };
  assert.equal(load(schema, '{:a #var N :b #var "X" :c #scoped N :d #scoped X}', options), { a: 2, b: 1, c: 3, d: 7 });
  assert.equal(loadIssues(schema, '{:a #var X :b #var A :c #upper A :d #var 1}', options), [
    'config.edn:1:5 variable [:a] expected an integer, but the variable X is not set',
    'config.edn:1:15 type [:b] expected an integer, found "a" (from the variable A)',
    'config.edn:1:25 type [:c] expected an integer, found "A" (from the variable A)',
    "config.edn:1:37 tag [:d] #var failed: env takes a variable's name, as a symbol or a string",
  ]);
});

test('a cycle of includes names its files', () => {
  const files = { 'config.edn': '{:a #include "sub/a.edn"}', 'sub/a.edn': '[#include "../config.edn"]' };
  assert.equal(loadIssues(e.any(), files), [
    'sub/a.edn:1:2 cycle [:a 0] a cycle: #include "sub/a.edn" → #include "../config.edn" → #include "sub/a.edn"',
  ]);
});

test('a tag of your own gets its resolved argument, runs once, and only if chosen', () => {
  const seen: unknown[] = [];
  const twice = (value: unknown) => (seen.push(value), { items: [value, value] });
  const text = '{:a #my/twice #env A :b #ref [:a :items 0] :c #profile {:prod #my/twice 2}}';
  assert.is(resolved(text, { env, tags: { 'my/twice': twice } }), '{:a {:items ["a" "a"]} :b "a" :c nil}');
  assert.equal(seen, ['a']);
});

test('a tag of your own may give no value, replace a built-in one, and fail', () => {
  const tags = {
    none: () => undefined,
    prop: () => 'set',
    fails() {
      throw new Error('no luck');
    },
  };
  const schema = e.mapOf({ a: e.int().default(1), b: e.string() });
  assert.equal(load(schema, '{:a #none x :b #prop x}', { tags }), { a: 1, b: 'set' });
  assert.equal(loadIssues(schema, '{:b #fails x}', { tags }), ['config.edn:1:5 tag [:b] #fails failed: no luck']);
  assert.is(resolved('#constructor 1', { tags }), '#constructor 1');
});

const doubling = (level: (below: string) => string) =>
  `{:a0 "x" ${Array.from({ length: 60 }, (_, index) => `:a${index + 1} ${level(`#ref [:a${index}]`)}`).join(' ')}}`;

const causes = (files: Files, options?: Options) =>
  loadIssues(e.any(), files, options).map((issue) => issue.replace(/^\S+ /, ''));

test('what multiplies past the limit is refused', () => {
  const refusal = ['limit references, includes and other tags add more than 4000000 characters (limits.expansion)'];
  assert.equal(causes(doubling((below) => `[${below} ${below}]`)), refusal);
  assert.equal(causes(doubling((below) => `#join [${below} ${below}]`)), refusal);
  const files: Record<string, string> = { 'config.edn': '#include "60.edn"', '0.edn': '1' };
  for (let level = 1; level <= 60; level++) files[`${level}.edn`] = `[${`#include "${level - 1}.edn" `.repeat(2)}]`;
  assert.equal(causes(files), refusal);
});

test('the limit counts only what tags add, and can be set', () => {
  const limits = { expansion: 10 };
  const long = `"${'x'.repeat(100)}"`;
  assert.is(resolved(`[${long} ${long}]`, { limits }), `[${long} ${long}]`);
  assert.match(causes(`[${long} #ref [0]]`, { limits })[0], 'more than 10 characters');
  assert.throws(() => resolved('1', { limits: { expansion: 0 } }), /limits.expansion must be at least 1/);
});

test('depth, digits and chains of references are bounded', () => {
  assert.match(causes('['.repeat(100_000))[0], 'nested more than 512 levels deep');
  assert.match(causes('{:a [[1]] :b [[#ref [:a]]]}', { limits: { depth: 4 } }).join(), 'nested more than 4 levels');
  assert.match(causes('123456', { limits: { digits: 5 } })[0], 'more than 5 digits');
  const chain = Array.from({ length: 20_000 }, (_, index) => `#ref [${index + 1}]`).join(' ');
  assert.equal(causes(`[${chain} 1]`), ['limit references are chained or nested too deeply for the call stack']);
});

test.run();
