import type { Any } from '../../../combinators/core/codec.js';
import { checkSchema } from '../../../combinators/core/schema.js';
import { holdsSecret } from '../../../combinators/core/secrecy.js';
import { isStackOverflow, STACK_EXHAUSTED } from '../../../edn/read/read-input.js';
import { failed, type Form, NIL, type Problem } from '../forms/form.js';
import { Environment } from '../sources/environment.js';
import { Files } from '../sources/files.js';
import { type Layers, mergeLayers, openLayers } from '../sources/layers.js';
import { checkOptions, type ConfigLayer, type ConfigOptions } from '../options.js';
import { overridden, type Override, overridesOf } from '../sources/overrides.js';
import { Overrun, Resolver } from '../tags/resolver.js';
import { evaluatorOf } from '../tags/index.js';
import { withoutAbsences } from './absences.js';
import { decodeForm } from './decode-form.js';
import type { Decoded } from './places.js';

/** All that is known of one load. */
export interface Resolution extends Decoded {
  readonly resolver: Resolver;
  readonly layers: Layers;
  readonly overrides: readonly Override[];
  /** Resolving stopped at a limit. */
  readonly abandoned: boolean;
  /** The variables are unknown, so what lacks one is no mistake. */
  readonly blind: boolean;
  /** What may be wrong with the options. */
  readonly doubts: readonly string[];
}

function limitProblem(thrown: unknown, { trail }: Resolver): Problem {
  if (thrown instanceof Overrun) return thrown.problem;
  if (!isStackOverflow(thrown)) throw thrown;
  return { code: 'limit', form: trail.at(-1) ?? NIL, say: () => `references are chained or ${STACK_EXHAUSTED}` };
}

/** Opens the layers, and evaluates nothing yet. When `blind`, no variable is set, and the host has no name. */
export function openConfig(
  schema: Any,
  paths: ConfigLayer | readonly ConfigLayer[],
  given: ConfigOptions,
  blind: boolean,
): Pick<Resolution, 'resolver' | 'layers' | 'doubts'> {
  const doubts = checkOptions(given);
  const options = blind ? { ...given, env: {}, envFiles: [], envDirs: [], hostname: given.hostname ?? '' } : given;
  const hasSecrets = holdsSecret(checkSchema(schema, 'the first argument'));
  const files = new Files(options.limits);
  const environment = new Environment(options, hasSecrets);
  const resolver = new Resolver({ options, files, environment, hasSecrets, evaluatorOf });
  return { resolver, layers: openLayers(paths, files), doubts };
}

export function resolveConfig(
  schema: Any,
  paths: ConfigLayer | readonly ConfigLayer[],
  options: ConfigOptions = {},
  blind = false,
): Resolution {
  const opened = openConfig(schema, paths, options, blind);
  const { resolver, layers } = opened;
  const overrides = overridesOf(schema);
  const finish = (config: Form, abandoned: boolean): Resolution => {
    const decoding = decodeForm(schema, config, { limits: options.limits, blind });
    return { ...opened, schema, overrides, config, decoding, abandoned, blind };
  };
  try {
    const resolved = layers.roots.map((root) => resolver.resolve(root));
    const merged = mergeLayers(schema, resolved, layers.files);
    const whole = finish(
      (overrides.length > 0 && overridden(schema, merged, resolver.environment, blind)) || merged,
      false,
    );
    const pruned = withoutAbsences(whole);
    return pruned ? finish(pruned, false) : whole;
  } catch (thrown) {
    return finish(failed([limitProblem(thrown, resolver)]), true);
  }
}
