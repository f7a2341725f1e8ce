import * as e from 'edn-codec';
import { type CirruOptions, decodeCirru, encodeCirru } from 'edn-codec/cirru';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ednValues, seeded } from '../../support/arbitraries.js';
import { errorFrom, issuesFrom } from '../../support/issues.js';

function decoded<A>(schema: e.Decoder<A>, text: e.Input, options?: CirruOptions): A {
  const result = decodeCirru(schema, text, options);
  if (result._tag === 'Left') throw result.left;
  return result.right;
}

const issuesOf = (schema: e.Decoder<unknown>, text: e.Input, options?: CirruOptions) =>
  issuesFrom(() => decoded(schema, text, options));

const BOTH_WAYS = [
  ['do nil', 'nil'],
  ['[] true false 1 -1.5 2.0 1e+21 inf -inf NaN', '[true false 1 -1.5 2.0 1e+21 ##Inf ##-Inf ##NaN]'],
  ['[] 9007199254740992 9007199254740992.0', '[9007199254740992 9007199254740992.0]'],
  [`[] :a :b/c 'd | |$ "|a b" "|\\"\\n"`, '[:a :b/c d "" "$" "a b" "\\"\\n"]'],
  ['#{} ([] 3) 1', '#{[3] 1}'],
  ['{}\n  :a $ []\n  ([] 1) $ {}', '{:a [] [1] {}}'],
  [':: :ok 1 |x', '(:ok 1 "x")'],
  ['%{} :Point\n  :x 1\n  :y 2', '#Point {:x 1 :y 2}'],
  ["{}\n  'js{} 1\n  'a 2", '{#cirru/symbol "js{}" 1 a 2}'],
  ['%:: :Result :ok 1', '#Result (:ok 1)'],
  ["[] 'a 1", '[a 1]'],
  ['quote $ a (; b) ()', '#cirru/quote ["a" [";" "b"] []]'],
  ['quote $ ; a', '#cirru/quote [";" "a"]'],
  ['quote a', '#cirru/quote "a"'],
  ['buf 00 0a ff', '#cirru/buf [0 10 255]'],
  ['atom 1', '#cirru/atom 1'],
];

test('maps each form to EDN', () => {
  const otherSpellings = [
    ['do "\\"a b"', '"a b"'],
    ['[] 010 -007.5 +1 .5 1. 1E3 0', '[10 -7.5 1 0.5 1.0 1000.0 0]'],
    ['; top\n{} (; a)\n  :a (; b) 1\n  ; c\n  :b $ do (; d) 2', '{:a 1 :b 2}'],
    ['[]\n  [] 1\n  , 2 3\n  do 4', '[[1] 2 3 4]'],
    ['%{} Point (x 1)', '#Point {:x 1}'],
    ["%{} 'Point ('x 1)", '#Point {:x 1}'],
    [":: 'Fn $ :: 'app.core/T 'a", '(:Fn (:app.core/T a))'],
    ["%:: (; why) 'Result 'ok 'a", '#Result (:ok a)'],
    ['[] Infinity -Infinity +inf INF nan -NaN', '[##Inf ##-Inf ##Inf ##Inf ##NaN ##NaN]'],
    [
      '[] 602214076000000000000000 -0100000000000000000000000 9007199254740993',
      '[6.02214076e+23 -1e+23 9007199254740993]',
    ],
    [':: |a 1', '("a" 1)'],
    ['quote (; why) a', '#cirru/quote "a"'],
    ['buf FF', '#cirru/buf [255]'],
    ['{}\r\n  :a |x\r\n\r\n  :b 1\r\n', '{:a "x" :b 1}'],
  ];
  for (const [cirru, edn] of [...BOTH_WAYS, ...otherSpellings]) assert.is(e.print(decoded(e.any(), cirru)), edn);
});

test('writes each form', () => {
  for (const [cirru, edn] of BOTH_WAYS) {
    const text = encodeCirru(e.any(), e.read(edn));
    assert.is(e.print(decoded(e.any(), text)), edn);
    if (!cirru.startsWith('quote $ a')) assert.fixture(text, `${cirru}\n`);
  }
  assert.is(encodeCirru(e.listOf(e.int()), [1, 2]), '[] 1 2\n');
  assert.is(encodeCirru(e.bigint(), 12n), 'do 12\n');
});

