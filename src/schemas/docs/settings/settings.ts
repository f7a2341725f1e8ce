// Lays what a config's files say over its schema.
import { type Any, type Codec, isInline } from '../../../combinators/core/codec.js';
import { childrenOf, type Field, mayBeAbsent } from '../../../combinators/core/node.js';
import { holdsSecret, schemasWithin } from '../../../combinators/core/secrecy.js';
import { keyword } from '../../../combinators/scalars/scalars.js';
import type { ConfigSurvey, Setting } from '../../config/survey/setting.js';
import type { Catalog } from '../catalog/catalog.js';
import type { Shown } from '../catalog/givens.js';
import { elementsOf, takes } from '../catalog/sequences.js';
import { caseFor, entriesIn } from '../catalog/variants.js';

/** One path of a config. */
export interface Place {
  readonly path: readonly string[];
  /** For sorting: when each step of its path was first met. */
  readonly order: readonly number[];
  /** What reads it, if the schema says. */
  schema?: Any;
  /** The fields that it is the value of, or else lies within. Each option of a union has its own. */
  readonly fields: Set<Field>;
  isField: boolean;
  isSecret: boolean;
  /** Under each profile that has the map around it; `undefined` where that lacks the key. */
  readonly byProfile: Map<string, Setting | undefined>;
}

/** That a profile reads a variable at a place. */
export interface Reading {
  readonly variable: string;
  readonly place: Place;
  readonly profile: string;
  /** What stands there while the variable is not set. */
  readonly setting: Setting | undefined;
  /** The variable is only a part of the text. */
  readonly isPart: boolean;
  /** It is the variable of an `.env()`, which no tag converts. */
  readonly overrides: boolean;
  /** When it is needed, if not always: `with :tls`. */
  readonly condition?: string;
  /** What the default of a map around it gives it. */
  readonly inherited?: Shown;
}

type Way = Pick<Reading, 'isPart' | 'condition'>;

type Around = Pick<Reading, 'condition' | 'inherited'>;

/** To one map. Types that hold one another would otherwise be followed in every order. */
const MOST_PATHS = 20;

export class Settings {
  readonly profiles: readonly string[];
  readonly readings: Reading[] = [];
  private readonly timesEntered = new Map<Codec, number>();
  private readonly places = new Map<string, Place>();
  private readonly byField = new Map<Field, Set<Place>>();

  constructor(
    private readonly catalog: Catalog,
    private readonly root: Any,
    survey: ConfigSurvey | undefined,
  ) {
    if (survey !== undefined && typeof survey?.under !== 'function') {
      throw new TypeError("the option config takes what surveyConfig gives, as in surveyConfig('config.edn')");
    }
    this.profiles = survey?.profiles ?? ['default'];
    for (const profile of survey?.profiles ?? []) {
      const { root: setting, error } = (survey as ConfigSurvey).under(profile, root);
      // A page that passed over a broken include would lack its variables.
      if (error) throw error;
      this.visit(this.placeAt([], [root], []), [root], setting, profile);
    }
    for (const profile of this.profiles) {
      this.timesEntered.clear();
      this.addOverrides(this.placeAt([], [root], []), root, profile, {}, new Set());
    }
  }

  /** The places that a field reads. */
  placesOf(field: Field): Place[] {
    return [...(this.byField.get(field) ?? [])];
  }

  /** The profile that examples show. */
  get mainProfile(): string {
    return this.profiles.includes('default') ? 'default' : this.profiles[0];
  }

  /** The text that the files give a field under the main profile. */
  textOf(field: Field): string | undefined {
    const place = this.placesOf(field).find(({ byProfile }) => byProfile.has(this.mainProfile));
    const setting = place?.isSecret ? undefined : place?.byProfile.get(this.mainProfile);
    if (setting?.yields && mayBeAbsent(field.schema)) return undefined;
    return setting?.presence === 'optional' && !field.schema.node.optional ? 'nil' : setting?.value;
  }

  private placeAt(path: readonly string[], schemas: readonly Any[], fields: readonly Field[], outer?: Place): Place {
    const id = path.join(' ');
    const order = [...(outer?.order ?? []), this.places.size];
    const place: Place = this.places.get(id) ?? {
      path,
      order,
      fields: new Set(),
      isField: false,
      isSecret: false,
      byProfile: new Map(),
    };
    this.places.set(id, place);
    place.schema ??= schemas.at(0);
    place.isField ||= fields.length > 0;
    // As in messages, a key that a schema with secrets doesn't declare may be one of them.
    const isSecret =
      schemas.length > 0 ? schemas.some((schema) => this.catalog.isSecret(schema)) : holdsSecret(this.root);
    place.isSecret ||= isSecret || outer?.isSecret === true;
    for (const field of fields.length > 0 ? fields : (outer?.fields ?? [])) place.fields.add(field);
    for (const field of fields) this.byField.set(field, (this.byField.get(field) ?? new Set<Place>()).add(place));
    return place;
  }

