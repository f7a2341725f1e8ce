import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { markup } from '../../../examples/hiccup.js';
import { fieldType } from '../../../examples/lacinia.js';
import { decodeIssues } from '../../support/issues.js';
import { refusesDefinitions, refusesTexts, refusesValues, roundTrips } from '../../support/schemas.js';

const ints = e.inline(e.vectorOf(e.int()));
const query = e.seqOf({
  find: e.inline(e.vectorOf(e.symbol(), { min: 1 })).key(':find'),
  in: e.inline(e.vectorOf(e.symbol())).key(':in').optional(),
  where: e.inline(e.vectorOf(e.vectorOf(e.int()))).key(':where'),
});
const options = e.mapOf({ scope: e.string().optional(), level: e.int().default(1) });
const dependency = e.seqOf({ name: e.symbol(), options: e.inline(options) });
const bindings = e.vectorOf(e.inline(e.seqOf({ name: e.symbol(), value: e.int() })));
const rising = e.inline(e.tupleOf(e.int(), e.int()).refine(([from, to]) => from < to, 'must rise'));
const kept = e.tupleOf(rising, e.inline(e.mapOf({ port: e.int() }, { unknownKeys: 'keep' })));
const chain: e.Schema<unknown> = e.lazy('Chain', () => e.seqOf({ head: e.int(), tail: e.inline(chain).optional() }));
const ambiguous = e.seqOf({ first: ints, middle: e.int().optional(), last: e.int() });
const short = e.tupleOf(e.int(), e.string().optional(), e.int().default(5));

class Call {
  constructor(
    readonly name: string,
    readonly calls = 0,
  ) {}
}

roundTrips([
  [
    markup,
    '[:a {:id "b"} "c" [:br]]',
    { tag: 'a', attributes: { id: 'b' }, children: ['c', { tag: 'br', children: [] }] },
  ],
  [markup, '(:a ; why\n #_ 1 "b")', { tag: 'a', children: ['b'] }, '[:a "b"]'],
  [fieldType, '(non-null (list :A))', { nonNull: { list: new e.Keyword('A') } }],
  [query, '[:find ?a ?b :where [1] [2]]', { find: ['?a', '?b'], where: [[1], [2]] }],
  [query, '[:find ?a :in :where]', { find: ['?a'], in: [], where: [] }],
  [dependency, '[a :level 2 :scope "b"]', { name: 'a', options: { scope: 'b', level: 2 } }, '[a :scope "b" :level 2]'],
  [dependency, '[a]', { name: 'a', options: { level: 1 } }, '[a :level 1]'],
  [
    bindings,
    '[a 1 b 2]',
    [
      { name: 'a', value: 1 },
      { name: 'b', value: 2 },
    ],
  ],
  [e.seqOf({}, { brackets: '()' }), '()', {}],
  [e.seqOf({ a: e.int().key('"a b"') }), '["a\\u0020b" 1]', { a: 1 }, '["a b" 1]'],
  [e.seqOf({ ['__proto__']: e.int(), constructor: e.int().optional() }), '[1]', { ['__proto__']: 1 }],
  [e.seqOf({ name: e.symbol() }).as(Call, ({ name }) => new Call(name)), '[f]', new Call('f')],
  [ambiguous, '[1 2 3]', { first: [1, 2], last: 3 }],
  [e.tupleOf(e.inline(e.vectorOf(e.int(), { max: 2 })), ints), '[1 2 3]', [[1, 2], [3]]],
  [e.vectorOf(ints), '[1 2]', [[1, 2]]],
  [e.vectorOf(ints, { min: 2 }), '[1]', [[1], []]],
  [e.vectorOf(ints), '[]', []],
  [e.seqOf({ some: ints.optional() }), '[]', {}],
  [e.seqOf({ some: ints.default([]) }), '[]', { some: [] }],
  [e.seqOf({ some: ints, last: e.int().default(1) }), '[5]', { some: [5], last: 1 }],
  [e.tupleOf(ints, e.int().default(1)), '[5]', [[5], 1]],
  [e.tupleOf(e.keyword()).rest(e.inline(e.tupleOf(e.int(), e.int()))), '[:a 1 2 3 4]', ['a', [1, 2], [3, 4]]],
  [e.vectorOf(e.oneOf(rising, e.int())), '[1 2 4 3]', [[1, 2], 4, 3]],
  [e.tupleOf(ints.nullable(), e.keyword()), '[nil :a]', [null, 'a']],
  [
    e.tupleOf(
      ints.transform(
        (all) => all.join(),
        (text) => text.split(',').map(Number),
      ),
    ),
    '[1 2]',
    ['1,2'],
  ],
  [
    e.tupleOf(e.inline(e.vectorOf(e.int()).refine((all) => all.length % 2 === 0, 'odd')), ints),
    '[1 2 3]',
    [[1, 2], [3]],
  ],
  [e.vectorOf(e.inline(e.mapOf({ a: e.int() }))), '[:a 1 :a 2]', [{ a: 1 }, { a: 2 }]],
  [e.tupleOf(e.inline(e.recordOf(e.keyword(), e.int())), e.keyword()), '[:a 1 :b 2 :c]', [{ a: 1, b: 2 }, 'c']],
  [
    e.tupleOf(e.inline(e.mapOf(e.int(), e.int()))),
    '[1 2 3 4]',
    [
      new Map([
        [1, 2],
        [3, 4],
      ]),
    ],
  ],
  [kept, '[1 2 :port 3 "x" [4]]', [[1, 2], { port: 3, [e.extra]: new e.EdnMap([['x', [4]]]) }]],
  [chain, '[1 2 3]', { head: 1, tail: { head: 2, tail: { head: 3 } } }],
  [e.tupleOf(e.int(), e.int().optional()), '[1]', [1]],
  [short, '[1]', [1, undefined, 5]],
  [short, '[1 "a"]', [1, 'a', 5], '[1 "a" 5]'],
  [e.tupleOf(e.int().optional()).rest(e.string()), '[]', []],
]);

