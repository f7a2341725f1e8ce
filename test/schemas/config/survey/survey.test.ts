import * as e from 'edn-codec';
import { surveyConfig } from 'edn-codec/config';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import type { Setting } from '../../../../src/schemas/config/survey/setting.js';
import { type Files, inFolder, type Options } from '../support.js';

const tags: Options['tags'] = {
  var: (name, { env }) => env(name),
  split: (text) => (text as string | null)?.split(',') ?? null,
};

const rootOf = (
  files: Files,
  { layers = ['config.edn'], profile = 'default' }: Options = {},
  schema?: e.Decoder<unknown>,
) => inFolder(files, () => surveyConfig(layers, { tags }).under(profile, schema).root);

function brief({ presence, value, variables, conversion, sample, parts, others, secret }: Setting): string {
  const within = [...parts.map((part) => `(${brief(part)})`), ...others.map((other) => `<${brief(other)}>`)];
  const words = [presence, secret && 'secret', ...variables.map((name) => `$${name}`), conversion, sample, value];
  return [...words, ...within].filter(Boolean).join(' ');
}

const briefs = ({ entries = new Map() }: Setting) => [...entries].map(([key, value]) => `${key} ${brief(value)}`);

const settings = [
  ['1', 'given 1'],
  ['#env A', 'unset $A'],
  ['#long #env A', 'unset $A long'],
  ['#boolean #env A', 'given $A boolean false'],
  ['#long #or [#env A #var B "80" #env C]', 'given $A $B long 80'],
  ['#or [#env A nil]', 'optional $A'],
  ['#split #or [#env A nil]', 'optional $A split ["1"]'],
  ['#join ["a" #or [#env A "b"] #envf ["%s" B]]', 'unset join (given $A "b") (unset $B)'],
  ['#profile {:prod 1}', 'no-branch'],
  ['#hostname {"a" #env A :default 1}', 'given 1 <unset $A>'],
  ['#long "x"', 'failed long'],
  ['#ref []', 'failed'],
];

test('a setting has its variables, its conversion and its fallback', () => {
  for (const [text, expected] of settings) assert.is(brief(rootOf(text)), expected, text);
});

test('it is seen through includes, merges, references and layers', () => {
  const files = {
    a: '#merge [#profile {:prod #include "db.edn"} {:copy #ref [:port] :n 1 :m {:x 1}}]',
    'db.edn': '{:port #or [#env PORT 80]}',
    b: '{:n #long #env N :m {:y 2}}',
  };
  assert.equal(briefs(rootOf(files, { layers: ['a', 'b'], profile: 'prod' })), [
    ':port given $PORT 80',
    ':copy given $PORT 80',
    ':n given $N long 1',
    ':m given {:x 1 :y 2}',
  ]);
});

test('a key has the comment above or beside it, without the entries that are commented out', () => {
  const text = `;; The file.
    {;; Above
     ;; twice.
     :a 1 ; beside a
     ;; Far away.

     ;; About :old.
     ;; :old "hunter2"
     :b {:x 1} ; beside b
     :c ; after the key
     "a ; string"
     :d 1 :e 2 ; beside e
     :f 1} ; beside f`;
  const root = rootOf(text);
  assert.is(root.comment, 'The file.');
  assert.equal(
    [...root.entries!.values()].map(({ comment }) => comment),
    ['Above\ntwice.\nbeside a', 'beside b', 'after the key', undefined, 'beside e', 'beside f'],
  );
  assert.is(root.entries!.get(':b')!.entries!.get(':x')!.comment, undefined);
});

test('with a schema, no secret has a value', () => {
  const schema = e.mapOf({ pw: e.string().secret(), url: e.string(), n: e.int() });
  const root = rootOf('{:pw #or [#env PW "hunter2"] ; is hunter2\n :url #join [#ref [:pw]] :n 1}', {}, schema);
  assert.equal(briefs(root), [':pw given secret $PW', ':url given secret join (given secret $PW)', ':n given 1']);
  assert.equal([root.value, root.entries!.get(':pw')!.comment], [undefined, 'is ***']);
});

test('a secret map keeps its variables, and a nil in the place of a map with a secret is none', () => {
  const db = e.mapOf({ pw: e.string().secret() });
  const schema = e.mapOf({ a: db.secret(), b: db });
  const root = rootOf('{:a {:pw #env A "hunter2" #env B "x" 1} :b #profile {:prod {}}}', {}, schema);
  assert.equal(briefs(root), [':a given secret', ':b no-branch']);
  assert.equal(briefs(root.entries!.get(':a')!), [':pw unset secret $A', '*** unset secret $B', '***3 given secret']);
});

test("a tag's mistake is the profile's error, and a layer that can't be read is thrown", () => {
  const under = (files: Files) => inFolder(files, () => surveyConfig('config.edn').under('default'));
  assert.match(
    under('[#ref [5] #long #env A]')
      .error!.issues.map(({ code }) => code)
      .join(),
    /^reference$/,
  );
  assert.throws(() => under('{:a'), /never closed/);
  assert.throws(() => under({}), /does not exist/);
});

test('a setting says whether it is referred, and whether it yields to a default', () => {
  const text = `{:a 1 :b ^:ref [:a] :c #long #or [#env X #profile {:default #ref [:a]}] :d #join [#ref [:a]]
    :e #boolean #env X :f #boolean #or [#env X false]}`;
  const keysWith = (flag: keyof Setting) =>
    [...rootOf(text).entries!].flatMap(([key, each]) => (each[flag] ? key : []));
  assert.equal([keysWith('referred'), keysWith('yields')], [[':b', ':c', ':d'], [':e']]);
});

test.run();
