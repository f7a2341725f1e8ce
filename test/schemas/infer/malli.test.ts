import * as e from 'edn-codec';
import { fromMalli, toTypeScript } from 'edn-codec/infer';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorFrom } from '../../support/issues.js';
import { table } from '../../support/table.js';
import { assertKeeps, condensed, loadSchemas } from './modules.js';

/** A schema, values that it gives back, and values that it refuses. */
const cases: [string, string, string][] = [
  ['number?', '1 1.0 1.5 1/3 1.50M 99999999999999999999N ##Inf', '"1" nil'],
  ['[:tuple decimal? ratio? rational? integer?]', '[1M 1/2 1/3 1]', '[1 1/2 1 1] [1M 1 1 1] [1M 1/2 1.5 1]'],
  ['[:tuple pos? neg? zero?]', '[1/2 -0.5 0.0] [1 -1M 0]', '[0 -1 0] [1 0 0] [1 -1 1/9]'],
  ['[:and :double [:> 0] [:<= 1.0]]', '0.5 1.0', '0.0 1.5'],
  ['[:and [:< 9.5] int? pos? [:int {:min 2}]]', '2 9', '1 10 2.5'],
  ['[:and [:maybe :int] [:> 1]]', '2', '1 nil'],
  ['[string? {:min 1}]', '""', '1'],
  ['[:or [:double {:min 0}] :int]', '1 1.0 1.5 -1', '-1.0 -1.5'],
  ['[:or [:= 1] [:and :double pos?]]', '1 1.0 2.5', '2 0.0'],
  ['[:or :symbol :keyword :string :uuid char?]', 'a :a "a" \\a #uuid "00000000-0000-0000-0000-000000000000"', '1'],
  ['[:or [:enum :auto] qualified-symbol? :string]', ':auto "auto" a/b "a/b"', ':other a'],
  [
    '[:or [:vector :keyword] [:sequential :string] [:set :symbol] [:set :string]]',
    '[:a] ["a"] #{a} #{"a"}',
    '[:a "a"]',
  ],
  ['[:or [:map [:a :keyword]] [:map [:a :string]] [:map ["a" :string]]]', '{:a :x} {:a "x"} {"a" "x"}', '{}'],
  [
    '[:or [:map [:a/x :int] [:a/y :int]] [:map [:b/x :int] [:b/y :int]]]',
    '{:a/x 1 :a/y 2} {:b/x 1 :b/y 2}',
    '{:a/x 1}',
  ],
  ['[:or [:map [:a :int]] [:map-of :string :int] [:map-of :symbol :int]]', '{:a 1} {"a" 1} {a 1}', '{:b 1}'],
  ['[:or [:map {:closed true} [:a :int]] [:map [:a :int]]]', '{:a 1} {:a 1 :b 2}', '{}'],
  ['[:or [:tuple :keyword :double] [:tuple :any :any]]', '[:a 1.0] ["a" 1] [:a 1]', '[]'],
  ['[:or :keyword some?]', ':a "a" 1', 'nil'],
  ['[:or :keyword any?]', ':a "a" nil', ''],
  ['[:enum nil nil true 1 1.0 1.5 "a" "b" c [1]]', 'nil true 1 1.5 "b" c [1]', 'false 2 :c [2]'],
  ['[:tuple [:= nil] [:not= 1] true? false?]', '[nil 2 true false]', '[1 2 true false] [nil 1 true false]'],
  ['[:and :string [:not [:enum "a"]]]', '"b"', '"a" 1'],
  ['[:not :double]', '1 "a"', '1.0 1.5'],
  ['[:and [:string {:min 2}] #"^a" [:re "b$"] [:string {:max 3}]]', '"ab" "axb"', '"a" "bb" "ax" "axxb"'],
  [String.raw`[:re #"(?i)\A[\w-.]+\@\p{Alpha}{2}\Q.*\E}\z"]`, '"A-b@CD.*}"', '"a@c1.*}" "a@cdxx}"'],
  [String.raw`#"^[\p{Digit}\-]\P{Lower}\p{IsLatin}\pL\x{1F600}$"`, '"-Aéж😀"', '"-aéж😀"'],
  ['[:tuple ident? simple-keyword? simple-ident?]', '[a :a a] [:a :a :a]', '["a" :a a] [a :a/b a] [a :a a/b]'],
  ['[:qualified-keyword {:namespace :user}]', ':user/a', ':a :other/a'],
  ['[:tuple coll? list? empty? seqable?]', '[#{1} (1) "" nil] [{1 2} () {} "a"]', '[1 () [] []] [[] () [1] []]'],
  ['[:every {:max 1} :int]', 'nil [1] #{1} {}', '[1 2] {1 2} "a"'],
  ['[:map-of {:min 1 :max 2} :keyword :int]', '{:a 1}', '{} {:a 1 :b 2 :c 3}'],
  ['[:map-of {:min 1} :int :int]', '{1 1}', '{}'],
  ['[:map [:a :int] [:malli.core/default [:map-of :int :int]]]', '{:a 1} {:a 1 2 3}', '{:a 1 :b 2}'],
  ['[:map [:a :int] ["a" :int] [a :int] [:__proto__ :int]]', '{:a 1 "a" 2 a 3 :__proto__ 4}', '{:a 1}'],
  [
    '[:merge [:map [:a :int] [:m [:map [:x :int]]]] [:map {:closed true} [:a {:optional true} :string] [:m [:map [:y :int]]]]]',
    '{:m {:x 1 :y 2}} {:a "" :m {:x 1 :y 2}}',
    '{:a 1 :m {:x 1 :y 2}} {:m {:y 2}} {:m {:x 1 :y 2} :z 1}',
  ],
  ['[:union [:map [:a :int]] [:map [:a :keyword] [:b :int]]]', '{:a 1 :b 1} {:a :x :b 1}', '{:a 1}'],
  ['[:select-keys [:map [:a :int] [:b :int]] [:a]]', '{:a 1} {:a 1 :b "x"}', '{:b 1}'],
  ['[:and [:map [:a :int]] [:map [:a {:optional true} pos?] [:b :int]]]', '{:a 1 :b 1}', '{:a 0 :b 1} {:b 1}'],
  ['[:and map? [:map {:closed true} [:a :int]]]', '{:a 1}', '{:a 1 :b 1}'],
  [
    '[:multi {:dispatch :v} [1 [:multi {:dispatch :ok?} [true [:map [:n :int]]] [false [:map]]]] [:malli.core/default [:map [:x :int]]]]',
    '{:v 1 :ok? true :n 1} {:v 1 :ok? false} {:v 2 :x 1} {:x 1}',
    '{:v 1 :x 1} {:v 1 :ok? true} {:v 2}',
  ],
  [
    '[:multi {:dispatch :k} [:a [:map [:n :int]]] [nil [:map [:m :int]]] [:malli.core/default :string]]',
    '{:k :a :n 1} {:m 1} {:k nil :m 1} "a"',
    '{:k :b :n 1} {:k :a :m 1} {:n 1}',
  ],
  [
    '[:multi {:dispatch first} [:a [:tuple [:= :a] :int]] [:b [:cat :keyword :string]] [:malli.core/default [:vector :keyword]]]',
    '[:a 1] [:b "x"] [:c :d]',
    '[:a "x"] [:c "x"] [:a :d]',
  ],
  [
    `[:schema {:registry #:app{:expr [:multi {:dispatch :op} [:neg :app/neg] [:num :app/num]]
       :neg [:map [:op [:= :neg]] [:of [:ref :app/expr]]] :num [:map [:op :keyword] [:n :int]]}} :app/expr]`,
    '{:op :neg :of {:op :neg :of {:op :num :n 1}}}',
    '{:op :neg :of {:op :num}}',
  ],
  [
    '[:schema {:registry {"ping" [:maybe [:tuple [:= "ping"] [:ref "pong"]]] "pong" [:maybe [:tuple [:= "pong"] [:ref "ping"]]]}} "ping"]',
    'nil ["ping" ["pong" nil]]',
    '["ping" ["ping" nil]]',
  ],
  ['[:map {:registry {:a/id :int}} [:a/id {:optional true}]]', '{} {:a/id 1}', '{:a/id ""}'],
  ['[:cat {:registry {"pair" [:cat :int :int]}} "pair" [:schema "pair"]]', '[1 2 [3 4]]', '[[1 2] [3 4]] [1 2 3 4]'],
  ['[:+ [:* :int]]', '[] [1 2]', '[:a]'],
  ['[:? [:cat :int :int]]', '[] [1 2]', '[1] [1 2 3 4]'],
  ['[:alt :int [:vector :int] [:+ :int] [:cat]]', '[1] [[1]] [1 2] []', '1 [[1] 1]'],
  ['[:* [:alt [:catn [:k :keyword]] [:catn [:k :string]] :symbol :string]]', '[:a "a" a]', '[1]'],
  ['[:cat [:= :a] [:? :int] [:? [:* :string]] [:repeat {:max 1} :int] [:= :z]]', '[:a :z] [:a 1 "" 2 :z]', '[:a]'],
  [
    '[:catn [1 :int] [:a-b [:? :int]] [:aB [:? [:alt :string [:cat :keyword :int]]]]]',
    '[1] [1 2 ""] [1 :a 2]',
    '[1 :a]',
  ],
];

