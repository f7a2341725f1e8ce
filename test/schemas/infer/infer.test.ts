import { infer, toTypeScript } from 'edn-codec/infer';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { seeded } from '../../support/arbitraries.js';
import { decodeIssues, errorFrom } from '../../support/issues.js';
import { table } from '../../support/table.js';
import { assertKeeps, condensed } from './outcomes.js';
import { samples } from './random-samples.js';

/** The constants of the inferred module, on one line. The schema must also give the samples back. */
function inferred(text: string) {
  const schema = infer([text]);
  assertKeeps(schema, text);
  return condensed(toTypeScript(schema));
}

const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join(' ');

table('scalars', inferred, [
  ['1 2', 'int()'],
  ['1.0 2.5 ##NaN', 'double()'],
  ['1 2.5', 'oneOf(int(), double())'],
  ['1 1.0', 'oneOf(int(), instance(Float))'],
  ['#{-0.0}', 'setOf(instance(Float))'],
  ['1N', 'bigint()'],
  ['1 99999999999999999999N', 'oneOf(int(), bigint())'],
  ['1/3 1.50M 2', 'oneOf(int(), decimal(), ratio())'],
  ['nil', 'nil()'],
  ['nil "a"', 'string().nullable()'],
  ['#inst "2030-01-01T00:00:00+02:00"', 'inst()'],
  ['#inst "2030-01-01T00:00:00.123456Z"', 'timestamp()'],
  ['#uuid "00000000-0000-0000-0000-000000000000" true', 'oneOf(boolean(), uuid())'],
  [':a :b :c', 'keyword()'],
  [':prod :dev :prod :dev', "enumOf('dev', 'prod')"],
  [`${times(9, () => ':a')} :b :c :d`, 'keyword()'],
  ['"a" :a', 'oneOf(string(), instance(Keyword))'],
  ['"a" :a :a :a', 'oneOf(string(), instance(Keyword))'],
  ['a \\a', 'oneOf(symbol(), instance(Char))'],
]);

table('any() only where nothing narrower keeps the value', inferred, [
  ['', 'any()'],
  ['[]', 'vectorOf(any())'],
  ['{}', 'mapOf(any(), any())'],
  ['[] [1]', 'vectorOf(int())'],
  ['(f 1) {:head "f" :args []}', 'any()'],
  ['1 2N', 'any()'],
  ['#a 1 {:tag "a" :value 1}', 'any()'],
]);

table('sequences', inferred, [
  ['(1 "a")', 'listOf(oneOf(int(), string()))'],
  ['#{1 2}', 'setOf(int())'],
  ['[1 2] [3 4]', 'vectorOf(int())'],
  ['["a" 1] ["b" nil]', 'tupleOf(string(), int().nullable())'],
  ['[1 "a"] ["b" 2]', 'vectorOf(oneOf(int(), string()))'],
  ['["a" "b" "c" 1]', 'vectorOf(oneOf(int(), string()))'],
  [times(5, (index) => `[${index}.5 1.5]`), 'tupleOf(double(), double())'],
  ['[a "1"] [b "2" :scope "test"]', 'tupleOf(symbol(), string()).rest(oneOf(string(), instance(Keyword)))'],
  ['[?a :b ?c] [?a :b :b 1]', 'vectorOf(oneOf(int(), keyword(), instance(EdnSymbol)))'],
  ['[:sum 1 2] [:zero]', 'tupleOf(keyword()).rest(int())'],
]);

