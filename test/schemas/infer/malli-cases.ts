import * as e from 'edn-codec';
import * as assert from 'uvu/assert';
import { assertKeeps } from './outcomes.js';

/** A schema, values that it gives back, and values that it refuses. */
export const cases: [string, string, string][] = [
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
  ['[:and [:cat :symbol [:* :int]] list?]', '(a 1)', '[a 1] (1)'],
  ['[:or seq? [:vector :keyword]]', '(1) [:a]', '[1]'],
  ['[:map [:a {:optional true :default nil} :int]]', '{} {:a 1}', '{:a nil}'],
  ["[:vector {:registry {#'app/Id :int}} [:ref #'app/Id]]", '[1]', '[""]'],
  ...["'first", '(quote first)', "#'clojure.core/first", '#object[clojure.core$first__5449 0x1b "f"]'].map(
    (first): [string, string, string] => [
      `[:multi {:dispatch ${first}} [:a [:vector :keyword]]]`,
      '[:a :b]',
      '[:b :a]',
    ],
  ),
  ['[:cat :keyword [:malli.core/schema {:description "All."} [:* :int]]]', '[:a 1 2]', '[:a [1]]'],
  ['[:tuple [:and decimal? pos?] [:and ratio? [:< 1]]]', '[1M 1/2]', '[0M 1/2] [1 1/2] [1M 3/2]'],
  ['[:or [:multi {:dispatch :t} [:a [:map]]] [:map [:t :string]]]', '{:t :a} {:t "a"}', '{:t :b}'],
  [
    '[:or [:multi {:dispatch :t} [:a [:map [:t :keyword]]]] [:multi {:dispatch :t} ["a" [:map [:t :string]]]]]',
    '{:t :a} {:t "a"}',
    '{:t "b"}',
  ],
  ['[:or [:vector [:vector :int]] [:* [:cat :int :int]]]', '[[1 2]] [1 2]', '[1]'],
  ['[:or [:? some?] [:? [:* :int]]]', '[[1 1]] [1 1]', '[nil]'],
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

export function assertAgrees(schema: e.Schema<unknown>, [form, valid, invalid]: (typeof cases)[number]) {
  assertKeeps(schema, valid);
  const taken = e.readAll(invalid).filter((value) => e.decode(schema, e.print(value))._tag === 'Right');
  assert.is(e.print(taken), '[]', `${form} takes ${e.print(taken)}`);
}
