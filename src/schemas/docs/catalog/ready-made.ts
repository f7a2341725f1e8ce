// The scalars of `edn-codec/config`, which a page describes where they stand.
import type { Any } from '../../../combinators/core/codec.js';

interface ReadyMade {
  /** How its description starts, which tells it from a user's type of the same name. */
  readonly start: string;
  /** What its type and bounds don't tell a reader. */
  readonly form?: string;
}

const BY_NAME = new Map<string | undefined, ReadyMade>([
  ['Port', { start: 'A TCP or UDP port.' }],
  ['URL', { start: 'An absolute URL, with', form: 'absolute, with its scheme' }],
  ['Duration', { start: 'A length of time, such as', form: 'such as "2h30m" or "PT15M"; units d, h, m, s, ms' }],
  ['ByteSize', { start: 'A size such as', form: 'such as "512MB" or "1.5GiB"' }],
]);

export function readyMadeOf({ node }: Any): ReadyMade | undefined {
  const readyMade = BY_NAME.get(node.name);
  return readyMade && (node.typeDoc ?? node.doc)?.startsWith(readyMade.start) ? readyMade : undefined;
}

/** Its description, unless that is only the one that a ready-made scalar comes with. */
export function ownDocOf(schema: Any): string | undefined {
  return schema.node.typeDoc === undefined && readyMadeOf(schema) ? undefined : schema.node.doc;
}
