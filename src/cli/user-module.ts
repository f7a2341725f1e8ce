import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Decoder } from '../combinators/core/schema.js';
import { messageOf } from '../edn/errors/error.js';
import type { Readers } from '../edn/json/to-json.js';
import { isPlainObject } from '../edn/values/values.js';
import type { ConfigOptions } from '../schemas/config/index.js';
import { isEdnError, WrongCall } from './failure.js';

const OWN_ENTRIES = {
  'edn-codec': () => import('../index.js'),
  'edn-codec/cirru': () => import('../schemas/cirru/index.js'),
  'edn-codec/config': () => import('../schemas/config/index.js'),
  'edn-codec/docs': () => import('../schemas/docs/index.js'),
};

type Entry = keyof typeof OWN_ENTRIES;

/**
 * Loads an entry point of one copy of this package. A user's module may see another copy than the command does: a
 * global command beside a local install, or a loader's CommonJS build. Classes of two copies don't mix.
 */
export type Library = <Name extends Entry>(name: Name) => ReturnType<(typeof OWN_ENTRIES)[Name]>;

export const ownLibrary = ((name: Entry) => OWN_ENTRIES[name]()) as Library;

export interface UserSchema {
  readonly schema: Decoder<unknown>;
  /** The copy of this package that made the schema. */
  readonly library: Library;
}

/** Gives a module's exports, or `undefined` to have it loaded as usual. */
export type Importer = (path: string) => Promise<Record<string, unknown> | undefined>;

/** Loads the schema that `module#export` names. */
export async function loadSchema(reference: string, importer?: Importer): Promise<UserSchema> {
  const { path, name, exports } = await loadModule(reference, importer);
  const libraries = [ownLibrary, libraryOf(path)];
  const classes = await Promise.all(libraries.map(async (library) => (await library('edn-codec')).any().constructor));
  const makerOf = (value: unknown): number => classes.findIndex((Schema) => value instanceof Schema);
  const schema = pick(reference, exports, name, 'a schema', (value): value is Decoder<unknown> => makerOf(value) >= 0);
  return { schema, library: libraries[makerOf(schema)] };
}

/** Loads the options of `loadConfig` that `module#export` names, with the copy of this package that their tags see. */
export async function loadOptions(reference: string): Promise<{ options: ConfigOptions; library: Library }> {
  const { path, name, exports } = await loadModule(reference);
  const isOptions = (value: unknown): value is ConfigOptions => isPlainObject(value);
  return { options: pick(reference, exports, name, 'an object of options', isOptions), library: libraryOf(path) };
}

/** Loads the tag handlers that `module#export` names. */
export async function loadReaders(reference: string): Promise<Readers> {
  const { path, name, exports } = await loadModule(reference);
  const tags = pick(
    reference,
    exports,
    name,
    'an object of tag handlers, with nothing but functions in it',
    isHandlers,
  );
  const { read, stringify } = await libraryOf(path)('edn-codec');
  const rewrite = (edn: string): string => {
    try {
      // The command has already checked the text, as strictly as it was asked to.
      return stringify(read(edn, { tags, lenient: true }), { lenient: true });
    } catch (thrown) {
      if (!isEdnError(thrown)) throw thrown;
      const [{ message, offset }] = thrown.issues;
      const reason = offset === undefined ? `a tag's handler gave what EDN can't hold: ${message}` : message;
      throw new Error(reason, { cause: thrown });
    }
  };
  return { tags, rewrite };
}

function isHandlers(value: unknown): value is Readers['tags'] {
  const handlers = isPlainObject(value) ? Object.values(value) : [];
  return handlers.length > 0 && handlers.every((handler) => typeof handler === 'function');
}

/** The export with this name; or with none, the default export, or else the only one that fits. */
function pick<A>(
  reference: string,
  exports: Record<string, unknown>,
  name: string | undefined,
  noun: string,
  fits: (value: unknown) => value is A,
): A {
  const fitting = Object.keys(exports).filter((key) => fits(exports[key]));
  const chosen = name ?? (fitting.length === 1 ? fitting[0] : 'default');
  if (fitting.includes(chosen)) return exports[chosen] as A;
  if (fitting.length === 0) throw new WrongCall(`${reference}: no export of the module is ${noun}`);
  const choices = fitting.map((key) => `#${key}`).join(', ');
  if (name === undefined) throw new WrongCall(`${reference}: add the name of an export, one of ${choices}`);
  const problem = Object.hasOwn(exports, name) ? `that export is not ${noun}` : 'there is no such export';
  throw new WrongCall(`${reference}: ${problem}; the module has ${choices}`);
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}

async function loadModule(
  reference: string,
  importer?: Importer,
): Promise<{ path: string; name?: string; exports: Record<string, unknown> }> {
  const [, file = reference, name] = (!isFile(reference) && /^(.+)#([^#/]+)$/.exec(reference)) || [];
  if (!isFile(file)) throw new WrongCall(`can't load ${file}: there is no such file`);
  const path = createRequire(import.meta.url).resolve(resolve(file));
  let lacksTsx = false;
  try {
    if (/\.[cm]?tsx?$/.test(path)) lacksTsx = !(await enableTypeScript(path));
    const imported = await importer?.(path);
    if (imported) return { path, name, exports: imported };
    const namespace = (await import(pathToFileURL(path).href)) as Record<string, unknown>;
    // The default export of a CommonJS module is all that it exports.
    const commonJs = isCommonJs(path) && isPlainObject(namespace.default) ? namespace.default : undefined;
    return { path, name, exports: commonJs ? { default: commonJs, ...commonJs } : namespace };
  } catch (thrown) {
    const needsTsx = (thrown as NodeJS.ErrnoException | undefined)?.code === 'ERR_UNKNOWN_FILE_EXTENSION';
    const reason =
      needsTsx && /\.[cm]?tsx?"/.test(messageOf(thrown))
        ? NEEDS_TSX
        : messageOf(thrown) + (lacksTsx ? MAY_NEED_TSX : '');
    throw new WrongCall(`can't load ${file}: ${reason}`);
  }
}

const NEEDS_TSX =
  'TypeScript needs tsx on this version of Node; run npm install --save-dev tsx, or name compiled JavaScript';

/** Enums, an import of `./a.js` for `a.ts` and a type imported as a value each fail there in a way of their own. */
const MAY_NEED_TSX = '\nNode by itself runs only part of TypeScript; for all of it, run npm install --save-dev tsx';

/** Registers the project's `tsx`, and tells whether all of TypeScript now runs. A newer Node runs some by itself. */
async function enableTypeScript(path: string): Promise<boolean> {
  if (process.versions.bun) return true;
  const tsx = resolveFrom(path, 'tsx') ?? resolveFrom(import.meta.url, 'tsx');
  if (tsx !== undefined) await import(pathToFileURL(tsx).href);
  return tsx !== undefined;
}

function resolveFrom(module: string, name: string): string | undefined {
  try {
    return createRequire(module).resolve(name);
  } catch {
    return undefined;
  }
}

function isCommonJs(path: string): boolean {
  return path in createRequire(path).cache;
}

/** The copy that the loaded module at this path sees, loaded as it would load it. */
function libraryOf(path: string): Library {
  const load = async (name: Entry): Promise<unknown> => {
    const entry = resolveFrom(path, name);
    if (entry === undefined) return ownLibrary(name);
    return isCommonJs(path) ? createRequire(path)(name) : import(pathToFileURL(entry).href);
  };
  return load as Library;
}
