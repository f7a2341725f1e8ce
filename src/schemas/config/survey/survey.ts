import type { Any } from '../../../combinators/core/codec.js';
import { any } from '../../../combinators/scalars/untyped.js';
import { Kind } from '../../../edn/scan/kind.js';
import type { Resolution } from '../decoding/resolution.js';
import { keysKeptOnSwitch, valueSchemas } from '../forms/branches.js';
import type { Form } from '../forms/form.js';
import { valueAt } from '../forms/keys.js';
import type { ConfigLayer, ConfigOptions } from '../options.js';
import { errorOf, fileFindings, inOrder, tagRemarks, worded } from '../reports/report.js';
import { mergeDeeply } from '../sources/layers.js';
import { Profiles } from './profiles.js';
import type { ConfigSurvey, ProfileSurvey, Setting } from './setting.js';
import { NOTHING, Surveyor } from './surveyor.js';

/** A setting of one layer, or of several, with its resolved form in the last of them. */
interface Layered {
  readonly setting: Setting;
  readonly form: Form | undefined;
}

/** As layers are merged: a variable that is not set has the earlier value for its fallback. */
function overlay(earlier: Layered, later: Layered, schemas: readonly Any[]): Layered {
  const [before, after] = [earlier.setting, later.setting];
  const comment = before.comment ?? after.comment;
  if (later.form?.unset && !later.form.orNil) {
    const variables = [...new Set([...after.variables, ...before.variables])];
    return {
      ...earlier,
      setting: { ...before, conversion: after.conversion ?? before.conversion, variables, comment },
    };
  }
  const maps = [later.form, earlier.form].filter((form) => form?.kind === Kind.Map) as Form[];
  const kept = maps.length < 2 || maps[0].replaces ? [] : keysKeptOnSwitch(schemas, maps[1], maps[0]);
  if (!before.entries || !after.entries || kept?.length === 0) return { ...later, setting: { ...after, comment } };
  const entries = new Map([...before.entries].filter(([key]) => !kept || kept.includes(key)));
  for (const [key, setting] of after.entries) {
    const [old, [form, oldForm]] = [entries.get(key), maps.map((map) => valueAt(map, key))];
    const merged = old && overlay({ setting: old, form: oldForm }, { setting, form }, valueSchemas(schemas, maps, key));
    entries.set(key, merged?.setting ?? setting);
  }
  const texts = [...entries].map(([key, { value }]) => value && `${key} ${value}`);
  const value = texts.includes(undefined) ? undefined : `{${texts.join(' ')}}`;
  const selectors = [before, after].flatMap((setting) => setting.selectors ?? []);
  return { form: mergeDeeply(maps[1], maps[0], schemas), setting: { ...after, entries, value, selectors, comment } };
}

function surveyOf(resolution: Resolution): ProfileSurvey {
  const { schema, resolver, layers, abandoned } = resolution;
  const mistakes = tagRemarks(resolution).filter(({ form }) => !form.lacks);
  const findings = inOrder(resolution, [...worded(resolution, mistakes), ...fileFindings(resolution)]);
  const error = findings.length > 0 ? errorOf(resolution, findings) : undefined;
  if (error && (abandoned || layers.files.some(({ cursor }) => cursor.faultCount > 0))) throw error;
  const surveyor = new Surveyor(resolution);
  const all = layers.roots.map((root): Layered => ({
    setting: surveyor.describe(root, [], root),
    form: resolver.resolve(root),
  }));
  const filled = all.filter(({ form }) => form?.kind !== Kind.Nil);
  const merged = filled.length > 0 ? filled.reduce((earlier, later) => overlay(earlier, later, [schema])) : all.at(-1);
  return { root: merged?.setting ?? NOTHING, error };
}

/**
 * Reads what a config's files say under each profile, through their includes and with no real variable. The result is
 * for the functions of `edn-codec/infer` and `edn-codec/docs`. Throws an `EdnError` for a layer that can't be read.
 *
 * @example
 * surveyConfig('config.edn', { includeRoots: ['resources'] }).profiles; // ['dev', 'prod', 'default']
 */
export function surveyConfig(paths: ConfigLayer | readonly ConfigLayer[], options: ConfigOptions = {}): ConfigSurvey {
  const profiles = new Profiles(any(), paths, options);
  return { profiles: profiles.names, under: (profile, schema = any()) => surveyOf(profiles.resolve(schema, profile)) };
}
