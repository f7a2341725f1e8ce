import { nearest } from '../../combinators/keys/suggest.js';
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

/** Options of everything that loads a config. */
export interface ConfigOptions {
  /** What `#profile` selects on: `'prod'` picks `:prod`. `'default'` by default. */
  readonly profile?: string | undefined;
  /** The environment variables. `process.env` by default. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** What `#hostname` selects on. By default the variable `HOSTNAME`, or else the system's host name. */
  readonly hostname?: string | undefined;
  /** What `#user` selects on. By default the variable `USER`. */
  readonly user?: string | undefined;
  /**
   * Your own tags, named without their `#`. Each takes its resolved argument as `read` would give it, and returns
   * anything that `stringify` can write, or `undefined` for "not set". What it throws becomes an issue at the tag.
   */
  readonly tags?: Readonly<Record<string, (argument: EdnValue) => unknown>>;
  /** An include of a file that does not exist counts as not set, and is no issue. */
  readonly allowMissingIncludes?: boolean;
  /** Raises or lowers the limits. */
  readonly limits?: ConfigLimits;
}

const NAMES = ['profile', 'env', 'hostname', 'user', 'tags', 'allowMissingIncludes', 'limits'];

/** A misspelt option would silently load another profile. Other properties pass, as on an app's own options. */
export function refuseMisspelt(options: ConfigOptions): void {
  if (typeof options !== 'object')
    throw new TypeError("loadConfig takes its options as an object, such as { profile: 'dev' }");
  for (const name of Object.keys(options)) {
    const meant = NAMES.includes(name) ? undefined : nearest(name, NAMES);
    if (meant !== undefined) throw new TypeError(`loadConfig has no option ${name}; did you mean ${meant}?`);
  }
}

/** The text of a variable. An inherited property such as `constructor` is none. */
export function variableText({ env = process.env }: ConfigOptions, name: string): string | undefined {
  const text: unknown = env[name];
  if (typeof text === 'string') return text;
  if (text === undefined || text === null || !Object.hasOwn(env, name)) return undefined;
  throw new TypeError('the values of the option env must be strings');
}
