import * as e from 'edn-codec';
import { toJsonSchema } from 'edn-codec/docs';
import { custom } from 'edn-codec/parser';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { processSchema } from '../../../../examples/sharetribe/process.js';
import { seeded } from '../../../support/arbitraries.js';
import { deployment, HOSTILE, hostile, markup, operation } from '../fixtures.js';
import { validatorFor } from '../validator.js';

const group: e.Schema<object> = e.lazy('Group', () => e.mapOf({ parts: e.vectorOf(shape) }));
const shape = e.variant('type', { dot: e.mapOf({}), group }, { key: ':shape/type' });
const point = e.mapOf({ x: e.int() }).named('a/b ~ %');

const chain: e.Schema<unknown> = e.lazy('Chain', () => e.seqOf({ head: e.int(), tail: e.inline(chain).optional() }));
const open = e.mapOf({ a: e.int().optional(), b: e.int() }, { unknownKeys: 'ignore' });

const VERDICTS: [name: string, schema: e.Decoder<unknown>, accepted: unknown[], rejected: unknown[]][] = [
  ['int', e.int(), [0, 2 ** 53 - 1], [2 ** 53, 1.5, '1']],
  ['double', e.double(), [1.5, 'NaN', 'Infinity', '-Infinity'], ['1', null]],
  ['double with one bound', e.double({ min: 0 }), [0, 'Infinity'], [-1, 'NaN', '-Infinity']],
  ['ratio', e.ratio(), ['-1/3', 2], ['1/0', 0.5]],
  ['char', e.char(), ['a'], ['', 'ab', '🙂']],
  ['inst', e.inst(), ['2024-01-15T09:30:00.000Z'], ['today']],
  ['uuid', e.uuid(), ['f81d4fae-7dec-11d0-a765-00a0c91e6bf6'], ['f81d']],
  ['literal', e.literal(Infinity), ['Infinity'], [null]],
  ['set', e.setOf(e.int()), [[1, 2]], [[1, 1]]],
  ['set whose items are alike in JSON', e.setOf(e.oneOf(e.keyword(), e.string())), [['a', 'a']], [[1]]],
  ['set of integers that round to one double', e.setOf(e.bigint()), [[2 ** 53, 2 ** 53]], [[1.5]]],
  ['set of decimals in tuples', e.setOf(e.tupleOf(e.decimal())), [[[0.1], [0.1]]], [[['a']]]],
  ['a pattern that counts halves', e.string({ pattern: /^.{4}$/ }), ['abcd', '🙂🙂'], ['ab', 'é中']],
  ['a pattern that counts characters', e.string({ pattern: /^.{2}$/u }), ['🙂🙂'], ['🙂']],
  ['a pattern that counts nothing', e.string({ pattern: /^[^@]+@.+$/ }), ['🙂@🙂'], ['🙂']],
  [
    'open map with keys',
    open,
    [
      { a: 1, b: 1 },
      { a: 'x', b: 1 },
    ],
    [{ b: 'x' }],
  ],
  ['set with bounds', e.setOf(e.int(), { min: 1, max: 2 }), [[1]], [[], [1, 2, 3]]],
  ['tuple with an optional end', e.tupleOf(e.int(), e.nil().optional()), [[1], [1, null]], [[], [1, 1]]],
  [
    'tuple that ends where an item is empty',
    e.tupleOf(e.inline(e.tupleOf()).optional(), e.int().optional()),
    [[]],
    [[1]],
  ],
  ['instances', e.tupleOf(e.instance(e.Keyword), e.instance(e.Float)), [['a', 1.5]], [[1, 1.5]]],
  ['a sequence that holds its own content', chain, [[1], [1, 2, 3]], [[], [1, 'a']]],
  ['markup', markup, ['a', ['p'], ['p', { id: 'a' }, 'b', ['br']]], [[], ['p', 'a', {}], ['p', [1]]]],
  [
    'variants within a variant',
    operation,
    [{ f: 'read' }, { type: 'ok', f: 'write', value: 1 }, { type: 'x' }],
    [{ type: 'ok' }, { f: 'write' }],
  ],
  [
    'booleans as branches',
    e.variant('ok', { true: e.mapOf({}) }, { values: 'boolean' }),
    [{ ok: true }],
    [{ ok: 'true' }],
  ],
  [
    'other tags',
    e.tagged({ a: e.int() }, { otherwise: e.string() }),
    [{ tag: 'b', value: '' }, '2024-01-15T09:30:00.000Z'],
    [{ tag: 'a', value: '' }],
  ],
  ['empty tuple', e.tupleOf(), [[]], [[1]]],
  ['tuple', e.tupleOf(e.int(), e.nil()), [[1, null]], [[1], [1, null, 2], [null, 1]]],
  ['map', e.mapOf({ a: e.int(), b: e.int().default(1) }, { namespace: 'n' }), [{ 'n/a': 1 }], [{}, { 'n/a': 1, c: 1 }]],
  ['open map', e.mapOf({}, { unknownKeys: 'ignore' }), [{ a: 1 }], [[]]],
  ['record', e.recordOf(e.enumOf('a'), e.int()), [{}, { a: 1 }], [{ b: 1 }, { a: 'x' }]],
  ['integer keys', e.mapOf(e.int(), e.nil()), [{ '-1': null }], [{ a: null }]],
  ['tag', e.tagged('a/b', e.int()), [{ tag: 'a/b', value: 1 }], [1, { tag: 'a/c', value: 1 }]],
  ['overlapping union', e.oneOf(e.int(), e.double()), [1, 1.5], [true]],
  [
    'recursive variant',
    shape,
    [{ 'shape/type': 'group', parts: [{ 'shape/type': 'dot' }] }],
    [{ parts: [] }, { 'shape/type': 'group', parts: [{ 'shape/type': 'dot', parts: [] }] }],
  ],
  [
    'a type alone and as a branch',
    e.tupleOf(point, e.variant('t', { p: point })),
    [[{ x: 1 }, { t: 'p', x: 1 }]],
    [[{ x: 1 }, { x: 1 }]],
  ],
  ['two types of one name', e.tupleOf(e.int().named('A'), e.nil().named('A')), [[1, null]], [[1, 1]]],
  ['an example process', processSchema, [{ format: 'v3', transitions: [{ name: 'a', actions: [], to: 'b' }] }], [{}]],
];

