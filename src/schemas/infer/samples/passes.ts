import type { EdnValue } from '../../../edn/values/values.js';
import { fit } from './fit.js';
import { nearEqualPairs } from './likeness.js';
import { type Place, Pools } from './pools.js';
import type { Inferred } from './samples.js';

/** Each pass may pool shapes, which may show that shapes within them are one too. */
const MOST_PASSES = 5;

export function fitSamples(samples: readonly EdnValue[], role: Place['role'] = 'item'): Inferred {
  const pools = new Pools();
  for (let pass = 1; ; pass++) {
    const schema = fit(samples, { role, pools });
    if (pass === MOST_PASSES || !pools.learn(nearEqualPairs)) return schema;
  }
}
