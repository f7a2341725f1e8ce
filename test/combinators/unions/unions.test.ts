import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorFrom } from '../../support/issues.js';
import { refusesDefinitions, refusesTexts, refusesValues, roundTrips } from '../../support/schemas.js';
import { table } from '../../support/table.js';

const contact = e.tagged({ 'my/uid': e.int(), 'my/email': e.string() });
const branches = { circle: e.mapOf({ r: e.double() }), dot: e.mapOf({}) };
const shape = e.variant('type', branches);
const byString = e.variant('kind', branches, { key: '"kind"', values: 'string' });
const namespaced = e.variant('type', { dot: e.mapOf({}) }, { key: ':shape/type' });
const command = e.oneOf(
  e.mapOf({ op: e.enumOf('move'), x: e.int(), y: e.int() }),
  e.mapOf({ op: e.enumOf('say'), text: e.string() }),
  e.enumOf('quit'),
);

class Circle {
  constructor(readonly r: number) {}
}
const circle = e
  .mapOf({ r: e.int() })
  .refine(({ r }) => r > 0, 'must be positive', 'r')
  .as(Circle, ({ r }) => new Circle(r));
const wrapped = e.variant('type', { circle: e.lazy('Circle', () => circle) });

const tree: e.Schema<unknown> = e.lazy('Tree', () => e.oneOf(e.int(), e.vectorOf(tree)));

roundTrips([
  [e.tagged('my/id', e.int()), '#my/id #_ 0 7', 7, '#my/id 7'],
  [contact, '#my/email"a"', { tag: 'my/email', value: 'a' }, '#my/email "a"'],
  [shape, '{:type :dot}', { type: 'dot' }],
  [shape, '{:r 2 #_ :type :type :circle}', { type: 'circle', r: 2 }, '{:type :circle :r 2.0}'],
  [byString, '{:r 2 "\\u006bind" "circle"}', { kind: 'circle', r: 2 }, '{"kind" "circle" :r 2.0}'],
  [namespaced, '#:shape{:type :dot}', { type: 'dot' }, '{:shape/type :dot}'],
  [wrapped, '{:type :circle :r 1}', Object.assign(new Circle(1), { type: 'circle' })],
  [command, '{:text "hi" :op :say}', { op: 'say', text: 'hi' }, '{:op :say :text "hi"}'],
  [e.oneOf(e.int(), e.double()), '1.5', 1.5],
  [e.oneOf(e.keyword(), e.string()), '"a"', 'a', ':a'],
  [e.oneOf(e.keyword(), e.string()), '"a b"', 'a b'],
  [e.oneOf(e.nil(), e.boolean(), e.symbol(), e.char()), 'true', true],
  [
    e.oneOf(e.setOf(e.int()), e.mapOf({ 'a/b': e.double() }), e.double()),
    '#:a{:b ##Inf}',
    { 'a/b': Infinity },
    '{:a/b ##Inf}',
  ],
  [tree, '[1 [[2]]]', [1, [[2]]]],
]);

