import { setOf } from '../../../combinators/collections/sets.js';
import { tagged } from '../../../combinators/unions/tagged.js';
import { oneOf } from '../../../combinators/unions/one-of.js';
import { any } from '../../../combinators/scalars/untyped.js';
import { nil } from '../../../combinators/scalars/scalars.js';
import type { EdnMap, EdnSet } from '../../../edn/values/collections.js';
import { type EdnValue, Name, Tagged } from '../../../edn/values/values.js';
import { groupBy } from '../groups.js';
import { fitMaps } from './maps.js';
import { type Inferred, type Place, type Sorted, sortOf } from './samples.js';
import { fitScalars } from './scalars.js';
import { fitLists, fitVectors } from './sequences.js';

/**
 * The schema for all the samples that stand in one place. Each sample within them goes to exactly one place further
 * down, which keeps the time linear.
 */
export function fit(samples: readonly EdnValue[], place: Place): Inferred {
  const sorted = groupBy(samples, sortOf);
  if (samples.length === 0 || needsAny(sorted)) return any();
  // A map's encoder takes instances and `{tag, value}` too, so it must be asked last.
  const schemas = [...fitScalars(sorted, place), ...fitCollections(sorted, place)];
  const options = schemas.flatMap((schema) =>
    schema.node.kind === 'oneOf' && schemas.length > 1 ? schema.node.options : [schema],
  ) as Inferred[];
  if (options.length === 0) return nil();
  const schema = options.length === 1 ? options[0] : oneOf(...options);
  return sorted.has('nil') ? schema.nullable() : schema;
}

/** Whether a union would mix up two of these sorts, in decoding or in encoding. */
function needsAny(sorted: Sorted): boolean {
  // `vectorOf` and `listOf` read either bracket, and `int` reads `1N`.
  if (sorted.has('vector') && sorted.has('list')) return true;
  if (sorted.has('int') && sorted.get('bigint')?.some((value) => Number.isSafeInteger(Number(value)))) return true;
  const maps = (sorted.get('map') ?? []) as EdnMap[];
  return sorted.has('tagged') && maps.some(mayPassForTagged);
}

function mayPassForTagged(map: EdnMap): boolean {
  return [...map.keys()].some((key) => (key instanceof Name ? key.name : key) === 'tag');
}

function fitCollections(sorted: Sorted, place: Place): Inferred[] {
  const within: Place = { ...place, role: 'item' };
  const vectors = sorted.get('vector') as EdnValue[][] | undefined;
  const lists = sorted.get('list');
  const sets = sorted.get('set') as EdnSet[] | undefined;
  const maps = sorted.get('map') as EdnMap[] | undefined;
  return [
    vectors && fitVectors(vectors, within),
    lists && fitLists(lists, within),
    sets && fitSets(sets, place),
    sorted.has('tagged') ? fitTagged(sorted, place) : undefined,
    ...(maps ? fitMaps(maps, place) : []),
  ].filter((schema) => schema !== undefined);
}

function fitSets(sets: readonly EdnSet[], place: Place): Inferred {
  const members = sets.flatMap((set) => [...set]);
  return setOf(fit(members, { ...place, role: 'member' }));
}

/** A lone tag decodes to what is under it. Where that could be taken for something else, the tag is kept. */
function fitTagged(sorted: Sorted, place: Place): Inferred {
  const elements = sorted.get('tagged') as Tagged[];
  const branches = [...groupBy(elements, ({ tag }) => tag)].map(([tag, group]) => {
    const values = group.map(({ value }) => value);
    return [tag, fit(values, place)] as const;
  });
  const mayGiveNull = elements.some(({ value }) => value === null || value instanceof Tagged);
  const sortsAllowed = sorted.has('nil') && !mayGiveNull ? 2 : 1;
  if (branches.length === 1 && sorted.size <= sortsAllowed) return tagged(...branches[0]);
  return tagged(Object.fromEntries(branches));
}
