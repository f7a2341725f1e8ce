import { recordOf } from '../../combinators/collections/dictionaries.js';
import { mapOf } from '../../combinators/maps/maps.js';
import type { Schema } from '../../combinators/core/schema.js';
import { oneOf } from '../../combinators/unions/one-of.js';
import { variant } from '../../combinators/unions/variant.js';
import type { EdnMap } from '../../edn/values/collections.js';
import { Keyword } from '../../edn/values/values.js';
import { findDiscriminator, splitByKeys } from './branches.js';
import { areKeysData, type Columns, columnsOf } from './columns.js';
import { fit } from './fit.js';
import { type Naming, namingFor } from './properties.js';
import { groupBy, type Inferred, type Place } from './samples.js';

/** One schema for the maps; or two, where some have fields and others have keys that no field could. */
export function fitMaps(maps: readonly EdnMap[], place: Place): Inferred[] {
  const self = place.families.schemaOf(maps[0]);
  if (self) return [self];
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
  const columns = columnsOf(maps);
  if (areKeysData(columns, maps.length)) return undefined;
  return place.families.adopt(maps, columns, place) ?? fitKnownKeys(maps, place, columns);
}

function fitEntries(maps: readonly EdnMap[], place: Place): [keys: Inferred, values: Inferred] {
  const keys = maps.flatMap((map) => [...map.keys()]);
  const values = maps.flatMap((map) => [...map.values()]);
  return [fit(keys, { ...place, role: 'key' }), fit(values, place)];
}

/** Maps whose keys are field names: a variant, a union of maps that share no key, or one map. */
export function fitKnownKeys(maps: readonly EdnMap[], place: Place, columns = columnsOf(maps)): Inferred {
  // One naming for all branches keeps their properties apart, which is how a union's encoder tells them.
  const naming = namingFor([...columns.keys()]);
  const fitBranch = (group: readonly EdnMap[], without?: string): Schema<object> => {
    const own = new Map([...columnsOf(group)].filter(([key]) => key !== without));
    return fitFields(own, group.length, naming, place);
  };
  const discriminator = findDiscriminator(maps, columns);
  if (discriminator) {
    const { key, values, groups } = discriminator;
    const branches = [...groups].map(([name, group]) => [name, fitBranch(group, key)] as const);
    return variant(naming.propertyOf(key), Object.fromEntries(branches), { key, values });
  }
  const groups = splitByKeys(maps, columns);
  if (groups) return oneOf(...groups.map((group) => fitBranch(group)));
  return fitFields(columns, maps.length, naming, place);
}

function fitFields(columns: Columns, mapCount: number, naming: Naming, place: Place): Schema<object> {
  const keys = inFamiliarOrder([...columns.keys()], place);
  const fields = keys.map((key) => {
    const values = columns.get(key) ?? [];
    const present = fit(values, { ...place, key });
    const schema = values.length < mapCount ? present.optional() : present;
    return [naming.propertyOf(key), key.startsWith(':') ? schema : schema.key(key)] as const;
  });
  return mapOf(Object.fromEntries(fields), naming.optionsFor(keys));
}

function inFamiliarOrder(keys: readonly string[], { keyOrders }: Place): readonly string[] {
  const keySet = keys.toSorted().join(' ');
  const order = keyOrders.get(keySet) ?? keys;
  keyOrders.set(keySet, order);
  return order;
}
