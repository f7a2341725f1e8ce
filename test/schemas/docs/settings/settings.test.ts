import { parse } from 'dotenv';
import * as e from 'edn-codec';
import { duration, loadConfig, loadConfigOrThrow, port, requiredIn, surveyConfig, url } from 'edn-codec/config';
import { toEnvExample, toHtml, toMarkdown } from 'edn-codec/docs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

const layer = (text: string) => ({ path: 'config.edn', text });
const optionsFor = (text: string) => ({ config: surveyConfig(layer(text)) });

/** The rows of a page's tables that start with this key or variable, without links and empty cells. */
const rows = (page: string, key: string) =>
  page
    .split('\n')
    .filter((line) => line.startsWith(`| \`${key}\` |`))
    .map((line) =>
      line
        .replace(/\[(`.*?`)\]\(#.*?\)/g, '$1')
        .split('|')
        .slice(2)
        .map((cell) => cell.trim())
        .filter(Boolean)
        .join(' | '),
    );

const CASES: [schema: e.Decoder<unknown>, value: string, row: string][] = [
  [e.int(), '#long #or [#env N 80]', 'integer | `80` | `N`'],
  [e.int(), '#env N', 'integer | required | `N`'],
  [e.int().default(3), '#env N', 'integer | `3` | `N`'],
  [e.int().nullable(), '#or [#env N nil]', 'integer or `nil` | optional | `N`'],
  [e.boolean(), '#boolean #env B', 'boolean | `false` | `B`'],
  [e.boolean().default(true), '#boolean #env B', 'boolean | `true` | `B`'],
  [e.boolean().optional(), '#boolean #or [#env B nil]', 'boolean | optional | `B`'],
  [e.int(), '5', 'integer | `5`'],
  [e.int().env('O'), '#or [#env N #env M 1]', 'integer | `1` | `O`<br>`N`<br>`M`'],
  [e.int(), '#profile {:prod #env N :default 1}', 'integer | required in prod<br>otherwise `1` | `N` in prod'],
  [e.int(), '#profile {#{:a-1 :a-2 :a-3} 1 :b 2}', 'integer | `2` in b<br>`1` in a-\\*'],
  [e.string(), '#join ["http://" #or [#env H "a"]]', 'string | `"http://a"` | `H` (a part)'],
  [e.int().nullable().default(3), '#or [#env N nil]', 'integer or `nil` | `nil` | `N`'],
  [e.int().nullable().optional(), '#profile {:a nil :b #or [#env N nil]}', 'integer or `nil` | optional | `N` in b'],
  [e.tagged('list', e.any()), '#list #or [#env N nil]', '`#list` any element | optional | `N`'],
  [
    requiredIn(['prod'], e.int().default(3)),
    '#profile {:prod #env N :dev #env N}',
    'integer | required in prod<br>`3` in dev | required in the profile prod | `N`',
  ],
  [e.vectorOf(e.string()), '[#env H]', 'vector of string | set in the file | `H`'],
  [e.string().secret(), '#or [#env P "hunter2"]', 'string | hidden default | `P` | **Secret.**'],
];

for (const [a, value, row] of CASES) {
  test(`a key that is ${value} reads: ${row}`, () => {
    assert.equal(rows(toMarkdown(e.mapOf({ a }), optionsFor(`{:a ${value}}`)), ':a'), [row]);
  });
}

const server = () => e.mapOf({ port: port().doc('Where it listens.') }).named('Server');

const schema = e.mapOf({
  web: server(),
  admin: server(),
  level: e.enumOf('info', 'warn').default('info').env('LEVEL'),
  motto: e.string(),
  hosts: e.vectorOf(e.string()),
  wait: duration().optional(),
  url: e.string().example('postgres://localhost/app'),
  token: e.string({ minLength: 12 }).secret(),
  other: e.any(),
});

const TEXT = `{:web {:port #long #or [#env PORT 80]}
 :admin {:port #profile {:prod #or [#env ADMIN_PORT 81] :default 82}}
 :motto #or [#env MOTTO "it's # $1"]
 :hosts #read-edn #or [#env HOSTS "[\\"a\\"]"]
 :wait #env WAIT
 :url #env URL
 :token #env TOKEN
 :other {:deep [#or [#env DEEP "x"]]}}`;

test('one table has every variable, with its key and its fallback', () => {
  const page = toMarkdown(schema, optionsFor(TEXT));
  assert.equal(page.match(/(?<=^\| `)[A-Z_]+/gm), [
    'PORT',
    'ADMIN_PORT',
    'LEVEL',
    'MOTTO',
    'HOSTS',
    'WAIT',
    'URL',
    'TOKEN',
    'DEEP',
  ]);
  assert.equal(rows(page, 'ADMIN_PORT'), [
    '`:admin :port` | Port (integer) | `81` | 1 to 65535 | prod | Where it listens.',
  ]);
  assert.equal(rows(page, 'DEEP'), ['`:other :deep 0` | any element | `"x"`']);
  assert.match(rows(page, ':port')[0], 'at `:web :port`: `80`<br>at `:admin :port`: `81` in prod<br>');
  assert.match(page, '{:web {:port 80}\n :admin {:port 82}');
});

test("a page's example has the default that a variable leaves in place", () => {
  const page = toMarkdown(e.mapOf({ a: e.boolean().default(true) }), optionsFor('{:a #boolean #env A}'));
  assert.match(page, '{:a true}');
});

test('the table has the variables that choose a file, a reference or a map to merge', () => {
  const config = e.mapOf({ file: e.any(), size: e.int(), sizes: e.any(), token: e.string().secret() });
  const text = `#merge [{:file #or [#include #join [#or [#env DIR "absent"] "/a.edn"] 1]
                         :size #ref [:sizes #keyword #or [#env TIER "s"]] :sizes {:s 1} :token "hunter2"}
                        #read-edn #or [#env EXTRA "{}"]]`;
  const page = toMarkdown(config, optionsFor(text));
  assert.equal(rows(page, 'DIR'), ['part of `:file` | string | `"absent"`']);
  assert.equal(rows(page, 'TIER'), ['part of `:size` | string | `:s`']);
  assert.is(rows(page, 'EXTRA').length, 1);
});

test('an Integrant key is named, though a secret is under it', () => {
  const config = e.mapOf(e.any(), e.mapOf({ url: e.string(), password: e.string().secret() }));
  const page = toMarkdown(config, optionsFor('{[:db/sql :app/db] {:url #env URL :password "hunter2"}}'));
  assert.equal(rows(page, 'URL'), ['`[:db/sql :app/db] :url` | string | required']);
  assert.not.match(page, 'hunter2');
});

test('an example has the values of a map that only another profile has, and no text with a gap', () => {
  const config = e.mapOf({ smtp: e.mapOf({ port: e.int() }).nullable(), urls: e.vectorOf(e.string()) });
  const text = '{:smtp #profile {:prod {:port 587} :default nil} :urls [#join ["gap:" #env H]]}';
  const page = toMarkdown(config, optionsFor(text));
  assert.match(page, '{:port 587}');
  assert.not.match(page, '"gap:"');
});

test("without a config, the table has the schema's own variables", () => {
  assert.equal(rows(toMarkdown(schema), 'LEVEL'), ['`:level` | `:info` or `:warn` | `:info`']);
});

test('an env file sets only what is required, and its other lines change nothing', () => {
  const text = toEnvExample(schema, optionsFor(TEXT));
  const load = (env: Record<string, string>) =>
    loadConfigOrThrow(schema, layer(TEXT), { env, onWarning() {} } as never);
  assert.equal(parse(text), { URL: 'postgres://localhost/app', TOKEN: 'replace-me--' });
  const all = parse(text.replace(/^# (?=[A-Z_]+=.)/gm, ''));
  assert.is(Object.keys(all).length, 8);
  assert.equal(load(all), load(parse(text)));
  assert.match(
    text,
    '# Where it listens.\n# Sets :admin :port: Port (integer); 1 to 65535\n# Default: 81. Read in prod.\n# ADMIN_PORT=81\n',
  );
});

const tls = () => e.mapOf({ a: e.int().env('A') });

const NEEDS: [schema: e.Decoder<unknown>, value: string, defaults: string[], set: Record<string, string>][] = [
  [e.int(), '#or [#env A #env B]', ['required', 'alternative to A'], { A: '1' }],
  [e.int().env('B'), '#env A', ['required', 'alternative to A'], { A: '1' }],
  [e.int(), '#hostname {"elsewhere" #env A :default 2}', ['required on some machines'], {}],
  [tls(), '{}', ['required'], { A: '1' }],
  [tls().optional(), '{}', ['required'], { A: '1' }],
  [tls().nullable(), 'nil', ['required with :x'], {}],
  [tls().optional(), '#env B', ['optional', 'required with :x'], {}],
  [tls().default({ a: 7 }), '#env B', ['`{:a 7}`', '`7`'], {}],
  [e.setOf(e.keyword()), '#env A', ['required'], { A: '#{:a :a-2}' }],
  [e.int(), '#long #join [#env A "0"]', ['required'], { A: '1' }],
  [
    url(),
    '#join ["http://" #env A_HOST ":" #env A_PORT]',
    ['required', 'required'],
    { A_HOST: 'example.com', A_PORT: '8080' },
  ],
  [e.tupleOf(e.string(), e.string({ minLength: 3 })), '[#join ["-" #env A] #env A]', ['required'], { A: 'axx' }],
];

for (const [x, value, defaults, set] of NEEDS) {
  test(`an env file sets just what ${value} needs: ${defaults.join(', ')}`, () => {
    const [config, text] = [e.mapOf({ x }), `{:x ${value}}`];
    const table = toMarkdown(config, optionsFor(text)).split('## Variables')[1];
    assert.equal(table.match(/(?<=^\| `[A-Z](?:[^|]*\| ){3})[^|]*(?= \|)/gm), defaults);
    const env = parse(toEnvExample(config, optionsFor(text)));
    assert.equal(env, set);
    assert.is(loadConfig(config, layer(text), { env })._tag, 'Right');
  });
}

test('no text breaks out of an env file', () => {
  for (const value of ['a\nB=1', '\'"`', 'a\\', ' a ', '"\n', 'a\rB=1']) {
    const text = toEnvExample(e.mapOf({ a: e.string().example(value).env('A').doc(value), b: e.int().env('X\nB=1') }));
    const { A = value, ...others } = parse(text);
    assert.equal([A, others], [value, {}]);
  }
});

test('no output shows a secret, what is made from one, or what the schema passes over', () => {
  const guarded = e.mapOf(
    { db: e.mapOf({ password: e.string().secret() }), keys: e.any().secret(), url: e.string() },
    { unknownKeys: 'ignore' },
  );
  const options = optionsFor(`{:db {:password #profile {:dev "hunter2" :default #or [#env P "hunter2"]}}
    :keys {:a [#or [#env K "hunter2"]]} :url #join ["db:" #ref [:db :password]] :pasword #or [#env Q "hunter2"]}`);
  for (const text of [toMarkdown, toHtml, toEnvExample].map((write) => write(guarded, options))) {
    assert.not.match(text, 'hunter2');
    for (const variable of ['P', 'K', 'Q']) assert.match(text, new RegExp(`\\b${variable}\\b`));
  }
});

test('types that all hold one another have a table of modest size', () => {
  const types: e.Schema<unknown>[] = Array.from({ length: 10 }, (_, index) =>
    e.lazy(`T${index}`, () =>
      e.mapOf({ n: e.int().env('N'), ...Object.fromEntries(types.map((type, key) => [`k${key}`, type.optional()])) }),
    ),
  );
  assert.ok(toEnvExample(types[0]).split('\n').length < 1000);
});

test('a mistake in the files, or a config that is no survey, is an error', () => {
  assert.throws(() => toMarkdown(schema, optionsFor('{:web #include "absent.edn"}')), /absent.edn: it does not exist/);
  assert.throws(() => toMarkdown(schema, { config: 'config.edn' as never }), /what surveyConfig gives/);
});

test.run();
