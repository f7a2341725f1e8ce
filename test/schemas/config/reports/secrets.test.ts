import { inspect } from 'node:util';
import * as e from 'edn-codec';
import { explainConfig, url } from 'edn-codec/config';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorFrom } from '../../../support/issues.js';
import { explained, type Files, inFolder, loadError, type Options } from '../support.js';

const SECRET = 'hunter2';

const db = e.mapOf({
  port: e.int().optional(),
  password: e.string({ minLength: 20 }).secret().optional(),
  pin: e.int().secret().optional(),
  dsn: url().secret().optional(),
  keys: e.recordOf(e.string(), e.int()).secret().optional(),
  mode: e.enumOf('on').optional(),
  link: url().optional(),
  note: e.string().optional(),
  parsed: e.string().map(JSON.parse).secret().optional(),
});
const schema = db.extend({
  open: e.mapOf({}).optional(),
  code: e.int().secret().env('PIN').optional(),
  db: db.optional(),
  all: e.vectorOf(db).optional(),
});

function assertHidden(error: e.EdnError, input: unknown) {
  const everything = [error.message, error.stack, JSON.stringify(error.issues), inspect(error, { depth: null })];
  assert.not.match(everything.join('\n'), /hunt|nter2/, `${JSON.stringify(input)} leaks:\n${error.message}`);
}

const plainTexts = [
  '{:password "hunter2"}',
  '{:password "hunter2hunter2hunter2" :port "x"}',
  '{:port "x" :password "hunter2hunter2hunter2"}',
  '{:pasword "hunter2"}',
  '{:completely-other "hunter2"}',
  '{:bd {:password "hunter2"}}',
  '{"password" "hunter2"}',
  '{:password hunter2}',
  '{:password :hunter2}',
  '{:password #hunter2 x}',
  '{:password my hunter2 word}',
  '{:password ["hunter2"]}',
  '{:password {:hunter2 1}}',
  '{:password "a" :password "hunter2"}',
  '{:password "hunter2}',
  '{:password hunter2" :port 1}',
  '{:note "x :password "hunter2"}',
  '{:password "hunter2" :port}',
  '{:port :password "hunter2"}',
  '{:password "hunter2" :port 1x}',
  '{:password "hunter2\\q"}',
  '{:password 2hunter2}',
  '{:password “hunter2”}',
  '{:password "hunter2"]',
  '{:port 1} :password "hunter2"}',
  '{} "hunter2"',
  '{"password": "hunter2"}',
  '{:password="hunter2"}',
  '{:port "x"} ; was hunter2',
  '{:port "x" #_:password #_"hunter2"}',
  '{:port "x" :db ^{:old "hunter2"} {}}',
  '{:dsn "hunter2"}',
  '{:dsn "postgres://u:hunter2@h:port/"}',
  '{:parsed "hunter2"}',
  '{:keys {"hunter2" :x}}',
  '{:keys {"hunter2" 1 "hunter2" 2}}',
  '{:db "hunter2"}',
  '{:port {:password "hunter2"}}',
  '{:open {:password "hunter2"}}',
  '{:db [:password "hunter2"]}',
  '{:all {:password "hunter2"}}',
  '{:all [{:password "hunter2"} "hunter2"]}',
  '#:x{:password "hunter2"}',
  '#app {:password "hunter2"}',
  '{:password #inst "hunter2"}',
];

test('no mistake in or around a secret shows it, in decode or in loadConfig', () => {
  for (const text of plainTexts) {
    assertHidden(
      errorFrom(() => e.decodeOrThrow(schema, text)),
      text,
    );
    assertHidden(loadError(schema, text), text);
    assertHidden(loadError(schema, { 'config.edn': '#merge [#include "a.edn"]', 'a.edn': text }), text);
  }
});

const tags = {
  fails(value: unknown) {
    throw new Error(`no ${e.print(value)}`);
  },
  same: (value: unknown) => value,
};

