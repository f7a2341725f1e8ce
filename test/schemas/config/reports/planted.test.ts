// A secret comes by any route, is copied by any other, and stands beside any mistake. Nothing that is shown has it.
import { inspect } from 'node:util';
import * as e from 'edn-codec';
import { checkConfig, type ConfigOptions, explainConfig, loadConfig, redact, url } from 'edn-codec/config';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { seeded } from '../../../support/arbitraries.js';
import { inFolder } from '../support.js';

const SECRET = 'hunter2-zq7';
const LEAK = /hunt|ter2|zq7|aHVudG/;

/** What a route adds to a config: the text of a value, and what that needs around it. */
interface Plant {
  text: string;
  beside?: string;
  env?: Record<string, string>;
  envFiles?: string[];
  envDirs?: string[];
}

const quoted = `"${SECRET}"`;
const VARIABLES = { APP_PW: SECRET, APP_COPY: `pg://a:${SECRET}@h` };

const files: Record<string, string> = { 'secret.edn': quoted, 'run/APP_TYPO': SECRET };
for (const [name, text] of Object.entries(VARIABLES)) {
  files[`${name}.env`] = `${name}=${text}\r\n${text} stray\r\n`;
  files[`${name}/${name}`] = `${text}\n`;
}

/** The ways in which a variable gets its text. */
const sources = (name: keyof typeof VARIABLES): Omit<Plant, 'text'>[] => [
  { env: { [name]: VARIABLES[name] } },
  { envFiles: [`${name}.env`] },
  { envDirs: [name] },
  { env: { [`${name}_FILE`]: `${name}/${name}` } },
];

const routes: Plant[] = [
  { text: quoted },
  { text: `#or [#env UNSET ${quoted}]` },
  { text: `#profile {:prod ${quoted} :default ${quoted}}` },
  { text: '#include "secret.edn"' },
  { text: '#ref [:vault :a]', beside: `:vault {:a ${quoted}}` },
  { text: '#join ["hunter2" "-zq7"]' },
  { text: '#own KEY' },
  ...['#env APP_PW', '#var APP_PW', '#envf ["%s" APP_PW]', '#or [#var "APP_PW" nil]', '#trim APP_PW'].flatMap((text) =>
    sources('APP_PW').map((source) => ({ ...source, text })),
  ),
];

/** Each takes the text that gives the secret. */
const copies: ((route: string) => Plant)[] = [
  () => ({ text: '"open"' }),
  (route) => ({ text: route }),
  (route) => ({ text: `#join ["pg://a:" ${route} #env UNSET]` }),
  () => ({ text: '#join ["pg://a:" #ref [:db :password] "@h"]' }),
  () => ({ text: '#base64 #ref [:db :password]' }),
  () => ({ text: `"pg://a:${SECRET}@h"` }),
  () => ({ text: '#own OTHER' }),
  ...sources('APP_COPY').map((source) => () => ({ ...source, text: '#env APP_COPY' })),
];

/** Each makes entries of the top map from the text of a copy. The first are no mistakes, or only get a warning. */
const uses: ((copy: string) => string)[] = [
  ...[':note', ':old', ':anything', ':notte'].map((key) => (copy: string) => `${key} ${copy}`),
  (copy) => `:list [${copy}] :by {${copy} 1}`,
  (copy) => `:anything {:a #{#tag ${copy}}} ; was ${SECRET}\n`,
  (copy) => `:note ${copy} :port "x"`,
  ...[':port', ':link', ':mode', ':parsed', ':list', ':by', ':ports'].map((key) => (copy: string) => `${key} ${copy}`),
  ...['#long', '#boolean', '#keyword', '#read-edn', '#include', '#env', '#var', '#fails', '#inst', '#merge', '#or'].map(
    (tag) => (copy: string) => `:port ${tag} ${copy}`,
  ),
  (copy) => `:port #ref [${copy}]`,
  (copy) => `:port #profile {${copy} 1}`,
  (copy) => `:port #join [#env ${copy}]`,
  (copy) => `${copy} 1`,
  (copy) => `:by {${copy} :x}`,
  (copy) => `:note ${copy} :note ${copy}`,
  (copy) => `:note #join [${copy} #ref [:note]]`,
  (copy) => `:note ${copy} :port 1x`,
  (copy) => `:note ${copy} :port [`,
  () => ':port #blurts 1',
];

