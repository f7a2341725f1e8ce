import { checkSchema, type Decoder } from '../../combinators/core/schema.js';
import type { Issue } from '../../edn/errors/error.js';
import type { ReadOptions } from '../../edn/scan/options.js';
import { decodeUnknown } from './decode-unknown.js';

/** A Standard Schema, version 1, from EDN text to `A`. */
export interface StandardSchema<A> {
  /** The properties that the standard defines. */
  readonly '~standard': {
    /** The version of the standard. */
    readonly version: 1;
    /** The library's name. */
    readonly vendor: 'edn-codec';
    /** Decodes EDN text, synchronously. */
    readonly validate: (input: unknown) =>
      | {
          /** The decoded value. */
          readonly value: A;
          /** Absent on success. */
          readonly issues?: undefined;
        }
      | {
          /** Every problem, each with its position. */
          readonly issues: readonly Issue[];
        };
    /** Carries the types; it does not exist at run time. */
    readonly types?: {
      /** EDN text. */
      readonly input: string;
      /** The decoded value. */
      readonly output: A;
    };
  };
}

/**
 * A validator of EDN text, for tools that take a Standard Schema.
 *
 * @example
 * toStandardSchema(int())['~standard'].validate('42'); // { value: 42 }
 */
export function toStandardSchema<A>(schema: Decoder<A>, options?: ReadOptions): StandardSchema<A> {
  checkSchema(schema, 'the first argument');
  return {
    '~standard': {
      version: 1,
      vendor: 'edn-codec',
      validate(input) {
        const result = decodeUnknown(schema, input, options);
        return result._tag === 'Right' ? { value: result.right } : { issues: result.left.issues };
      },
    },
  };
}