  /** The schemas with a structure behind these, as a page has them: equal named types are one. */
  private coresOf(schemas: readonly Any[], setting?: Setting): Any[] {
    const reached = new Set(schemas);
    const cores: Any[] = [];
    for (const schema of reached) {
      const { node } = schema;
      const body = this.catalog.definitionOf(schema)?.body;
      if (body && body.codec !== schema.codec) reached.add(body);
      else if (node.kind === 'variant') {
        const value = setting?.entries?.get(node.discriminator)?.value;
        const chosen = value === undefined ? undefined : caseFor(node, value);
        for (const branch of chosen ? [chosen.schema] : childrenOf(node)) reached.add(branch);
        cores.push(schema);
      } else if ('inner' in node || node.kind === 'oneOf' || node.kind === 'tags') {
        for (const child of childrenOf(node)) reached.add(child);
      } else cores.push(schema);
    }
    return cores;
  }

  private visit(
    place: Place,
    schemas: readonly Any[],
    setting: Setting | undefined,
    profile: string,
    condition?: string,
  ): void {
    place.byProfile.set(profile, setting);
    if (setting) this.visitWithin(place, schemas, setting, profile, { isPart: false, condition });
  }

  private visitWithin(place: Place, schemas: readonly Any[], setting: Setting, profile: string, way: Way): void {
    for (const variable of setting.variables) {
      this.readings.push({ variable, place, profile, setting, ...way, overrides: false });
    }
    for (const part of setting.parts) this.visitWithin(place, [], part, profile, { ...way, isPart: true });
    for (const other of setting.others) {
      this.visitWithin(place, schemas, other, profile, { ...way, condition: 'on some machines' });
    }
    const [argument] = setting.tag === undefined ? [] : (setting.items ?? []);
    if (argument) return this.visitWithin(place, schemas, argument, profile, way);
    const cores = this.coresOf(schemas, setting);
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
      this.visit(this.placeAt([...place.path, step], within, fields, place), within, child, profile, way.condition);
    }
  }

  /** An `.env()` has a fixed path, so only maps lead to one. */
  private addOverrides(place: Place, schema: Any, profile: string, around: Around, passed: ReadonlySet<Any>): void {
    const { env: variable } = schema.node;
    const setting = place.byProfile.get(profile);
    if (variable !== undefined) {
      this.readings.push({ variable, place, profile, setting, isPart: false, overrides: true, ...around });
    }
    if (!schemasWithin(schema).some(({ node }) => node.env !== undefined)) return;
    const isWritten = setting?.entries !== undefined;
    const whole = isWritten ? undefined : (around.inherited ?? this.catalog.defaultOf(schema));
    const mayLack = !isWritten && (mayBeAbsent(schema) || (setting !== undefined && takes(schema, 'nil')));
    const condition = mayLack && place.path.length > 0 ? `with ${pathOf(place)}` : around.condition;
    for (const core of this.coresOf([schema]).filter((other) => !passed.has(other))) {
      const times = this.timesEntered.get(core.codec) ?? 0;
      if (times === MOST_PATHS) continue;
      this.timesEntered.set(core.codec, times + 1);
      for (const field of core.node.kind === 'map' ? core.node.fields : []) {
        const inner = this.placeAt([...place.path, field.key], [field.schema], [field], place);
        const inherited = whole && shownAt(whole, field.key);
        this.addOverrides(inner, field.schema, profile, { condition, inherited }, new Set([...passed, core]));
      }
    }
  }
}

export function pathOf({ path }: Place): string {
  return path.join(' ');
}

/** What a map's default has under a key. */
function shownAt(whole: Shown, key: string): Shown | undefined {
  if (whole.text === undefined) return whole;
  const text = whole.text.startsWith('{') ? entriesIn(whole.text).get(key) : undefined;
  return text === undefined ? undefined : { text };
}

/** What reads a key or an index that no field declares. */
function undeclaredIn(core: Any, step: string, catalog: Catalog): readonly Any[] {
  const { node } = core;
  if (node.kind === 'map') return [];
  if (node.kind === 'variant') return step === node.discriminator ? [keyword()] : [];
  if ('keys' in node) return [node.values];
  if (node.kind === 'tuple' && !childrenOf(node).some(isInline))
    return [node.items[Number(step)] ?? node.rest ?? []].flat();
  return childrenOf(node).length > 0 ? elementsOf(node, catalog) : [core];
}
