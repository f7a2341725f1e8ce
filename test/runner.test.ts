import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import { table } from './support/table.js';

function exitCodeFor(body: string, seconds: number) {
  mkdirSync('build', { recursive: true });
  const folder = mkdtempSync('build/runner-');
  writeFileSync(join(folder, 'one.test.ts'), `import { test } from 'uvu';\n${body}`);
  const env = { ...process.env, TEST_TIMEOUT_SECONDS: String(seconds) };
  const { status } = spawnSync(process.execPath, ['--import', 'tsx', 'test/support/run.ts', folder], { env });
  rmSync(folder, { recursive: true });
  return status;
}

table('the exit code for a file', exitCodeFor, [
  ["test('passes', () => {}); test.run();", 100, 0],
  ["import './missing.js';", 100, 1],
  ["test('is never run', () => {});", 100, 1],
  ["test('never settles', () => new Promise(() => {})); test.run();", 100, 1],
  ["test('exits', () => process.exit(0)); test.run();", 100, 1],
  ["test('fails later', () => void setTimeout(() => JSON.parse(''), 50)); test.run();", 100, 1],
  ["test('loops', () => { for (;;); }); test.run();", 1, 1],
]);

test.run();
