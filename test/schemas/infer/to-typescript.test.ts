import * as e from 'edn-codec';
import { infer, toTypeScript } from 'edn-codec/infer';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { refusesDefinitions } from '../../support/schemas.js';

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

test('a call of a method moves to the next line before its arguments are broken', () => {
  const [short, long] = [70, 100].map((length) => 'x'.repeat(length));
  const source = toTypeScript(e.mapOf({ a: e.int({ min: 1 }).optional().doc(short), b: e.int().doc(long) }));
  assert.match(
    source,
    `  a: e.int({ min: 1 }).optional()\n    .doc('${short}'),\n  b: e.int().doc(\n    '${long}',\n  ),\n`,
  );
});

test('a schema that is shared at every level stays small', () => {
  let schema: e.Schema<unknown> = e.int();
  for (let level = 0; level < 40; level++) schema = e.tupleOf(schema, schema);
  assert.ok(toTypeScript(schema).length < 10_000);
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
