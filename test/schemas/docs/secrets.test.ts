import { parse } from 'dotenv';
import * as e from 'edn-codec';
import { duration, loadConfigOrThrow, url } from 'edn-codec/config';
import { sample, toEnvExample, toExample, toHtml, toJsonSchema, toMarkdown } from 'edn-codec/docs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isPlaceholder } from '../../../src/schemas/docs/samples/placeholder.js';
import { issuesFrom } from '../../support/issues.js';

const SECRET = 'hunter2';
const given = () => e.string().default(SECRET).example(SECRET);
const login = e.mapOf({ password: given() }).named('Login');
const guarded = e.mapOf({ user: e.string(), password: e.string().secret() });
const fresh = () => e.lazy('Fresh', () => e.mapOf({ password: given() }));

const CASES: Record<string, e.Decoder<unknown>> = {
  'a default and an example': given().secret(),
  'notes that come after .secret()': e.string().secret().default(SECRET).example(SECRET),
  'notes under conversions': given().nullable().map(String).secret(),
  'a named secret': given().named('Password').secret(),
  'a key of a secret map': e.mapOf({ password: given() }).secret(),
  'an item of a secret vector': e.vectorOf(given(), { min: 1 }).secret(),
  'the default of a map around a secret': guarded.default({ user: 'a', password: SECRET }),
  'the example of a vector around a secret': e.vectorOf(guarded).example([{ user: 'a', password: SECRET }]),
  'the example of a branch': e.variant('type', { a: guarded.example({ user: 'a', password: SECRET }) }),
  'a type that is also used in the open': e.tupleOf(login, login.secret()),
  'a type that is made twice': e.tupleOf(fresh(), fresh().secret()),
  'a secret behind lazy': e.lazy('Key', () => given().secret()).default(SECRET),
};

for (const [name, field] of Object.entries(CASES)) {
  test(`no output shows ${name}`, () => {
    const schema = e.mapOf({ field });
    const samples = Array.from({ length: 30 }, (_, seed) => sample(schema, { seed }));
    const outputs = [toMarkdown(schema), toHtml(schema), toExample(schema), toJsonSchema(schema), samples];
    outputs.push(toEnvExample(e.mapOf({ field: (field as e.Schema<unknown>).env('FIELD') })));
    for (const output of outputs) assert.not.match(JSON.stringify(output), SECRET);
  });
}

test("a secret's neighbours keep their defaults", () => {
  const markdown = toMarkdown(e.mapOf({ user: e.string().default('ada'), password: given().secret() }));
  assert.match(markdown, '| `:user` | string | `"ada"` |');
  assert.match(markdown, '| `:password` | string | hidden default | **Secret.** |');
});

test('a secret that only its example fits is an error that does not show it', () => {
  const key = e.string().refine((text) => text === SECRET, 'is no key');
  assert.equal(
    issuesFrom(() => toExample(e.mapOf({ key: key.example(SECRET).secret() }))),
    [
      "refine [:key] found no valid sample in 500 tries (is no key); a secret's examples are never used, so state its form with string({ pattern })",
    ],
  );
});

test('each placeholder in an example is known for one', () => {
  for (const options of [{}, { minLength: 32 }, { maxLength: 6 }, { pattern: /^sk_[a-f\d]{24}$/ }]) {
    const schema = e.mapOf({ keys: e.vectorOf(e.string(options)).secret() });
    const { keys } = e.decodeOrThrow(schema, toExample(schema));
    assert.ok(keys.length > 0 && keys.every((key) => isPlaceholder(key, options)));
    assert.not.ok(isPlaceholder(SECRET, options));
  }
});

const CHECKED: Record<string, e.Schema<unknown>> = {
  'its length': e.string().refine((text) => text.length >= 32, 'is too short'),
  'its characters': e.string({ minLength: 12 }).refine((text) => /[A-Z].*\d/.test(text), 'is too plain'),
  'a pattern and more': e.string({ pattern: /^[a-f\d]{32}$/ }).refine(Boolean, 'is empty'),
  'a URL': url(),
  "a database's URL": url().refine(({ protocol }) => protocol === 'postgres:', 'is for another database'),
};

for (const [name, key] of Object.entries(CHECKED)) {
  test(`loadConfig warns of a copied secret that is checked for ${name}`, () => {
    const schema = e.mapOf({ key: key.secret().env('KEY') });
    const copies = [
      { text: toExample(schema), env: {} },
      { text: '{}', env: parse(toEnvExample(schema)) },
    ];
    for (const { text, env } of copies) {
      const warnings: string[] = [];
      loadConfigOrThrow(schema, { path: 'a.edn', text }, { env, onWarning: ({ message }) => warnings.push(message) });
      assert.match(warnings.join(), "still an example's placeholder");
    }
  });
}

test('a secret that can have no placeholder is not set by an env file, and is marked in an example', () => {
  for (const key of [e.int(), e.uuid(), duration()]) {
    const schema = e.mapOf({ key: key.secret().env('KEY') });
    assert.equal(parse(toEnvExample(schema)), {});
    assert.match(toExample(schema), ';; This value is made up: replace it.');
  }
});

test.run();