for (const [name, schema, accepted, rejected] of VERDICTS) {
  test(`ajv judges: ${name}`, () => {
    const accepts = validatorFor(schema);
    assert.equal(
      [...accepted, ...rejected].filter((json) => accepts(json)),
      accepted,
    );
  });
}

const COMMENTS: [schema: e.Decoder<unknown>, said: string][] = [
  [e.int().refine(Boolean, 'not zero').refine(Boolean, 'lucky'), 'not zero. Not expressed: lucky.'],
  [e.string().map(Number), 'a conversion'],
  [e.string({ pattern: /a/i }), 'matches /a/i'],
  [e.string({ pattern: new RegExp('\\_') }), 'matches /\\_/'],
  [e.string({ pattern: /^.{1,3}$/ }), 'past U+FFFF'],
  [e.string({ pattern: /^🙂+$/ }), 'matches /^🙂+$/'],
  [e.setOf(e.bigint()), 'the items differ in EDN'],
  [e.setOf(e.setOf(e.int())), 'the items differ once decoded'],
  [open, 'that :a fits the first option'],
  [custom(e.int()), 'a custom parser'],
  [e.setOf(e.any()), 'the items differ'],
  [e.mapOf(e.int({ min: 5 }), e.nil()), 'a key (integer; at least 5)'],
  [e.bigint().default(2n ** 64n + 1n), 'the default 18446744073709551617N'],
  [e.mapOf({ a: e.int(), b: e.nil().key('"a"') }), 'shares this property'],
  [e.int().env('PORT'), 'the variable PORT'],
];

for (const [schema, said] of COMMENTS) {
  test(`it says what it can't express: ${said}`, () => {
    assert.match(JSON.stringify(toJsonSchema(schema)), JSON.stringify(said).slice(1, -1));
    assert.type(validatorFor(schema), 'function');
  });
}

test('a string that a pattern matches validates, and no other does unless a comment says so', () => {
  const atom = fc.constantFrom(
    ...String.raw`a . . [^a] \S \W \w [\0-\uffff] (a|.) (.*) (?!a)a (?:\B) (?:\b)`.split(' '),
  );
  const piece = fc.tuple(atom, fc.constantFrom('', '+', '+', '*', '?', '{2}')).map((parts) => parts.join(''));
  const parts = fc.tuple(fc.constantFrom('', '^'), fc.array(piece, { maxLength: 3 }), fc.constantFrom('', '$'));
  const units = ['', 'a', '-', '🙂'];
  const texts = units.flatMap((first) => units.flatMap((second) => units.map((third) => first + second + third)));
  const property = fc.property(parts, (source) => {
    const pattern = new RegExp(source.flat().join(''));
    const schema = e.string({ pattern });
    const [accepts, isExact] = [validatorFor(schema), !JSON.stringify(toJsonSchema(schema)).includes('Not expressed')];
    for (const text of texts) if (isExact || pattern.test(text)) assert.is(accepts(text), pattern.test(text), text);
  });
  fc.assert(property, seeded(150));
});

test('notes become annotations, in the JSON form', () => {
  const level = e.enumOf('a/b').default('a/b').example('a/b').doc('A level.').deprecated('Gone.');
  assert.equal(toJsonSchema(e.mapOf({ level, key: e.boolean().secret() })).properties, {
    level: {
      description: 'A level.\n\nDeprecated: Gone.',
      deprecated: true,
      default: 'a/b',
      examples: ['a/b'],
      type: 'string',
      enum: ['a/b'],
    },
    key: { writeOnly: true, type: 'boolean' },
  });
});

test('named types are definitions, and the result is plain JSON', () => {
  const result = toJsonSchema(deployment);
  assert.is(result.$schema, 'https://json-schema.org/draft/2020-12/schema');
  assert.equal(Object.keys(result.$defs as object), ['Deployment', 'Bucket', 'Rule']);
  assert.equal(JSON.parse(JSON.stringify(result)), result);
});

test('any text may be a key or a name', () => {
  assert.ok(validatorFor(hostile)({ [HOSTILE]: '', second: { a: 1 }, third: '' }));
  assert.ok(Object.hasOwn(toJsonSchema(e.mapOf({ ['__proto__']: e.int() })).properties as object, '__proto__'));
});

test.run();
