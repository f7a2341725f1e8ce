// Words for what a setting is while nobody sets it, and for the profiles in which it is so.
import { type Any, isInline } from '../../../combinators/core/codec.js';
import { mayBeAbsent } from '../../../combinators/core/node.js';
import type { Setting } from '../../config/survey/setting.js';
import type { Catalog } from '../catalog/catalog.js';
import { takes } from '../catalog/sequences.js';
import type { Phrase } from '../outline/model.js';
import type { Place, Reading } from './settings.js';

/** EDN text, or words where there is none to show. */
export type Fallback = string | { readonly code: string };

const LACKS = { secret: 'hidden default', computed: 'computed default', unwritable: 'has a default' };

/** A longer value is left to the example, unless a variable falls back on it. */
const LONGEST_VALUE = 60;

/** What the schema alone says of a field that is absent. */
export function presenceOf(schema: Any, catalog: Catalog): Fallback {
  const fallback = catalog.defaultOf(schema);
  if (fallback && fallback.text !== '')
    return fallback.text === undefined ? LACKS[fallback.lack] : { code: fallback.text };
  return mayBeAbsent(schema) || (isInline(schema) && takes(schema, '')) ? 'optional' : 'required';
}

/** The text of a collection has `nil` for a variable that is not set. */
function hasGap({ presence, items = [], entries }: Setting): boolean {
  return presence === 'unset' || [...items, ...(entries?.values() ?? [])].some(hasGap);
}

export function fallbackAt({ schema, isSecret }: Place, setting: Setting | undefined, catalog: Catalog): Fallback {
  if (setting?.presence === 'no-branch') return { code: 'nil' };
  if (setting?.presence === 'given') {
    const { value, variables, entries } = setting;
    const hasSection = entries && schema && ['map', 'variant'].includes(catalog.coreOf(schema).kind);
    if (!hasSection && (isSecret || setting.secret)) return LACKS.secret;
    const isShown =
      value !== undefined &&
      !hasGap(setting) &&
      (variables.length > 0 || (!hasSection && value.length <= LONGEST_VALUE));
    return isShown ? { code: value } : 'set in the file';
  }
  const own = schema ? presenceOf(schema, catalog) : 'optional';
  const takesNil = setting && schema && takes(schema, 'nil');
  return own === 'required' && (takesNil || setting?.presence === 'optional') ? 'optional' : own;
}

export function fallbackOf({ place, setting, isPart }: Reading, catalog: Catalog): Fallback {
  if (!isPart || setting?.presence === 'given') return fallbackAt(place, setting, catalog);
  return setting?.presence === 'optional' ? 'optional' : 'required';
}

export function groupBy<A>(items: readonly A[], keyOf: (item: A) => string): A[][] {
  const groups = new Map<string, A[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

/** Lists some of the profiles. Those that share a first word are named together, as `prod-*`. */
export function profileList(some: readonly string[], all: readonly string[]): string {
  const names = groupBy(all, (profile) => /^[^-]*-/.exec(profile)?.[0] ?? profile).flatMap((family) => {
    const [included, others] = [true, false].map((wanted) => family.filter((name) => some.includes(name) === wanted));
    if (included.length < 3 || others.length > 1) return included;
    return `${family[0].split('-')[0]}-*${others.map((other) => ` except ${other}`).join('')}`;
  });
  return names.join(', ');
}

/** The groups of profiles that agree. The one that has `default`, or else the largest, comes last. */
export function agreeing<A extends { profile: string; fallback: Fallback }>(cases: readonly A[]): A[][] {
  const weight = (group: A[]): number => (group.some(({ profile }) => profile === 'default') ? Infinity : group.length);
  const groups = groupBy(cases, ({ fallback }) => JSON.stringify(fallback));
  const main = groups.reduce((best, group) => (weight(group) >= weight(best) ? group : best));
  return [...groups.filter((group) => group !== main), main];
}

/** A line for each fallback. It names its profiles, unless all agree. */
export function byProfile(cases: readonly { profile: string; fallback: Fallback }[], all: readonly string[]): Phrase[] {
  const groups = agreeing(cases);
  const lists = groups.map((group) =>
    profileList(
      group.map(({ profile }) => profile),
      all,
    ),
  );
  return groups.map(([{ fallback }], index) => {
    if (new Set(lists).size === 1) return index === 0 ? [fallback] : ['or ', fallback];
    const isRest = index === groups.length - 1 && /[, ]|^default$/.test(lists[index]);
    return isRest ? ['otherwise ', fallback] : [fallback, ` in ${lists[index]}`];
  });
}

/** The lines of each place, under its path where the places differ. */
export function byPlace(
  cases: readonly { place: Place; profile: string; fallback: Fallback }[],
  all: readonly string[],
): Phrase[] {
  const places = groupBy(cases, ({ place }) => pathOf(place));
  const lines = places.map((group) => byProfile(group, all));
  if (new Set(lines.map((each) => JSON.stringify(each))).size <= 1) return lines[0] ?? [];
  return lines.flatMap((each, index) =>
    each.map((line) => ['at ', { code: pathOf(places[index][0].place) }, ': ', ...line]),
  );
}

export function pathOf({ path }: Place): string {
  return path.join(' ');
}