function assertAgrees(schema: e.Schema<unknown>, [form, valid, invalid]: (typeof cases)[number]) {
  assertKeeps(schema, valid);
  const taken = e.readAll(invalid).filter((value) => e.decode(schema, e.print(value))._tag === 'Right');
  assert.is(e.print(taken), '[]', `${form} takes ${e.print(taken)}`);
}

for (const each of cases) test(each[0], () => assertAgrees(fromMalli(each[0]), each));

test('the source of each compiles, and does the same', async () => {
  const loaded = await loadSchemas(cases.map(([form]) => toTypeScript(fromMalli(form))));
  loaded.forEach((schema, index) => assertAgrees(schema, cases[index]));
});

table('the source', (form: string) => condensed(toTypeScript(fromMalli(form))), [
  ['[:and :int [:> 5]]', 'int({ min: 6 })'],
  ['[:or [:enum :a] [:enum "b" "c"] :nil]', "oneOf(enumOf('a'), enumOf(['b', 'c'], { values: 'string' })).nullable()"],
  ['[:cat :keyword [:* :int]]', 'tupleOf(keyword()).rest(int())'],
  [
    '[:cat [:= :find] [:+ :symbol] [:? [:cat [:= :in] :symbol]]]',
    "seqOf({ find: inline(vectorOf(symbol(), { min: 1 })).key(':find'), in: symbol().optional().key(':in') })",
  ],
  [
    '[:or [:tuple [:= :a] :keyword] [:tuple [:= :b] :string]]',
    "oneOf(tupleOf(enumOf('a'), keyword()), tupleOf(enumOf('b'), string()))",
  ],
  [
    '[:map {:closed true :title "Server" :description "Where."} [:tcp-port {:description "Which."} [:int {:default 80}]]]',
    "mapOf({ tcpPort: int().default(80).doc('Which.') }, { keys: 'kebab' }).doc('Where.').named('Server')",
  ],
  [
    '[:tuple {:registry {:a.user/id [:int {:description "Ours."}] :a.org/id :uuid}} :a.user/id :a.user/id :a.org/id]',
    "userId = int().doc('Ours.').named('UserId'); orgId = uuid().named('OrgId'); tupleOf(userId, userId, orgId)",
  ],
]);

