import { inspect } from 'node:util';
import * as e from 'edn-codec';
import * as p from 'edn-codec/parser';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { mutated, seeded } from '../../support/arbitraries.js';
import { errorFrom } from '../../support/issues.js';
import { table } from '../../support/table.js';

const secret = e.string().secret();
const database = e.mapOf({ port: e.int(), password: secret });
const quoting = (value: unknown): never => {
  throw new Error(`bad: ${String(value)}`);
};

table(
  'the report of',
  (schema: e.Decoder<unknown>, text: string) => errorFrom(() => e.decodeOrThrow(schema, text)).message,
  [
    [
      database,
      '{:port :a :password "hunter2"} ; was hunter1',
      '1:8: [:port] expected an integer, found :a\n  1 | {:port :a :password ***} ***\n    |        ^^',
    ],
    [
      database,
      '{:port 1 :pasword "hunter2"}',
      '1:10: unknown key :pasword; did you mean :password?\n  1 | {:port 1 :pasword ***}\n    |          ^^^^^^^^',
    ],
    [
      database,
      '{:port 1 :password hunter2}',
      '1:20: [:password] expected a string, found ***\n  1 | {:port 1 :password ***}\n    |                    ^^^',
    ],
    [
      database,
      '{:port 1 :password "hunter2}',
      '1:20: [:password] the string opened at line 1, column 20 is never closed\n  1 | {:port *** :password ***\n    |                      ^^^',
    ],
  ],
);

const cases: [e.Decoder<unknown>, string][] = [
  [e.enumOf('hunter22').secret().named('Code'), '"x" hunter2'],
  [secret.map(quoting), '"hunter2"'],
  [e.mapOf({ inner: e.mapOf({ a: e.string().map(quoting) }).secret() }), '{:inner {:a "hunter2" :hunter2 1}}'],
  [e.recordOf(secret, e.int()), '{"hunter2" :a "hunter2" 1}'],
  [e.recordOf(e.keyword(), secret), '{:a hunter2}'],
  [e.tupleOf(e.int(), secret), '["hunter2"]'],
  [e.setOf(secret), '#{"hunter2" "hunter2"}'],
  [e.oneOf(e.int(), database), '{:port "1" :password "hunter2"}'],
  [e.variant('type', { db: database }), '{:type :bd :port 1 :password "hunter2"}'],
  [e.tagged({ 'my/db': database }), '#my/bd {:port 1 :password "hunter2"}'],
  [e.mapOf({ database, rest: e.any() }), '{:databse {:port 1 :password "hunter2"} :rest [1]}'],
  [database, '{:port 1 :password "a" #_ "hunter2" ^"hunter2" hunter2 1}'],
  [p.custom(p.sequence(p.token('['), e.int(), secret, p.token(']'))), '["hunter2"]'],
];

for (const [schema, text] of cases) {
  test(`no part of the error holds the secret of ${text}`, () => {
    assert.not.match(
      inspect(
        errorFrom(() => e.decodeOrThrow(schema, text)),
        { depth: null },
      ),
      /hunter2\b/,
    );
  });
}

test('encoding hides a secret too, but not its neighbours', () => {
  const messageOf = (schema: e.Schema<unknown>, value: unknown) => errorFrom(() => e.encode(schema, value)).message;
  assert.is(messageOf(database, { port: 1, password: 1234 }), '[:password] expected a string, found ***');
  assert.is(messageOf(database, { port: 1.5, password: '' }), '[:port] expected an integer, found 1.5');
  assert.is(messageOf(e.recordOf(secret, e.int()), { hunter2: 'a' }), 'expected an integer, found ***');
  assert.is(messageOf(e.setOf(e.tupleOf(secret)), new Set([['a'], ['a']])), 'two set items are both written as ***');
});

test('no small edit of the text lets the secret out', () => {
  const schema = e.mapOf({ name: e.string(), databases: e.vectorOf(database) });
  const text = '{:name "app" :databases [{:password "Zq7Wv9Kx" :port 1}\n {:port 2 :password "Zq7Wv9Kx"}]}';
  fc.assert(
    fc.property(mutated(fc.constant(text)), (edited) => {
      // The documented limit: once a tag swallows its key, the secret is the value of :port.
      fc.pre(!/:port #[^"]*password/.test(edited));
      const result = e.decode(schema, edited);
      if (result._tag === 'Left') assert.not.match(inspect(result.left, { depth: null }), /Zq7|Wv9|9Kx/);
    }),
    seeded(3000),
  );
});

test('a secret stays hidden in a map that takes any keys, and when it is joined to its key', () => {
  for (const options of [e.recordOf(e.keyword(), e.int()), e.any()]) {
    const schema = e.mapOf({ options, password: secret });
    for (const text of [
      '{:options {:a 5 :password "hunter2"}}',
      '{:password=hunter2 :a=1}',
      '{:passwordhunter2 :a}',
      '{:password:hunter2 :a}',
    ]) {
      assert.not.match(inspect(errorFrom(() => e.decodeOrThrow(schema, text))), 'hunter2');
    }
  }
});

test.run();
