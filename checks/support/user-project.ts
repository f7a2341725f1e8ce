// A project outside the checkout that has installed the package, as a user's would.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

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

/** Packs the checkout, which builds it, and gives what to install. */
export function packed(folder: string) {
  runIn(CHECKOUT, 'npm', 'pack', '--pack-destination', folder);
  return `./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`;
}

/** Commits the checkout's files, as they are now, to a new repository, and gives its URL. */
export function gitUrl(folder: string) {
  const repository = join(folder, 'repository');
  for (const name of readdirSync(CHECKOUT).filter((name) => !/^(\.git|node_modules|coverage|build)$/.test(name))) {
    cpSync(join(CHECKOUT, name), join(repository, name), { recursive: true });
  }
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  for (const step of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Test']]) runIn(repository, 'git', ...step);
  return `git+${pathToFileURL(repository).href}`;
}

/** A new project with the package from a source, and with these of the checkout's development dependencies. */
export function userProject(source: (folder: string) => string, ...packages: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'edn-codec-user-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const project = {
    folder,
    run: (command: string, ...parameters: string[]) => runIn(folder, command, ...parameters),
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
    write(name: string, text: string) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    },
  };
  project.write('package.json', JSON.stringify({ name: 'user', version: '1.0.0', private: true, type: 'module' }));
  project.run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source(folder), ...packages.map(pinned));
  return project;
}