table('lists with a head, and vectors with a grammar', inferred, [
  ['(a b) (c d)', 'listOf(symbol())'],
  ['[1] (1)', "oneOf(seqOf({ list: inline(vectorOf(int())) }, { brackets: '()' }), vectorOf(int()))"],
  ['(f ?a) (g ?a ?b)', "seqOf({ head: symbol(), args: inline(vectorOf(symbol())) }, { brackets: '()' })"],
  ['(knows ?a) (knows ?b)', "seqOf({ head: symbol(), args: inline(vectorOf(symbol())) }, { brackets: '()' })"],
  ['(let [a 1] (inc a))', "seqOf({ head: symbol(), args: inline(vectorOf(any())) }, { brackets: '()' })"],
  ['(one-of 1 2) (one-of 3)', "seqOf({ oneOf: inline(vectorOf(int())).key('one-of') }, { brackets: '()' })"],
  [
    '{:type (non-null (list ID)) :arg {:n 1 :type :User}}',
    "type: Schema<Type> = lazy('Type', () => oneOf(keyword(), instance(EdnSymbol), seqOf({ nonNull: type.key('non-null') }, { brackets: '()' }), seqOf({ list: type.key('list') }, { brackets: '()' }))); mapOf({ type, arg: mapOf({ n: int(), type }) })",
  ],
  [
    '[:p {:id "a"} "text" [:br]]',
    "element: Schema<Element> = lazy('Element', () => seqOf({ tag: keyword(), attributes: mapOf({ id: string() }).optional(), children: inline(vectorOf(oneOf(string(), element))) })); element",
  ],
  [
    '[:find ?a :where 1] [:find ?a ?b :in $ :where 2]',
    "seqOf({ find: inline(vectorOf(symbol())).key(':find'), in: inline(vectorOf(symbol())).optional().key(':in'), where: inline(vectorOf(int())).key(':where') })",
  ],
]);

table('tags', inferred, [
  ['#my/id 1 nil', "tagged('my/id', int()).nullable()"],
  ['#my/id nil nil', "tagged({ 'my/id': nil() }).nullable()"],
  ['#my/id 1 2', "oneOf(int(), tagged({ 'my/id': int() }))"],
  ['#a 1 #b "x"', 'tagged({ a: int(), b: string() })'],
]);

table('known keys', inferred, [
  ['{:id 1} {:id 2 :name "Ada"}', 'mapOf({ id: int(), name: string().optional() })'],
  ['{:a nil} {:a 1} {}', 'mapOf({ a: int().nullable().optional() })'],
  ['{:host "h" :user "u" :password "p"}', 'mapOf({ host: string(), user: string(), password: string() })'],
  ['{:user-id 1 :a-b-c 2}', "mapOf({ userId: int(), 'a-b-c': int() }, { keys: 'kebab' })"],
  ['{:user_id 1}', "mapOf({ userId: int() }, { keys: 'snake' })"],
  ['{:user-id 1 :userId 2}', "mapOf({ 'user-id': int(), userId: int() })"],
  [
    '{:a-a 1 :b-b 1 :c-c 1 :jdbcUrl ""}',
    "mapOf({ aA: int(), bB: int(), cC: int(), jdbcUrl: string().key(':jdbcUrl') }, { keys: 'kebab' })",
  ],
  ['{:db/id 1 :db/doc "" :my/id 2}', "mapOf({ id: int(), doc: string(), 'my/id': int() }, { namespace: 'db' })"],
  ['{:db/id 1 :db/doc "" :id 2}', "mapOf({ 'db/id': int(), 'db/doc': string(), id: int() })"],
  ['{"name" "Ada" "age" 36}', `mapOf({ name: string().key('"name"'), age: int().key('"age"') })`],
  ['{"email" "a@b" "name" "x"}', `mapOf({ email: string().key('"email"'), name: string().key('"name"') })`],
  ['{"sku" "a" "hue" "x"}', `mapOf({ sku: string().key('"sku"'), hue: string().key('"hue"') })`],
  [
    '{:git/tag 1 :git/sha 1 :a/b 1 :c/d 1}',
    "mapOf({ 'git/tag': int(), 'git/sha': int(), 'a/b': int(), 'c/d': int() })",
  ],
  ['{:settings {:db {:n 1}}}', 'mapOf({ settings: mapOf({ db: mapOf({ n: int() }) }) })'],
  ['{:__proto__ 1} {:constructor 2}', "mapOf({ ['__proto__']: int().optional(), constructor: int().optional() })"],
]);

