import type { Schema } from '../../combinators/core/schema.js';
import { readAll } from '../../edn/read-print.js';
import type { Input } from '../../edn/scan/options.js';
import { fit } from './samples/fit.js';
import { Pools } from './samples/pools.js';

/** Options of {@link infer}. */
export interface InferOptions {
  /** The name of each text, to show in messages. */
  readonly files?: readonly string[];
}

/** Each pass may pool shapes, which may show that shapes within them are one too. */
const MOST_PASSES = 5;

/**
 * The schema that a person would write for these samples. It decodes every top-level element of every text, and
 * encodes each back to an equal one. Throws an `EdnError` for the first text that is not valid EDN.
 *
 * @example
 * infer(['{:id 1}', '{:id 2 :name "Ada"}']); // mapOf({ id: int(), name: string().optional() })
 */
export function infer(texts: readonly Input[], options: InferOptions = {}): Schema<unknown> {
  if (!Array.isArray(texts)) throw new TypeError('infer takes an array of texts: infer([text])');
  const samples = texts.flatMap((text: Input, index) => {
    const file = options.files?.[index] ?? (texts.length > 1 ? `texts[${index}]` : undefined);
    return readAll(text, { file });
  });
  const pools = new Pools();
  for (let pass = 1; ; pass++) {
    const schema = fit(samples, { role: 'item', pools });
    if (pass === MOST_PASSES || !pools.learn()) return schema;
  }
}
