// Every test that compiles generated source, so that one program of the compiler serves them all.
import * as e from 'edn-codec';
import { fromMalli, infer, toTypeScript } from 'edn-codec/infer';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { schemasWithValues, seeded } from '../../support/arbitraries.js';
import { assertSame } from '../../support/same.js';
import { assertAgrees, cases } from './malli-cases.js';
import { compiled } from './modules.js';
import { assertKeeps } from './outcomes.js';
import { samples } from './random-samples.js';

const nasty = '\'"`${x}\\ */ </script>\n\r\u2028\u202e\ud800';

const json: e.Schema<unknown> = e.lazy('Json', () =>
  e.oneOf(e.double(), e.vectorOf(json), e.recordOf(e.string(), json)).nullable(),
);
const team: e.Schema<unknown> = e.mapOf({ lead: e.lazy('Person', () => person).optional() }).named('Team');
const person: e.Schema<unknown> = e.mapOf(
  {
    team,
    age: e.int().default(0),
    marks: e.recordOf(e.enumOf('a', 'b'), e.tupleOf(e.inst()).rest(e.literal(-1))).optional(),
    pet: e.variant('is', { cat: e.mapOf({ team }), dog: e.lazy('Dog', () => e.mapOf({ team })) }).optional(),
    links: e.mapOf(e.uuid(), e.setOf(e.tagged({ a: team, b: e.decimal() }))).optional(),
  },
  { unknownKeys: 'keep' },
);
const untyped = '{:a [b \\c 1.0 1/3 1.5M 2N -0.0 ##Inf (#{#t nil})] #inst "2030-01-01T00:00:00.0001Z" #inst "2030"}';

const call: e.Schema<unknown> = e.lazy('Call', () =>
  e.seqOf(
    {
      head: e.enumOf(['and', 'or'], { values: 'symbol' }),
      by: e.instance(e.Keyword).key(':by').optional(),
      span: e.tupleOf(e.int(), e.int().default(0), e.int().optional()).optional(),
      args: e.inline(e.vectorOf(call, { min: 1 }).doc('Operands.')).optional(),
      options: e.inline(
        e.mapOf({ tags: e.setOf(e.tagged({ a: call }, { otherwise: e.int() }), { max: 2 }).optional() }),
      ),
    },
    { brackets: '()' },
  ),
);
const operation: e.Schema<unknown> = e.lazy('Operation', () =>
  e.variant(
    'v',
    { 1: e.variant('ok', { true: e.mapOf({ next: operation.optional() }) }, { values: 'boolean' }) },
    { values: 'integer', default: 1, otherwise: e.mapOf({ other: e.int().key(':v') }) },
  ),
);

const handWritten: [e.Schema<unknown>, string][] = [
  [json, '{"a" [1.5 nil {}]}'],
  [team, '{:lead {:team {} :pet {:is :dog :team {}} :other 1}}'],
  [e.mapOf({ [nasty]: e.literal(nasty).key(e.print(nasty)).named(nasty).doc(nasty).optional() }), '{}'],
  [e.mapOf({ ['__proto__']: e.recordOf(e.string(), e.int()).default({ ['__proto__']: 1 }) }), '{}'],
  [e.tupleOf(...['class', 'e', 'Date', 'schema', 'Map', '1'].map((name) => e.inst().named(name))).nullable(), 'nil'],
  [e.mapOf({ a: e.any().default(e.read(untyped)), b: e.setOf(e.inst()).default(new Set([new Date(0)])) }), '{}'],
  [
    e.mapOf({ a: e.int().example(1).env('A').nullable().example(null).deprecated('old'), b: e.raw().secret() }),
    '{:a 1 :b 2}',
  ],
  [
    e.variant('kind', { 1: e.mapOf({ aB: e.nil() }, { keys: 'snake' }) }, { key: 'k', values: 'string' }),
    '{k "1" :a_b nil}',
  ],
  [call, '(and :by :x [1] (or) :tags #{#b 1})'],
  [operation, '{:ok true :next {:v 2}}'],
];

const holdsFunction = (schema: e.Schema<unknown>) => {
  try {
    return toTypeScript(schema) === '';
  } catch (thrown) {
    return /holds a function/.test(String(thrown));
  }
};

const generated = fc
  .sample(schemasWithValues, seeded(80))
  .filter(({ schema }) => !holdsFunction(schema))
  .map(({ schema, value }) => [schema, e.encode(schema, value)] as const);
const written = [...handWritten, ...generated];
const texts = fc.sample(samples, seeded(60));

const sources = {
  written: written.map(([schema]) => toTypeScript(schema)),
  inferred: texts.map((text) => toTypeScript(infer([text]))),
  malli: cases.map(([form]) => toTypeScript(fromMalli(form))),
};
const load = compiled(Object.values(sources).flat());

test('the source of any schema compiles, decodes alike, and is its own source', () => {
  assert.ok(generated.length > 40);
  const loaded = sources.written.map(load);
  written.forEach(([schema, text], index) => {
    assertSame(e.decodeOrThrow(loaded[index], text), e.decodeOrThrow(schema, text));
    assert.fixture(toTypeScript(loaded[index]), sources.written[index]);
  });
  assert.is(loaded[6].node.kind === 'map' && loaded[6].node.fields[0].schema.node.examples?.length, 2);
});

test('the source for any samples compiles, and gives them back', () => {
  sources.inferred.forEach((source, index) => assertKeeps(load(source), texts[index]));
});

test('the source for each malli schema compiles, and agrees with it', () => {
  sources.malli.forEach((source, index) => assertAgrees(load(source), cases[index]));
});

test.run();
