import { isStackOverflow, STACK_EXHAUSTED } from '../../edn/read/read-input.js';
import { resolveLimits } from '../../edn/scan/options.js';
import { type Refusal, Writer } from '../../edn/write/writer.js';
import type { Any } from '../core/codec.js';
import { vetConverted } from './conversions.js';

export interface Outcome {
  readonly refusal: Refusal | undefined;
  readonly text: string;
  /** How many fields with a default were left out. */
  readonly defaulted: number;
}

/** What a schema's encoder makes of a value. `instance` is one that a conversion took apart. */
export function tryWriting(schema: Any, value: unknown, instance?: unknown, depth?: number): Outcome {
  const writer = new Writer(depth ?? resolveLimits(undefined).depth);
  writer.vet = (conversion, given, start) => vetConverted(writer, conversion as Any, given, start);
  writer.instance = instance;
  try {
    schema.write(writer, value);
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
    writer.refuse('limit', undefined, () => STACK_EXHAUSTED);
  }
  return { refusal: writer.refusal, text: writer.finish(), defaulted: writer.defaulted };
}