table('dictionaries', inferred, [
  ['{"ada" 1 "bob" 2}', 'recordOf(string(), int())'],
  ['{:labels {"name" "x"}}', 'mapOf({ labels: recordOf(string(), string()) })'],
  ['{:types {:User {:a 1} :Post {}}}', 'mapOf({ types: recordOf(keyword(), mapOf({ a: int().optional() })) })'],
  ['{:builds {:app {:n 1} :test {:n 2}}}', 'mapOf({ builds: recordOf(keyword(), mapOf({ n: int() })) })'],
  ['{my/lib {:version "1"}}', 'recordOf(symbol(), mapOf({ version: string() }))'],
  [`{${times(5, (index) => `:k${index} {:port 1}`)}}`, 'recordOf(keyword(), mapOf({ port: int() }))'],
  [`{${times(12, (index) => `:k${index} 1`)}}`, 'recordOf(keyword(), int())'],
  ['{:a 1 :b 2} {:c 3 :d 4}', 'recordOf(keyword(), int())'],
  ['{1 "a" [1] "b"}', 'mapOf(oneOf(int(), vectorOf(int())), string())'],
  ['{:a 1 "a" true}', 'mapOf(oneOf(string(), instance(Keyword)), oneOf(boolean(), int()))'],
  ['{0 100} {:from 1}', 'oneOf(mapOf({ from: int() }), mapOf(int(), int()))'],
]);

table('variants', inferred, [
  ['{:type :dot} {:r 1 :type :circle}', "variant('type', { dot: mapOf({}), circle: mapOf({ r: int() }) })"],
  [
    '{:my/kind "a" :v 1} {:my/kind "b" :v "x"}',
    "variant('my/kind', { a: mapOf({ v: int() }), b: mapOf({ v: string() }) }, { values: 'string' })",
  ],
  [times(2, () => '{:via :a :x 1} {:via :b}'), "variant('via', { a: mapOf({ x: int() }), b: mapOf({}) })"],
  ['{:name :a :x 1} {:name :b}', 'mapOf({ name: keyword(), x: int().optional() })'],
  ['{:type :a :x 1} {:type :b :x 2}', 'mapOf({ type: keyword(), x: int() })'],
  [`${times(5, (index) => `{:type :t${index}}`)} {:type :x :n 1}`, 'mapOf({ type: keyword(), n: int().optional() })'],
  [
    '{:type :invoke :f :read :at 1 :by 1} {:type :ok :f :read :at 2 :by 1 :value [1]} {:type :invoke :f :add :at 3 :by 1 :value 1} {:type :ok :f :add :at 4 :by 1 :value 1}',
    "base = mapOf({ type: enumOf('invoke', 'ok'), at: int(), by: int() }); variant('f', { read: base.extend({ value: vectorOf(int()).optional() }), add: base.extend({ value: int() }) })",
  ],
  [times(3, () => '{:ok 1} {:error "x"}'), 'oneOf(mapOf({ ok: int() }), mapOf({ error: string() }))'],
]);

