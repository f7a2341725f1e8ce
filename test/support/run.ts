// Runs uvu files in a process for each core. uvu alone exits with 0 when a test never settles.
// Usage: run.ts FOLDER [part of a path…]
import { spawn } from 'node:child_process';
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

const SUMMARY = /Total: +(\d+)\n +Passed: +(\d+)\n +Skipped: +(\d+)\n/;
const totals = { passed: 0, failed: 0 };

class Worker {
  private readonly child = spawn(process.execPath, ['--import', 'tsx', join(import.meta.dirname, 'worker.ts')], {
    env,
  });
  private readonly exit = new Promise<number | null>((resolve) => {
    // After a kill, a process that the test started may still hold the output open.
    this.child.on('close', resolve).on('exit', (_, signal) => signal && resolve(null));
  });
  private output = '';
  private onSummary = () => {};

  constructor() {
    // A worker that has died shows by its exit.
    this.child.stdin.on('error', () => {});
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        if (SUMMARY.test((this.output += text))) this.onSummary();
      });
    }
  }

  /** Whether the file passed. If not, the worker is gone. */
  async run(file: string) {
    const start = performance.now();
    this.output = '';
    this.child.stdin.write(`${file}\n`);
    await this.within(new Promise<void>((resolve) => (this.onSummary = resolve)));
    const [total, passed, skipped] = (SUMMARY.exec(this.output) ?? [0, 0, 0, 0]).slice(1).map(Number);
    totals.passed += passed;
    if (passed > 0 && passed === total && skipped === 0) {
      console.log(`ok    ${file} (${passed}, ${((performance.now() - start) / 1000).toFixed(1)} s)`);
      return true;
    }
    // A file that doesn't get to its end counts as one failure.
    this.fail(file, passed < total ? 'failed' : 'did not run all its tests to their end', total - passed);
    return false;
  }

  async close() {
    this.child.stdin.end();
    if ((await this.within(this.exit)) !== 0) this.fail('a test', 'left something running, or failing, behind it');
  }

  /** Waits for that, or for the exit, which a timeout brings about. */
  private async within(awaited: Promise<unknown>) {
    const timer = setTimeout(() => this.child.kill('SIGKILL'), timeout);
    return Promise.race([awaited, this.exit]).finally(() => clearTimeout(timer));
  }

  private fail(what: string, reason: string, count = 1) {
    console.log(`FAIL  ${what} ${this.child.killed ? 'timed out' : reason}\n${this.output}`);
    totals.failed += Math.max(1, count);
    this.child.kill('SIGKILL');
  }
}

const queue = files.values();
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    let shared: Worker | undefined;
    for (const file of queue) {
      if (file.endsWith('.alone.test.ts')) {
        const own = new Worker();
        if (await own.run(file)) await own.close();
      } else if (!(await (shared ??= new Worker()).run(file))) shared = undefined;
    }
    await shared?.close();
  }),
);

console.log(`\n${totals.passed} passed, ${totals.failed} failed`);
process.exit(totals.failed > 0 || files.length === 0 ? 1 : 0);
