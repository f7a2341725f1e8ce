import { checkChoice } from '../../combinators/core/arguments.js';
import { checkSchema, type Decoder, type Schema } from '../../combinators/core/schema.js';
import { validationOf } from '../../combinators/validate.js';
import type { Issue } from '../../edn/errors/error.js';
import type { ReadOptions } from '../../edn/scan/options.js';
import { decodeUnknown } from './decode-unknown.js';

/** A Standard Schema, version 1, from EDN text or another `Input` to `A`. */
export interface StandardSchema<A, Input = string> {
  /** The properties that the standard defines. */
  readonly '~standard': {
    /** The version of the standard. */
    readonly version: 1;
    /** The library's name. */
    readonly vendor: 'edn-codec';
    /** Checks the input, synchronously. */
    readonly validate: (input: unknown) =>
      | {
          /** The decoded value. */
          readonly value: A;
          /** Absent on success. */
          readonly issues?: undefined;
        }
      | {
          /** Every problem. One in a text has its position; one in a value has properties for its path. */
          readonly issues: readonly Issue[];
        };
    /** Carries the types; it does not exist at run time. */
    readonly types?: {
      /** What it takes. */
      readonly input: Input;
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
export function toStandardSchema<A>(
  schema: Decoder<A>,
  options?: ReadOptions & { readonly input?: 'text' },
): StandardSchema<A>;
/**
 * A validator of JavaScript values, as for a form. It gives what `validate` does, with properties for paths.
 *
 * @example
 * toStandardSchema(mapOf({ age: int() }), { input: 'value' })['~standard'].validate({ age: 1.5 }); // an issue at ['age']
 */
export function toStandardSchema<A, Sparse = never>(
  schema: Schema<A, 'two-way', boolean, Sparse>,
  options: { readonly input: 'value' },
): StandardSchema<A, A | Sparse>;
export function toStandardSchema<A>(
  schema: Decoder<A>,
  options?: ReadOptions & { readonly input?: 'text' | 'value' },
): StandardSchema<A, unknown> {
  checkSchema(schema, 'the first argument');
  checkChoice('the option input', options?.input, ['text', 'value']);
  const validateText = (input: unknown): Verdict<A> => {
    const result = decodeUnknown(schema, input, options);
    return result._tag === 'Right' ? { value: result.right } : { issues: result.left.issues };
  };
  const check =
    options?.input === 'value' ? (input: unknown) => validateValue(schema as Schema<A>, input) : validateText;
  return { '~standard': { version: 1, vendor: 'edn-codec', validate: check } };
}

type Verdict<A> = ReturnType<StandardSchema<A>['~standard']['validate']>;

function validateValue<A>(schema: Schema<A>, value: unknown): Verdict<A> {
  const { result, problems } = validationOf(schema, value);
  if (result._tag === 'Right') return { value: result.right };
  const issues = problems.map(({ issue, properties }) => ({
    ...issue,
    path: properties.filter((property) => typeof property !== 'symbol'),
  }));
  // A value can also fail as a whole, once its defaults are filled in.
  return { issues: issues.length > 0 ? issues : result.left.issues };
}