const taggedTexts: [Files, Options?][] = [
  ['{:password #env PW}'],
  ['{:pin #long #env PW}'],
  ['{:pin #long "hunter2"}'],
  ['{}', { env: { PIN: SECRET } }],
  ['{:port #env PIN}', { env: { PIN: SECRET } }],
  ['{:password #or [#env UNSET "hunter2"]}'],
  ['{:password #profile {:prod "hunter2" :default 1}}'],
  ['{:password #profile {"hunter2" "x"}}'],
  ['#profile {:prod {:password "hunter2"} :default {:port "x"}}'],
  ['{:note "hunter2" :password #ref [:note]}'],
  ['{:note "hunter2" :pasword #ref [:note]}'],
  ['{:password "hunter2" :port #ref [:password]}'],
  ['{:password "hunter2" :port #long #ref [:password]}'],
  ['{:password "hunter2" :mode #keyword #ref [:password]}'],
  ['{:password "hunter2" :link #join ["x " #ref [:password]]}'],
  ['{:password "hunter2" :note #ref [#ref [:password]]}'],
  ['{:password "hunter2" :note #include #ref [:password]}'],
  ['{:password "hunter2" :port #env #ref [:password]}'],
  ['{:password "hunter2" #keyword #ref [:password] 1}'],
  ['{:keys {"hunter2" 1} :port #ref [:keys "HUNTER2"]}'],
  ['{:password #env PW :link #envf ["x %s" PW]}'],
  ['{:password #envf ["%s" PW] :port #env PW}'],
  ['{:password #profile {:prod #env PW :default "x"} :port #env PW}'],
  ['{:dsn #envf ["hunter2 %s" X]}'],
  ['{:dsn #envf ["x %s" #env PW]}'],
  ['{:dsn #join ["x " "hunter2" #ref [:nope]]}'],
  ['{:password #join ["hunter2" #ref [:password]]}'],
  ['{:db #read-edn "{:password \\"hunter2\\"}"}'],
  ['{:db #read-edn "{:password \\"hunter2}"}'],
  ['{:db #read-edn #env MAP :port #ref [:db :password]}'],
  ['{:password #fails "hunter2"}'],
  ['{:password "hunter2" :note #fails #ref [:password]}'],
  ['{:db #same {:password "hunter2"}}'],
  ['{:db #merge [{:password "hunter2"} {:password 1}]}'],
  ['{:db #merge ["hunter2"]}'],
  ['{:password "hunter2" :note #ref [:password] :port [#ref [0] #ref [0]]}', { limits: { expansion: 1 } }],
  [{ 'config.edn': '{:password #include "s.edn"}', 's.edn': '"hunter2"' }],
  [{ 'config.edn': '{:password #include "s.edn"}', 's.edn': 'my hunter2' }],
  [{ 'config.edn': '{:password #ref [:note :k] :note #include "s.edn"}', 's.edn': '{:k "hunter2"}' }],
  [{ 'config.edn': '{:db #include "s.edn" :port #ref [:db :password]}', 's.edn': '{:password "hunter2"}' }],
  [{ 'config.edn': Buffer.from('{:password "hunter2ü"}', 'latin1') }],
  [{ a: '{:password "hunter2" :port #ref [:password]}', b: '{:password #env UNSET :pin 1}' }, { layers: ['a', 'b'] }],
  [{ a: '{:password "hunter2" :port #ref [:password]}', b: '{:password "other"}' }, { layers: ['a', 'b'] }],
];

test('a secret stays hidden through every tag, and so does what is made from it', () => {
  const env = { PW: SECRET, MAP: `{:password "${SECRET}"}` };
  for (const [files, options] of taggedTexts) assertHidden(loadError(schema, files, { env, tags, ...options }), files);
});

test('what is known to be no secret is still shown', () => {
  const text = '{:port "80" :password #or [#env PW "hunter2hunter2hunter2"]} ;hunt';
  assert.is(
    loadError(schema, text).message,
    `config.edn:1:8: [:port] expected an integer, found "80"
  1 | {:port "80" :password #or [#env PW ***]} ***
    |        ^^^^`,
  );
});

test('the listing masks a secret, its copies, its default and what the schema does not declare', () => {
  const secret = e.string().secret();
  const loose = e.mapOf(
    { a: secret, b: e.string(), c: e.string(), d: secret.default(SECRET), e: e.vectorOf(e.string()).secret() },
    { unknownKeys: 'keep' },
  );
  const text = '{:a #env PW :b #join ["x" #ref [:a]] :c "open" :e ["hunter2" "x"] :other {:hunter2 1}}';
  const listing = explained(loose, text, { env: { PW: SECRET } });
  assert.is(e.print(e.read(listing)), '{:a *** :b *** :c "open" :e *** :other *** :d ***}');
});

test("a secret's text is masked wherever it turns up", () => {
  const pair = e.mapOf({ pw: e.string().secret(), url: e.string({ maxLength: 30 }), n: e.int().optional() });
  const tags = { own: () => SECRET, fails: () => assert.unreachable(`no ${SECRET} here`) };
  const env = { PW: SECRET, COPY: `x${SECRET}` };
  for (const url of ['#join ["pg://a:" #own PW]', '#env COPY', `"pg://${SECRET}"`]) {
    assert.match(explained(pair, `{:pw #own PW :url ${url}}`, { tags, env }), ':url ***');
    const text = `{:pw #env PW :url #join [${url} "${'x'.repeat(30)}"] :n #fails 1}`;
    assertHidden(loadError(pair, text, { tags, env }), text);
  }
  assert.match(explained(pair, '{:pw "ab" :url "pg://u:ab@h"}'), ':url ***');
  assert.match(explained(pair, '{:pw "ab" :url "about"}'), ':url "about"');
  assert.match(explained(pair, '{:pw "a b/c" :url "pg://u:a%20b%2Fc@h"}'), ':url ***');
});