refusesTexts([
  [contact, '7', '1:1 type expected the tag #my/uid or #my/email, found 7'],
  [contact, '#your/phone [1]', '1:1 tag expected the tag #my/uid or #my/email, found #your/phone'],
  [
    contact,
    '#my/emial 1',
    '1:1 tag expected the tag #my/uid or #my/email, found #my/emial; did you mean #my/email?',
    '1:11 type expected a string, found 1',
  ],
  [shape, '[]', '1:1 type expected a map with the key :type, found a vector'],
  [shape, '{:r 1}', '1:1 missing-key missing key :type, which takes :circle or :dot'],
  [shape, '{:r 1 :tpye :circle}', '1:7 unknown-key unknown key :tpye; did you mean :type?'],
  [shape, '{:r 1 :type :cricle}', '1:13 value [:type] expected :circle or :dot, found :cricle; did you mean :circle?'],
  [shape, '{:r 1x :type :circle}', '1:5 syntax [:r] 1x is not a valid number'],
  [
    shape,
    '{:type :dot :type :circle}',
    '1:13 duplicate duplicate key :type',
    '1:19 value [:type] expected :dot, found :circle',
  ],
  [shape, '{:type :dot :r 1}', '1:13 unknown-key unknown key :r; expected :type'],
  [byString, '{"kind" :dot}', '1:9 value ["kind"] expected "circle" or "dot", found :dot; did you mean "dot"?'],
  [wrapped, '{:type :circle :r 0}', '1:19 refine [:r] must be positive'],
  [command, '{:op :say :text 1}', '1:17 type [:text] expected a string, found 1'],
  [command, '{:op :move :x 1}', '1:1 missing-key missing key :y, which takes an integer'],
  [command, '{:op :mvoe :x 1 :y 2}', '1:6 value [:op] expected :move or :say, found :mvoe; did you mean :move?'],
  [command, ':qiut', '1:1 value expected a map or :quit, found :qiut; did you mean :quit?'],
  [command, '1', '1:1 type expected a map or :quit, found 1'],
  [command, '{:op :say :text "a"', '1:1 unclosed the map opened at line 1, column 1 is never closed: expected }'],
  [e.oneOf(e.int({ max: 9 }), e.string()), '10', '1:1 range expected an integer of at most 9, found 10'],
  [
    e.oneOf(e.literal('north'), e.literal(1)),
    '"nroth"',
    '1:1 value expected "north" or 1, found "nroth"; did you mean "north"?',
  ],
  [
    e.oneOf(e.oneOf(contact), e.tagged('geo/point', e.int())),
    '#geo/pont 1',
    '1:1 tag expected the tag #my/uid or #my/email or the tag #geo/point, found #geo/pont; did you mean #geo/point?',
  ],
  [e.oneOf(shape, e.mapOf({ id: e.int() })), '{:id :a}', '1:6 type [:id] expected an integer, found :a'],
  [tree, '[1 [:a]]', '1:5 type [1 0] expected an integer or a vector, found :a'],
  [e.mapOf({ tree }), '{}', '1:1 missing-key missing key :tree, which takes an integer or a vector'],
]);

const cyclic: unknown[] = [];
cyclic.push(cyclic);

refusesValues([
  [contact, 7, 'type expected an object with a tag and a value, found 7'],
  [contact, { tag: 'my/phone' }, 'tag expected the tag "my/uid" or "my/email", found "my/phone"'],
  [contact, { tag: 'my/uid', value: 'a' }, 'type expected an integer, found "a"'],
  [shape, null, 'type expected an object, found null'],
  [shape, { type: 'square' }, 'value [:type] expected "circle" or "dot", found "square"'],
  [command, { op: 'say', text: 1 }, 'type [:text] expected a string, found 1'],
  [command, 1, 'type expected a map or :quit, found 1'],
  [e.oneOf(e.double(), e.bigint()), 1n, 'unwritable 1n would read back as an earlier branch of the union'],
  [tree, cyclic, 'cycle [0] the value contains itself: EDN has no way to write a cycle'],
]);

refusesDefinitions([
  [() => e.tagged('#my/id', e.int()), 'name it without its #'],
  [() => e.tagged('inst', e.string()), '#inst is built in: use inst()'],
  [() => e.variant('type', { a: e.vectorOf(e.int()) }), 'the branch a of a variant must be a mapOf'],
  [() => e.oneOf(), 'at least one schema'],
  [() => e.lazy((() => tree) as never, undefined as never), 'lazy takes a name and a function'],
]);

