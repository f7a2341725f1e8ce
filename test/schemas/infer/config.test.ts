import * as e from 'edn-codec';
import { type ConfigOptions, loadConfig, loadConfigOrThrow, surveyConfig } from 'edn-codec/config';
import { inferConfig, toTypeScript } from 'edn-codec/infer';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { table } from '../../support/table.js';
import { condensed } from './outcomes.js';

const layer = (text: string) => ({ path: 'config.edn', text });
const env = { A: '1', B: '2', DB_PASSWORD: 'p' };
const options: ConfigOptions = {
  env,
  tags: {
    'app/secret': (name, { env }) => env(name),
    split: (text) => String(text).split(','),
    pair: (text) => ({ text }),
  },
};

/** The inferred source, on one line. The schema must also load each profile. */
function inferred(text: string) {
  const survey = surveyConfig(layer(text), options);
  const schema = inferConfig(survey);
  for (const profile of survey.profiles) loadConfigOrThrow(schema, layer(text), { ...options, profile });
  return condensed(toTypeScript(schema));
}

const field = (value: string) => inferred(`{:a ${value}}`).replace(/^mapOf\(\{ a: (.*) \}\)$/, '$1');

table('types', field, [
  ['#long #or [#env PORT 80]', 'int()'],
  ['#or [#env PORT 80]', 'int()'],
  ['#long #env A', 'int()'],
  ['#double #env A', 'double()'],
  ['#boolean #env UNSET', 'boolean()'],
  ['#keyword #or [#env UNSET "dev"]', 'keyword()'],
  ['#env A', 'string()'],
  ['#or [#env UNSET nil]', 'string().optional()'],
  ['#join ["a" #env A]', 'string()'],
  ['#read-edn #env A', 'any()'],
  ['#read-edn #or [#env UNSET "[1]"]', 'vectorOf(int())'],
  ['#split #env A', 'vectorOf(string())'],
  ['#pair #env A', 'mapOf({ text: string().nullable() })'],
  ['#or [#env UNSET ["a"]]', 'vectorOf(string())'],
  ['#or [#env UNSET #inst "2030"]', 'inst()'],
  ['{}', 'recordOf(keyword(), any())'],
  ['{:port 1 [:db/sql :app/db] {:size 1}}', "mapOf({ port: int() }, { unknownKeys: 'keep' })"],
  ['nil', 'any()'],
  ['#profile {:dev 8080 :prod #env A}', 'int()'],
  ['#profile {:dev 1 :prod 1.5}', 'double()'],
  ['#profile {:dev :debug :test :debug :ci :debug :prod nil}', 'keyword().nullable()'],
  ['#profile {:dev false :default "x"}', 'oneOf(boolean(), string())'],
  ['#hostname {"no-such-host" "x" :default 1}', 'oneOf(int(), string())'],
  ['[#env A #or [#env UNSET nil]]', 'vectorOf(string().nullable())'],
  ['[1 #prop a]', 'vectorOf(int().nullable())'],
  ['#{#inst "2030"}', 'setOf(inst())'],
  ['[{:n 1} {:n #long #env A :m 1}]', 'vectorOf(mapOf({ n: int(), m: int().optional() }))'],
  ['#ig/ref :db', "tagged('ig/ref', keyword())"],
  ['[#ig/ref :db 1]', "vectorOf(oneOf(int(), tagged({ 'ig/ref': keyword() })))"],
  ['{my/lib #env A}', 'recordOf(symbol(), string())'],
  ['{1 :a}', 'mapOf(int(), keyword())'],
]);

table('keys', inferred, [
  [
    '#merge [{:log-level :info} #profile {:dev {:repl 1} :prod {}}]',
    "mapOf({ logLevel: keyword(), repl: int().optional() }, { keys: 'kebab' })",
  ],
  [
    '{:tenants {:x {:id 1} :y {:id 2}}}',
    'tenant = mapOf({ id: int() }); mapOf({ tenants: mapOf({ x: tenant, y: tenant }) })',
  ],
  ['{:a #profile {:dev 1 :prod 2} :b #profile {:dev #ref [:a]}}', 'mapOf({ a: int(), b: int().nullable() })'],
  ['{;; Above.\n :a 1\n :b 2 ; Beside.\n}', "mapOf({ a: int().doc('Above.'), b: int().doc('Beside.') })"],
]);