const CHILDREN = 'children (a string or a vector [tag attributes? children*])';

refusesTexts([
  [markup, '[]', '1:2 length expected tag (a keyword), found the end of the vector'],
  [
    markup,
    '[:a {:id 1} [:p 2] [3] "b" {}]',
    '1:10 type [1 :id] expected a string, found 1',
    `1:17 type [2 1] expected attributes (a map), ${CHILDREN} or the end of the vector, found 2`,
    '1:21 type [3 0] expected tag (a keyword), found 3',
    `1:28 type [5] expected ${CHILDREN} or the end of the vector, found a map`,
  ],
  [markup, '[:a 1x]', '1:5 syntax [1] 1x is not a valid number'],
  [markup, '[:a "b")', '1:8 unclosed expected ] to close the vector opened at line 1, column 1, found )'],
  [
    query,
    '[:find ?a :wher [:b]]',
    '1:11 value [2] expected find (a symbol), :in or :where, found :wher; did you mean :where?',
    '1:18 type [3 0] expected an integer, found :b',
  ],
  [query, '[:find :where [1]]', '1:8 type [1] expected find (a symbol), found :where'],
  [query, '[:find ?a [1] [2]]', '1:11 type [2] expected find (a symbol), :in or :where, found a vector'],
  [query, '[:find ?a]', '1:10 missing-key expected find (a symbol), :in or :where, found the end of the vector'],
  [query, '{}', '1:1 type expected a vector [:find find+ (:in in*)? :where where*], found a map'],
  [
    dependency,
    '[a :scop "b" :level "c"]',
    '1:4 unknown-key [1] unknown key :scop; did you mean :scope?',
    '1:21 type [4] expected an integer after :level, found "c"',
  ],
  [
    dependency,
    '[a :other 1 :level 2 :level 3]',
    '1:4 unknown-key [1] unknown key :other; expected :scope or :level',
    '1:22 duplicate [5] duplicate key :level',
  ],
  [
    e.seqOf({ options: e.inline(e.mapOf({ a: e.int(), b: e.int() }, { unknownKeys: 'keep' })) }),
    '[:a "x" :b "y" :c]',
    '1:5 type [1] expected an integer after :a, found "x"',
    '1:12 type [3] expected an integer after :b, found "y"',
    '1:18 length expected any element after the key, found the end of the vector',
  ],
  [dependency, '[a :scope]', '1:10 length expected a string after :scope, found the end of the vector'],
  [
    bindings,
    '[a b 2 c "x" d 4]',
    '1:4 type [1] expected value (an integer), found b',
    '1:10 type [4] expected value (an integer), found "x"',
  ],
  [e.seqOf({ port: e.int({ max: 9 }) }), '[10]', '1:2 range [0] expected an integer of at most 9, found 10'],
  [fieldType, '(nonnull :A)', '1:2 value [0] expected list or non-null, found nonnull; did you mean non-null?'],
  [fieldType, '(list :A :B :C)', '1:10 length [2] expected the end of the list, found :B'],
  [e.seqOf({ a: e.int() }, { brackets: '()' }), '[1]', '1:1 type expected a list (a), found a vector'],
  [e.seqOf({ a: e.int() }, { brackets: '[]' }), '(1)', '1:1 type expected a vector [a], found a list'],
  [kept, '[2 1]', '1:1 missing-key missing key :port, which takes an integer', '1:2 refine [0] must rise'],
  [kept, '[1 2 :prot 1]', '1:6 unknown-key [2] unknown key :prot; did you mean :port?'],
  [e.tupleOf(ints.map(() => assert.unreachable('no'))), '[1]', '1:2 convert [0] no'],
  [e.tupleOf(e.int(), e.inline(chain), e.boolean()), '[1 true]', '1:4 type [1] expected head (an integer), found true'],
  [e.tupleOf(e.int(), e.int().optional()), '[]', '1:1 length expected a vector of 1 to 2 items, found 0 items'],
]);