test('the name of a variable is shown, and so is a setting that an ignored key refers to', () => {
  const loose = e.mapOf({ port: e.int(), jwt: e.string().secret() }, { unknownKeys: 'ignore' });
  const readers: NonNullable<Options['tags']>[string][] = [(name, { env }) => env(name), () => undefined];
  for (const reader of readers) {
    const { message } = loadError(loose, '{:port 1 :jwt #app/secret JWT_KEY}', { tags: { 'app/secret': reader } });
    assert.match(message, /but .*JWT_KEY.*\n.*#app\/secret JWT_KEY}/);
  }
  for (const [port, other] of [
    ['8080', '["--port" #ref [:port]]'],
    ['#env PORT', '#envf ["h:%s" PORT]'],
    ['8080', '8080'],
  ]) {
    const listing = explained(loose, `{:port ${port} :jwt "${SECRET}" :args ${other}}`, { env: { PORT: '8080' } });
    assert.is(e.print(e.read(listing)), '{:port 8080 :jwt *** :args ***}');
  }
  for (const other of [':jwtt #ref [:port]', ':old {:jwt #ref [:port]}']) {
    assert.match(explained(loose, `{:port 1234 :jwt "a" ${other}}`), ':port ***');
  }
});

test('no slip of one character shows a secret', () => {
  const long = SECRET.repeat(3);
  const plain = `{:port 1 :db {:note "n" :password "${long}" :port 2}\n :dsn "pg://${long}@h" :mode :on}`;
  const tagged = `{:port #or [#env P 1] :password #profile {:dev "${long}" :default #join ["${long}" 1]}\n :note #ref [:password]}`;
  const slip = fc.record({ at: fc.nat(), cut: fc.nat(1), typed: fc.constantFrom('', ...'"{}[] :;#\\^x\n') });
  const slipped = (text: string, { at, cut, typed }: { at: number; cut: number; typed: string }) =>
    text.slice(0, at % text.length) + typed + text.slice((at % text.length) + cut);
  const holds = (text: string) => {
    const decoded = e.decode(schema, text);
    if (decoded._tag === 'Left') assertHidden(decoded.left, text);
    const listed = inFolder(text, () => explainConfig(schema, 'config.edn', { env: {} }));
    if (listed._tag === 'Left') assertHidden(listed.left, text);
    else assert.not.match(listed.right, /hunt|nter2/, text);
  };
  const texts = fc.tuple(fc.constantFrom(plain, tagged), slip).map(([text, made]) => slipped(text, made));
  fc.assert(fc.property(texts, holds), { seed: 1, numRuns: 500 });
});

test('what a secret refers to is masked, also where the reference is not chosen or is misspelt', () => {
  const vault = e.mapOf({ keys: e.recordOf(e.keyword(), e.string()), name: e.string(), token: e.string().secret() });
  const file = (token: string, keys = '{:prod "hunter2" :dev "other"}') => ({
    'config.edn': `{:keys ${keys} :name "shown" :token ${token}}`,
    'keys.edn': '{:prod "hunter2" :dev "other"}',
  });
  const unchosen = '#profile {:prod #ref [:keys :prod] :default #ref [:keys :dev]}';
  for (const files of [
    file(unchosen),
    file(unchosen, '#include "keys.edn"'),
    file(unchosen, '#merge [{:dev "a"} #include "keys.edn"]'),
    file('#or ["a" #ref [#keyword "keys" :prod]]'),
    file('#or ["a" #join [#ref [:keys :prod]]]'),
    file('#or ["a" #ref [:keys #keyword "prod"]]'),
  ]) {
    const text = explained(vault, files);
    assert.not.match(text, SECRET);
    assert.match(text, '"shown"');
  }
  for (const path of ['[:keys :prd]', '[:kesy :prod]', '[:keys :production]']) {
    assertHidden(loadError(vault, file(`#ref ${path}`)), path);
  }
});

test("the other branches on the way to a secret are masked, and a secret's neighbours are not", () => {
  const vault = e.mapOf({ port: e.int(), vault: e.any(), alias: e.any().optional(), token: e.string().secret() });
  const branching = '{:port "x" :vault #profile {:prod {:p "hunter2"} :default {:p "a"}} :token #ref [:vault :p]}';
  assertHidden(loadError(vault, branching), branching);
  const aliased = `{:port 1 :vault #profile {:prod #ref [:alias] :default {}} :alias {:p "hunter2"}
                    :token #profile {:prod #ref [:vault :p] :default "a"}}`;
  assert.not.match(explained(vault, aliased), SECRET);
  const neighbours = '{:db {:port 81 :vault 1 :token #or [#ref [:db :override] "a"]}}';
  assert.match(explained(e.mapOf({ db: vault }), neighbours), ':port 81');
});

test.run();