/** Each puts the secret in its place, in the first layer, and may add a second. */
const places: ((route: string) => [entries: string, later?: string])[] = [
  (route) => [`:db {:password ${route}}`],
  (route) => [`:db #merge [{:password "other"} {:password ${route}}]`],
  (route) => [`:db {:password ${route}}`, '{:db {:password "other"}}'],
  (route) => [`:db {:password ${route}}`, '{:db ^:replace {}}'],
  (route) => [`:db {:password ${route} :pin #ref [:db :password]}`],
  (route) => [`:db {:pasword ${route}}`],
  (route) => [`:db {:password ${route}} :store {:type :s3 :key #ref [:db :password]}`, '{:store {:type :disk}}'],
  (route) => [`:db {:password ${route}} :login [ada :token #ref [:db :password]]`],
];

const secret = e.string().secret();

const schemaWith = (unknownKeys: 'reject' | 'ignore' | 'keep') =>
  e
    .mapOf(
      {
        db: e.mapOf({ password: secret.optional(), pin: e.int().secret().optional() }, { unknownKeys }),
        store: e.variant('type', { s3: e.mapOf({ key: secret }), disk: e.mapOf({}) }),
        login: e.seqOf({ user: e.symbol(), with: e.inline(e.mapOf({ token: secret })) }),
        vault: e.recordOf(e.keyword(), e.string()),
        note: e.string(),
        old: e.string().deprecated('use :note'),
        anything: e.any(),
        list: e.vectorOf(e.string()),
        ports: e.vectorOf(e.int()),
        by: e.recordOf(e.string(), e.int()),
        port: e.int(),
        link: url(),
        mode: e.enumOf('on'),
        parsed: e.string().map((text) => assert.unreachable(`no ${text}`)),
      },
      { unknownKeys },
    )
    .partial();

const schemas = (['reject', 'ignore', 'keep'] as const).map(schemaWith);

const tags: ConfigOptions['tags'] = {
  own: () => SECRET,
  var: (name, { env }) => env(name),
  trim: (name, { env }) => env(name)?.trim().concat(''),
  base64: (text) => btoa(String(text)),
  fails: (value) => assert.unreachable(`no ${e.print(value)}`),
  blurts: () => assert.unreachable(`no ${SECRET}`),
};

const scenes = fc.record({
  route: fc.constantFrom(...routes),
  copy: fc.constantFrom(...copies),
  use: fc.oneof(fc.constantFrom(...uses.slice(0, 6)), fc.constantFrom(...uses)),
  place: fc.constantFrom(...places),
  schema: fc.nat(2),
  failOnWarning: fc.boolean(),
});

test('a planted secret is in no report, warning, listing or redacted value', () => {
  const seen = { loaded: 0, refused: 0, warned: 0 };
  const property = fc.property(scenes, ({ route, copy, use, place, schema: index, failOnWarning }) => {
    const copied = copy(route.text);
    const [entries, later = ''] = place(route.text);
    const text = `{${entries} ${route.beside ?? ''} ${use(copied.text)}}`;
    const layers = [
      { path: 'config.edn', text },
      { path: 'later.edn', text: later },
    ];
    const shown: unknown[] = [];
    const options: ConfigOptions = {
      tags,
      profiles: ['prod'],
      env: { ...route.env, ...copied.env },
      envFiles: [route, copied].flatMap(({ envFiles = [] }) => envFiles),
      envDirs: ['run', ...[route, copied].flatMap(({ envDirs = [] }) => envDirs)],
      envFileSuffix: '_FILE',
      envPrefix: failOnWarning ? undefined : 'APP_',
      failOnWarning,
      onWarning: (warning) => (seen.warned++, shown.push(warning)),
    };
    const schema = schemas[index];
    const loaded = loadConfig(schema, layers, options);
    seen[loaded._tag === 'Left' ? 'refused' : 'loaded']++;
    if (loaded._tag === 'Left') shown.push(loaded.left, loaded.left.issues);
    else shown.push(redact(schema, loaded.right), explainConfig(schema, layers, options));
    // A check reads no variable, so it can't know that a text in a file is the same as a secret one's.
    const isKnown = !route.text.includes('APP_PW') || !/hunter2|#own|#blurts/.test(text);
    if (isKnown) shown.push(checkConfig(schema, layers, options));
    const all = inspect(shown, { depth: null, maxStringLength: null });
    assert.not.match(all, LEAK, `${inspect({ layers, options })} leaks:\n${all}`);
  });
  inFolder(files, () => fc.assert(property, seeded(300)));
  for (const count of Object.values(seen)) assert.ok(count > 30, inspect(seen));
});

test.run();
