import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, verdict } from '../support/command.js';

const project = new Project({
  'config.edn': '{:port #long #or [#env PORT 80] :db #include "db.edn"}',
  'parts/db.edn': '{:password "hunter2"}',
  'broken.edn': '{:password "hunter2" :a',
  'includer.edn': '{:db #include "broken.edn"}',
  'user.edn': '[:map {:closed true} [:name #"^a"]]',
});

test('--config prints a schema that loads the config', () => {
  const { stdout, stderr } = project.run(['infer', '--config', '--include-root', 'parts', 'config.edn']);
  assert.match(stdout, 'e.mapOf({ port: e.int(), db: e.mapOf({ password: e.string().secret() }) });');
  assert.is(stderr, '');
});

test('the report of a broken file shows none of its values', () => {
  for (const file of ['broken.edn', 'includer.edn']) {
    const { stderr } = project.run(['infer', '--config', file]);
    assert.match(stderr, /^broken\.edn:1:1: .* never closed/);
    assert.not.match(stderr, 'hunter2');
  }
});

test("without it, a file with Aero's tags gets advice beside its schema", () => {
  const result = project.run(['infer', 'config.edn']);
  assert.match(result.stdout, "e.tagged('long'");
  assert.equal(verdict(result), [
    0,
    "config.edn:1:8: #long is one of Aero's tags: use --config for a schema that loads this config",
  ]);
});

test('--malli prints the schema, or the issues', () => {
  assert.match(
    project.run(['infer', '--malli', 'user.edn']).stdout,
    'e.mapOf({ name: e.string({ pattern: /^a/u }) });',
  );
  assert.match(
    verdict(project.run(['infer', '--malli'], { input: '[:set [:fn f]]' })).join(' '),
    /^1 <stdin>:1:7: \[1\] :fn /,
  );
});

test('flags that do not go together are a wrong call', () => {
  assert.is(project.run(['infer', '--malli', 'user.edn', 'user.edn']).status, 2);
  assert.is(project.run(['infer', '--include-root', 'parts', 'config.edn']).status, 2);
});

test.run();
