import * as t from 'io-ts';
import { encode } from '../../combinators/encode.js';
import { checkSchema, type Decoder, type Schema } from '../../combinators/core/schema.js';
import { holdsSecret, secrecyOf } from '../../combinators/core/secrecy.js';
import { EdnError, type Issue } from '../../edn/errors/error.js';
import type { ReadOptions } from '../../edn/scan/options.js';
import { toError } from '../../edn/errors/report.js';
import { orThrow, readInput } from '../../edn/read/read-input.js';
import { skip } from '../../edn/read/read-value.js';
import { readOne } from '../../edn/read/structure.js';
import { decodeUnknown } from './decode-unknown.js';

/** A branch of a union or an intersection has an entry too, with its index for a key and its parent's own value. */
function isBranch({ actual }: t.ContextEntry, parent: t.ContextEntry): boolean {
  return (
    Object.is(actual, parent.actual) || parent.type instanceof t.UnionType || parent.type instanceof t.IntersectionType
  );
}

/** `PathReporter` shows a message in place of the context, so the message says where the text itself stood. */
function messageFor({ code, message, path, file, line, column }: Issue, context: t.Context): string {
  const outerKeys = context
    .filter((entry, index) => index > 0 && !isBranch(entry, context[index - 1]))
    .map(({ key }) => key);
  const place = [file ?? outerKeys.join('.'), line, column].filter(Boolean).join(':');
  return toError([{ code, message, path, file: place }]).message;
}

/**
 * An io-ts codec between EDN text and the value. Each issue becomes an error whose message has its place and path.
 *
 * @example
 * PathReporter.report(toIoTs(vectorOf(int())).decode('[1 :a]')); // ['1:4: [1] expected an integer, found :a']
 */
export function toIoTs<A>(schema: Schema<A>, options?: ReadOptions): t.Type<A, string, unknown>;
/** A one-way schema gives only a decoder. */
export function toIoTs<A>(schema: Decoder<A>, options?: ReadOptions): t.Decoder<unknown, A>;
export function toIoTs<A>(schema: Decoder<A>, options?: ReadOptions): t.Decoder<unknown, A> {
  const { node } = checkSchema(schema, 'the first argument');
  const write = (value: A): string => {
    if (value === undefined && node.optional) return value as string;
    const text = encode(schema as Schema<A>, value, { limits: options?.limits, lenient: options?.lenient });
    // Writing knows nothing of the spec's narrower rules, or of a limit on digits.
    if (options?.strict || options?.limits?.digits) {
      orThrow(readInput(text, options, (cursor) => readOne(cursor, skip), { secrecy: () => secrecyOf(schema) }));
    }
    return text;
  };
  const is = (value: unknown): value is A => {
    try {
      write(value as A);
      return true;
    } catch (thrown) {
      if (thrown instanceof EdnError) return false;
      throw thrown;
    }
  };
  const validate = (input: unknown, context: t.Context): t.Validation<A> => {
    const result = decodeUnknown(schema, input, options);
    if (result._tag === 'Right') return result;
    // Other reporters print an error's value.
    const value = holdsSecret(schema) ? undefined : input;
    return t.failures(result.left.issues.map((issue) => ({ value, context, message: messageFor(issue, context) })));
  };
  return new t.Type(node.name === undefined ? 'Edn' : `Edn<${node.name}>`, is, validate, write);
}
