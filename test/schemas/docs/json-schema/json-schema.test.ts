import * as e from 'edn-codec';
import { toJsonSchema } from 'edn-codec/docs';
import { custom } from 'edn-codec/parser';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { processSchema } from '../../../../examples/sharetribe/process.js';
import { deployment, HOSTILE, hostile } from '../fixtures.js';
import { validatorFor } from '../validator.js';

const group: e.Schema<object> = e.lazy('Group', () => e.mapOf({ parts: e.vectorOf(shape) }));
const shape = e.variant('type', { dot: e.mapOf({}), group }, { key: ':shape/type' });
const point = e.mapOf({ x: e.int() }).named('a/b ~ %');

const VERDICTS: [name: string, schema: e.Decoder<unknown>, accepted: unknown[], rejected: unknown[]][] = [
  ['int', e.int(), [0, 2 ** 53 - 1], [2 ** 53, 1.5, '1']],
  ['double', e.double(), [1.5, 'NaN', 'Infinity', '-Infinity'], ['1', null]],
  ['double with one bound', e.double({ min: 0 }), [0, 'Infinity'], [-1, 'NaN', '-Infinity']],
  ['ratio', e.ratio(), ['-1/3', 2], ['1/0', 0.5]],
  ['char', e.char(), ['a'], ['', 'ab']],
  ['inst', e.inst(), ['2024-01-15T09:30:00.000Z'], ['today']],
  ['uuid', e.uuid(), ['f81d4fae-7dec-11d0-a765-00a0c91e6bf6'], ['f81d']],
  ['literal', e.literal(Infinity), ['Infinity'], [null]],
  ['set', e.setOf(e.int()), [[1, 2]], [[1, 1]]],
  ['set whose items are alike in JSON', e.setOf(e.oneOf(e.keyword(), e.string())), [['a', 'a']], [[1]]],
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
