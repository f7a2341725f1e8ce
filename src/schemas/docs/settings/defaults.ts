// Words for what a setting is while nobody sets it, and for the profiles in which it is so.
import { type Any, isInline } from '../../../combinators/core/codec.js';
import { mayBeAbsent } from '../../../combinators/core/node.js';
import type { Setting } from '../../config/survey/setting.js';
import { requiringProfiles } from '../../config/settings/required-in.js';
import type { Catalog } from '../catalog/catalog.js';
import type { Shown } from '../catalog/givens.js';
import { takes } from '../catalog/sequences.js';
import type { Phrase } from '../outline/model.js';
import { groupsOf } from '../../groups.js';
import { pathOf, type Place, type Reading } from './places.js';

/** EDN text, or words where there is none to show. */
export type Fallback = string | { readonly code: string };

const LACKS = { secret: 'hidden default', computed: 'computed default', unwritable: 'has a default' };

const NIL = { code: 'nil' };

/** A longer value is left to the example, unless a variable falls back on it. */
const LONGEST_VALUE = 60;

function wordsFor(shown: Shown): Fallback {
  return shown.text === undefined ? LACKS[shown.lack] : { code: shown.text };
}

/** What the schema alone says of a field that is absent. */
export function presenceOf(schema: Any, catalog: Catalog): Fallback {
  const fallback = catalog.defaultOf(schema);
  if (fallback && fallback.text !== '') return wordsFor(fallback);
  return mayBeAbsent(schema) || (isInline(schema) && takes(schema, '')) ? 'optional' : 'required';
}

/** The text of a collection has `nil` for a variable that is not set. */
function hasGap({ presence, items = [], entries }: Setting): boolean {
  return presence === 'unset' || presence === 'optional' || [...items, ...(entries?.values() ?? [])].some(hasGap);
}

function valueOf({ schema, isSecret }: Place, setting: Setting, catalog: Catalog): Fallback {
  const { value, variables, entries } = setting;
  const hasSection = entries && schema && ['map', 'variant'].includes(catalog.coreOf(schema).kind);
  if (!hasSection && (isSecret || setting.secret)) return LACKS.secret;
  if (value === undefined || hasGap(setting)) return 'set in the file';
  return variables.length > 0 || (!hasSection && value.length <= LONGEST_VALUE) ? { code: value } : 'set in the file';
}

/** What a place has under a profile while no variable is set. */
export function fallbackAt(situation: Pick<Reading, 'place' | 'profile' | 'setting'>, catalog: Catalog): Fallback {
  const { place, profile, setting } = situation;
  const { schema } = place;
  const argument = setting?.tag === undefined ? undefined : setting.items?.at(0);
  if (argument && argument.presence !== 'given') return fallbackAt({ ...situation, setting: argument }, catalog);
  const isNil = setting?.presence === 'no-branch' || setting?.value === 'nil';
  const yields = setting?.yields && schema && mayBeAbsent(schema);
  if (setting?.presence === 'given' && !isNil && !yields) return valueOf(place, setting, catalog);
  if (schema === undefined) return isNil ? NIL : 'optional';
  if (requiringProfiles(schema.node).includes(profile)) return 'required';
  const own = presenceOf(schema, catalog);
  const takesNil = setting !== undefined && takes(schema, 'nil');
  // A written nil stands even where there is a default. Beside "optional" it would be no news.
  if (isNil) return own === 'optional' && takesNil ? own : NIL;
  if (setting?.presence === 'optional' && takesNil && schema.node.default) return NIL;
  return own === 'required' && (takesNil || setting?.presence === 'optional') ? 'optional' : own;
}

export function fallbackOf(reading: Reading, catalog: Catalog): Fallback {
  const { place, setting, isPart, condition, inherited } = reading;
  if (inherited) return wordsFor(inherited);
  const ofPart = (part: Setting): Fallback =>
    part.presence === 'given' ? valueOf(place, part, catalog) : part.presence === 'optional' ? 'optional' : 'required';
  const fallback = isPart && setting ? ofPart(setting) : fallbackAt(reading, catalog);
  return fallback === 'required' && condition ? `required ${condition}` : fallback;
}

/** Lists some of the profiles. Those that share a first word are named together, as `prod-*`. */
export function profileList(some: readonly string[], all: readonly string[]): string {
  const names = groupsOf(all, (profile) => /^[^-]*-/.exec(profile)?.[0] ?? profile).flatMap((family) => {
    const [included, others] = [true, false].map((wanted) => family.filter((name) => some.includes(name) === wanted));
    if (included.length < 3 || others.length > 1) return included;
    return `${family[0].split('-')[0]}-*${others.map((other) => ` except ${other}`).join('')}`;
  });
  return names.join(', ');
}

/** The groups of profiles that agree. The one that has `default`, or else the largest, comes last. */
export function agreeing<A extends { profile: string; fallback: Fallback }>(cases: readonly A[]): A[][] {
  const weight = (group: A[]): number => (group.some(({ profile }) => profile === 'default') ? Infinity : group.length);
  const groups = groupsOf(cases, ({ fallback }) => JSON.stringify(fallback));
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
  const places = groupsOf(cases, ({ place }) => pathOf(place));
  const lines = places.map((group) => byProfile(group, all));
  if (new Set(lines.map((each) => JSON.stringify(each))).size <= 1) return lines[0] ?? [];
  return lines.flatMap((each, index) =>
    each.map((line) => ['at ', { code: pathOf(places[index][0].place) }, ': ', ...line]),
  );
}
