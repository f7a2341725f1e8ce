import { fileURLToPath } from 'node:url';
import { nearest } from '../../combinators/keys/suggest.js';
import type { Issue } from '../../edn/errors/error.js';
import type { Input, Limits } from '../../edn/scan/options.js';
import type { EdnValue } from '../../edn/values/values.js';

/** One file of a config: its path, alone or with more about it. */
export type ConfigLayer =
  | string
  | URL
  | {
      /** A path, or a `file:` URL. */
      readonly path: string | URL;
      /** The layer is left out if the file does not exist. */
      readonly optional?: boolean;
      /** The content, in place of the file's. `path` then names it in messages, and is where its includes start. */
      readonly text?: Input;
    };

/** Bounds on a config. */
export interface ConfigLimits extends Omit<Limits, 'elementSize'> {
  /** Characters that references, includes and other tags may add to those of the files. 4,000,000 by default. */
  readonly expansion?: number;
}

/** The second argument of a tag's function. */
export interface TagContext {
  /** The profile that is being loaded, such as `'prod'` or `'default'`. */
  readonly profile: string;
  /** The text of a variable, from any source. The name is a string or a symbol. */
  readonly env: (name: EdnValue) => string | undefined;
}

/** Something that is likely a mistake, in a config that can load all the same. */
export interface ConfigWarning extends Issue {
  /** The message with its place and an excerpt, for a log. */
  readonly report: string;
}

/** Options of everything that loads a config. */
export interface ConfigOptions {
  /** What `#profile` selects on: `'prod'` picks `:prod`. `'default'` by default. */
  readonly profile?: string | undefined;
  /** All the profiles that there are. Any other is refused, in the option `profile` and in the files. */
  readonly profiles?: readonly string[] | undefined;
  /** The environment variables. `process.env` by default. They win over `envDirs`, and those over `envFiles`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** `.env` files, given as layers are. A later one wins. */
  readonly envFiles?: readonly ConfigLayer[] | undefined;
  /** Folders with a file for each variable, as Docker and Kubernetes mount secrets. A later one wins. */
  readonly envDirs?:
    readonly (string | URL | { readonly path: string | URL; readonly optional?: boolean })[] | undefined;
  /** With `'_FILE'`, the variable `TOKEN_FILE` may name a file that holds the text of `TOKEN`. */
  readonly envFileSuffix?: string | undefined;
  /** A variable whose text is empty counts as not set. */
  readonly emptyAsUnset?: boolean | undefined;
  /** A variable whose name starts with this, and that nothing reads, gets a warning. */
  readonly envPrefix?: string | undefined;
  /** What `#hostname` selects on. By default the variable `HOSTNAME`, or else the system's host name. */
  readonly hostname?: string | undefined;
  /** What `#user` selects on. By default the variable `USER`. */
  readonly user?: string | undefined;
  /**
   * Your own tags, named without their `#`. Each takes its resolved argument as `read` would give it, and returns
   * anything that `stringify` can write, or `undefined` for "not set". What it throws becomes an issue at the tag.
   */
  readonly tags?: Readonly<Record<string, (argument: EdnValue, context: TagContext) => unknown>>;
  /** Folders where `#include` looks, in order, before the folder of the including file. */
  readonly includeRoots?: readonly (string | URL)[] | undefined;
  /** An include of a file that does not exist counts as not set, and is no issue. */
  readonly allowMissingIncludes?: boolean;
  /** Takes each warning, in place of `process.emitWarning`. */
  readonly onWarning?: ((warning: ConfigWarning) => void) | undefined;
  /** Warnings are issues. */
  readonly failOnWarning?: boolean | undefined;
  /** Raises or lowers the limits. */
  readonly limits?: ConfigLimits;
}

/** A near miss of one of these is refused. Any other may be a property of an app's own options, so it only warns. */
const GUARDED = ['profile', 'env', 'hostname', 'user', 'tags', 'allowMissingIncludes', 'limits'];
const LISTS = ['profiles', 'envFiles', 'envDirs', 'includeRoots'] as const;
const NAMES = [...GUARDED, ...LISTS, 'envFileSuffix', 'emptyAsUnset', 'envPrefix', 'onWarning', 'failOnWarning'];

/** Throws for options that would silently load another config, and gives the doubts about the rest. */
export function checkOptions(options: ConfigOptions): string[] {
  if (typeof options !== 'object')
    throw new TypeError("loadConfig takes its options as an object, such as { profile: 'dev' }");
  for (const name of LISTS) {
    if (!Array.isArray(options[name] ?? [])) throw new TypeError(`the option ${name} must be an array`);
  }
  const doubts: string[] = [];
  for (const name of Object.keys(options)) {
    const meant = NAMES.includes(name) ? undefined : nearest(name, NAMES);
    if (meant === undefined) continue;
    const message = `loadConfig has no option ${name}; did you mean ${meant}?`;
    if (nearest(name, GUARDED)) throw new TypeError(message);
    doubts.push(message);
  }
  for (const name of Object.keys(options.tags ?? {})) {
    if (name.startsWith('#')) doubts.push(`the option tags takes names without their #: write ${name.slice(1)}`);
  }
  return doubts;
}

/** A profile's name, which may be given with the colon of its keyword. */
export function profileName(given: string | undefined): string {
  return given ? given.replace(/^:/, '') : 'default';
}

/** A layer, or a folder that is given like one, with its path as a string. */
export function locationOf(given: ConfigLayer): { path: string; optional?: boolean; text?: Input } {
  const { path, ...rest } = typeof given === 'string' || given instanceof URL ? { path: given } : { ...given };
  if (path instanceof URL) return { ...rest, path: fileURLToPath(path) };
  if (typeof path === 'string') return { ...rest, path };
  throw new TypeError('a config file is given as a path, a file URL or { path, optional }');
}
