import { decodeOrThrow } from '../../../combinators/decode.js';
import type { Decoder } from '../../../combinators/core/schema.js';
import { Catalog } from '../catalog/catalog.js';
import { Sampler } from './sampler.js';

/** Options of {@link sample}. */
export interface SampleOptions {
  /** An integer. The same seed gives the same value. 0 by default. */
  readonly seed?: number;
}

/**
 * A valid value, chosen by the seed. Where no random value passes a refinement or a conversion, it takes the schema's
 * examples; without any, it throws an `EdnError` that names the place.
 *
 * @example
 * const dice = [1, 2, 3].map((seed) => sample(int({ min: 1, max: 6 }), { seed }));
 */
export function sample<A>(schema: Decoder<A>, { seed = 0 }: SampleOptions = {}): A {
  if (!Number.isInteger(seed)) throw new TypeError('the seed must be an integer');
  return decodeOrThrow(schema, new Sampler(new Catalog(schema), 'values').textOf(schema, { seed }));
}