test('recursive unions that backtrack do a bounded amount of work for each level', () => {
  let work = 0;
  const leaf = e.int().refine(() => ++work > 0, 'never');
  const node: e.Schema<unknown> = e.lazy('Node', () =>
    e.oneOf(e.tupleOf(leaf, node, e.enumOf('a')), e.tupleOf(leaf, node, e.enumOf('b')), e.nil()),
  );
  const nest = (core: string) => '[1 '.repeat(100) + core + ' :b]'.repeat(100);
  const value = e.decodeOrThrow(node, nest('nil'));
  assert.is(errorFrom(() => e.decodeOrThrow(node, nest('"x"'))).issues.length, 1);
  assert.ok(work < 1000, `${work} steps`);
  assert.is(e.encode(node, value), nest('nil'));
});

test('a variant whose key comes last is not skipped anew at each level', () => {
  const node: e.Schema<unknown> = e.lazy('Node', () => e.variant('type', { n: e.mapOf({ next: node.nullable() }) }));
  const value = e.decodeOrThrow(node, '{:next '.repeat(200) + 'nil' + ' :type :n}'.repeat(200));
  assert.is(e.encode(node, value), '{:type :n :next '.repeat(200) + 'nil' + '}'.repeat(200));
});

test('a schema that starts with itself is refused, and does not hang', () => {
  const loop: e.Schema<unknown> = e.lazy('Loop', () => e.oneOf(loop, e.int()));
  assert.is(errorFrom(() => e.decodeOrThrow(loop, '1')).issues[0].code, 'limit');
  assert.match(errorFrom(() => e.decodeOrThrow(e.mapOf({ loop }), '{}')).message, 'takes Loop or an integer');
});

const seconds = e.int().transform(
  (count) => count * 1000,
  (milliseconds) => milliseconds / 1000,
);
const joined = e.vectorOf(e.int()).transform(
  (items) => Int32Array.from(items),
  (items) => [...items],
);

table(
  'a conversion leaves to later branches what is theirs',
  (schema: e.Schema<unknown>, text: string) => e.encode(schema, e.decodeOrThrow(schema, text)),
  [
    [e.oneOf(seconds, e.boolean()), 'false', 'false'],
    [e.oneOf(seconds, e.boolean()), '3', '3'],
    [e.oneOf(e.vectorOf(seconds), e.vectorOf(e.nil())), '[nil]', '[nil]'],
    [e.oneOf(e.mapOf({ a: seconds }), e.mapOf({ a: e.boolean() })), '{:a false}', '{:a false}'],
    [e.oneOf(joined, e.setOf(e.int())), '#{1 2}', '#{1 2}'],
    [e.oneOf(joined, e.setOf(e.int())), '[1 2]', '[1 2]'],
    [
      e.oneOf(
        e.string().transform((text) => new Date(text), String),
        e.keyword(),
      ),
      ':a',
      ':a',
    ],
  ],
);

test('a branch that only normalises a value still writes it', () => {
  const lower = e.string().transform(String, (text) => text.toLowerCase());
  assert.is(e.encode(e.oneOf(lower, e.int()), 'ABC'), '"abc"');
});

test('a conversion in a union may build a cycle', () => {
  const linked = e.int().transform(
    (id) => {
      const node = { id, at: new Date(0), self: {} };
      return Object.assign(node, { self: node });
    },
    ({ id }) => id,
  );
  const schema = e.oneOf(linked, e.nil());
  assert.is(e.encode(schema, e.decodeOrThrow(schema, '7')), '7');
});

