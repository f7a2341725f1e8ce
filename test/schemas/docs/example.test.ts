import * as e from 'edn-codec';
import { toExample } from 'edn-codec/docs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { configSchema } from '../../../examples/service/schema.js';
import { processSchema } from '../../../examples/sharetribe/process.js';
import { deployment, HOSTILE, hostile } from './fixtures.js';

const decoded = <A>(schema: e.Decoder<A>) => e.decodeOrThrow(schema, toExample(schema));

/** The lines of an example, without their indentation. */
const linesOf = (schema: e.Decoder<unknown>) =>
  toExample(schema)
    .replace(/^\{?\s*/gm, '')
    .trimEnd()
    .split('\n');

test('each key says what it is for and what it takes', () => {
  const schema = e.mapOf({
    port: e.int({ min: 1024 }).env('PORT').doc('Where it listens.'),
    mode: e.enumOf('a', 'b').default('b').example('a'),
    old: e.int().default(3).deprecated('Use :mode.'),
    key: e.string().secret(),
  });
  assert.equal(linesOf(schema), [
    ';; Where it listens.',
    ';; Required: integer; at least 1024',
    ';; The variable PORT overrides it.',
    ':port 1024',
    ';; Optional, with its default: :a or :b',
    ':mode :b',
    ';; Deprecated: Use :mode.',
    ';; Optional: integer',
    ';; Defaults to 3',
    ';; :old 3',
    ';; Required, secret: string',
    ':key "replace-me"}',
  ]);
});

test('a sequence tells its form and its parts', () => {
  const options = e.inline(e.mapOf({ scope: e.string().optional(), classifier: e.string().optional() }));
  const dependency = e.seqOf({ name: e.symbol().doc('As in Maven.'), options });
  assert.equal(linesOf(dependency), [';; [name options…]', ';; - name: As in Maven.', '[name]']);
  assert.equal(linesOf(e.mapOf({ a: dependency })), [
    ';; Required: [name options…]',
    ';; - name: symbol',
    ';; - options: map of :scope and :classifier without its brackets',
    ';; - name: As in Maven.',
    ':a [name]}',
  ]);
});

test('the examples of real schemas decode, and change no default', () => {
  const { port, password, tls, weights } = decoded(deployment);
  assert.equal([port, password, tls, weights], [8080, 'hunter2hunter2', undefined, {}]);
  assert.is(decoded(configSchema).server.requestTimeout, 30_000);
  assert.is(decoded(processSchema).transitions[0].name, 'transition/accept');
});

test('an optional key is commented out, and decodes once it is not', () => {
  const schema = e.mapOf({ tls: e.mapOf({ cert: e.string().example('a.pem') }).optional() });
  assert.equal(decoded(schema), {});
  const edited = toExample(schema).replace(/^ ;; /gm, ' ');
  assert.equal(e.decodeOrThrow(schema, edited), { tls: { cert: 'a.pem' } });
});

test('keys are explained inside defaults, collections, tags and unions', () => {
  const inner = e.mapOf({ a: e.int().optional().doc('Found me.') });
  const holders = [
    inner.default({}),
    e.setOf(inner),
    e.tupleOf(e.int(), inner),
    e.recordOf(e.string(), inner),
    e.tagged('my/tag', inner),
    e.oneOf(inner, e.int()).nullable(),
    e.variant('type', { a: inner }, { values: 'string' }),
  ];
  for (const field of holders) assert.match(toExample(e.mapOf({ field })), ';; Found me.');
});

test('a check across keys can bring in an optional key', () => {
  const schema = e.mapOf({ a: e.int().optional() }).refine(({ a }) => a !== undefined, 'needs :a');
  assert.type(decoded(schema).a, 'number');
});

test('one-way schemas have examples', () => {
  const size = e
    .string()
    .example('abc')
    .map(({ length }) => length);
  assert.equal(decoded(e.mapOf({ a: size, b: size.default(9) })), { a: 3, b: 9 });
});

test('an optional key that has no sample is still listed', () => {
  assert.match(
    toExample(
      e.mapOf({
        a: e
          .int()
          .refine(() => false, 'no')
          .optional(),
      }),
    ),
    ';; :a …',
  );
});

test('a recursive map is explained once', () => {
  const node: e.Schema<unknown> = e.lazy('Node', () => e.mapOf({ next: node.optional(), id: e.int().doc('Its id.') }));
  assert.is(toExample(node).split('Its id.').length, 2);
});

test('types that all hold one another give a file of modest size', () => {
  const types: e.Schema<unknown>[] = Array.from({ length: 10 }, (_, index) =>
    e.lazy(`T${index}`, () => e.mapOf(Object.fromEntries(types.map((type, key) => [`k${key}`, type.optional()])))),
  );
  assert.ok(toExample(types[0]).split('\n').length < 2000);
});

test('descriptions stay comments, and long ones are wrapped', () => {
  assert.equal(decoded(hostile), { first: HOSTILE, second: { a: 1 }, third: '```\n# x' });
  assert.not.match(toExample(hostile), '\u001b');
  const lines = toExample(e.mapOf({ a: e.int().doc('word '.repeat(60)) })).split('\n');
  assert.ok(lines.every(({ length }) => length <= 80));
});

test.run();
