import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { markup } from '../../examples/hiccup.js';
import { validationOf } from '../../src/combinators/validate.js';
import { schemasWithValues, seeded } from '../support/arbitraries.js';
import { brief, encodeIssue } from '../support/issues.js';
import { table } from '../support/table.js';

class Point {
  constructor(
    readonly x: unknown,
    readonly y: unknown,
  ) {}
}

const user = e.mapOf(
  { fullName: e.string(), tags: e.vectorOf(e.keyword(), { max: 1 }), age: e.int().optional() },
  { keys: 'kebab' },
);
const point = e.mapOf({ x: e.int(), y: e.int() });
const shape = e.variant('type', { point });
const range = e.mapOf({ from: e.int(), to: e.int() }).refine(({ from, to }) => from <= to, 'is too early', 'to');
const loop: { children: unknown[] } = { children: [] };
loop.children.push(Object.assign(loop, { tag: 'a' }));

/** Each issue, and the properties that lead to it. */
const problems = (schema: e.Decoder<unknown>, value: unknown) =>
  validationOf(schema, value).problems.map(({ issue, properties }) => `${properties.join('.')}: ${brief(issue)}`);

table('finds', problems, [
  [
    user,
    { tags: [1, 'a b'], age: 1.5, nick: 'x' },
    [
      'fullName: missing-key missing property "fullName", which takes a string',
      'tags: length [:tags] expected a vector of at most 1 item, found 2 items',
      'tags.0: type [:tags 0] expected the text of a keyword, with no colon or blank, found 1',
      'tags.1: type [:tags 1] expected the text of a keyword, with no colon or blank, found "a b"',
      'age: type [:age] expected an integer, found 1.5',
      'nick: unknown-key the property "nick" is not in the schema, and would be lost',
    ],
  ],
  [user, null, [': type expected an object, found null']],
  [range, { from: 2, to: 1 }, ['to: refine [:to] is too early']],
  [shape, { type: 'line' }, ['type: value [:type] expected "point", found "line"']],
  [
    shape,
    { type: 'point', x: '', y: '' },
    ['x: type [:x] expected an integer, found ""', 'y: type [:y] expected an integer, found ""'],
  ],
  [
    point
      .as(
        Point,
        ({ x, y }) => new Point(x, y),
        (each) => each as never,
      )
      .nullable(),
    new Point('', ''),
    ['x: type [:x] expected an integer, found ""', 'y: type [:y] expected an integer, found ""'],
  ],
  [point.transform(String, (text) => JSON.parse(text)), '1', [': type expected an object, found 1']],
  [point.transform(String, () => assert.unreachable('no') as never), '', [': convert no']],
  [
    markup,
    { tag: 'a', attributes: { id: 1 }, children: ['b', 2, { tag: 'c', children: [3] }] },
    [
      'attributes.id: type [1 :id] expected a string, found 1',
      'children.1: type [3] expected a string or a vector [tag attributes? children*], found 2',
      'children.2.children.0: type [4 1] expected a string or a vector [tag attributes? children*], found 3',
    ],
  ],
  [
    e.setOf(e.int(), { min: 3 }),
    new Set([1, '']),
    [': length expected a set of at least 3 items, found 2 items', '1: type [1] expected an integer, found ""'],
  ],
  [
    e.mapOf(e.int(), e.int()),
    new Map<unknown, unknown>([
      ['', 1],
      [2, ''],
    ]),
    [': type expected an integer, found ""', '2: type [2] expected an integer, found ""'],
  ],
  [e.tupleOf(e.int(), e.int().optional()), ['', undefined], ['0: type [0] expected an integer, found ""']],
  [
    e.tagged({ 'a/b': point }),
    { tag: 'a/b', value: { x: 1 } },
    ['value.y: missing-key missing property "y", which takes an integer'],
  ],
  [
    e.oneOf(point.extend({ radius: e.int() }), point.extend({ label: e.string() }).nullable()),
    { x: '', y: 1, label: 'a' },
    ['x: type [:x] expected an integer, found ""'],
  ],
  [e.mapOf({ pin: e.int().secret() }), { pin: '1234' }, ['pin: type [:pin] expected an integer, found ***']],
  [markup, loop, [': cycle [1] the value contains itself: EDN has no way to write a cycle']],
]);

test('validate gives the value itself, or a copy with its defaults, which `is` does not take for whole', () => {
  const server = e.mapOf({ hosts: e.vectorOf(e.mapOf({ port: e.int().default(80) })) });
  const [whole, sparse] = [{ hosts: [{ port: 1 }] }, { hosts: [{}] }];
  const result = e.validate(server, whole);
  assert.is(result._tag === 'Right' && result.right, whole);
  assert.equal(e.validate(server, sparse), { _tag: 'Right', right: { hosts: [{ port: 80 }] } });
  assert.equal(
    [whole, sparse, 1].map((value) => e.is(server, value)),
    [true, false, false],
  );
});

test('undefined is like an absent field', () => {
  const schemas = [e.int().optional(), e.int().default(3), e.int()];
  assert.equal(
    schemas.map((schema) => e.validate(schema, undefined)).map((result) => result._tag === 'Right' && result.right),
    [undefined, 3, false],
  );
  assert.equal(
    schemas.map((schema) => e.is(schema, undefined)),
    [true, false, false],
  );
});

const link = e.string().transform((text) => new URL(text), String);

table('a conversion takes only the type that it gives', problems, [
  [link, 'https://a.example', [': type expected an instance of URL, found "https://a.example"']],
  [link, 42, [': convert Invalid URL']],
  [e.mapOf({ link }), {}, ['link: missing-key missing property "link", which takes a string']],
  [e.vectorOf(e.string().transform(Number, String)), [1, '2'], ['1: type [1] expected a number, found "2"']],
  [e.mapOf({ link }), { link: new URL('https://a.example') }, []],
]);

test('a flaw far down is found without writing each level again', () => {
  let reads = 0;
  const leaf = Object.defineProperty({ children: [] }, 'tag', { enumerable: true, get: () => ++reads });
  const readsAt = (depth: number) => {
    let value: unknown = leaf;
    for (let level = 0; level < depth; level++) value = { tag: 'a', children: [value, level ? 'b' : 1] };
    reads = 0;
    const found = validationOf(markup, value).problems.map(({ properties }) =>
      properties.slice(2 * depth - 2).join('.'),
    );
    assert.equal(found, ['children.0.tag', 'children.1']);
    return reads;
  };
  assert.is(readsAt(500), readsAt(50));
});

test('validate stops at the limit on issues', () => {
  const result = e.validate(e.vectorOf(e.int()), Array(1000).fill(''));
  assert.ok(
    result._tag === 'Left' && result.left.issues.length === 100 && result.left.message.endsWith('(limits.issues)'),
  );
});

test('validate and is take just what encode takes', () => {
  fc.assert(
    fc.property(schemasWithValues, schemasWithValues, ({ schema, value }, other) => {
      assert.ok(e.is(schema, value));
      const result = e.validate(schema, other.value);
      assert.is(e.is(schema, other.value), result._tag === 'Right');
      if (result._tag === 'Right') e.encode(schema, other.value);
      else assert.ok(encodeIssue(schema, other.value) && result.left.issues.length > 0);
    }),
    seeded(500),
  );
});

test.run();
