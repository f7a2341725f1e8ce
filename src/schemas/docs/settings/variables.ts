import type { Field } from '../../../combinators/core/node.js';
import type { Catalog } from '../catalog/catalog.js';
import { inOneLine } from '../outline/describe.js';
import { emptySection, type Phrase, type Row, type Section } from '../outline/model.js';
import { groupsOf } from '../../groups.js';
import { byPlace, type Fallback, fallbackOf, profileList } from './defaults.js';
import { pathOf, type Place, type Reading } from './places.js';
import type { Settings } from './settings.js';

/** All that reads one variable. */
export interface Variable {
  readonly name: string;
  readonly readings: readonly (Reading & { readonly fallback: Fallback })[];
  /** A reading for each key that it sets. */
  readonly targets: readonly Reading[];
  readonly defaults: readonly Phrase[];
  /** The profiles that read it, unless all do. */
  readonly profiles?: string;
  readonly isSecret: boolean;
}

function profilesOf(readings: readonly Reading[], all: readonly string[]): string | undefined {
  const some = readings.map(({ profile }) => profile);
  return all.every((profile) => some.includes(profile)) ? undefined : profileList(some, all);
}

/** In the order of their keys. */
export function variablesOf({ readings: all, profiles }: Settings, catalog: Catalog): Variable[] {
  const ordered = [...all].sort((one, other) => compare(one.place, other.place));
  const wholes = ordered.filter(({ isPart, condition }) => !isPart && !condition);
  // Of several variables for one key, one is enough.
  const firsts = new Map(
    groupsOf(wholes, ({ place, profile }) => `${profile} ${pathOf(place)}`).flatMap((rivals) =>
      rivals.map((reading) => [reading, rivals[0].variable]),
    ),
  );
  return groupsOf(ordered, ({ variable }) => variable).map((group) => {
    const readings = group.map((reading) => {
      const [own, first = reading.variable] = [fallbackOf(reading, catalog), firsts.get(reading)];
      return {
        ...reading,
        fallback: own === 'required' && first !== reading.variable ? `alternative to ${first}` : own,
      };
    });
    return {
      name: group[0].variable,
      readings,
      targets: groupsOf(group, ({ place }) => pathOf(place)).map(([first]) => first),
      defaults: byPlace(readings, profiles),
      profiles: profilesOf(group, profiles),
      isSecret: group.some(({ place, setting }) => place.isSecret || setting?.secret),
    };
  });
}

function compare({ order: one }: Place, { order: other }: Place): number {
  const index = one.findIndex((rank, depth) => rank !== other[depth]);
  return index < 0 ? one.length - other.length : one[index] - (other[index] ?? -1);
}

/** The variables within a field's value. One of an `.env()` comes first, since it wins. */
export function variablesIn(field: Field, { readings, profiles }: Settings): Phrase[] {
  const { env } = field.schema.node;
  const own = readings.filter(({ place, variable }) => place.fields.has(field) && variable !== env);
  const lines = groupsOf(own, ({ variable }) => variable).map((group) => {
    const some = profilesOf(group, profiles);
    return [{ code: group[0].variable }, group[0].isPart ? ' (a part)' : '', some ? ` in ${some}` : ''];
  });
  return env === undefined ? lines : [[{ code: env }], ...lines];
}

/** The one table of all variables, if there are any. `rows` tells where each field is described. */
export function variableTable(
  settings: Settings,
  catalog: Catalog,
  rows: ReadonlyMap<Field, { to: Section; row: Row }>,
): Section[] {
  const section: Section = { ...emptySection(['Variables']), keyHeading: 'Variable' };
  const linkOf = ({ fields }: Place): { to: Section; row: Row } | undefined => rows.get([...fields][0]);
  for (const { name, targets, defaults, profiles, isSecret } of variablesOf(settings, catalog)) {
    const sets = targets.map(({ place, isPart }) => {
      const [link, path] = [linkOf(place), { code: pathOf(place) || '[]' }];
      return [...(isPart ? ['part of '] : []), link ? { ...link, text: [path] } : path];
    });
    const { place, isPart } = targets.find((target) => !target.isPart) ?? targets[0];
    const row = linkOf(place)?.row;
    const own = place.isField && !isPart ? row : undefined;
    section.rows.push({
      key: name,
      sets,
      type: own?.type ?? [isPart || !place.schema ? 'string' : inOneLine(place.schema, catalog)],
      presence: defaults,
      isSecret,
      constraints: own?.constraints ?? [],
      profiles,
      deprecated: row?.deprecated,
      description: row?.description ?? [],
    });
  }
  return section.rows.length > 0 ? [section] : [];
}
