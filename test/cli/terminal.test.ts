import { once } from 'node:events';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, success } from '../support/command.js';

const RECORD = `{:id 1 :text "${'x'.repeat(1000)}"}\n`;
const project = new Project({
  'terminal.js': 'process.stdout.isTTY = process.stderr.isTTY = true;',
  'records.edn': RECORD.repeat(3000),
});
const terminal = { node: ['--import', './terminal.js'] };
const ESCAPE = '\x1b';

test('colours only a terminal, and respects NO_COLOR', () => {
  const input = '1x';
  assert.match(project.run(['check'], { ...terminal, input }).stderr, `| ${ESCAPE}[31m^^${ESCAPE}[0m`);
  assert.not.match(project.run(['check'], { ...terminal, input, env: { NO_COLOR: '1' } }).stderr, ESCAPE);
  assert.not.match(project.run(['check'], { input }).stderr, ESCAPE);
});

test('no control character reaches a terminal raw', () => {
  const hostile = `a${ESCAPE}[2J\x07\x9b\u202e`;
  const input = `{:a ["${hostile}\r" a${ESCAPE}c]} ; ${hostile}\n`;
  const calls = [
    ['fmt'],
    ['json'],
    ['get', ':a'],
    ['infer'],
    ['check', hostile],
    ['check', '--json', hostile],
    [hostile],
  ];
  for (const args of calls) {
    const { stdout, stderr } = project.run(args, { ...terminal, input, env: { NO_COLOR: '1' } });
    assert.ok(stdout + stderr, args[0]);
    assert.not.match(stdout + stderr, /(?!\n)[\p{Cc}\p{Cf}]/u, args[0]);
  }
  assert.equal(project.run(['fmt'], { input }), success(input));
});

test('shows progress only on a terminal, and erases it', () => {
  assert.match(project.run(['check', 'records.edn'], terminal).stderr, /read 2 of 4 MB.*\r +\r$/s);
  assert.equal(project.run(['check', 'records.edn']), success());
});

test('ends quietly when its reader closes the pipe', async () => {
  const child = project.start(['json', 'records.edn']);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  await once(child.stdout, 'data');
  child.stdout.destroy();
  assert.equal([await once(child, 'close'), stderr], [[0, null], '']);
});

test('answers each element as it comes', async () => {
  for (const [command, input, output] of [
    ['json', '{:a 1}', '{"a":1}\n'],
    ['from-json', '{"a":1}', '{:a 1}\n'],
  ]) {
    const child = project.start([command]);
    child.stdin.write(input);
    assert.is(String(await once(child.stdout, 'data')), output);
    child.stdin.end();
    assert.equal(await once(child, 'close'), [0, null]);
  }
});

test('converts a vector that is larger than its heap, both ways', () => {
  const edn = `[${RECORD.trim().concat(' ').repeat(40_000).trim()}]\n`;
  const node = ['--max-old-space-size=24'];
  const json = project.run(['json'], { node, input: edn });
  assert.ok(project.run(['from-json'], { node, input: json.stdout }).stdout === edn, json.stderr);
});

test.run();