table('secrets', inferred, [
  ['{:password "hunter2" :apiKey "k"}', 'mapOf({ password: string().secret(), apiKey: string().secret() })'],
  ['{:token/ttl 60 :pin/secret 1234}', "mapOf({ 'token/ttl': int(), 'pin/secret': int().secret() })"],
  ['{:url #join ["db:" #env DB_PASSWORD]}', 'mapOf({ url: string().secret() })'],
  ['{:secret "hunter2" :copy #ref [:secret]}', 'mapOf({ secret: string().secret(), copy: string().secret() })'],
  ['{:db #profile {:a nil :b {:pass ""}}}', 'mapOf({ db: mapOf({ pass: string().secret() }).nullable() })'],
  ['{:max/tokens 9 :token? true}', "mapOf({ 'max/tokens': int(), 'token?': boolean() })"],
  ['{:args ["-p" #env DB_PASSWORD]}', 'mapOf({ args: vectorOf(string()).secret() })'],
  [
    '{:a "pg://u:p@h" :b "pg://h?password=q" :c "pg://u@h:1"}',
    'mapOf({ a: string().secret(), b: string().secret(), c: string() })',
  ],
  [
    '{:a 1 [:b] {:pass ""}}',
    'mapOf(oneOf(keyword(), vectorOf(keyword())), oneOf(int(), mapOf({ pass: string().secret() })))',
  ],
  ['{:a 1 :token "t" [:b] {:pass ""}}', "mapOf({ a: int(), token: string().secret() }, { unknownKeys: 'keep' })"],
  ['{:a #app/secret A :b #or [#app/secret UNSET "x"]}', 'mapOf({ a: string().secret(), b: string().secret() })'],
  [
    '{:a "https://h?access_token=q" :b "Bearer abcd1234efgh" :c "Basic plan" :salt "s"}',
    'mapOf({ a: string().secret(), b: string().secret(), c: string(), salt: string().secret() })',
  ],
  ['{:user "postgres" :pass "postgres"}', 'mapOf({ user: string(), pass: string().secret() })'],
  ['{:pass #env A :url #join ["db:" #env A]}', 'mapOf({ pass: string().secret(), url: string().secret() })'],
  [
    '{:pass "hunter2" :args [#join ["-p" #ref [:pass]]]}',
    'mapOf({ pass: string().secret(), args: vectorOf(string()).secret() })',
  ],
  [
    '{:secrets {:a "x"} :b #ref [:secrets :a] :c #ref [:secrets]}',
    'mapOf({ secrets: mapOf({ a: string() }).secret(), b: string().secret(), c: mapOf({ a: string().secret() }) })',
  ],
  ['{:tokens {"hunter2" :admin}}', 'mapOf({ tokens: recordOf(string(), keyword()).secret() })'],
]);

test("a comment that quotes a secret doesn't carry it into the source", () => {
  assert.not.match(inferred('{;; It is hunter2 at first.\n :password #or [#env UNSET "hunter2"]}'), 'hunter2');
});

test('a variable without a fallback must be set', () => {
  const file = layer('{:url #env URL}');
  const loaded = loadConfig(inferConfig(surveyConfig(file)), file, { env: {} });
  assert.match(loaded._tag === 'Left' ? loaded.left.message : '', 'URL is not set');
});

test('a mistake in a tag is one warning, and leaves the other keys typed', () => {
  const warnings: e.EdnError[] = [];
  const survey = surveyConfig(layer('{:a #ref [:nowhere] :b #profile {:dev 1 :prod 2}}'));
  const schema = inferConfig(survey, { onWarning: (error) => warnings.push(error) });
  assert.is(condensed(toTypeScript(schema)), 'mapOf({ a: any(), b: int() })');
  assert.equal(
    warnings.map(({ issues }) => issues[0].code),
    ['reference'],
  );
});

test('it takes a survey, and not a path', () => {
  assert.throws(() => inferConfig('config.edn' as never), /takes a survey/);
});

test.run();