test('a value goes to the branch that loses nothing of it', () => {
  class Flat {
    x = 1;
  }
  class Deep extends Flat {
    z = 3;
  }
  const flat = e.tagged(
    'a/flat',
    e.mapOf({ x: e.int() }).as(Flat, () => new Flat()),
  );
  const deep = e.tagged(
    'a/deep',
    e.mapOf({ x: e.int(), z: e.int() }).as(Deep, () => new Deep()),
  );
  assert.is(e.encode(e.oneOf(flat, deep), new Deep()), '#a/deep {:x 1 :z 3}');
  assert.is(e.encode(e.oneOf(flat, e.nil()), new Deep()), '#a/flat {:x 1}');
  assert.is(e.encode(e.oneOf(e.mapOf({ x: e.int() }), flat), new Flat()), '#a/flat {:x 1}');
  const lenient = e.tagged('a/a', e.mapOf({ a: e.int() }, { unknownKeys: 'ignore' }));
  const both = e.oneOf(e.oneOf(lenient, e.nil()), e.mapOf({ a: e.int(), b: e.int() }));
  assert.is(e.encode(both, { a: 1, b: 2 }), '{:a 1 :b 2}');
  const link = e.string().transform((text) => new URL(text), String);
  assert.is(e.encode(e.oneOf(link, e.nil()), null), 'nil');
});

const request = e.oneOf(
  e.mapOf({ op: e.enumOf('get'), id: e.int() }),
  e.mapOf({ op: e.enumOf('delete'), id: e.string() }),
);

refusesTexts([
  [request, '{:op :delte :id "a"}', '1:6 value [:op] expected :get or :delete, found :delte; did you mean :delete?'],
  [
    request,
    '{:op :delte :id 1}',
    '1:6 value [:op] expected :get or :delete, found :delte; did you mean :delete?',
    '1:17 type [:id] expected a string, found 1',
  ],
  [request, '{:op :zzz :id 1}', '1:6 value [:op] expected :get or :delete, found :zzz'],
  [e.variant('type', { a: e.mapOf({}) }), '#:n{:type :a}', '1:5 unknown-key unknown key :n/type; did you mean :type?'],
]);

test('a short form is written only where it holds the whole value', () => {
  class Dependency {
    constructor(
      readonly name: string,
      readonly version?: string,
    ) {}
  }
  const short = e.string().as(
    Dependency,
    (name) => new Dependency(name),
    ({ name }) => name,
  );
  const long = e
    .mapOf({ name: e.string(), version: e.string().optional() })
    .as(Dependency, ({ name, version }) => new Dependency(name, version));
  const named = e.string().transform(
    (name) => ({ name }),
    ({ name }) => name,
  );
  const kept = e.mapOf({ name: e.string() }, { unknownKeys: 'keep' });
  for (const schema of [e.oneOf(short, long), e.oneOf(named, kept)] as e.Schema<unknown>[]) {
    for (const text of ['"a"', '{:name "a" :version "1"}'])
      assert.is(e.encode(schema, e.decodeOrThrow(schema, text)), text);
  }
});

test('nothing is read back where only one branch takes the value', () => {
  let reads = 0;
  const counted = e.int().transform(
    (count) => [count, reads++],
    ([count]) => count,
  );
  assert.is(e.encode(e.oneOf(counted, e.boolean()), [7, 0]), '7');
  assert.is(reads, 0);
});

const painted = e.oneOf(
  e.mapOf({ t: e.enumOf('a'), c: e.enumOf('red') }),
  e.mapOf({ t: e.enumOf('b'), c: e.enumOf('blue') }),
);

refusesTexts([[painted, '{:t :a :c :blu}', '1:11 value [:c] expected :red, found :blu']]);

test('a branch that has failed at a key reads no value after it', () => {
  const seen: unknown[] = [];
  const spied = e.any().refine((value) => seen.push(value) > 0, '');
  const cases = [
    [e.mapOf(e.int(), e.tupleOf(e.int().default(1))), '{:a [1]}'],
    [e.mapOf(e.int(), e.instance(e.Uuid)), '{:a 1}'],
    [e.mapOf(e.int(), spied), '{:a 1}'],
    [e.mapOf({ a: spied }), '{:a #_ 1x 1}'],
  ] as const;
  for (const [first, text] of cases) {
    assert.is(e.decode(e.oneOf(first, e.mapOf({})), text)._tag, 'Left');
  }
  assert.ok(seen.every((value) => value === 1));
});

test.run();
