import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, success, verdict } from '../support/command.js';

const project = new Project({
  'config.edn': '{:port #profile {:dev 80 :prod #twice N} :url #include "url.edn"}',
  'lib/url.edn': '#join ["h" #env HOST]',
  'app.js': `import * as e from 'edn-codec';
    export const schema = e.mapOf({ port: e.int({ min: 100 }), url: e.string() });
    export const options = { includeRoots: ['lib'], tags: { twice: (name, { env }) => env(name) && env(name) * 2 } };`,
});

const config = (args: string, env = {}) => project.run(['config', ...args.split(' '), 'config.edn'], { env });

test('without a schema it lists the config, with the options of a module and its warnings', () => {
  const result = config('--options app.js --profile prod', { N: '4' });
  assert.is(result.stdout, '{:port 8   ; config.edn:1:32, $N\n :url "h"} ; lib/url.edn:1:1, $HOST (not set)\n');
  assert.equal(verdict(result), [
    0,
    'warning: lib/url.edn:1:1: [:url] the variable HOST is not set, so this string has nothing in its place',
  ]);
});

test('--check lists what each profile needs, or fails with the mistakes of all', () => {
  assert.equal(config('--check --include-root lib'), success('dev: ok, needs HOST\nprod: ok, needs HOST\n'));
  assert.equal(verdict(config('--check --schema app.js --options app.js#options')), [
    1,
    'config.edn:1:23: [:port] expected an integer of at least 100, found 80 (in the profile dev)',
  ]);
});

test.run();
