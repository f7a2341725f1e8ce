import type { Any } from '../../../combinators/core/codec.js';
import { checkSchema } from '../../../combinators/core/schema.js';
import { holdsSecret } from '../../../combinators/core/secrecy.js';
import { isStackOverflow, STACK_EXHAUSTED } from '../../../edn/read/read-input.js';
import { decodeForm, type Decoding } from './decode-form.js';
import { failed, type Form, NIL, type Problem } from '../forms/form.js';
import { type Layers, mergeLayers, openLayers } from '../sources/layers.js';
import { type ConfigLayer, type ConfigOptions, refuseMisspelt } from '../options.js';
import { applyOverrides, type Override, overridesOf } from '../sources/overrides.js';
import { Overrun, Resolver } from '../tags/resolver.js';
import { evaluatorOf } from '../tags/index.js';

/** All that is known of one load. */
export interface Resolution {
  readonly schema: Any;
  readonly resolver: Resolver;
  readonly layers: Layers;
  readonly overrides: readonly Override[];
  /** With its tags evaluated, its layers merged and its variables in place. */
  readonly config: Form;
  readonly decoding: Decoding;
  /** Resolving stopped at a limit. */
  readonly abandoned: boolean;
}

function limitProblem(thrown: unknown, { trail }: Resolver): Problem {
  if (thrown instanceof Overrun) return thrown.problem;
  if (!isStackOverflow(thrown)) throw thrown;
  return { code: 'limit', form: trail.at(-1) ?? NIL, say: () => `references are chained or ${STACK_EXHAUSTED}` };
}

export function resolveConfig(
  schema: Any,
  paths: ConfigLayer | readonly ConfigLayer[],
  options: ConfigOptions = {},
): Resolution {
  refuseMisspelt(options);
  const overrides = overridesOf(checkSchema(schema, 'the first argument'));
  const resolver = new Resolver(options, holdsSecret(schema), evaluatorOf);
  const layers = openLayers(paths, resolver.files);
  const finish = (config: Form, abandoned: boolean): Resolution => {
    const decoding = decodeForm(schema, config, options.limits);
    return { schema, resolver, layers, overrides, config, decoding, abandoned };
  };
  try {
    const resolved = layers.roots.map((root) => resolver.resolve(root));
    return finish(applyOverrides(mergeLayers(schema, resolved, layers.files), overrides, options), false);
  } catch (thrown) {
    return finish(failed([limitProblem(thrown, resolver)]), true);
  }
}

export function hasIssues({ resolver, layers, decoding }: Resolution): boolean {
  if (decoding.cursor.faultCount > 0 || layers.unreadable.length > 0) return true;
  return resolver.files.all().some(({ cursor }) => cursor.faultCount > 0);
}