refusesValues([
  [
    ambiguous,
    { first: [1], middle: 2, last: 3 },
    'unwritable the elements would read back split another way, from first on',
  ],
  [e.vectorOf(ints), [[1], [2]], 'unwritable the elements would read back split another way'],
  [
    e.seqOf({ a: e.int().optional(), b: e.int().optional() }),
    { b: 1 },
    'unwritable the elements would read back split another way, from b on',
  ],
  [e.vectorOf(e.oneOf(rising, e.int())), [1, 2], 'unwritable the elements would read back split another way'],
  [
    e.seqOf({ some: ints.optional() }),
    { some: [] },
    'unwritable [0] some has no elements, and would read back as absent',
  ],
  [ambiguous, { first: [1] }, 'missing-key missing property "last", which takes an integer'],
  [
    ambiguous,
    { first: [], last: 1, other: 2 },
    'unknown-key the property "other" is not in the schema, and would be lost',
  ],
  [ambiguous, [], 'type expected an object, found an array'],
  [ambiguous, { first: 1, last: 1 }, 'type [0] expected an array, found 1'],
  [query, { find: [], where: [] }, 'length [1] expected an array of at least 1 item, found 0 items'],
  [query, { find: ['a', 'b'], where: [[1], ['x']] }, 'type [5 0] expected an integer, found "x"'],
  [dependency, { name: 'a', options: { scope: 1 } }, 'type [1 :scope] expected a string, found 1'],
  [short, [1, undefined, 6], 'type [1] expected a string, found undefined'],
]);

const left: e.Schema<unknown> = e.lazy('Left', () => e.seqOf({ left: e.inline(left), last: e.int() }));
const MISPLACED = "can't be inline(…), which stands only in a vectorOf, listOf, tupleOf or seqOf";

