import { lazy } from '../../combinators/core/lazy.js';
import type { EdnMap } from '../../edn/values/collections.js';
import type { EdnValue } from '../../edn/values/values.js';
import { areKeysData, columnKey, type Columns, columnsOf } from './columns.js';
import { type Inferred, isMap, itemsOf, type Place } from './samples.js';
import { pascalCase, singular } from './words.js';

/** Maps that hold others like themselves, at any depth, and so share one `lazy` schema. */
interface Family {
  readonly place: Place;
  readonly keys: ReadonlySet<string>;
  /** The keys under which the nested members stand. */
  readonly links: ReadonlySet<string>;
  readonly members: EdnMap[];
  readonly schema: Inferred;
  readonly define: (body: Inferred) => void;
}

/** The recursive maps of one inference. They are defined last, so that members from several places are pooled. */
export class Families {
  private readonly all: Family[] = [];
  /** Those that still take members, by the key that they stand under. */
  private readonly open = new Map<string | undefined, Family>();
  private readonly schemas = new Map<EdnMap, Inferred>();
  /** No map is gathered twice, which keeps the time linear. */
  private readonly gathered = new Set<EdnMap>();

  /** The schema of the family that this map is a member of. */
  schemaOf(map: EdnMap): Inferred | undefined {
    return this.schemas.get(map);
  }

  /** Makes the maps members of a family, if they are recursive or like a family under the same key. */
  adopt(maps: readonly EdnMap[], columns: Columns, place: Place): Inferred | undefined {
    if (maps.some((map) => this.gathered.has(map))) return undefined;
    const namesake = this.open.get(place.key);
    const known = namesake && hasAllKeys(namesake, columns) ? namesake : undefined;
    const links = known?.links ?? linksOf(columns);
    if (links.size === 0) return undefined;
    const members = this.gather(maps, links);
    const pooled = columnsOf(members);
    if (known ? !hasAllKeys(known, pooled) : areKeysData(pooled, members.length)) return undefined;
    const family = known ?? this.start(place, new Set(pooled.keys()), links);
    for (const member of members) {
      family.members.push(member);
      this.schemas.set(member, family.schema);
    }
    return family.schema;
  }

  /** Gives each family its schema, also those that are found on the way. */
  defineAll(fitMembers: (members: readonly EdnMap[], place: Place) => Inferred): void {
    for (const { place, members, define } of this.all) {
      this.open.delete(place.key);
      define(fitMembers(members, place));
    }
  }

  private gather(maps: readonly EdnMap[], links: ReadonlySet<string>): EdnMap[] {
    const members = [...maps];
    for (const member of members) {
      this.gathered.add(member);
      for (const [key, value] of member) {
        if (links.has(columnKey(key))) for (const nested of mapsIn(value)) members.push(nested);
      }
    }
    return members;
  }

  private start(place: Place, keys: ReadonlySet<string>, links: ReadonlySet<string>): Family {
    let body: Inferred;
    const schema = lazy(pascalCase(singular(place.key ?? '')) || 'Tree', () => body);
    const family: Family = { place, keys, links, members: [], schema, define: (given) => void (body = given) };
    this.all.push(family);
    this.open.set(place.key, family);
    return family;
  }
}

function hasAllKeys({ keys }: Family, columns: Columns): boolean {
  return [...columns.keys()].every((key) => keys.has(key));
}

/** The value if it is a map, or the maps among its items. */
function mapsIn(value: EdnValue): EdnMap[] {
  return (itemsOf(value) ?? [value]).filter(isMap);
}

/** The keys that hold maps like their own; none, unless those maps have such a key again. */
function linksOf(columns: Columns): ReadonlySet<string> {
  const nested = new Map<string, Columns>();
  for (const [key, values] of columns) {
    const inner = columnsOf(values.flatMap(mapsIn));
    const shared = [...inner.keys()].filter((innerKey) => columns.has(innerKey));
    if (shared.length > 0 && 2 * shared.length >= inner.size) nested.set(key, inner);
  }
  const innerColumns = [...nested.values()].flatMap((inner) => [...inner]);
  const goesOn = innerColumns.some(([key, values]) => nested.has(key) && values.some(mayHoldMore));
  const inherited = new Set(innerColumns.map(([key]) => key).filter((key) => columns.has(key)));
  return new Set(goesOn && 2 * inherited.size >= columns.size ? nested.keys() : []);
}

function mayHoldMore(value: EdnValue): boolean {
  return value === null || itemsOf(value)?.length === 0 || mapsIn(value).length > 0;
}
