// A project outside the checkout that has installed the packed package, as a user's would.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

const CHECKOUT = resolve(import.meta.dirname, '../..');

/** A package's name with the version that the checkout has installed. */
function pinned(name: string) {
  const { version } = JSON.parse(readFileSync(join(CHECKOUT, 'node_modules', name, 'package.json'), 'utf8'));
  return `${name}@${version}`;
}

/** Runs a command and gives its output. A failure throws, with that output in the message. */
function runIn(folder: string, command: string, ...parameters: string[]) {
  try {
    return execFileSync(command, parameters, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  } catch (thrown) {
    const { stdout, stderr } = thrown as { stdout?: string; stderr?: string };
    throw new Error(`${[command, ...parameters].join(' ')} failed:\n${stdout}${stderr}`, { cause: thrown });
  }
}

/** Packs the checkout, which builds it, and installs it with these of its development dependencies. */
export function packedProject(...packages: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'edn-codec-user-'));
  const project = {
    folder,
    run: (command: string, ...parameters: string[]) => runIn(folder, command, ...parameters),
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
    write(name: string, text: string) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
  try {
    runIn(CHECKOUT, 'npm', 'pack', '--pack-destination', folder);
    const [tarball] = readdirSync(folder);
    project.write('package.json', JSON.stringify({ name: 'user', version: '1.0.0', private: true, type: 'module' }));
    project.run(
      'npm',
      'install',
      '--no-audit',
      '--no-fund',
      '--prefer-offline',
      `./${tarball}`,
      ...packages.map(pinned),
    );
  } catch (thrown) {
    project.remove();
    throw thrown;
  }
  return project;
}
