// The fields that all branches of a variant start with are written once, and each branch extends them.
import type { Any } from '../../../combinators/core/codec.js';
import type { Field } from '../../../combinators/core/node.js';
import { derive, type MapOptions } from '../../../combinators/maps/maps.js';

/** Fewer fields are better repeated. */
export const FEWEST_COMMON_FIELDS = 3;

export function mapOptionsOf({ node, codec }: Any): MapOptions {
  const { keys, namespace } = (codec as { options?: MapOptions }).options ?? {};
  const unknownKeys = node.kind === 'map' && node.unknownKeys !== 'reject' ? node.unknownKeys : undefined;
  return { keys, namespace, unknownKeys };
}

export function fieldsOf({ node }: Any): readonly Field[] {
  return node.kind === 'map' ? node.fields : [];
}

/** The map of the leading fields that are the very same in all of these maps, if it is worth a name. */
export function commonBase(maps: readonly Any[]): Any | undefined {
  const [first, ...others] = maps;
  const spelling = (map: Any): string => JSON.stringify(mapOptionsOf(map));
  if (others.length === 0 || others.some((map) => spelling(map) !== spelling(first))) return undefined;
  const differs = ({ property, schema }: Field, index: number): boolean =>
    others.some((map) => fieldsOf(map)[index]?.property !== property || fieldsOf(map)[index].schema !== schema);
  const end = fieldsOf(first).findIndex(differs);
  const count = end < 0 ? fieldsOf(first).length : end;
  return count < FEWEST_COMMON_FIELDS ? undefined : derive<Any>(first, (entries) => entries.slice(0, count));
}
