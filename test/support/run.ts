// Runs each uvu file in a process of its own. uvu alone exits with 0 when a test never settles.
// Usage: run.ts FOLDER [part of a path…]
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { scratchFolder } from './built.js';

const [folder, ...filters] = process.argv.slice(2);
const timeout = Number(process.env.TEST_TIMEOUT_SECONDS ?? 300) * 1000;

const env = { ...process.env, NO_COLOR: '1', TEST_RUN_FOLDER: scratchFolder() };

const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .map((name) => join(folder, name))
  .filter((file) => file.endsWith('.test.ts') && (filters.length === 0 || filters.some((part) => file.includes(part))))
  .sort();

const totals = { passed: 0, failed: 0 };

function runFile(file: string): Promise<void> {
  const options = { timeout, killSignal: 'SIGKILL', maxBuffer: 2 ** 28, env } as const;
  return new Promise((resolve) => {
    execFile(process.execPath, ['--import', 'tsx', file], options, (error, stdout, stderr) => {
      const [total, passed] = (/Total: +(\d+)\n +Passed: +(\d+)\n/.exec(stdout) ?? [0, 0, 0]).slice(1).map(Number);
      const ok = !error && passed > 0 && passed === total && /Skipped: +0\n/.test(stdout);
      const reason = error?.killed ? 'timed out' : error ? 'failed' : 'did not run all its tests to their end';
      console.log(ok ? `ok    ${file} (${passed})` : `FAIL  ${file} ${reason}\n${stdout}${stderr}`);
      totals.passed += passed;
      // A file that doesn't get to its end counts as one failure.
      if (!ok) totals.failed += Math.max(1, total - passed);
      resolve();
    });
  });
}

const queue = files.values();
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    for (const file of queue) await runFile(file);
  }),
);

console.log(`\n${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 || files.length === 0 ? 1 : 0;
