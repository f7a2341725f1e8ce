import type { Any } from '../../../combinators/core/codec.js';
import { coreOf } from '../../../combinators/core/node.js';
import { fieldsWithin, holdsSecret } from '../../../combinators/core/secrecy.js';
import { nearest } from '../../../combinators/keys/suggest.js';
import type { Path } from '../../../edn/errors/error.js';
import type { Secrecy } from '../../../edn/read/explain-faults.js';
import { Kind } from '../../../edn/scan/kind.js';
import type { Place } from '../decoding/places.js';

/** For a file with faults in its syntax, where no path can be trusted: only keys that the schema declares are shown. */
export function blanketSecrecy(schema: Any): Secrecy {
  const keys = new Set(fieldsWithin(schema).map(({ key }) => key));
  return { isPublic: () => false, isPublicKey: (_, key) => keys.has(key) };
}

/** More keys of secrets than this are not searched for a misspelling, which keeps the time linear. */
const MOST_KEYS = 64;

/**
 * The keys of a config that its schema doesn't declare, and that look like no secret's. Their values are masked all the
 * same, but are not taken for secrets that must be masked everywhere else.
 */
export class Strays {
  /** Every key of the schema. */
  readonly declared: ReadonlySet<string>;
  private readonly secretKeys: ReadonlySet<string>;
  /** Whether the map lets the key pass, by its path. */
  private readonly tolerated = new Map<string, boolean>();

  constructor(schema: Any, places: readonly Place[]) {
    const fields = fieldsWithin(schema);
    const secret = fields.filter(
      ({ schema }) => schema.node.secret ?? (holdsSecret(schema) && coreOf(schema.node).kind !== 'map'),
    );
    this.declared = new Set(fields.map(({ key }) => key));
    this.secretKeys = new Set(secret.map(({ key }) => key));
    const withinSecret = new Set<Place | undefined>();
    for (const place of places) {
      const { schemas, parent, path } = place;
      if (withinSecret.has(parent) || schemas.some(({ node }) => node.secret)) withinSecret.add(place);
      else if (
        schemas.length === 0 &&
        parent?.node?.kind === 'map' &&
        parent.form.kind === Kind.Map &&
        !this.isSuspect(path.at(-1) as string)
      )
        this.tolerated.set(JSON.stringify(path), parent.node.unknownKeys !== 'reject');
    }
  }

  /** Whether a key may be meant for a secret. */
  isSuspect(key: string | number): boolean {
    if (typeof key === 'number') return false;
    if (this.secretKeys.has(key) || /pass|pw|secret|token|key|cred|auth/i.test(key)) return true;
    return this.secretKeys.size <= MOST_KEYS && nearest(key, [...this.secretKeys]) !== undefined;
  }

  /** Whether the path ends at such a key, in a map that ignores or keeps it. */
  isIgnored(path: Path): boolean {
    return this.tolerated.get(JSON.stringify(path)) === true;
  }

  /** Whether the path leads through such a key, and through none that is suspect after it. */
  isStray(path: Path): boolean {
    for (let end = this.tolerated.size > 0 ? path.length : 0; end > 0; end--) {
      if (this.tolerated.has(JSON.stringify(path.slice(0, end))))
        return !path.slice(end).some((key) => this.isSuspect(key));
    }
    return false;
  }
}
