import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertSame } from '../../support/same.js';
import { refusesDefinitions, refusesTexts, refusesValues, roundTrips } from '../../support/schemas.js';

class Id {
  readonly cached = 'not a field';
  constructor(readonly n: number) {}
}

const id = e.mapOf({ n: e.int() }).as(Id, ({ n }) => new Id(n));
const even = e.int().refine((n) => n % 2 === 0, 'must be even');
const span = e
  .mapOf({ from: e.int(), to: e.int().default(0) })
  .refine(({ from, to }) => from <= to, 'must not be before :from', 'to');
const fail = (): never => {
  throw new Error('no such thing');
};

roundTrips([
  [e.int().nullable(), 'nil', null],
  [e.symbol().nullable(), 'nils', 'nils'],
  [even, '2', 2],
  [id, '{:n 1}', new Id(1)],
  [
    e.int().as(
      Id,
      (n) => new Id(n),
      ({ n }) => n,
    ),
    '1',
    new Id(1),
  ],
  [e.string().transform(Number, String), '"12"', 12],
  [e.mapOf({ a: e.int().default(2).transform(String, Number) }), '{}', { a: '2' }, '{:a 2}'],
  [e.mapOf({ a: e.int().optional().key(':b').nullable().transform(String, Number) }), '{}', {}],
]);

refusesTexts([
  [e.int().nullable(), ':a', '1:1 type expected an integer or nil, found :a'],
  [e.vectorOf(e.int()).nullable(), '[:a]', '1:2 type [0] expected an integer, found :a'],
  [even, '3', '1:1 refine must be even'],
  [even.named('Even'), ':a', '1:1 type expected Even (an integer), found :a'],
  [span, '{:to 1 :from 2}', '1:6 refine [:to] must not be before :from'],
  [span, '{:from 2}', '1:1 refine :to: must not be before :from'],
  [e.int().refine(fail, 'unused'), '1', '1:1 refine no such thing'],
  [
    e.vectorOf(e.int().map(fail)),
    '[1 :a]',
    '1:2 convert [0] no such thing',
    '1:4 type [1] expected an integer, found :a',
  ],
  [e.mapOf({ a: e.int().default(fail) }), '{}', '1:1 convert the default of :a: no such thing'],
]);

refusesValues([
  [
    e
      .nil()
      .transform(
        () => 0,
        () => null,
      )
      .nullable(),
    0,
    'unwritable 0 would read back as null',
  ],
  [even, 3, 'refine must be even'],
  [even, 'a', 'type expected an integer, found "a"'],
  [span, { from: 2, to: 1 }, 'refine [:to] must not be before :from'],
  [e.int().refine(fail, 'unused'), 1, 'refine no such thing'],
  [id, { n: 1 }, 'type expected an instance of Id, found an object'],
  [e.int().transform(String, fail), '1', 'convert no such thing'],
  [e.int().map(String), '1', 'unwritable this schema is one-way: it can decode, but not encode'],
]);

refusesDefinitions([[() => id.default(new Id(1)), 'results would share this Id: pass .default() a function']]);

test('a default is never shared between results', () => {
  const value = e.read('[#{[1]} {[2] (#my/t [3] #inst "2030" :k)}]');
  const schema = e.mapOf({
    data: e.any().default(value),
    plain: e.mapOf({ list: e.vectorOf(e.int()) }).default({ list: [] }),
    made: id.default(() => new Id(1)),
  });
  const [first, second] = [e.decodeOrThrow(schema, '{}'), e.decodeOrThrow(schema, '{}')];
  first.plain.list.push(1);
  (first.data as Set<unknown>[])[0].clear();
  assertSame(second, { data: value, plain: { list: [] }, made: new Id(1) });
  assert.is.not(first.made, second.made);
});

test('notes survive later modifiers, and leave the schema before them alone', () => {
  const plain = e.int();
  const noted = plain
    .doc('Doc')
    .example(1)
    .example(2)
    .named('N')
    .deprecated('Why')
    .secret()
    .env('V')
    .key(':k')
    .default(3);
  const { examples = [], default: fallback, ...notes } = noted.nullable().transform(String, Number).node;
  assert.equal(
    [...examples, fallback].map((given) => [given?.value(), given?.text()]),
    [
      ['1', '1'],
      ['2', '2'],
      ['3', '3'],
    ],
  );
  const { doc, name, deprecated, secret, env, key } = notes;
  assert.equal([doc, name, deprecated, secret, env, key], ['Doc', 'N', 'Why', true, 'V', ':k']);
  assert.equal(plain.node, e.int().node);
});

test('any() takes tag handlers, which reach no other field', () => {
  const schema = e.tupleOf(e.any({ tags: { 'my/n': Number } }), e.any());
  assertSame(e.decodeOrThrow(schema, '[#my/n "1" #my/n "1"]'), [1, new e.Tagged('my/n', '1')]);
});

test('decode gives an Either, and decodeAll takes every top-level element', () => {
  assert.equal(e.decode(even, '2'), { _tag: 'Right', right: 2 });
  assert.equal(e.decodeAll(even, '; none'), { _tag: 'Right', right: [] });
  const result = e.decodeAll(even, '2 3 #_ 0 5');
  assert.equal(result._tag === 'Left' && result.left.issues.map(({ path }) => path), [[1], [2]]);
});

test('a default set or map finds composite keys by value, as a decoded one does', () => {
  const pair = e.tupleOf(e.int());
  const schema = e.mapOf({
    set: e.setOf(pair).default(new Set([[1]])),
    map: e.mapOf(pair, e.int()).default(new Map()),
  });
  const { set, map } = e.decodeOrThrow(schema, '{}');
  assert.ok(set.has([1]));
  assert.is(map.set([1], 2).get([1]), 2);
  assert.is(e.decodeOrThrow(schema, '{}').map.size, 0);
  const nested = e.mapOf({ in: e.mapOf({ set: e.setOf(pair) }).default({ set: new Set([[1]]) }) });
  assert.ok(e.decodeOrThrow(nested, '{}').in.set.has([1]));
  const rooted = e.setOf(e.string().transform((path) => `/${path}`, String)).default(new Set(['a']));
  assert.equal([...e.decodeOrThrow(e.mapOf({ rooted }), '{}').rooted], ['a']);
  const oneWay = e.mapOf({ set: e.setOf(e.int().map(String)).default(new Set(['1'])) });
  assert.equal([...e.decodeOrThrow(oneWay, '{}').set], ['1']);
});

refusesDefinitions([
  [() => e.int({ min: 1 }).default(0), 'the default does not fit: expected an integer of at least 1'],
  [() => e.string({ min: 3 } as never), 'an option of string must be minLength, maxLength or pattern, not "min"'],
  [() => e.int(1 as never), 'int takes its options as an object'],
  [() => e.vectorOf(e.int(), { minLength: 3 } as never), 'an option of vectorOf must be min or max, not "minLength"'],
  [() => e.mapOf({}, { keys: 'kebab-case' } as never), 'the option keys must be kebab or snake, not "kebab-case"'],
  [() => e.mapOf({ a: e.int() }).omit(['a'] as never), 'a property to pick or omit must be a, not ["a"]'],
  [() => e.int().refine((async () => false) as never, 'no'), 'the test of refine must not be async'],
  [() => e.int().refine(() => false, undefined as never), 'refine takes a test and then a message'],
  [() => new e.Ratio(1 as never, 2 as never), 'a Ratio takes two bigints, as in new Ratio(1n, 3n)'],
  [() => e.decodeAt(e.int(), '{}', ':a' as never), "a path is an array of steps, such as [':b', 0]"],
]);

test.run();