const server = e.mapOf({
  host: e.string(),
  port: e.int({ max: 65535 }).default(80),
  origin: e.tagged('Point', e.mapOf({ x: e.double() })).optional(),
  status: e.tupleOf(e.enumOf('ok'), e.int()).optional(),
});

test('uses any schema, both ways', () => {
  const value = decoded(server, '{} (:host |a) (:status $ :: :ok 1)\n  :origin $ %{} :Point (:x 1)');
  assert.equal(value, { host: 'a', port: 80, origin: { x: 1 }, status: ['ok', 1] });
  assert.equal(decoded(server, encodeCirru(server, value)), value);
});

test('a tuple stays a tuple, in either spelling', () => {
  const outcome = e.tupleOf(e.enumOf('ok'), e.int());
  for (const text of [":: 'ok 1", ':: :ok 1']) {
    assert.equal(decoded(outcome, text), ['ok', 1]);
    assert.is(encodeCirru(e.any(), decoded(e.any(), text)), ':: :ok 1\n');
  }
  const result = e.tagged('Result', outcome);
  assert.equal(decoded(result, "%:: 'Result 'ok 1"), ['ok', 1]);
  assert.is(encodeCirru(result, ['ok', 1]), '%:: :Result :ok 1\n');
  assert.is(encodeCirru(e.listOf(e.symbol()), ['a', 'b']), "[] 'a 'b\n");
});

test('a leaf with two meanings has the one that its schema takes', () => {
  const [variant, name] = [e.tupleOf(e.enumOf('ok')), e.tupleOf(e.symbol())];
  const [round, odd] = ['602214076000000000000000', '9007199254740993'];
  const row = e.tupleOf(variant, name, e.double(), e.bigint(), e.double(), e.bigint());
  const rows = decoded(e.vectorOf(row), `[]${`\n  [] (:: 'ok) (:: 'ok) ${round} ${round} ${odd} ${odd}`.repeat(60)}`);
  assert.equal(rows[59], [['ok'], ['ok'], 6.02214076e23, BigInt(round), 2 ** 53, BigInt(odd)]);
  const either = e.oneOf(e.tupleOf(e.keyword(), e.string(), e.string()), e.tupleOf(e.symbol(), e.int(), e.string()));
  assert.equal(decoded(either, ":: 'a 1 |b"), ['a', 1, 'b']);

  for (const schema of [variant, name]) {
    assert.equal(
      issuesOf(
        schema.refine(() => false, 'no'),
        ":: 'ok",
      ),
      ['1:1 refine no'],
    );
  }
  assert.match(issuesOf(variant, ":: 'bad").join(), /^1:4 value \[0\] expected :ok, found :bad$/);
  for (const text of [round, odd]) assert.match(issuesOf(e.int(), `do ${text}`).join(), `${text}, which a JavaScript`);
});

test('reports every issue, in the Cirru text', () => {
  const text = '{} (:hots |a)\n  :port 80800\n  :origin $ [] 1 2\n  :status $ :: :ok one';
  const { message, issues } = errorFrom(() => decoded(server, text, { file: 'a.cirru' }));
  assert.equal(
    issues.map(({ code, path, offset, end }) => [code, path.join(' '), text.slice(offset, end)]),
    [
      ['unknown-key', '', ':hots'],
      ['range', ':port', '80800'],
      ['type', ':origin', '[] 1 2'],
      ['syntax', ':status 1', 'one'],
    ],
  );
  const report = 'a.cirru:2:9: [:port] expected an integer of at most 65535, found 80800\n  2 |   :port 80800\n';
  assert.ok(message.includes(`${report}    |         ^^^^^`), message);
});

