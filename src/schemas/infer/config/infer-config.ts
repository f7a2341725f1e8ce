import type { Any } from '../../../combinators/core/codec.js';
import type { Schema } from '../../../combinators/core/schema.js';
import { any } from '../../../combinators/scalars/untyped.js';
import type { EdnError, Issue } from '../../../edn/errors/error.js';
import type { ConfigSurvey, Setting } from '../../config/survey/setting.js';
import { screened, secretsIn, variablesOf } from './secrets.js';
import { described, elementOf } from './settings.js';

/** Options of {@link inferConfig}. */
export interface InferConfigOptions {
  /** Told of the mistakes in the files' tags, once for all profiles that have the same. What they spoil is `any()`. */
  readonly onWarning?: (error: EdnError) => void;
}

/**
 * The schema that loads a config under each of its profiles. It takes what `surveyConfig` of `edn-codec/config` gives.
 * Comments become descriptions, keys named like secrets are `.secret()`, and no value is copied.
 *
 * @example
 * inferConfig(surveyConfig('config.edn')); // for {:port #long #or [#env PORT 80]}: mapOf({ port: int() })
 */
export function inferConfig(survey: ConfigSurvey, { onWarning }: InferConfigOptions = {}): Schema<unknown> {
  if (typeof survey?.under !== 'function')
    throw new TypeError("inferConfig takes a survey: inferConfig(surveyConfig('config.edn'))");
  const schemaOf = (roots: readonly Setting[]): Any => described(elementOf(roots), roots);
  // Nobody can tell which keys of a broken file are secrets, so its report masks everything. A broken layer throws here.
  const masked = survey.profiles.map((profile) => survey.under(profile, any().secret()).error);
  const roots = survey.profiles.map((profile) => survey.under(profile).root);
  // Only with a schema does the survey know the secrets, which comments and messages may quote.
  const draft = schemaOf(roots);
  const safe = survey.profiles.map((profile) => survey.under(profile, draft));
  const errors = safe.flatMap(({ error }, index) => (error?.issues.some(isOfSyntax) ? masked[index] : error) ?? []);
  for (const error of new Map(errors.map((each) => [each.message, each])).values()) onWarning?.(error);
  const variables = new Set(roots.flatMap((root) => secretsIn('', [root])).flatMap(variablesOf));
  return schemaOf(roots.map((root, index) => screened(root, safe[index].root, variables))) as Schema<unknown>;
}

function isOfSyntax({ code }: Issue): boolean {
  return /^(syntax|unclosed|trailing|encoding|extension|limit|duplicate)$/.test(code);
}
