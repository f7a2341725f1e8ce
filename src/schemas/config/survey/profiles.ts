import type { Any } from '../../../combinators/core/codec.js';
import { schemasWithin } from '../../../combinators/core/secrecy.js';
import { toError } from '../../../edn/errors/report.js';
import { Kind } from '../../../edn/scan/kind.js';
import { openConfig, type Resolution, resolveConfig } from '../decoding/resolution.js';
import { type ConfigLayer, type ConfigOptions, profileName } from '../options.js';
import { requiringProfiles } from '../settings/required-in.js';
import { followAll, profileKeys } from '../tags/written.js';

/** A config that is looked at under each of its profiles, with no variable set. */
export class Profiles {
  /** Those that are declared; or else those that the files and the schema name, with `default` last. */
  readonly names: readonly string[];

  /** Throws an `EdnError` for a layer that can't be read. */
  constructor(
    schema: Any,
    private readonly paths: ConfigLayer | readonly ConfigLayer[],
    private readonly options: ConfigOptions,
  ) {
    const { resolver, layers } = openConfig(schema, paths, options, true);
    if (layers.unreadable.length > 0) throw toError(layers.unreadable);
    const named = (): string[] => {
      const keys = profileKeys(layers.roots, followAll(resolver), resolver).filter(({ kind }) => kind === Kind.Keyword);
      const inFiles = keys.length > 0 ? keys.map(({ text }) => text.slice(1)) : ['default'];
      const all = [...inFiles, ...schemasWithin(schema).flatMap(({ node }) => requiringProfiles(node))];
      return all.sort((a, b) => Number(a === 'default') - Number(b === 'default'));
    };
    this.names = [...new Set(options.profiles?.length ? options.profiles.map(profileName) : named())];
  }

  resolve(schema: Any, profile: string): Resolution {
    return resolveConfig(schema, this.paths, { ...this.options, profile }, true);
  }
}
