import type { Either } from 'fp-ts/lib/Either.js';
import type { EdnError, Issue } from '../edn/errors/error.js';
import { type Finding, toError } from '../edn/errors/report.js';
import { resolveLimits } from '../edn/scan/options.js';
import { explainRefusal } from '../edn/write/writer.js';
import { NO_FIT, reread } from './core/attempt.js';
import type { Any } from './core/codec.js';
import { checkSchema, type Decoder, type Schema } from './core/schema.js';
import { secrecyOf } from './core/secrecy.js';
import { type Flaw, flawsOf } from './validation/flaws.js';
import { tryWriting } from './validation/try-writing.js';

function explained(schema: Any, value: unknown): { flaws: Flaw[]; findings: Finding[]; truncated: boolean } {
  const { issues: most } = resolveLimits(undefined);
  const found: Flaw[] = [];
  for (const flaw of flawsOf({ schema, value, path: [], properties: [] })) if (found.push(flaw) > most) break;
  const flaws = found.slice(0, most);
  const secrecy = secrecyOf(schema);
  const findings = flaws.map(({ refusal, path }) => explainRefusal(refusal, secrecy, path));
  return { flaws, findings, truncated: found.length > most };
}

/** What a validator gives for `undefined`, if the schema allows that: the same as an absent field would be. */
export function whenAbsent<A>({ node }: Decoder<A>, value: unknown): Either<never, A> | undefined {
  if (value !== undefined || !(node.default || node.optional)) return undefined;
  return { _tag: 'Right', right: node.default?.value() as A };
}

/** Every issue of a JavaScript value, each with the properties that lead to it. */
export function problemsOf(schema: Any, value: unknown): { issue: Issue; properties: readonly PropertyKey[] }[] {
  const { flaws, findings } = explained(schema, value);
  return toError(findings).issues.map((issue, index) => {
    const { path, properties } = flaws[index];
    // A path is cut before a key that may be a secret.
    return { issue, properties: issue.path.length < path.length ? properties.slice(0, issue.path.length) : properties };
  });
}

/**
 * Checks a JavaScript value as `encode` would, but finds every issue. It gives the value itself or, if that leaves
 * out a key with a default, a copy that has it.
 *
 * @example
 * validate(mapOf({ port: int().default(80) }), {}); // { _tag: 'Right', right: { port: 80 } }
 */
export function validate<A>(schema: Schema<A>, value: unknown): Either<EdnError, A> {
  const absent = whenAbsent(checkSchema(schema, 'the first argument'), value);
  if (absent) return absent;
  const { refusal, text, defaulted } = tryWriting(schema, value);
  if (refusal) {
    const { findings, truncated } = explained(schema, value);
    return { _tag: 'Left', left: toError(findings, truncated) };
  }
  const whole = defaulted === 0 ? value : reread(schema, text);
  if (whole !== NO_FIT) return { _tag: 'Right', right: whole as A };
  const message = 'the value does not fit once its defaults are filled in';
  return { _tag: 'Left', left: toError([{ code: 'convert', message, path: [] }]) };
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
