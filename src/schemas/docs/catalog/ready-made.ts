// The scalars of `edn-codec/config`, which a page describes where they stand.
import type { Any } from '../../../combinators/core/codec.js';
import { byteSize } from '../../config/settings/byte-size.js';
import { duration } from '../../config/settings/duration.js';
import { port, url } from '../../config/settings/network.js';

interface ReadyMade {
  readonly make: () => Any;
  /** What its type and bounds don't tell a reader. */
  readonly form?: string;
}

const BY_NAME = new Map<string | undefined, ReadyMade>([
  ['Port', { make: port }],
  ['URL', { make: url, form: 'absolute, with its scheme' }],
  ['Duration', { make: duration, form: 'such as "2h30m" or "PT15M"; units d, h, m, s, ms' }],
  ['ByteSize', { make: byteSize, form: 'such as "512MB" or "1.5GiB"' }],
]);

/** A user's type of the same name has another description. */
export function readyMadeOf({ node }: Any): ReadyMade | undefined {
  const readyMade = BY_NAME.get(node.name);
  return readyMade?.make().node.doc === (node.typeDoc ?? node.doc) ? readyMade : undefined;
}

/** Its description, unless that is only the one that a ready-made scalar comes with. */
export function ownDocOf(schema: Any): string | undefined {
  return schema.node.typeDoc === undefined && readyMadeOf(schema) ? undefined : schema.node.doc;
}
