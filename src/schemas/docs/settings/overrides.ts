// The variables that a schema names with `.env()`.
import type { Any, Codec } from '../../../combinators/core/codec.js';
import { mayBeAbsent } from '../../../combinators/core/node.js';
import { schemasWithin } from '../../../combinators/core/secrecy.js';
import type { Catalog } from '../catalog/catalog.js';
import type { Shown } from '../catalog/givens.js';
import { takes } from '../catalog/sequences.js';
import { entriesIn } from '../catalog/variants.js';
import { coresOf, pathOf, type Place, type Places, type Reading } from './places.js';

/** What the maps around a place mean for it. */
type Around = Pick<Reading, 'condition' | 'inherited'>;

/** To one map. Types that hold one another would otherwise be followed in every order. */
const MOST_PATHS = 20;

/** What a map's default has under a key. */
function shownAt(whole: Shown, key: string): Shown | undefined {
  if (whole.text === undefined) return whole;
  const text = whole.text.startsWith('{') ? entriesIn(whole.text).get(key) : undefined;
  return text === undefined ? undefined : { text };
}

/** An `.env()` has a fixed path, so only maps lead to one. */
export function overridesOf(root: Any, profile: string, places: Places, catalog: Catalog): Reading[] {
  const readings: Reading[] = [];
  const timesEntered = new Map<Codec, number>();

  function visit(place: Place, schema: Any, around: Around, passed: readonly Any[]): void {
    const { env: variable } = schema.node;
    const setting = place.byProfile.get(profile);
    if (variable !== undefined) {
      readings.push({ variable, place, profile, setting, isPart: false, overrides: true, ...around });
    }
    if (!schemasWithin(schema).some(({ node }) => node.env !== undefined)) return;
    const isWritten = setting?.entries !== undefined || place === places.top;
    const whole = isWritten ? undefined : (around.inherited ?? catalog.defaultOf(schema));
    const mayLack = !isWritten && (mayBeAbsent(schema) || (setting !== undefined && takes(schema, 'nil')));
    const condition = mayLack ? `with ${pathOf(place)}` : around.condition;
    for (const core of coresOf([schema], catalog)) {
      const times = timesEntered.get(core.codec) ?? 0;
      if (core.node.kind !== 'map' || passed.includes(core) || times === MOST_PATHS) continue;
      timesEntered.set(core.codec, times + 1);
      for (const field of core.node.fields) {
        const inner = places.below(place, field.key, [field.schema], [field]);
        visit(inner, field.schema, { condition, inherited: whole && shownAt(whole, field.key) }, [...passed, core]);
      }
    }
  }

  visit(places.top, root, {}, []);
  return readings;
}
