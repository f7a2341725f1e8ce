// Lays what a config's files say over its schema.
import type { Any } from '../../../combinators/core/codec.js';
import { type Field, mayBeAbsent } from '../../../combinators/core/node.js';
import type { ConfigSurvey, Setting } from '../../config/survey/setting.js';
import type { Catalog } from '../catalog/catalog.js';
import { overridesOf } from './overrides.js';
import { coresOf, type Place, Places, type Reading, undeclaredIn } from './places.js';

/** How a walk through the files came to a setting. */
type Way = Pick<Reading, 'profile' | 'isPart' | 'condition'>;

/** Its text has a gap, as in `"http://:"`, where a required variable belongs. */
function lacksVariable({ presence, items = [], entries }: Setting): boolean {
  return presence === 'unset' || [...items, ...(entries?.values() ?? [])].some(lacksVariable);
}

export class Settings {
  readonly profiles: readonly string[];
  readonly places: Places;
  readonly readings: Reading[] = [];

  constructor(
    private readonly catalog: Catalog,
    root: Any,
    survey: ConfigSurvey | undefined,
  ) {
    if (survey !== undefined && typeof survey?.under !== 'function') {
      throw new TypeError("the option config takes what surveyConfig gives, as in surveyConfig('config.edn')");
    }
    this.profiles = survey?.profiles ?? ['default'];
    this.places = new Places(catalog, root);
    for (const profile of this.profiles) {
      const found = survey?.under(profile, root);
      // A page that passed over a broken include would lack its variables.
      if (found?.error) throw found.error;
      if (found) this.visit(this.places.top, [root], found.root, { profile, isPart: false });
    }
    this.readings.push(...this.profiles.flatMap((profile) => overridesOf(root, profile, this.places, catalog)));
  }

  /** The profile that examples show. */
  get mainProfile(): string {
    return this.profiles.includes('default') ? 'default' : this.profiles[0];
  }

  /** The text that the files give a field under the main profile, or else under the first that has its map. */
  textOf(field: Field): string | undefined {
    const places = this.places.of(field);
    const profile = [this.mainProfile, ...this.profiles].find((name) =>
      places.some(({ byProfile }) => byProfile.has(name)),
    );
    const place = places.find(({ byProfile }) => byProfile.has(profile as string));
    const setting = place?.isSecret ? undefined : place?.byProfile.get(profile as string);
    if (setting && (lacksVariable(setting) || (setting.yields && mayBeAbsent(field.schema)))) return undefined;
    return setting?.presence === 'optional' && !field.schema.node.optional ? 'nil' : setting?.value;
  }

  private visit(place: Place, schemas: readonly Any[], setting: Setting | undefined, way: Way): void {
    place.byProfile.set(way.profile, setting);
    if (setting) this.visitWithin(place, schemas, setting, way);
  }

  private visitWithin(place: Place, schemas: readonly Any[], setting: Setting, way: Way): void {
    for (const variable of setting.variables)
      this.readings.push({ variable, place, setting, ...way, overrides: false });
    for (const part of setting.parts) this.visitWithin(place, [], part, { ...way, isPart: true });
    for (const selector of setting.selectors ?? [])
      for (const variable of selector.variables)
        this.readings.push({ variable, place, setting: selector, ...way, isPart: true, overrides: false });
    for (const other of setting.others)
      this.visitWithin(place, schemas, other, { ...way, condition: 'on some machines' });
    const [argument] = setting.tag === undefined ? [] : (setting.items ?? []);
    if (argument) return this.visitWithin(place, schemas, argument, way);
    const cores = coresOf(schemas, this.catalog, setting);
    const declared = cores.flatMap(({ node }) => (node.kind === 'map' && setting.entries ? node.fields : []));
    const children = new Map<string, Setting | undefined>([
      ...declared.map(({ key }) => [key, undefined] as const),
      ...(setting.entries ?? []),
      ...(setting.items ?? []).map((item, index) => [String(index), item] as const),
    ]);
    for (const [step, child] of children) {
      const fields = declared.filter(({ key }) => key === step);
      const within = [
        ...fields.map(({ schema }) => schema),
        ...cores.flatMap((core) => undeclaredIn(core, step, this.catalog)),
      ];
      this.visit(this.places.below(place, step, within, fields), within, child, { ...way, isPart: false });
    }
  }
}
