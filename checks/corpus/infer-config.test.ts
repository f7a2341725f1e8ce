import * as e from 'edn-codec';
import { type ConfigOptions, loadConfig, loadConfigOrThrow, surveyConfig } from 'edn-codec/config';
import { inferConfig, toTypeScript } from 'edn-codec/infer';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadSchemas } from '../../test/schemas/infer/modules.js';
import { corpus, sharedPath } from '../support/shared.js';

const tags: ConfigOptions['tags'] = {
  array: (text) => (typeof text === 'string' ? text.split(',') : null),
  'biff/env': (name, { env }) => env(String(name)),
  'biff/secret': (name, { env }) => env(String(name)),
};

const lrsql = { path: sharedPath('lrsql/config.edn'), options: { includeRoots: [sharedPath('lrsql')] } };
const files = corpus(/\.edn$/).filter(({ kind, clojureReads }) => /^(aero|integrant)$/.test(kind) && clojureReads);
const configs: { path: string; options: ConfigOptions }[] = [
  lrsql,
  { ...lrsql, options: { ...lrsql.options, tags } },
  ...files.map(({ path }) => ({ path, options: {} })),
  ...files.map(({ path }) => ({ path, options: { allowMissingIncludes: true } })),
];

test(`the source for lrsql and for each of ${files.length} files compiles, and loads every profile that loads untyped`, () => {
  const surveys = configs.map(({ path, options }) => surveyConfig(path, options));
  const schemas = loadSchemas(surveys.map((survey) => toTypeScript(inferConfig(survey))));
  const loaded = configs.map(({ path, options }, index) => {
    const runs = surveys[index].profiles.map((profile) => ({ ...options, profile, env: {}, onWarning() {} }));
    const loadable = runs.filter((run) => loadConfig(e.any(), path, run)._tag === 'Right');
    for (const run of loadable) loadConfigOrThrow(schemas[index], path, run);
    return loadable.length;
  });
  assert.equal(loaded.slice(0, 2), [11, 11]);
  assert.ok(loaded.filter((count) => count > 0).length > files.length);
});

test("Biff's config loads with its own tags, once its variables are set", () => {
  for (const { path, text } of files.filter(({ name }) => name.includes('biff'))) {
    const survey = surveyConfig(path, { tags });
    const env = Object.fromEntries([...text.matchAll(/#biff\/\w+ "?([A-Z_]+)/g)].map(([, name]) => [name, 'a']));
    for (const profile of survey.profiles)
      loadConfigOrThrow(inferConfig(survey), path, { tags, profile, env: { ...env, PORT: '80' } });
  }
});

test("lrsql's source has none of its passwords", () => {
  const source = toTypeScript(inferConfig(surveyConfig(lrsql.path, lrsql.options)));
  assert.match(source, /dbPassword: e\.string\(\)\.optional\(\)\.secret\(\)/);
  assert.not.match(source, /lrsql_pass/);
});

test.run();