refusesDefinitions([
  [() => e.mapOf({ a: ints }), `the field a ${MISPLACED}`],
  [() => e.setOf(ints.nullable()), MISPLACED],
  [() => e.mapOf(ints, e.int()), MISPLACED],
  [() => e.tagged('a/b', e.oneOf(e.int(), ints.map(String))), MISPLACED],
  [() => e.decode(ints, '[1]'), MISPLACED],
  [() => e.encode(ints, [1]), MISPLACED],
  [() => e.decode(e.vectorOf(e.lazy('A', () => ints)), '[1]'), MISPLACED],
  [() => e.inline(ints), MISPLACED],
  [() => e.inline(e.setOf(e.int())), 'inline takes a vectorOf'],
  [() => e.decode(e.vectorOf(e.inline(e.lazy('A', e.int))), '[1]'), 'inline takes a vectorOf'],
  [() => e.decode(left, '[1]'), 'must take an element before it holds itself'],
  [() => e.seqOf({ b: e.int(), 1: e.int() }), "a part of seqOf can't be named 1"],
  [() => e.seqOf(e.int() as never), 'seqOf takes an object'],
  [() => e.seqOf({}, { brackets: '{}' as never }), 'the option brackets must be [] or ()'],
]);

test("a default's function runs only for a sequence that matches", () => {
  let runs = 0;
  const schema = e.seqOf({ id: e.int().default(() => ++runs), name: e.string(), on: e.boolean() });
  assert.is(decodeIssues(schema, '["a" 1]').length, 1);
  assert.equal(e.decodeOrThrow(schema, '["a" true]'), { id: 1, name: 'a', on: true });
});

test('no element is tried more often than the grammar is large', () => {
  let tries = 0;
  const counted = e.int().refine(() => ++tries > 0, '');
  const any = e.inline(e.vectorOf(counted));
  const twice: e.Schema<unknown> = e.lazy('Twice', () =>
    e.seqOf({
      head: counted,
      tail: e.oneOf(e.inline(e.tupleOf(e.inline(twice), e.nil())), e.inline(e.tupleOf(e.inline(twice)))).optional(),
    }),
  );
  for (const schema of [e.vectorOf(any), e.tupleOf(any, any, any, e.nil()), e.vectorOf(e.oneOf(counted, any)), twice]) {
    tries = 0;
    assert.is(decodeIssues(schema, `[${'1 '.repeat(200)}x]`).length, 1);
    // A compiled schema reads a faulty text twice.
    assert.ok(tries <= 2 * 200 * 10, `${tries} tries`);
  }
});

test('nested sequences that start alike take no exponential time, also with a mistake at the bottom', () => {
  let tries = 0;
  const leaf = e.int().refine(() => ++tries > 0, '');
  const nested: e.Schema<unknown> = e.lazy('Nested', () =>
    e.seqOf({ size: leaf, a: e.tupleOf(nested, e.nil()).optional(), b: e.tupleOf(nested).optional() }),
  );
  const text = (bottom: string) => `${'[1 ['.repeat(25)}[${bottom}]${']]'.repeat(25)}`;
  assert.is(e.decode(nested, text('1'))._tag, 'Right');
  assert.is(e.decode(nested, text('x'))._tag, 'Left');
  assert.ok(tries < 5000, `${tries} tries`);
});

test('a long sequence needs no deep stack, and a report stops at the limit on issues', () => {
  const text = `[${'a 1 '.repeat(50_000)}]`;
  assert.is(e.encode(bindings, e.decodeOrThrow(bindings, text)).length, text.length - 1);
  assert.is(decodeIssues(bindings, text.replaceAll('1', '""'), { limits: { issues: 7 } }).length, 7);
});

test('sequences nested as deeply as the limit allows are written back', () => {
  const text = `${'[:a '.repeat(511)}[:b]${']'.repeat(511)}`;
  assert.is(e.encode(markup, e.decodeOrThrow(markup, text)), text);
});

test('a secret in a sequence is never shown, wherever a mistake moves it', () => {
  const login = e.seqOf({ user: e.symbol(), options: e.inline(e.mapOf({ password: e.string().secret() })) });
  for (const text of [
    '["hunter2"]',
    '[a "hunter2"]',
    '[a :pasword "hunter2"]',
    '[a :password hunter2]',
    '[a :hunter2]',
  ]) {
    const result = e.decode(login, text);
    assert.ok(result._tag === 'Left' && !result.left.message.includes('hunter2'), text);
  }
});

test.run();
