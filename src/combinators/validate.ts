import type { Either } from 'fp-ts/lib/Either.js';
import type { EdnError, Issue } from '../edn/errors/error.js';
import { toError } from '../edn/errors/report.js';
import { resolveLimits } from '../edn/scan/options.js';
import { explainRefusal } from '../edn/write/writer.js';
import { NO_FIT, reread } from './core/attempt.js';
import type { Any } from './core/codec.js';
import { checkSchema, type Decoder, type Schema } from './core/schema.js';
import { secrecyOf } from './core/secrecy.js';
import { type Flaw, flawsOf } from './validation/flaws.js';
import { tryWriting } from './validation/try-writing.js';

/** What `validate` gives, and each issue of a part with the properties that lead to it. */
export interface Validation<A> {
  readonly result: Either<EdnError, A>;
  readonly problems: readonly { readonly issue: Issue; readonly properties: readonly PropertyKey[] }[];
}

function explained(schema: Any, value: unknown): Validation<never> {
  const { issues: most } = resolveLimits(undefined);
  const flaws: Flaw[] = [];
  for (const flaw of flawsOf({ schema, value, path: [], properties: [] })) if (flaws.push(flaw) > most) break;
  const secrecy = secrecyOf(schema);
  const findings = flaws.slice(0, most).map(({ refusal, path }) => explainRefusal(refusal, secrecy, path));
  const error = toError(findings, flaws.length > most);
  const problems = error.issues.map((issue, index) => {
    const { path, properties } = flaws[index];
    // A path is cut before a key that may be a secret.
    return { issue, properties: issue.path.length < path.length ? properties.slice(0, issue.path.length) : properties };
  });
  return { result: { _tag: 'Left', left: error }, problems };
}

/** What a validator gives for `undefined`, if the schema allows that: the same as an absent field would be. */
export function whenAbsent<A>({ node }: Decoder<A>, value: unknown): Either<never, A> | undefined {
  if (value !== undefined || !(node.default || node.optional)) return undefined;
  return { _tag: 'Right', right: node.default?.value() as A };
}

export function validationOf<A>(schema: Decoder<A>, value: unknown): Validation<A> {
  const absent = whenAbsent(checkSchema(schema, 'the first argument'), value);
  if (absent) return { result: absent, problems: [] };
  const { refusal, text, defaulted } = tryWriting(schema, value);
  if (refusal) return explained(schema, value);
  const whole = defaulted === 0 ? value : reread(schema, text);
  if (whole !== NO_FIT) return { result: { _tag: 'Right', right: whole as A }, problems: [] };
  const message = 'the value does not fit once its defaults are filled in';
  return { result: { _tag: 'Left', left: toError([{ code: 'convert', message, path: [] }]) }, problems: [] };
}

/**
 * Checks a JavaScript value as `encode` would, but finds every issue. It gives the value itself or, if that leaves
 * out a key with a default, a copy that has it.
 *
 * @example
 * validate(mapOf({ port: int().default(80) }), {}); // { _tag: 'Right', right: { port: 80 } }
 */
export function validate<A>(schema: Schema<A>, value: unknown): Either<EdnError, A> {
  return validationOf(schema, value).result;
}

/**
 * Whether a JavaScript value is of the schema's type, and passes its checks. Such a value has its defaulted keys.
 *
 * @example
 * is(int({ min: 1 }), 0); // false
 */
export function is<A>(schema: Schema<A>, value: unknown): value is A {
  const { node } = checkSchema(schema, 'the first argument');
  if (value === undefined && node.optional && !node.default) return true;
  const { refusal, defaulted } = tryWriting(schema, value);
  return refusal === undefined && defaulted === 0;
}
