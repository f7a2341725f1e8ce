import type { Schema } from '../../combinators/core/schema.js';
import { readAll } from '../../edn/read-print.js';
import type { TextOrBytes } from '../../edn/scan/options.js';
import { fitSamples } from './samples/passes.js';

/** Options of {@link infer}. */
export interface InferOptions {
  /** The name of each text, to show in messages. */
  readonly files?: readonly string[];
  /** Also reads what Clojure prints and EDN lacks. Decoding with the schema then needs the same option. */
  readonly lenient?: boolean;
}

/**
 * The schema that a person would write for these samples. It decodes every top-level element of every text, and
 * encodes each back to an equal one. Throws an `EdnError` for the first text that is not valid EDN.
 *
 * @example
 * infer(['{:id 1}', '{:id 2 :name "Ada"}']); // mapOf({ id: int(), name: string().optional() })
 */
export function infer(texts: readonly TextOrBytes[], options: InferOptions = {}): Schema<unknown> {
  if (!Array.isArray(texts)) throw new TypeError('infer takes an array of texts: infer([text])');
  const samples = texts.flatMap((text: TextOrBytes, index) => {
    const file = options.files?.[index] ?? (texts.length > 1 ? `texts[${index}]` : undefined);
    return readAll(text, { file, lenient: options.lenient });
  });
  return fitSamples(samples);
}
