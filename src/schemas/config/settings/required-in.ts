import type { SchemaNode } from '../../../combinators/core/node.js';
import { checkSchema, type Decoder } from '../../../combinators/core/schema.js';

/** The profiles of each check that `requiredIn` has made. A check survives later modifiers, and docs show its message. */
const profilesByTest = new WeakMap<object, readonly string[]>();

/**
 * A setting that must be given a value when one of these profiles is loaded, though its schema is optional, nullable
 * or has a default.
 *
 * @example
 * mapOf({ sentryDsn: requiredIn(['prod'], url().optional()) });
 */
export function requiredIn<S extends Decoder<unknown>>(profiles: readonly string[], schema: S): S {
  if (!Array.isArray(profiles) || profiles.length === 0)
    throw new TypeError("requiredIn takes an array of profiles and then a schema, as in requiredIn(['prod'], …)");
  const names = profiles.map((name: string) => name.replace(/^:/, ''));
  const test = (): boolean => true;
  profilesByTest.set(test, names);
  const message = `required in the profile${names.length > 1 ? 's' : ''} ${names.join(', ')}`;
  return checkSchema(schema, 'the second argument of requiredIn').refine(test, message) as S;
}

/** The profiles that require a setting with this node. */
export function requiringProfiles(node: SchemaNode): readonly string[] {
  const own = (node.kind === 'refine' && profilesByTest.get(node.test)) || [];
  return 'inner' in node ? [...own, ...requiringProfiles(node.inner.node)] : own;
}
