import type { EdnMap } from '../../../edn/values/collections.js';
import { type EdnValue, Keyword } from '../../../edn/values/values.js';
import { append, commonest, groupBy } from '../../groups.js';
import { columnKey, type Columns, columnsOf, lookOf, looksOf, operatorNamespace } from './columns.js';

/** A key whose value tells which other keys a map has. */
export interface Discriminator {
  readonly key: string;
  readonly values: 'keyword' | 'string';
  /** The maps that have each value. */
  readonly groups: ReadonlyMap<string, readonly EdnMap[]>;
}

const MOST_BRANCHES = 32;
/** Each candidate costs a pass over the maps. */
const MOST_CANDIDATES = 4;
/** A key with such a name is believed even where each of its values is seen only once. */
const TELLING_NAME = /(^[:"]|[/_@-])(type|kind|op|f|tag|event|action|command|cmd|shape)"?$|[a-z](Type|Kind)"?$/;

/** A union in a field is a worse type than an optional field, by about this much. */
const WEIGHT_OF_SORTS = 4;

/** How many values differ from most under their key: in their sort, or by being there or not. */
interface Misfits {
  readonly sorts: number;
  readonly presence: number;
}

/** The key that explains most of how the maps differ, if one explains half of that or, with a telling name, of either count. */
export function findDiscriminator(maps: readonly EdnMap[], columns: Columns): Discriminator | undefined {
  const common = [...columns].filter(([, values]) => values.length === maps.length);
  const candidates = common
    .flatMap(([key, values]) => candidate(maps, key, values) ?? [])
    .sort((a, b) => Number(TELLING_NAME.test(b.key)) - Number(TELLING_NAME.test(a.key)))
    .slice(0, MOST_CANDIDATES);
  if (candidates.length === 0) return undefined;
  const weigh = ({ sorts, presence }: Misfits): number => WEIGHT_OF_SORTS * sorts + presence;
  const before = misfitsAmong([{ columns, size: maps.length }]);
  let best: Discriminator | undefined;
  let least = weigh(before);
  for (const each of candidates) {
    const branches = [...each.groups.values()].map((group) => ({ columns: columnsOf(group), size: group.length }));
    // Where most branches would repeat another, the key is a mere label.
    if (2 * new Set(branches.map((branch) => outlineOf(branch.columns))).size < branches.length) continue;
    const after = misfitsAmong(branches);
    const sortsOut =
      TELLING_NAME.test(each.key) && (2 * after.sorts < before.sorts || 2 * after.presence < before.presence);
    if ((sortsOut || 2 * weigh(after) <= weigh(before)) && weigh(after) < least) [best, least] = [each, weigh(after)];
  }
  return best;
}

/** `values` holds each map's value under the key. */
function candidate(maps: readonly EdnMap[], key: string, values: readonly EdnValue[]): Discriminator | undefined {
  const telling = TELLING_NAME.test(key);
  const keywords = values.every((value) => value instanceof Keyword);
  if (!keywords && !(telling && values.every((value) => typeof value === 'string'))) return undefined;
  const groups = new Map<string, EdnMap[]>();
  values.forEach((value, index) => append(groups, keywords ? (value as Keyword).text : (value as string), maps[index]));
  if (groups.size < 2 || groups.size > MOST_BRANCHES) return undefined;
  // A value that is seen once explains its map perfectly, by chance.
  if (!telling && [...groups.values()].some((group) => group.length < 2)) return undefined;
  return { key, values: keywords ? 'keyword' : 'string', groups };
}

function misfitsAmong(branches: readonly { columns: Columns; size: number }[]): Misfits {
  let [sorts, presence] = [0, 0];
  for (const { columns, size } of branches) {
    for (const values of columns.values()) {
      const looks = values.map(lookOf).filter((look) => look !== undefined);
      sorts += looks.length - (commonest(looks, (look) => look)[0]?.length ?? 0);
      presence += Math.min(values.length, size - values.length);
    }
  }
  return { sorts, presence };
}

/** Text that is equal for maps with the same keys, and the same sorts under them. */
function outlineOf(columns: Columns): string {
  const entries = [...columns].map(([key, values]) => `${key} ${looksOf(values).join()}`);
  return entries.sort().join('\n');
}

const MOST_UNRELATED_MAPS = 8;
const FEWEST_MAPS_EACH = 3;

/** The maps in groups that have no key in common, if a few such groups keep coming back, each with fixed keys. */
export function splitByKeys(maps: readonly EdnMap[], columns: Columns): EdnMap[][] | undefined {
  const groups = [...groupBy(maps, (map) => [...map.keys()].map(columnKey).sort().join(' ')).values()];
  if (groups.length < 2 || groups.length > MOST_UNRELATED_MAPS) return undefined;
  if (operatorNamespace(maps, columns) !== undefined) return groups;
  if (maps.length < FEWEST_MAPS_EACH * groups.length) return undefined;
  const sizes = groups.map(([{ size }]) => size);
  const shareNoKey = sizes.reduce((sum, size) => sum + size) === columns.size;
  return shareNoKey && !sizes.includes(0) ? groups : undefined;
}
