import { once } from 'node:events';
import * as e from 'edn-codec';
import { toExample } from 'edn-codec/docs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load, loadIssues, loadWarnings } from '../support.js';

const gap = (place: string, name: string) =>
  `config.edn:${place} the variable ${name} is not set, so this string has nothing in its place`;

test('an unset variable in a string gives the value that Aero gives, and a warning', () => {
  const text =
    '[#join ["pg://" #env HOST "/app"] #envf ["%s:%s" A B EXTRA] #keyword #join ["k" #join [#env C]] #ref [0]]';
  assert.is(e.print(load(e.any(), text, { env: { A: 'a' } })), '["pg:///app" "a:" :k "pg:///app"]');
  assert.equal(loadWarnings(e.any(), text, { env: { A: 'a' } }), [
    gap('1:2 variable [0]', 'HOST'),
    gap('1:35 variable [1]', 'B'),
    gap('1:61 variable [2]', 'C'),
  ]);
});

test('there is none for a gap that is asked for, or in a value that is not used', () => {
  const files = {
    a: '{:a #join [#env X] :b #join [#or [#env X nil] #or [#env X ""]] :c #profile {:prod #join [#env X]}}',
    b: '{:a 1}',
  };
  assert.equal(loadWarnings(e.any(), files, { layers: ['a', 'b'] }), []);
});

test('a deprecated setting warns where it is given', () => {
  const old = e.int().deprecated('use :new');
  const schema = e.mapOf({
    a: old,
    b: old.default(1),
    c: old.optional(),
    d: old.optional().env('D'),
    all: e.vectorOf(e.variant('type', { ftp: e.mapOf({ a: old.nullable() }).deprecated('use :s3') })),
  });
  assert.equal(loadWarnings(schema, '{:a 1 :c #env X :all [{:type :ftp :a 1}]}', { env: { D: '1' } }), [
    'config.edn:1:2 deprecated [:a] :a is deprecated: use :new',
    'config.edn:1:23 deprecated [:all 0] this value is deprecated: use :s3',
    'config.edn:1:35 deprecated [:all 0 :a] :a is deprecated: use :new',
    'deprecated [:d] :d is deprecated: use :new (from the variable D)',
  ]);
});

test('a variable with the prefix warns if nothing reads it, under any profile', () => {
  const files = {
    'config.edn': '{:a #or [1 #env APP_LATER] :b #profile {:prod #include "prod.edn" :default #own "APP_OWN"}}',
    'prod.edn': '#env APP_PROD',
    '.env': 'APP_PROT=hunter2',
  };
  const env = { APP_LATER: '1', APP_PROD: '1', APP_OWN: '1', APP_PORT_FILE: '', APP_UNHEARD_OF: '1', HOME: '/' };
  const schema = e.mapOf({ a: e.int(), b: e.int(), port: e.int().optional().env('APP_PORT') });
  const options = { env, envFiles: ['.env'], envPrefix: 'APP_', envFileSuffix: '_FILE', tags: { own: () => 1 } };
  assert.equal(loadWarnings(schema, files, options).sort(), [
    '.env:1:1 variable nothing reads the variable APP_PROT; did you mean APP_PORT?',
    'variable nothing reads the variable APP_UNHEARD_OF',
  ]);
});

test("a secret warns while it is an example's placeholder", () => {
  const secrets = [
    e.string(),
    e.string({ minLength: 32 }),
    e.string({ maxLength: 4 }),
    e.string({ pattern: /^[a-f]{8}$/ }),
  ];
  for (const secret of [...secrets, e.vectorOf(e.string(), { min: 1 })]) {
    const schema = e.mapOf({ db: e.mapOf({ token: secret.secret() }) });
    assert.match(loadWarnings(schema, toExample(schema)).join(), /\[:db :token.* still an example's placeholder/);
  }
  const schema = e.mapOf({ name: e.string(), token: e.string().secret().env('TOKEN') });
  assert.equal(loadWarnings(schema, '{:name "replace-me" :token "mine"}'), []);
  assert.is(loadWarnings(schema, '{:name "a"}', { env: { TOKEN: 'replace-me' } }).length, 1);
});

test('a near miss of an option warns', () => {
  assert.equal(loadWarnings(e.int(), '1', { envFile: '.env' } as never), [
    'unknown-key loadConfig has no option envFile; did you mean envFiles?',
  ]);
  assert.match(loadWarnings(e.int(), '1', { tags: { '#own': () => 1 } })[0], 'without their #: write own');
});

test('a warning goes to the process if nothing takes it, and is an issue with failOnWarning', async () => {
  const printers = process.listeners('warning');
  process.removeAllListeners('warning');
  load(e.string(), '#join [#env X]', { onWarning: undefined });
  const [{ name, message }] = await once(process, 'warning');
  for (const printer of printers) process.on('warning', printer);
  assert.is(name, 'ConfigWarning');
  assert.match(message, /^config.edn:1:1: the variable X is not set.*\n {2}1 \| #join/);
  const options = { failOnWarning: true, onWarning: () => assert.unreachable() };
  assert.equal(loadIssues(e.string(), '#join [#env X]', options), [gap('1:1 variable', 'X')]);
});

test.run();
