import * as e from 'edn-codec';
import { infer, toTypeScript } from 'edn-codec/infer';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { schemasWithValues, seeded } from '../../support/arbitraries.js';
import { assertSame } from '../../support/same.js';
import { refusesDefinitions } from '../../support/schemas.js';
import { loadSchemas } from './modules.js';

test('it declares named and repeated shapes once, and breaks long lines', () => {
  const point = () => e.mapOf({ x: e.double(), y: e.double() });
  const id = e.int({ min: 1 }).named('User id');
  const schema = e.mapOf({
    owner: id.nullable().doc('Who drew it.'),
    upperCorner: point(),
    lowerCorner: point().optional(),
    label: e.string({ pattern: /^a\/b$/u }).default('a/b'),
  });
  assert.fixture(
    toTypeScript(schema, { name: 'box' }),
    String.raw`import * as e from 'edn-codec';

const userId = e.int({ min: 1 }).named('User id');
export type UserId = e.Infer<typeof userId>;

const corner = e.mapOf({ x: e.double(), y: e.double() });
export type Corner = e.Infer<typeof corner>;

export const box = e.mapOf({
  owner: userId.nullable().doc('Who drew it.'),
  upperCorner: corner,
  lowerCorner: corner.optional(),
  label: e.string({ pattern: /^a\/b$/u }).default('a/b'),
});
export type Box = e.Infer<typeof box>;
`,
  );
});

test('a schema that is shared at every level stays small', () => {
  let schema: e.Schema<unknown> = e.int();
  for (let level = 0; level < 40; level++) schema = e.tupleOf(schema, schema);
  assert.ok(toTypeScript(schema).length < 10_000);
});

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

test('the source compiles, decodes alike, and is its own source', async () => {
  const generated = fc
    .sample(schemasWithValues, seeded(80))
    .filter(({ schema }) => !holdsFunction(schema))
    .map(({ schema, value }) => [schema, e.encode(schema, value)] as const);
  assert.ok(generated.length > 40);
  const cases = [...handWritten, ...generated];
  const sources = cases.map(([schema]) => toTypeScript(schema));
  const loaded = await loadSchemas(sources);
  cases.forEach(([schema, text], index) => {
    assertSame(e.decodeOrThrow(loaded[index], text), e.decodeOrThrow(schema, text));
    assert.fixture(toTypeScript(loaded[index]), sources[index]);
  });
  assert.is(loaded[6].node.kind === 'map' && loaded[6].node.fields[0].schema.node.examples?.length, 2);
});

const writing = (schema: e.Decoder<unknown>) => () => toTypeScript(schema);
const cannot = "can't be written as TypeScript:";
const showsSecret = `${cannot} the source would show a secret's default or example`;
const shared = e.mapOf({ key: e.string().example('hunter2') });
const endless = (): e.Schema<unknown> => e.lazy('Endless', () => e.vectorOf(endless()));

refusesDefinitions([
  [
    writing(e.mapOf({ db: e.vectorOf(e.mapOf({ port: e.int().refine(Boolean, 'no') })) })),
    `the schema at db.port ${cannot} it holds a function, in a refinement`,
  ],
  [writing(e.int().map(String)), `the schema ${cannot} it holds a function, in a conversion`],
  [writing(e.any({ tags: {} })), `the schema ${cannot} it holds a function, in the tag handlers of any()`],
  [writing(e.mapOf({ a: e.string().default('hunter2').secret() })), `the schema at a ${showsSecret}`],
  [writing(e.mapOf({ a: e.string().secret() }).example({ a: 'hunter2' })), `the schema ${showsSecret}`],
  [writing(e.mapOf({ a: shared, b: shared.secret() })), `the schema at b.key ${showsSecret}`],
  [writing(endless()), `the schema ${cannot} it has no end, as each lazy makes a new one`],
  [
    () => toTypeScript(e.int(), { name: 'class' }),
    "'class' can't name the schema and its type: use camel case, and avoid reserved words and the names of global types such as Date and Record",
  ],
]);

test('a recursive variant is declared once', () => {
  const text = '{:op :add :l {:op :num :v 1} :r {:op :add :l {:op :num :v 2} :r {:op :num :v 3}}}';
  assert.equal(toTypeScript(infer([text])).match(/(?<=export type )\w+/g), ['Tree', 'Schema']);
});

test.run();
