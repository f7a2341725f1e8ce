// The package as its build makes it, without declarations. One run of the tests builds it once.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');

/** A folder that is removed as the process ends. */
export function scratchFolder(parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, 'edn-codec-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function builtDist() {
  const shared = (process.env.TEST_RUN_FOLDER ??= scratchFolder());
  const dist = join(shared, 'dist');
  if (existsSync(dist)) return dist;
  const draft = mkdtempSync(`${dist}-`);
  const rolldown = join(root, 'node_modules/rolldown/bin/cli.mjs');
  execFileSync(process.execPath, [rolldown, '-c', '--dir', draft], { cwd: root, encoding: 'utf8' });
  try {
    renameSync(draft, dist);
  } catch (thrown) {
    // Another test file may have got there first.
    if (!existsSync(dist)) throw thrown;
  }
  return dist;
}

/** Puts the package into a project's `node_modules`, and gives its folder there. */
export function installInto(project: string) {
  const installed = join(project, 'node_modules/edn-codec');
  cpSync(builtDist(), join(installed, 'dist'), { recursive: true });
  for (const name of ['package.json', 'examples/readers']) {
    cpSync(join(root, name), join(installed, name), { recursive: true });
  }
  return installed;
}
