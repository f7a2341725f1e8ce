import * as e from 'edn-codec';
import { requiredIn } from 'edn-codec/config';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load, loadIssues } from '../support.js';

const profiles = ['dev', 'prod'];

test('a profile that is not declared is refused in the option, though there is a :default', () => {
  const text = '#profile {:prod 1 :default 2}';
  for (const [profile, value] of [
    ['prod', 1],
    [':dev', 2],
    [undefined, 2],
  ] as const) {
    assert.is(load(e.int(), text, { profiles, profile }), value);
  }
  assert.equal(loadIssues(e.int(), text, { profiles, profile: 'prd' }), [
    'value unknown profile prd; did you mean prod?',
  ]);
  assert.equal(loadIssues(e.int(), text, { profiles, profile: 'qa' }), [
    'value unknown profile qa; expected dev, prod or default',
  ]);
});

test('and in any branch of the files', () => {
  const files = {
    'config.edn': '[#profile {:prod #profile {:porod 1} #{:dev "prod"} 2 :default 3} #profile #include "a.edn"]',
    'a.edn': '{:dve 1 :default 2}',
  };
  assert.equal(loadIssues(e.any(), files, { profiles }), [
    'config.edn:1:28 value unknown profile :porod; did you mean :prod?',
    'config.edn:1:45 value unknown profile "prod"; did you mean :prod?',
    'a.edn:1:2 value unknown profile :dve; did you mean :dev?',
  ]);
});

test('a #profile with no fitting branch lists those that it has', () => {
  assert.equal(loadIssues(e.int(), '#profile {:dev 1 #{:ci :test} 2}', { profile: 'prod' }), [
    'config.edn:1:1 type expected an integer, but #profile has no branch for :prod or :default; it has :dev, :ci, :test',
  ]);
});

test('requiredIn asks for a value in its profiles only', () => {
  const schema = e.mapOf({
    a: requiredIn(['prod'], e.string().optional()).doc('Survives modifiers.').env('A'),
    b: requiredIn(['prod'], e.int()).default(1),
    c: requiredIn(['prod'], e.string().nullable()),
  });
  const text = '{:b #long #env B :c #env C}';
  assert.equal(load(schema, text), { b: 1, c: null });
  assert.equal(load(schema, text, { profile: 'prod', env: { A: 'a', B: '2', C: 'c' } }), { a: 'a', b: 2, c: 'c' });
  assert.equal(loadIssues(schema, text, { profile: 'prod' }), [
    'config.edn:1:1 missing-key the profile prod requires :a; add it, or set A',
    'config.edn:1:11 variable the profile prod requires :b, but the variable B is not set',
    'config.edn:1:21 variable the profile prod requires :c, but the variable C is not set',
  ]);
  assert.equal(loadIssues(schema, text, { profiles: ['production'] }), [
    'value unknown profile prod in requiredIn; expected production or default',
  ]);
  assert.throws(() => requiredIn('prod' as never, e.int()), /takes an array of profiles/);
});

test('the default of a map around it does not meet a requirement', () => {
  const key = requiredIn(['prod'], e.string().default('dev'));
  const schema = e.mapOf({ jwt: e.mapOf({ key }).default({ key: 'dev' }) });
  assert.equal(loadIssues(schema, '{}', { profile: 'prod' }), ['missing-key [:jwt] the profile prod requires :key']);
  assert.equal(load(schema, '{:jwt {:key "k"}}', { profile: 'prod' }), { jwt: { key: 'k' } });
});

test('with no profile, a #profile that needs one says so', () => {
  assert.match(loadIssues(e.int(), '#profile {:dev 1}')[0], /it has :dev; choose one with the option profile$/);
});

test.run();
