import type { Either } from 'fp-ts/lib/Either.js';
import type { Decoder } from '../../combinators/core/schema.js';
import type { EdnError } from '../../edn/errors/error.js';
import { orThrow } from '../../edn/read/read-input.js';
import { type Resolution, resolveConfig } from './decoding/resolution.js';
import type { ConfigLayer, ConfigOptions } from './options.js';
import { remember } from './redact/redact.js';
import { listing } from './reports/listing.js';
import { errorOf } from './reports/report.js';
import { review } from './reports/review.js';
import { deliver } from './reports/warnings.js';

function outcome<A>(resolution: Resolution, result: (resolution: Resolution) => A): Either<EdnError, A> {
  const { issues, warnings } = review(resolution);
  deliver(warnings, resolution.resolver.options);
  return issues.length > 0
    ? { _tag: 'Left', left: errorOf(resolution, issues) }
    : { _tag: 'Right', right: result(resolution) };
}

/**
 * Reads a config file, or several layers of which later ones win, evaluates Aero's tags and decodes the result.
 * It is synchronous. The error holds every issue, each at the file or variable that it comes from.
 *
 * @example
 * loadConfig(schema, ['config.edn', { path: 'local.edn', optional: true }], { profile: 'dev' });
 */
export function loadConfig<A>(
  schema: Decoder<A>,
  paths: ConfigLayer | readonly ConfigLayer[],
  options?: ConfigOptions,
): Either<EdnError, A> {
  return outcome(resolveConfig(schema, paths, options), (resolution) => remember(resolution) as A);
}

/** Loads a config as {@link loadConfig} does, or throws an `EdnError` that holds every issue. */
export function loadConfigOrThrow<A>(
  schema: Decoder<A>,
  paths: ConfigLayer | readonly ConfigLayer[],
  options?: ConfigOptions,
): A {
  return orThrow(loadConfig(schema, paths, options));
}

/**
 * Loads a config as {@link loadConfig} does, and gives it as EDN text, with its defaults filled in and its secrets
 * masked. A comment after each value says where it came from.
 */
export function explainConfig(
  schema: Decoder<unknown>,
  paths: ConfigLayer | readonly ConfigLayer[],
  options?: ConfigOptions,
): Either<EdnError, string> {
  return outcome(resolveConfig(schema, paths, options), listing);
}
