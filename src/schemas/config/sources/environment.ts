import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Finding } from '../../../edn/errors/report.js';
import { textOf } from '../../../edn/text/bytes.js';
import { MASK } from '../../../edn/text/source.js';
import { failure, type Form, NIL, stringForm, type Site } from '../forms/form.js';
import { type ConfigLayer, type ConfigOptions, locationOf } from '../options.js';
import { parseEnvFile } from './env-file.js';
import { unreadable } from './files.js';

/** What a source has for one name: a text, or why its file can't be read. */
interface Variable {
  readonly text?: string;
  readonly problem?: (hasSecrets: boolean) => string;
  /** The file that it is in, if it is not in the real environment. */
  readonly source?: string;
  /** Its place in a `.env` file. */
  readonly at?: Site;
  /** A warning for when it is read. */
  readonly doubt?: string;
}

/** The real environment, a `.env` file or a folder. */
interface VariableSource {
  names(): readonly string[];
  get(name: string): Variable | undefined;
}

function realSource(env: NonNullable<ConfigOptions['env']>): VariableSource {
  return {
    names: () => Object.keys(env),
    get(name) {
      const text: unknown = env[name];
      if (typeof text === 'string') return { text };
      // An inherited property such as `constructor` is no variable.
      if (text === undefined || text === null || !Object.hasOwn(env, name)) return undefined;
      throw new TypeError('the values of the option env must be strings');
    },
  };
}

/** The secret itself is easily put where its path should be, and may have slashes too. */
function isSurelyPath(text: string): boolean {
  const folder = dirname(text);
  return /\w/.test(folder) && (/^(\.{0,2}[\\/]|[A-Za-z]:\\)[a-z\d_.\\/-]{3,}$/.test(folder) || existsSync(folder));
}

/** The content of a file as a variable's text. `pointer` is the variable that names the file. */
function fileVariable(path: string, pointer?: string): Variable {
  const by = pointer === undefined ? '' : `, which ${pointer} names`;
  let cause: string | undefined;
  try {
    const { text, problem } = textOf(readFileSync(path));
    if (problem === undefined) return { text: text.replace(/\r?\n$/, ''), source: path + by };
    cause = problem;
  } catch (thrown) {
    ({ cause } = unreadable(thrown));
  }
  return { problem: (hasSecrets) => `can't read ${hasSecrets && !isSurelyPath(path) ? MASK : path}${by}: ${cause}` };
}

function folderSource(folder: string): VariableSource {
  // Kubernetes keeps its own books in entries that start with dots.
  const entries = readdirSync(folder, { withFileTypes: true }).filter((entry) => !entry.isDirectory());
  const names = new Set(entries.map(({ name }) => name).filter((name) => !name.startsWith('.')));
  return { names: () => [...names], get: (name) => (names.has(name) ? fileVariable(join(folder, name)) : undefined) };
}

/** The variables of one load, from all their sources. */
export class Environment {
  /** The sources that could not be read. */
  readonly issues: Finding[] = [];
  readonly warnings: Finding[] = [];
  /** The first that has a variable wins. */
  private readonly sources: VariableSource[] = [];
  private readonly known = new Map<string, Variable | undefined>();

  constructor(
    private readonly options: ConfigOptions,
    private readonly hasSecrets: boolean,
  ) {
    const { env = process.env, envFiles = [], envDirs = [] } = options;
    for (const file of envFiles) this.open(file, 'file');
    for (const folder of envDirs) this.open(folder, 'folder');
    this.sources.unshift(realSource(env));
  }

  text(name: string): string | undefined {
    return this.find(name)?.text;
  }

  /** The text of a variable, that it has none, or that it can't be read. `named` is off for a name that may be a secret. */
  form(name: string, at?: Site, named = true): Form {
    const variable = named ? name : undefined;
    const { text, problem } = this.find(name) ?? {};
    if (text !== undefined) return { ...stringForm(text), variable, convertible: true };
    if (problem) return failure('file', { ...NIL, at, variable }, () => problem(this.hasSecrets));
    const shown = variable ?? MASK;
    return { ...NIL, variable, unset: true, lacks: [shown], reason: `the variable ${shown} is not set` };
  }

  /** A variable's name, with the file that it is in: "PORT in .env:3". */
  describe(name: string): string {
    const source = this.known.get(name)?.source;
    return source === undefined ? name : `${name} in ${source}`;
  }

  /** Each variable whose name has this start, with its place if it is in a `.env` file. */
  startingWith(prefix: string): Map<string, Site | undefined> {
    const found = new Map<string, Site | undefined>();
    for (const source of this.sources) {
      for (const name of source.names()) {
        const variable = name.startsWith(prefix) && !found.has(name) && this.own(source, name);
        if (variable) found.set(name, variable.at);
      }
    }
    return found;
  }

  private open(given: ConfigLayer, kind: 'file' | 'folder'): void {
    const { path, optional, text } = locationOf(given);
    let content = text;
    try {
      if (kind === 'folder') return void this.sources.unshift(folderSource(path));
      content ??= readFileSync(path);
    } catch (thrown) {
      const isFile = kind === 'folder' && (thrown as NodeJS.ErrnoException).code === 'ENOTDIR' && existsSync(path);
      const { missing, cause } = isFile ? { missing: false, cause: 'it is a file' } : unreadable(thrown);
      const message = `can't read the ${kind} of variables: ${cause}`;
      if (!(optional && missing)) this.issues.push({ code: 'file', message, path: [], file: path });
      return;
    }
    const { variables, issues, warnings } = parseEnvFile(path, content);
    this.issues.push(...issues);
    this.warnings.push(...warnings);
    this.sources.unshift({ names: () => [...variables.keys()], get: (name) => variables.get(name) });
  }

  private find(name: string): Variable | undefined {
    if (this.known.has(name)) return this.known.get(name);
    let variable: Variable | undefined;
    for (const source of this.sources) variable ??= this.within(source, name);
    this.known.set(name, variable);
    if (variable?.doubt)
      this.warnings.push({ code: 'variable', message: variable.doubt, path: [], variable: name, at: variable.at });
    return variable;
  }

  private within(source: VariableSource, name: string): Variable | undefined {
    const own = this.own(source, name);
    const { envFileSuffix } = this.options;
    if (!envFileSuffix) return own;
    const pointer = name + envFileSuffix;
    const named = this.own(source, pointer);
    if (named?.problem) return own ?? named;
    if (!named?.text) return own;
    if (own === undefined) return this.unlessEmpty(fileVariable(named.text, pointer));
    const message = `${name} and ${pointer} are both set, and ${pointer} is passed over`;
    this.warnings.push({ code: 'variable', message, path: [], variable: pointer });
    return own;
  }

  private own(source: VariableSource, name: string): Variable | undefined {
    return this.unlessEmpty(source.get(name));
  }

  private unlessEmpty(variable: Variable | undefined): Variable | undefined {
    return this.options.emptyAsUnset && variable?.text === '' ? undefined : variable;
  }
}