test('a default fills in an absent key', () => {
  const schema = fromMalli(
    '[:map {:registry {"n" [:int {:default 1}]}} [:a "n"] [:b {:default #{:x}} [:set :keyword]]]',
  );
  assert.equal(e.decodeOrThrow(schema, '{}'), { a: 1, b: new Set(['x']) });
});

const issuesOf = (form: string) =>
  errorFrom(() => fromMalli(form))
    .issues.map(({ offset, end, message }) => `${form.slice(offset, end)} => ${message}`)
    .join('\n');

table("what can't be carried over", issuesOf, [
  [
    '[:map [:a [:fn #object[f 0x1 "f"]]] [:b uri?]]',
    `[:fn #object[f 0x1 "f"]] => :fn can't be carried over, as it is about a Clojure function; take it out, and use .refine()\nuri? => uri? can't be carried over, as EDN has no such value`,
  ],
  [
    '[:schema {:registry #:a{:b [:vector :strng]}} :a/b]',
    ":strng => :strng is no type of malli's, and no registry here has it; did you mean :string?",
  ],
  ['[:ref :a/b]', ':a/b => no registry has :a/b'],
  ['{:type :int}', "{:type :int} => expected a schema in malli's vector syntax, as m/form gives it, found a map"],
  ['[:vector 1]', '1 => expected a malli schema, found 1'],
  ['[:vector]', '[:vector] => :vector takes one child, and has 0'],
  ['[:or]', '[:or] => :or takes at least one child'],
  ['[:int {:min "1"}]', '"1" => expected a number, found "1"'],
  ['[:int {:title 1}]', '1 => :title must be a string'],
  ['[:map :a]', ':a => the entry :a has no schema, and no registry has one of that name'],
  ['[:map [:a :int] [:a :int]]', ':a => duplicate key :a'],
  ['[:map [1 :int]]', "1 => the key 1 can't be carried over: a field's key is a keyword, a symbol or a string"],
  ['[:map [:a {:default ""} :int]]', '"" => the default does not fit: expected an integer, found ""'],
  ['[:map [:a {:default/fn f} :int]]', "f => a default's function can't be carried over; give a :default"],
  ['[:re "[a&&b]"]', `"[a&&b]" => this pattern can't be carried over: JavaScript has no classes within a class`],
  ['[:re "a*+"]', `"a*+" => this pattern can't be carried over: Nothing to repeat`],
  [
    '[:multi {:dispatch count} [1 :any]]',
    "count => this function can't be carried over; :dispatch must be a keyword or first",
  ],
  ['[:multi {:dispatch :t} [:a [:map [:t [:= :b]]]]]', ':a => nothing fits this branch, as its map refuses :t :a'],
  [
    '[:schema {:registry {"a" [:or :int [:ref "a"]]}} "a"]',
    '[:or :int [:ref "a"]] => this schema refers to itself outside any collection, and so has no end',
  ],
]);

test('an issue names the file, and the path in the form', () => {
  assert.match(errorFrom(() => fromMalli('[:set\n fn?]', { file: 'a.edn' })).message, /^a\.edn:2:2: \[1\] fn\? /);
  assert.is(errorFrom(() => fromMalli('[:set')).issues[0].code, 'unclosed');
});

test.run();
