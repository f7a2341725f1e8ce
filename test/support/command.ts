// Runs the command as a real process, in a project that has the package installed.
import { spawn, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { buildSync } from 'esbuild';

const root = resolve(import.meta.dirname, '../..');

export interface Call {
  readonly input?: string | Uint8Array;
  readonly env?: Record<string, string>;
  /** Options for Node itself. */
  readonly node?: string[];
  /** The script to run, where it is not the installed command. */
  readonly main?: string;
}

export class Project {
  readonly folder = mkdtempSync(join(tmpdir(), 'edn-codec-'));
  readonly installed = this.path('node_modules/edn-codec');

  constructor(files: Record<string, string> = {}) {
    process.on('exit', () => rmSync(this.folder, { recursive: true }));
    const entries = ['index', 'cli/main', ...['cirru', 'config', 'docs'].map((name) => `schemas/${name}/index`)];
    buildSync({
      entryPoints: entries.map((entry) => join(root, `src/${entry}.ts`)),
      outbase: join(root, 'src'),
      outdir: join(this.installed, 'dist'),
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      packages: 'external',
      logLevel: 'error',
    });
    for (const name of ['package.json', 'examples/readers']) {
      cpSync(join(root, name), join(this.installed, name), { recursive: true });
    }
    for (const name of ['commander', 'parsimmon', 'markdown-it', 'fp-ts']) this.install(name);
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