test('says why a tree is no data', () => {
  const cases = [
    ['', '1:1 empty expected an element, found no input'],
    ['do 1\ndo 2', '2:4 trailing expected the end after one element, found 2'],
    ['[] a', "1:4 syntax [0] a is not a value: a string starts with |, a keyword with : and a symbol with '"],
    ['[] ""', '1:4 syntax [0] "" is not a value'],
    ['[] 0x1F', '1:4 syntax [0] 0x1F is not a value'],
    ['[] ":a b"', '1:4 syntax [0] ":a b" is not a valid keyword in EDN'],
    ["do 'nil", "1:4 syntax 'nil is not a valid symbol in EDN"],
    ['[] ()', '1:4 syntax [0] an expression must start with an operator, such as [] or {}'],
    [
      'list 1',
      '1:1 syntax expected [], {}, #{}, %{}, ::, %::, do, quote, buf or atom to start an expression, found list',
    ],
    ['[]\n  1', 'found 1; a value on a line of its own needs do or , before it'],
    ['do 1 2', '1:1 syntax do takes exactly one value, found 2'],
    ['atom', '1:1 syntax atom takes exactly one value, found 0'],
    ['::', '1:1 syntax a tuple needs a tag, as in :: :ok 1'],
    ['{} :a', '1:4 syntax expected a key and its value, as in (:a 1), found :a'],
    ['{} (:a [] 1)', '1:8 syntax [:a] a key takes exactly one value: put $ before a collection'],
    ['{} (:a 1) (:a 2)', '1:12 duplicate duplicate key :a'],
    ['#{} 1 1', '1:7 duplicate [1] duplicate set item 1'],
    ['%{} :A', '1:1 syntax a record needs a name and at least one field'],
    ['%{} :inst (:a 1)', "1:5 syntax :inst can't be a record's tag in EDN"],
    ['%{} :A (|a 1)', "1:9 syntax expected a keyword to name a record's field, found |a"],
    ["%:: 'A", '1:1 syntax an enum needs a name and a variant'],
    ["%:: 'A 1", '1:1 syntax an enum needs a name and a variant'],
    ["%:: 'uuid 'a", "1:5 syntax 'uuid can't be an enum's tag in EDN"],
    ['[] infinite', '1:4 syntax [0] infinite is not a value'],
    ['buf 0', '1:5 syntax [0] expected a byte as two hex digits, found 0'],
    ['[] (', '1:4 unclosed this ( is never closed'],
  ];
  for (const [text, issue] of cases) {
    const issues = issuesOf(e.any(), text);
    assert.ok(issues.length === 1 && issues[0].includes(issue), `${text}: ${issues.join('\n')}`);
  }
  assert.throws(() => decodeCirru(e.any(), 'do 1', { limits: { depth: 0 } }), /at least 1/);
});

test('never shows a secret, however it is broken', () => {
  const login = e.mapOf({ user: e.string(), pin: e.string().secret() });
  const pins = ['4711', 'x4711', '|a 4711', '"|4711', '"|4711\\q"', '$ [] |4711', '$ 4711', '$ quote (4711)', '4711)'];
  const texts = [
    ...pins.map((pin) => `{} (:user 1) (:pin ${pin})`),
    '{} (:user 1) (; was 4711) (:pin |4711)',
    '{} (:user |a) (:pni |4711)',
    '{} (:user |a) :pin |4711',
    '%{} :A (:pin |4711)',
  ];
  for (const text of texts) {
    const { message, issues } = errorFrom(() => decoded(login, text));
    assert.not.match(message + JSON.stringify(issues), '4711');
  }
  assert.match(errorFrom(() => decoded(login, texts[0])).message, '1 | {} (:user 1) (:pin ***)\n');
  assert.not.match(errorFrom(() => encodeCirru(login, { user: 'a', pin: '4711\ud800' })).message, '4711');
});

test('applies the limits as EDN does', () => {
  const nested = (depth: number) => e.read(`${'{:a '.repeat(depth)}1${'}'.repeat(depth)}`, { limits: { depth } });
  assert.ok(e.equals(decoded(e.any(), encodeCirru(e.any(), nested(512))), nested(512)));
  assert.match(issuesFrom(() => encodeCirru(e.any(), nested(513)))[0], /^limit/);
  const deeper = encodeCirru(e.any(), nested(513), { limits: { depth: 513 } });
  for (const text of [deeper, '[] $ '.repeat(512) + '[]', 'do $ '.repeat(5000)]) {
    assert.match(issuesOf(e.any(), text)[0], 'nested more than 512 levels deep (limits.depth)');
  }
  assert.equal(issuesOf(e.any(), '[] $ '.repeat(30_000), { limits: { depth: Infinity } }), [
    'limit nested too deeply for the call stack',
  ]);
  assert.match(issuesOf(e.any(), '[] 1234', { limits: { digits: 3 } })[0], /^1:4 limit/);
  assert.match(errorFrom(() => decoded(e.any(), '[] a b c', { limits: { issues: 2 } })).message, 'stopped after 2');
});

