import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { type Job, type Result, RESULTS_FD } from './job.js';

const TIMEOUT_SECONDS = 120;

/** A result per target. In a process of their own, the user's modules can't keep TypeDoc from ending, nor end it. */
export function renderReferences(job: Job): Result[] {
  const renderer = fileURLToPath(new URL('./render.js', import.meta.url));
  const { output, error, status, signal } = spawnSync(process.execPath, [renderer], {
    input: JSON.stringify(job),
    stdio: ['pipe', 'ignore', 'inherit', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
    timeout: TIMEOUT_SECONDS * 1000,
    killSignal: 'SIGKILL',
  });
  const lines = (output?.[RESULTS_FD] ?? '').split('\n').slice(0, -1);
  const results = lines.map((line) => JSON.parse(line) as Result);
  if (results.length === job.targets.length) return results;
  const problem = error
    ? `running its module failed: ${error.message}`
    : `its module ended the process (${signal ?? status})`;
  const targets = job.targets.slice(results.length + 1);
  return [...results, { problem }, ...(targets.length > 0 ? renderReferences({ ...job, targets }) : [])];
}
