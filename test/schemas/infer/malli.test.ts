import * as e from 'edn-codec';
import { sample } from 'edn-codec/docs';
import { fromMalli, toTypeScript } from 'edn-codec/infer';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorFrom } from '../../support/issues.js';
import { table } from '../../support/table.js';
import { assertAgrees, cases } from './malli-cases.js';
import { condensed } from './outcomes.js';

for (const each of cases) test(each[0], () => assertAgrees(fromMalli(each[0]), each));

table('the source', (form: string) => condensed(toTypeScript(fromMalli(form))), [
  ['[:and :int [:> 5]]', 'int({ min: 6 })'],
  ['[:or [:enum :a] [:enum "b" "c"] :nil]', "oneOf(enumOf('a'), enumOf(['b', 'c'], { values: 'string' })).nullable()"],
  ['[:orn [:n :int] [:point [:catn [:x :int]]]]', "point = seqOf({ x: int() }).named('Point'); oneOf(int(), point)"],
  ['[:int {:description "It\'s so."}]', `int().doc("It's so.")`],
  [
    '[:multi {:dispatch first} [:a [:tuple keyword? int?]] [:b [:tuple [:= :b]]]]',
    "oneOf(tupleOf(enumOf('a'), int()), tupleOf(enumOf('b')))",
  ],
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

test('the predicates that become checks have examples', () => {
  assert.is(e.print(sample(fromMalli('[:tuple decimal? ratio? list?]')) as e.EdnValue), '[1.5M 1/3 (1 2)]');
});

test.run();