test('refuses what Cirru has no form for, with its path', () => {
  const cases = [
    ['[1.5M]', 'unwritable [0] Cirru has no exact decimals'],
    ['{:a 1/3}', 'unwritable [:a] Cirru has no ratios'],
    ['{[\\a] 1}', 'unwritable Cirru has no characters'],
    ['#inst "2030"', 'unwritable Cirru has no instants'],
    ['#uuid "00000000-0000-0000-0000-000000000000"', 'unwritable Cirru has no UUIDs'],
    ['9007199254740993', "unwritable Cirru's numbers are doubles, which would round this integer"],
    ...['#A 1', '#A {"a" 1}', '#A (a)'].map((edn) => [
      edn,
      'unwritable Cirru has no tagged elements but records and enums, and #A is not on a map of keyword fields or a sequence that starts with a keyword',
    ]),
    ['[{1 :a 1.0 :b}]', 'duplicate [0] Cirru has one kind of number, so two keys would both be 1.0'],
    ['#{0 -0.0}', 'duplicate Cirru has one kind of number, so two set items would both be -0.0'],
    ['#{#{1 2} #{2.0 1}}', 'duplicate Cirru has one kind of number, so two set items would both be #{} 2.0 1'],
    [
      '#{#A {:x 1 :y 2} #A {:y 2.0 :x 1}}',
      'duplicate Cirru has one kind of number, so two set items would both be %{} :A :y 2.0 :x 1',
    ],
    ['#cirru/buf [256]', 'unwritable #cirru/buf takes integers from 0 to 255'],
    ['#cirru/quote [:a]', 'type [0] expected an array of strings and arrays, found an instance of Keyword'],
  ];
  for (const [edn, issue] of cases) {
    assert.equal(
      issuesFrom(() => encodeCirru(e.any(), e.read(edn))),
      [issue],
    );
  }
  assert.match(issuesFrom(() => encodeCirru(e.int(), 1.5))[0], 'expected an integer, found 1.5');
});

test('any value is refused, or reads back equal', () => {
  fc.assert(
    fc.property(ednValues, (value) => {
      let text: string;
      try {
        text = encodeCirru(e.any(), value);
      } catch (thrown) {
        return thrown instanceof e.EdnError && /unwritable|duplicate/.test(thrown.issues[0].code);
      }
      return e.equals(decoded(e.any(), text), value);
    }),
    seeded(1000),
  );
});

test('a comment after a value is told where comments go', () => {
  for (const text of ['[] 1 ; c', '{}\n  :a 1 ; the port']) {
    const result = decodeCirru(e.any(), text);
    assert.match(result._tag === 'Left' ? result.left.issues[0].message : '', 'a comment needs a line of its own');
  }
});

test('a sequence that would come back in other brackets is refused, where the schema minds', () => {
  const call = e.seqOf({ name: e.symbol() }, { brackets: '()' });
  const clause = e.seqOf({ entity: e.symbol() }, { brackets: '[]' });
  const result = e.tagged('Result', e.seqOf({ tag: e.keyword() }, { brackets: '[]' }));
  const refusal = (write: () => string) => issuesFrom(write)[0].split(':')[0];
  assert.equal(
    [
      () => encodeCirru(e.vectorOf(call), [{ name: 'f' }]),
      () => encodeCirru(e.oneOf(clause, call), { name: 'f' }),
      () => encodeCirru(result, { tag: 'ok' }),
    ].map(refusal),
    ['[0] ', '', ''].map((path) => `unwritable ${path}the value would not read back`),
  );
  assert.is(encodeCirru(e.oneOf(clause, call), { entity: 'f' }), "[] 'f\n");
});

test.run();
