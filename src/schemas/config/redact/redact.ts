import type { Any } from '../../../combinators/core/codec.js';
import { checkSchema, type Decoder } from '../../../combinators/core/schema.js';
import { fieldsWithin, holdsSecret } from '../../../combinators/core/secrecy.js';
import { Kind } from '../../../edn/scan/kind.js';
import { MASK } from '../../../edn/text/source.js';
import { placesOf } from '../decoding/places.js';
import type { Resolution } from '../decoding/resolution.js';
import { SecretTexts } from '../reports/secret-texts.js';
import { viewOf } from '../reports/view.js';
import { maskSecrets } from './by-schema.js';
import { isObject, mapParts, textsIn } from './values.js';

/** How each config was loaded, which tells of secrets that its value no longer has, and of what is made from them. */
const loads = new WeakMap<object, Resolution>();

/** Gives the value of a load. */
export function remember(resolution: Resolution): unknown {
  const { value } = resolution.decoding;
  if (resolution.resolver.context.hasSecrets && isObject(value)) loads.set(value, resolution);
  return value;
}

/** Tells whether a text has one of a load's secrets in it, or was made from one. */
function secretsOf(load: Resolution): (text: string) => boolean {
  const view = viewOf(load);
  const forms = placesOf(load).flatMap(({ form, path }) => {
    const keys = form.kind === Kind.Map ? form.items.filter((_, index) => index % 2 === 0) : [];
    return view.isPublic(path) ? [form, ...keys] : keys;
  });
  const derived = new Set(
    forms.filter((form) => form.kind === Kind.String && view.hides(form)).map(({ value }) => value),
  );
  return (text) => derived.has(text) || view.secrets?.texts.occurIn(text) === true;
}

/** A copy in which nothing has a secret's text. An instance is shared, or else masked whole. */
function maskTexts(schema: Any, root: unknown, isSecret: (text: string) => boolean): unknown {
  const fields = fieldsWithin(schema);
  const declared = new Set<unknown>(fields.map(({ property }) => property));
  const whole = (value: unknown): unknown => (textsIn(value, true).some(isSecret) ? MASK : value);
  const around = new Set<unknown>();
  const masked = (value: unknown): unknown => {
    if (around.has(value)) return MASK;
    around.add(value);
    const copy = mapParts(value, masked, (key) => (declared.has(key) ? key : whole(key)));
    around.delete(value);
    return copy ?? whole(value);
  };
  return masked(root);
}

/**
 * A copy of a config that is safe to log: `'***'` stands for each secret, and for any value with a secret's text in it.
 *
 * @example
 * redact(schema, config); // { db: { host: 'localhost', password: '***' } }
 */
export function redact<A>(schema: Decoder<A>, value: A): unknown {
  const texts = new SecretTexts();
  const masked = holdsSecret(checkSchema(schema, 'the first argument')) ? maskSecrets([schema], value, texts) : value;
  const load = isObject(value) ? loads.get(value) : undefined;
  const wasSecret = load && secretsOf(load);
  return maskTexts(schema, masked, (text) => texts.occurIn(text) || wasSecret?.(text) === true);
}
