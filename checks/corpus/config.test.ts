import * as e from 'edn-codec';
import { type ConfigOptions, explainConfig, loadConfig, loadConfigOrThrow, port, redact } from 'edn-codec/config';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, verdict } from '../../test/support/command.js';
import { corpus, sharedPath, sharedText } from '../support/shared.js';

const files = corpus(/\.edn$/).filter(({ kind }) => kind === 'aero' || kind === 'integrant');

/** The tags that Biff and Aero's own tests define. */
const tags: ConfigOptions['tags'] = {
  'biff/env': (name, { env }) => env(name),
  'biff/secret': (name, { env }) => env(name),
  myflavor: () => new e.Keyword('chocolate'),
  'expensive-network-call': (value: unknown) => value,
};

function load(ending: string, options?: ConfigOptions) {
  const { path } = files.find(({ name }) => name.endsWith(ending)) ?? assert.unreachable(ending)!;
  return loadConfig(e.any(), path, { env: {}, tags, onWarning() {}, ...options });
}

/** The corpus has its files under other names than their includes use. */
const REFUSALS: Record<string, RegExp[]> = {
  'aero/test__aero__config.edn': [/included.edn: it does not exist/, /#boolean takes true or false, found "OTHER"/],
  'aero/test__aero__includes.edn': [/#profile has no branch for :default/],
  'aero/test__aero__sub__includes.edn': [/#profile has no branch for :default/],
  'aero/test__aero__long_prop.edn': [/#long takes .* but #prop is never set/],
  '__loaded-test.edn': [/included-test.edn: it does not exist/],
  '__loaded-test-resource.edn': [/included-test.edn: it does not exist/],
  '__loaded-test-spec-mismatch.edn': [/included-test.edn: it does not exist/],
  // A template, whose <% … %> marks are no EDN.
  '__kit__resources__system.edn': [/duplicate key (<%|%>|if|endif)|has no value/],
};

for (const { name } of files) {
  const reasons = Object.entries(REFUSALS).find(([ending]) => name.endsWith(ending))?.[1];
  test(`${name} ${reasons ? 'is refused for a true reason' : 'loads'}`, () => {
    const result = load(name);
    const messages = result._tag === 'Left' ? result.left.issues.map(({ message }) => message) : [];
    if (!reasons) return assert.equal(messages, []);
    for (const reason of reasons) assert.match(messages.join('\n'), reason);
    for (const message of messages)
      assert.ok(
        reasons.some((reason) => reason.test(message)),
        message,
      );
  });
}

function assertSetting(ending: string, key: string, expected: string, options?: ConfigOptions) {
  const result = load(ending, options);
  if (result._tag === 'Left') throw result.left;
  assert.is(e.print((result.right as e.EdnMap).get(e.read(key))), expected);
}

test('real files give the right values', () => {
  assertSetting('biff/starter__resources__config.edn', ':biff/base-url', '"http://localhost:8080"');
  assertSetting('biff/starter__resources__config.edn', ':biff.xtdb/topology', ':standalone');
  assertSetting('default-reader.edn', ':date', '#inst "2013-07-09T18:05:53.231Z"');
  assertSetting('aero__hosts.edn', ':color', '"white"', { hostname: 'diamond' });
  assertSetting('aero__included.edn', ':greeting', '"str"');
  const env = { PORT: '81' };
  assertSetting('sample-system.edn', ':server/undertow', '{:port 81 :handler #ig/ref :handler/ring}', { env });
});

test("biff's starter loads typed, with its variables converted and its secrets masked", () => {
  const { path } = files.find(({ name }) => name.endsWith('biff/starter__resources__config.edn'))!;
  const schema = e.mapOf(
    {
      url: e.string().key(':biff/base-url'),
      nrepl: port().key(':biff.nrepl/port'),
      jwt: e.string().secret().key(':biff/jwt-secret'),
    },
    { unknownKeys: 'ignore' },
  );
  const options = { tags, profile: 'prod', env: { DOMAIN: 'a.example', NREPL_PORT: '7000', JWT_SECRET: 'hunter2' } };
  const config = loadConfigOrThrow(schema, path, options);
  assert.equal(config, { url: 'https://a.example', nrepl: 7000, jwt: 'hunter2' });
  assert.equal(redact(schema, config), { ...config, jwt: '***' });
  const listing = explainConfig(schema, path, options);
  assert.ok(listing._tag === 'Right' && !listing.right.includes('hunter2') && /nrepl\/port 7000/.test(listing.right));
  const env = { ...options.env, JWT_SECRET: undefined };
  assert.throws(() => loadConfigOrThrow(schema, path, { ...options, env }), /the variable JWT_SECRET is not set/);
});

const databases = ['sqlite', 'sqlite-mem', 'postgres', 'mariadb', 'mysql'];
const lrsqlProfiles = ['test-oidc', ...databases.flatMap((name) => [`test-${name}`, `prod-${name}`])];

test(`all ${lrsqlProfiles.length} profiles of lrsql load untyped`, () => {
  const options = {
    includeRoots: [sharedPath('lrsql')],
    tags: { array: (text: e.EdnValue) => (text as string | null)?.split(',') },
    env: { LRSQL_HTTP_PORT: '81', LRSQL_ALLOWED_ORIGINS: 'a,b' },
    profiles: lrsqlProfiles,
    failOnWarning: true,
  };
  for (const profile of lrsqlProfiles) {
    const text = e.print(loadConfigOrThrow(e.any(), sharedPath('lrsql/config.edn'), { ...options, profile }));
    assert.match(text, /:pool-maximum-size \d+/, profile);
    if (profile.startsWith('prod')) assert.match(text, /:http-port 81 .*:allowed-origins \["a" "b"\]/, profile);
  }
});

test("config --check finds lrsql's one mistake", () => {
  const project = new Project({
    'lrsql.js': `import * as e from 'edn-codec';
      import { port } from 'edn-codec/config';
      const section = (fields) => e.mapOf(fields, { keys: 'kebab', unknownKeys: 'keep' });
      export const schema = e.mapOf({
        database: section({ dbType: e.string(), dbName: e.string(), dbPort: e.int().optional(), dbPassword: e.string().secret().optional() }),
        connection: section({ poolMinimumIdle: e.int(), poolMaximumSize: e.int(), poolName: e.string().nullable() }),
        tuning: section({ enableJsonb: e.boolean().default(false) }),
        lrs: section({ stmtGetMax: e.int(), stmtRetryLimit: e.int(), adminPassDefault: e.string().secret().optional() }),
        webserver: section({ httpPort: port(), enableHttp: e.boolean(), allowedOrigins: e.vectorOf(e.string()).nullable().optional() }),
        userConfigJson: e.string(),
        logger: section({ logLevel: e.string().optional() }),
      }, { keys: 'kebab' });
      export const options = { includeRoots: [${JSON.stringify(sharedPath('lrsql'))}], tags: { array: (text) => text?.split(',') } };`,
  });
  const file = sharedPath('lrsql/config.edn');
  const [status, ...issues] = verdict(
    project.run(['config', '--check', '--schema', 'lrsql.js', '--options', 'lrsql.js', file]),
  );
  assert.equal([status, issues.length], [1, 1], issues.join('\n'));
  assert.match(
    issues[0] as string,
    /config.edn:2:2: \[:database\] .* no branch for :prod-mysql .* \(in the profile prod-mysql\)$/,
  );
});

test('a file with none of the tags loads as it reads', () => {
  const plain = corpus(/\.edn$/).filter(({ kind, clojureReads }) => clojureReads && !/aero|integrant/.test(kind));
  const single = plain.filter(
    ({ text }) => !/#(include|profile|env|ref|merge)\b/.test(text) && e.readAll(text).length === 1,
  );
  assert.ok(single.length > 50);
  for (const { name, path, text } of single) {
    const result = loadConfig(e.any(), path);
    assert.ok(result._tag === 'Right' && e.equals(result.right, e.read(text)), name);
  }
});

test('the cases that npm test runs are the current ones', async () => {
  const { default: copy } = await import('../../test/schemas/config/cases.json', { with: { type: 'json' } });
  assert.equal(copy, JSON.parse(sharedText('cases/config.json')));
});

test.run();
