import type { Either } from 'fp-ts/lib/Either.js';
import type { Decoder } from '../../combinators/core/schema.js';
import { EdnError } from '../../edn/errors/error.js';
import type { Finding } from '../../edn/errors/report.js';
import { Kind } from '../../edn/scan/kind.js';
import { placesOf } from './decoding/places.js';
import type { Resolution } from './decoding/resolution.js';
import type { ConfigLayer, ConfigOptions } from './options.js';
import { errorOf } from './reports/report.js';
import { review } from './reports/review.js';
import { viewOf } from './reports/view.js';
import { deliver } from './reports/warnings.js';
import { Profiles } from './survey/profiles.js';

/** What a profile needs in order to load. */
export interface ProfileNeeds {
  /** Its name, such as `'prod'`. */
  readonly profile: string;
  /** The variables that must be set, in alphabetical order. */
  readonly needs: readonly string[];
}

/** Where the schema takes anything, a variable with no fallback counts as needed. */
function untypedNeeds(resolution: Resolution): string[] {
  return placesOf(resolution).flatMap(({ form: { kind, lacks = [], orNil }, node }) =>
    kind === Kind.Nil && !orNil && (node?.kind === 'any' || node?.kind === 'raw') ? lacks : [],
  );
}

/** Each finding once, with the profiles that have it, unless all do. */
function pooled(byProfile: readonly (readonly Finding[])[], names: readonly string[]): Finding[] {
  const pool = new Map<string, { finding: Finding; profiles: Set<string> }>();
  for (const [index, findings] of byProfile.entries()) {
    for (const finding of findings) {
      const { at, file, path, message } = finding;
      const key = JSON.stringify([at?.source.file ?? file, at?.start, path, message]);
      const { profiles } = pool.get(key) ?? { profiles: new Set<string>() };
      pool.set(key, { finding, profiles: profiles.add(names[index]) });
    }
  }
  return [...pool.values()].map(({ finding, profiles }) => {
    const saysSo = profiles.size === 1 && finding.message.startsWith(`the profile ${[...profiles][0]} `);
    if (saysSo || profiles.size === names.length) return finding;
    const which = `profile${profiles.size > 1 ? 's' : ''} ${[...profiles].join(', ')}`;
    return { ...finding, message: `${finding.message} (in the ${which})` };
  });
}

/**
 * Checks a config under every profile of the option `profiles`, or else every one that its files name. It reads no real
 * variable: one that is not set counts as valid, and is listed as needed. The error has the issues of all profiles.
 *
 * @example
 * checkConfig(schema, 'config.edn'); // right: [{ profile: 'prod', needs: ['DB_PASSWORD'] }, …]
 */
export function checkConfig(
  schema: Decoder<unknown>,
  paths: ConfigLayer | readonly ConfigLayer[],
  options: ConfigOptions = {},
): Either<EdnError, ProfileNeeds[]> {
  let profiles: Profiles;
  try {
    profiles = new Profiles(schema, paths, options);
  } catch (thrown) {
    if (thrown instanceof EdnError) return { _tag: 'Left', left: thrown };
    throw thrown;
  }
  const { names } = profiles;
  const resolutions = names.map((profile) => profiles.resolve(schema, profile));
  const reviews = resolutions.map(review);
  const all = (part: 'issues' | 'warnings'): Finding[] =>
    pooled(
      reviews.map((each) => each[part]),
      names,
    );
  deliver(all('warnings'), options);
  const issues = all('issues');
  if (issues.length > 0) return { _tag: 'Left', left: errorOf(resolutions[0], issues) };
  const right = names.map((profile, index) => {
    const needs = new Set([...reviews[index].needs, ...untypedNeeds(resolutions[index])]);
    return { profile, needs: [...needs].map((name) => viewOf(resolutions[index]).scrub(name)).sort() };
  });
  return { _tag: 'Right', right };
}
