import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import * as e from 'edn-codec';
import { type ConfigLayer, type ConfigOptions, explainConfig, loadConfigOrThrow } from 'edn-codec/config';
import { brief, errorFrom } from '../../support/issues.js';

/** The text of `config.edn`, or several files by their names. */
export type Files = string | Record<string, string | Uint8Array>;

export type Options = ConfigOptions & { layers?: ConfigLayer[] };

/** Runs an action in a fresh working folder that holds these files. */
export function inFolder<A>(files: Files, action: () => A): A {
  const [before, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), 'edn-config-'))];
  process.chdir(folder);
  try {
    for (const [name, content] of Object.entries(typeof files === 'string' ? { 'config.edn': files } : files)) {
      mkdirSync(dirname(name), { recursive: true });
      writeFileSync(name, content);
    }
    return action();
  } finally {
    process.chdir(before);
    rmSync(folder, { recursive: true });
  }
}

export const load = <A>(schema: e.Decoder<A>, files: Files, { layers = ['config.edn'], ...options }: Options = {}) =>
  inFolder(files, () => loadConfigOrThrow(schema, layers, { env: {}, onWarning() {}, ...options }));

/** The config without a schema, as EDN. */
export const resolved = (files: Files, options?: Options) => e.print(load(e.any(), files, options));

export const loadError = (schema: e.Decoder<unknown>, files: Files, options?: Options) =>
  errorFrom(() => load(schema, files, options));

/** An issue as `file:line:column code [path] message`. */
export const placed = (issue: e.Issue) => (issue.file ? `${issue.file}:` : '') + brief(issue);

export const loadIssues = (schema: e.Decoder<unknown>, files: Files, options?: Options) =>
  loadError(schema, files, options).issues.map(placed);

/** The warnings of a load, in the form of `loadIssues`. */
export function loadWarnings(schema: e.Decoder<unknown>, files: Files, options?: Options) {
  const warnings: string[] = [];
  load(schema, files, { ...options, onWarning: (warning) => warnings.push(placed(warning)) });
  return warnings;
}

export function explained(
  schema: e.Decoder<unknown>,
  files: Files,
  { layers = ['config.edn'], ...options }: Options = {},
): string {
  const result = inFolder(files, () => explainConfig(schema, layers, { env: {}, onWarning() {}, ...options }));
  if (result._tag === 'Left') throw result.left;
  return result.right;
}
