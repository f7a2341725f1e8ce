// The decoder leaves a map's field absent for a variable that is not set. This does so wherever else a key may be absent.
import type { Any } from '../../../combinators/core/codec.js';
import { mayBeAbsent } from '../../../combinators/core/node.js';
import { schemasWithin } from '../../../combinators/core/secrecy.js';
import type { Path } from '../../../edn/errors/error.js';
import { Kind } from '../../../edn/scan/kind.js';
import { entriesOf, type Form } from '../forms/form.js';
import { keyOf } from '../forms/keys.js';
import { leavesAbsent, takesNil } from './decode-form.js';
import { type Decoded, type Place, placesOf } from './places.js';

function hasOtherAbsences({ node }: Any): boolean {
  if (node.kind === 'variant') return node.defaultBranch !== undefined;
  return node.kind === 'seq' || node.kind === 'inline' || (node.kind === 'tuple' && node.items.some(mayBeAbsent));
}

/** The keys or the indexes that are left out of a place. An item with no key only at the end, or the rest would shift. */
function leftOut({ form, node, schemas, parts, absent }: Place): Path {
  if (!(form.kind & Kind.Sequence)) {
    const choosing = schemas.flatMap(({ node }) => (node.kind === 'variant' ? node.discriminator : []));
    return absent.flatMap(({ field: { key }, form }) => (form && choosing.includes(key) ? key : []));
  }
  const isAbsent = ({ form, schemas: [schema], keyed }: Place): boolean =>
    schema !== undefined &&
    leavesAbsent(form, schema) &&
    (keyed ?? ((node?.kind === 'tuple' || node?.kind === 'seq') && !takesNil(schema)));
  const last = parts.findLastIndex((part) => !isAbsent(part));
  return parts.flatMap((part, index) => {
    if (!isAbsent(part)) return [];
    return part.keyed ? [index - 1, index] : index > last ? index : [];
  });
}

function without(form: Form, path: Path, paths: ReadonlySet<string>): Form {
  const rest = (item: Form, step: string | number): Form[] =>
    paths.has(JSON.stringify([...path, step])) ? [] : [without(item, [...path, step], paths)];
  if (form.items.length === 0) return form;
  if (form.kind === Kind.Tag) return { ...form, items: [without(form.items[0], path, paths)] };
  if (form.kind !== Kind.Map) return { ...form, items: form.items.flatMap(rest) };
  const entries = entriesOf(form).flatMap(([key, value]) => rest(value, keyOf(key)).map((kept) => [key, kept]));
  return { ...form, items: entries.flat() };
}

/** The config less the unset items of sequences and keys of variants that may be absent; `undefined` if it has none. */
export function withoutAbsences(decoded: Decoded): Form | undefined {
  const { schema, config, decoding } = decoded;
  const hasUnset = decoding.unset.size > 0 || decoding.failures.some(({ form }) => form.unset);
  if (!hasUnset || !schemasWithin(schema).some(hasOtherAbsences)) return undefined;
  const paths = placesOf(decoded).flatMap((place) => leftOut(place).map((step) => [...place.path, step]));
  return paths.length > 0 ? without(config, [], new Set(paths.map((path) => JSON.stringify(path)))) : undefined;
}
