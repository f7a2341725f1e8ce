// Runs each uvu file in a process of its own. uvu alone exits with 0 when a test never settles.
// Usage: run.ts FOLDER [part of a path…]
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

const [folder, ...filters] = process.argv.slice(2);
const timeout = Number(process.env.TEST_TIMEOUT_SECONDS ?? 300) * 1000;

const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .map((name) => join(folder, name))
  .filter((file) => file.endsWith('.test.ts') && (filters.length === 0 || filters.some((part) => file.includes(part))))
  .sort();

function runFile(file: string): Promise<number> {
  const options = {
    timeout,
    killSignal: 'SIGKILL',
    maxBuffer: 2 ** 28,
    env: { ...process.env, NO_COLOR: '1' },
  } as const;
  return new Promise((resolve) => {
    execFile(process.execPath, ['--import', 'tsx', file], options, (error, stdout, stderr) => {
      const [, total, passed] = /Total: +(\d+)\n +Passed: +(\d+)\n +Skipped: +0\n/.exec(stdout) ?? [];
      const count = !error && total === passed ? Number(passed ?? 0) : 0;
      const reason = error?.killed ? 'timed out' : error ? 'failed' : 'did not run all its tests to their end';
      console.log(count > 0 ? `ok    ${file} (${count})` : `FAIL  ${file} ${reason}\n${stdout}${stderr}`);
      resolve(count);
    });
  });
}

const queue = files.values();
const counts: number[] = [];
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    for (const file of queue) counts.push(await runFile(file));
  }),
);

const failed = counts.filter((count) => count === 0).length;
console.log(
  `\n${counts.reduce((sum, count) => sum + count, 0)} tests passed; ${failed} of ${files.length} files failed`,
);
process.exitCode = failed > 0 || files.length === 0 ? 1 : 0;
