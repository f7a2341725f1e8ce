import type { WriteOptions } from '../edn/scan/options.js';
import { writeOrThrow } from '../edn/write/writer.js';
import { encodedText } from './core/codec.js';
import { checkSchema, type Encodable, type Schema } from './core/schema.js';
import { secrecyOf } from './core/secrecy.js';

/**
 * Writes a value as EDN. Throws an `EdnError`, with a path, for a value that would not read back.
 *
 * @example
 * encode(vectorOf(double()), [1, 2.5]); // '[1.0 2.5]'
 */
export function encode<A, Sparse = never>(
  schema: Schema<A, 'two-way', boolean, Sparse>,
  value: NoInfer<Encodable<A, Sparse>>,
  options?: WriteOptions,
): string {
  checkSchema(schema, 'the first argument');
  return writeOrThrow(
    options,
    (writer) => encodedText(writer, schema, value),
    () => secrecyOf(schema),
  );
}
