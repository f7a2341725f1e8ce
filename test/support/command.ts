// Runs the command as a real process, in a project that has the package installed.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { installInto, root, scratchFolder } from './built.js';

export interface Call {
  readonly input?: string | Uint8Array;
  readonly env?: Record<string, string>;
  /** Options for Node itself. */
  readonly node?: string[];
  /** The script to run, where it is not the installed command. */
  readonly main?: string;
}

export class Project {
  readonly folder = scratchFolder();
  readonly installed = installInto(this.folder);

  constructor(files: Record<string, string> = {}) {
    for (const name of [...Object.keys(manifest.dependencies), 'fp-ts']) if (name[0] !== '@') this.install(name);
    for (const [name, text] of Object.entries({ 'package.json': '{"type": "module"}', ...files }))
      this.write(name, text);
  }

  path(name: string) {
    return join(this.folder, name);
  }

  install(name: string) {
    symlinkSync(join(root, 'node_modules', name), this.path(`node_modules/${name}`), 'junction');
  }

  write(name: string, content: string | Uint8Array) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  read(name: string) {
    return readFileSync(this.path(name), 'utf8');
  }

  run(args: string[], call: Call = {}) {
    const { status, stdout, stderr } = spawnSync(process.execPath, this.argumentsFor(args, call), {
      cwd: this.folder,
      input: call.input ?? '',
      env: { PATH: process.env.PATH, ...call.env },
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    return { status, stdout, stderr };
  }

  start(args: string[]) {
    return spawn(process.execPath, this.argumentsFor(args, {}), { cwd: this.folder });
  }

  private argumentsFor(args: string[], { node = [], main = join(this.installed, 'dist/cli/main.js') }: Call) {
    return [...node, main, ...args];
  }
}

export const success = (stdout = '') => ({ status: 0, stdout, stderr: '' });

/** The exit code and the first line of each complaint, without its excerpt. */
export const verdict = ({ status, stderr }: { status: number | null; stderr: string }) => [
  status,
  ...stderr.split('\n').filter((line) => /^[^ (]/.test(line)),
];