table('shapes', inferred, [
  [
    '{:home-address {:zip 1 :city ""} :work-address {:city "" :zip 2}}',
    "address = mapOf({ zip: int(), city: string() }); mapOf({ homeAddress: address, workAddress: address }, { keys: 'kebab' })",
  ],
  [
    '{:id 1 :children [{:id 2 :children []}]}',
    "tree: Schema<Tree> = lazy('Tree', () => mapOf({ id: int(), children: vectorOf(tree) })); tree",
  ],
  [
    '{:at {:fn/plus [{:fn/now []} {:fn/days 1}]}}',
    "expression: Schema<Expression> = lazy('Expression', () => oneOf(mapOf({ now: vectorOf(any()) }, { namespace: 'fn' }), mapOf({ days: int() }, { namespace: 'fn' }), mapOf({ plus: vectorOf(expression) }, { namespace: 'fn' }))); mapOf({ at: expression })",
  ],
  [
    '{:deps {a/a {:mvn/version "1"}} :dev {:deps {b/b {:local/root "."}} :more {:extra-deps {c/c {:sha "1" :mvn/version "2"}}}}}',
    "dep = mapOf({ 'mvn/version': string().optional(), 'local/root': string().optional(), sha: string().optional() }); mapOf({ deps: recordOf(symbol(), dep), dev: mapOf({ deps: recordOf(symbol(), dep), more: mapOf({ extraDeps: recordOf(symbol(), dep) }, { keys: 'kebab' }) }) })",
  ],
  [
    '{:buyer {:id 1 :a 1 :b ""} :seller {:id 2 :a 1 :b "" :c 1}}',
    'buyer = mapOf({ id: int(), a: int(), b: string(), c: int().optional() }); mapOf({ buyer, seller: buyer })',
  ],
  ['{:a {:id 1} :b {:id ""}}', 'mapOf({ a: mapOf({ id: int() }), b: mapOf({ id: string() }) })'],
  ['{:from [:a :b :a :b] :to [:a :b :c :d :e :f]}', 'mapOf({ from: vectorOf(keyword()), to: vectorOf(keyword()) })'],
  [
    '{:fields {:a {:type ID :doc "" :args {:x {:type (list (list ID))}}}} :queries {:b {:type (list :A) :doc "" :args {:y {:type ID :n 1}}}}}',
    "type: Schema<Type> = lazy('Type', () => oneOf(keyword(), instance(EdnSymbol), seqOf({ list: type.key('list') }, { brackets: '()' }))); arg = mapOf({ type, n: int().optional() }); field = mapOf({ type, doc: string(), args: recordOf(keyword(), arg) }); mapOf({ fields: recordOf(keyword(), field), queries: recordOf(keyword(), field) })",
  ],
  [
    '{:modules [{:a 1 :b 1}]}',
    'moduleSchema = mapOf({ a: int(), b: int() }); mapOf({ modules: vectorOf(moduleSchema) })',
  ],
  ['{:id 1 :author {:id 2}}', 'mapOf({ id: int(), author: mapOf({ id: int() }) })'],
]);

test('a recursive schema takes deeper values than its samples', () => {
  const schema = infer(['{:op :neg :of {:op :neg :of {:op :num :value 1}}}']);
  assertKeeps(schema, `${'{:op :neg :of '.repeat(9)}{:op :num :value 2}${'}'.repeat(9)}`);
  assert.equal(decodeIssues(schema, '{:op :num :value "1"}'), ['1:18 type [:value] expected an integer, found "1"']);
});

test('it takes bytes, and pools all texts', () => {
  assertKeeps(infer([new TextEncoder().encode('{:a 1}'), '{:b 2}']), '{:a 1 :b 2}');
});

test('an error names the text at fault', () => {
  assert.match(errorFrom(() => infer(['1', '[1'], { files: ['a.edn', 'b.edn'] })).message, /^b\.edn:1:1: /);
  assert.match(errorFrom(() => infer(['1', '[1'])).message, /^texts\[1\]:1:1: /);
  assert.throws(() => infer('1' as never), /takes an array of texts/);
});

test('it copes with the deepest and with very wide input', () => {
  const texts = [
    `${'['.repeat(500)}${']'.repeat(500)}`,
    `${'{:a '.repeat(500)}1${'}'.repeat(500)}`,
    `${times(250, (index) => `{:k${index} [1 2 3`)} nil${']}'.repeat(250)}`,
    `[${times(150_000, String)}]`,
    `{${times(20_000, (index) => `:k${index} ${index % 2 ? index : '""'}`)}}`,
  ];
  for (const text of texts) {
    const schema = infer([text]);
    assertKeeps(schema, text);
    assert.ok(toTypeScript(schema).length < 50_000);
  }
});

test('any samples come back from their schema, with their types', () => {
  fc.assert(
    fc.property(samples, (text) => assertKeeps(infer([text]), text)),
    seeded(500),
  );
});

test.run();
