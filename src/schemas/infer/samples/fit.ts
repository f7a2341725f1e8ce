import { setOf } from '../../../combinators/collections/sets.js';
import { lazy } from '../../../combinators/core/lazy.js';
import { tagged } from '../../../combinators/unions/tagged.js';
import { oneOf } from '../../../combinators/unions/one-of.js';
import { any } from '../../../combinators/scalars/untyped.js';
import { nil } from '../../../combinators/scalars/scalars.js';
import type { EdnMap, EdnSet } from '../../../edn/values/collections.js';
import { type EdnValue, Keyword, type List, Name, Tagged } from '../../../edn/values/values.js';
import { groupBy } from '../../groups.js';
import { expressionsIn, fitLists } from './lists.js';
import { lazyName, type Place } from './pools.js';
import { fitMaps } from './maps.js';
import { type Inferred, type Sorted, sortOf } from './samples.js';
import { fitScalars } from './scalars.js';
import { fitVectors } from './vectors.js';

/** The schema for all the samples that stand in one place. Each sample within them goes to one place further down. */
export function fit(samples: readonly EdnValue[], place: Place): Inferred {
  const expressions = expressionsIn(samples);
  if (expressions === undefined) return fitSorts(samples, place);
  if (place.role === 'field') place.pools.expressionKeys.add(place.key as string);
  for (const value of expressions) if (value instanceof Keyword) place.pools.identifiers.add(value.text);
  const expression: Inferred = lazy(lazyName(place, 'Expression'), () => body);
  const body = fitSorts(expressions, place, expression);
  return expression;
}

function fitSorts(samples: readonly EdnValue[], place: Place, operand?: Inferred): Inferred {
  const sorted = groupBy(samples, sortOf);
  // `int` reads `1N`.
  const mixesIntegers = sorted.has('int') && sorted.get('bigint')?.some((value) => Number.isSafeInteger(Number(value)));
  if (samples.length === 0 || mixesIntegers) return any();
  // An object's encoder takes instances too, and a map's takes other objects, so they must be asked last.
  const sequences = fitSequences(sorted, place, operand);
  if (mayConfuseObjects(sorted, sequences)) return any();
  const schemas = [...fitScalars(sorted, place), ...fitOthers(sorted, place, sequences)];
  const options = schemas.flatMap((schema) =>
    schema.node.kind === 'oneOf' && schemas.length > 1 ? schema.node.options : [schema],
  ) as Inferred[];
  if (options.length === 0) return nil();
  const schema = options.length === 1 ? options[0] : oneOf(...options);
  return sorted.has('nil') ? schema.nullable() : schema;
}

/** The key's name as any spelling of it as a property would be. */
function essenceOf(key: EdnValue): string {
  return (key instanceof Name ? key.name : typeof key === 'string' ? key : '').replace(/[-_]/g, '').toLowerCase();
}

/** Whether two sorts might decode to objects that the encoder could not tell apart. */
function mayConfuseObjects(sorted: Sorted, sequences: readonly Inferred[]): boolean {
  // A recursive schema may not be complete yet; only markup is both that and a sequence.
  const leads = sequences.flatMap(({ node }) =>
    node.kind === 'seq' ? node.parts[0].property : node.kind === 'lazy' ? 'children' : [],
  );
  const properties = [...leads, ...(sorted.has('tagged') ? ['tag'] : [])].map(essenceOf);
  if (new Set(properties).size < properties.length) return true;
  const maps = (sorted.get('map') ?? []) as EdnMap[];
  return (
    properties.length > 0 && maps.some((map) => [...map.keys()].some((key) => properties.includes(essenceOf(key))))
  );
}

/** Lists come first, since a vector's schema reads them too. */
function fitSequences(sorted: Sorted, place: Place, operand: Inferred | undefined): Inferred[] {
  const within: Place = { ...place, role: 'item' };
  const vectors = sorted.get('vector') as EdnValue[][] | undefined;
  const lists = sorted.get('list') as List[] | undefined;
  return [
    ...(lists ? fitLists(lists, within, vectors !== undefined, operand) : []),
    ...(vectors ? [fitVectors(vectors, within)] : []),
  ];
}

function fitOthers(sorted: Sorted, place: Place, sequences: readonly Inferred[]): Inferred[] {
  const sets = sorted.get('set') as EdnSet[] | undefined;
  const maps = sorted.get('map') as EdnMap[] | undefined;
  return [
    ...sequences,
    ...(sets ? [fitSets(sets, place)] : []),
    ...(sorted.has('tagged') ? [fitTagged(sorted, place)] : []),
    ...(maps ? fitMaps(maps, place) : []),
  ];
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
