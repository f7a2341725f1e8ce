import { recordOf } from '../../../combinators/collections/dictionaries.js';
import { mapOf } from '../../../combinators/maps/maps.js';
import type { Schema } from '../../../combinators/core/schema.js';
import { oneOf } from '../../../combinators/unions/one-of.js';
import { variant } from '../../../combinators/unions/variant.js';
import type { EdnMap } from '../../../edn/values/collections.js';
import { type EdnValue, Keyword } from '../../../edn/values/values.js';
import { groupBy } from '../../groups.js';
import { type Naming, namingFor } from '../properties.js';
import { FEWEST_COMMON_FIELDS } from '../source/bases.js';
import { type Discriminator, findDiscriminator, splitByKeys } from './branches.js';
import { type Columns, columnsOf, looksOf, operatorNamespace } from './columns.js';
import { areKeysData, mayBeFields } from './dictionaries.js';
import { fit } from './fit.js';
import { type Group, lazyName, type Place } from './pools.js';
import { type Inferred, isMap, itemsOf } from './samples.js';

/** One schema for the maps; or two, where some have fields and others have keys that no field could. */
export function fitMaps(maps: readonly EdnMap[], place: Place): Inferred[] {
  const whole = fitAsFields(maps, place);
  if (whole) return [whole];
  const byKeys = groupBy(maps, (map) => map.size > 0 && [...map.keys()].every((key) => key instanceof Keyword));
  const [keyworded, others] = [byKeys.get(true), byKeys.get(false)];
  const fields = keyworded && others?.some(({ size }) => size > 0) ? fitAsFields(keyworded, place) : undefined;
  // Beside an object, a record would be a second plain object, which the encoder could not tell from it.
  if (fields && others) return [fields, mapOf(...fitEntries(others, place))];
  const [keys, values] = fitEntries(maps, place);
  const decodeToStrings = ['string', 'keyword', 'symbol', 'uuid'].includes(keys.node.kind);
  return [decodeToStrings ? recordOf(keys as Schema<string>, values) : mapOf(keys, values)];
}

function fitAsFields(maps: readonly EdnMap[], place: Place): Inferred | undefined {
  const pool = place.pools.poolOf(maps);
  const columns = columnsOf(maps);
  const name = lazyName(place, operatorNamespace(maps, columns) === undefined ? 'Tree' : 'Expression');
  const pooled = pool && place.pools.shared(pool, name, () => fitPool(pool, place));
  if (pooled) return pooled;
  return areKeysData(columns, maps.length, place) ? undefined : fitKnownKeys({ maps, columns, place });
}

function fitPool(maps: readonly EdnMap[], place: Place): Inferred | undefined {
  const columns = columnsOf(maps);
  return mayBeFields(columns) ? fitKnownKeys({ maps: [...maps], columns, place }) : undefined;
}

function fitEntries(maps: readonly EdnMap[], place: Place): [keys: Inferred, values: Inferred] {
  const keys = maps.flatMap((map) => [...map.keys()]);
  const values = maps.flatMap((map) => [...map.values()]);
  // The key above names the entries of one dictionary, and not those of dictionaries within them.
  const role = place.role === 'field' ? 'entry' : 'item';
  return [fit(keys, { ...place, role: 'key' }), fit(values, { ...place, role })];
}

/** Maps whose keys are field names: a variant, a union of maps that share no key, or one map. */
function fitKnownKeys(group: Group): Inferred {
  const { maps, columns, place } = group;
  place.pools.note(group);
  // One naming for all branches keeps their properties apart, which is how a union's encoder tells them.
  const naming = namingFor([...columns.keys()]);
  const discriminator = findDiscriminator(maps, columns);
  if (discriminator) return fitVariant(group, discriminator, naming);
  const fitMap = (own: Columns, count: number): Inferred => naming.mapOf(fitFields(own, count, group));
  const unrelated = splitByKeys(maps, columns);
  return unrelated
    ? oneOf(...unrelated.map((some) => fitMap(columnsOf(some), some.length)))
    : fitMap(columns, maps.length);
}

function fitVariant(group: Group, { key, values, groups }: Discriminator, naming: Naming): Inferred {
  const branches = [...groups].map(([name, maps]) => ({ name, count: maps.length, columns: columnsOf(maps) }));
  const isCommon = (other: string, all: readonly EdnValue[]): boolean =>
    all.length === group.maps.length &&
    new Set(branches.map(({ columns }) => looksOf(columns.get(other) ?? []).join())).size === 1 &&
    all.every((value) => !isMap(value) && itemsOf(value) === undefined);
  const candidates = [...group.columns].filter(([other, all]) => other !== key && isCommon(other, all));
  const common = new Map(candidates.length >= FEWEST_COMMON_FIELDS ? candidates : []);
  const commonFields = fitFields(common, group.maps.length, group);
  const spelling = common.size > 0 ? [...group.columns.keys()] : undefined;
  const schemas = branches.map(({ name, count, columns }) => {
    const own = new Map([...columns].filter(([other]) => other !== key && !common.has(other)));
    return [name, naming.mapOf([...commonFields, ...fitFields(own, count, group)], { spelling })] as const;
  });
  return variant(naming.propertyOf(key), Object.fromEntries(schemas), { key, values });
}

function fitFields(columns: Columns, mapCount: number, parent: Group): [key: string, Inferred][] {
  const { pools } = parent.place;
  return inFamiliarOrder([...columns.keys()], parent.place).map((key) => {
    const values = columns.get(key) ?? [];
    const place: Place = { role: 'field', key, parent, pools };
    const pool = pools.expressionsWith(key, values);
    const schema = pool
      ? pools.shared(pool, lazyName(place, 'Expression'), () => fit([...pool], place))
      : fit(values, place);
    return [key, values.length < mapCount ? schema.optional() : schema];
  });
}

function inFamiliarOrder(keys: readonly string[], { pools: { keyOrders } }: Place): readonly string[] {
  const keySet = keys.toSorted().join(' ');
  const order = keyOrders.get(keySet) ?? keys;
  keyOrders.set(keySet, order);
  return order;
}
