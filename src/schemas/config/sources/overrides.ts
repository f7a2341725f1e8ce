import type { Any } from '../../../combinators/core/codec.js';
import { childrenOf } from '../../../combinators/core/node.js';
import { schemasWithin } from '../../../combinators/core/secrecy.js';
import type { Path } from '../../../edn/errors/error.js';
import { Kind } from '../../../edn/scan/kind.js';
import { EMPTY_MAP, type Form, knownEntries, type Site, variableForm } from '../forms/form.js';
import { keyOf } from '../forms/keys.js';
import { type ConfigOptions, variableText } from '../options.js';
import { dataForm } from '../forms/parse-form.js';

/** A setting that has a variable by `.env`. */
export interface Override {
  readonly variable: string;
  readonly path: Path;
  /** The schemas on the way, from the root to the setting's own. */
  readonly route: readonly Any[];
}

function variableWithin(schema: Any): string | undefined {
  for (const { node } of schemasWithin(schema)) if (node.env !== undefined) return node.env;
  return undefined;
}

/** Finds the settings that have a variable. Throws a `TypeError` for one that has no fixed path. */
export function overridesOf(schema: Any, path: Path = [], outer: readonly Any[] = []): Override[] {
  if (variableWithin(schema) === undefined) return [];
  const { node } = schema;
  const route = [...outer, schema];
  const own = node.env === undefined ? [] : [{ variable: node.env, path, route }];
  const variable = childrenOf(node).map(variableWithin).find(Boolean);
  if (variable === undefined) return own;
  const recurs =
    node.kind === 'lazy' && outer.some(({ node: { kind, name } }) => kind === 'lazy' && name === node.name);
  if (node.kind === 'map') {
    return [...node.fields.flatMap((field) => overridesOf(field.schema, [...path, field.key], route)), ...own];
  }
  if ('inner' in node || (node.kind === 'lazy' && !recurs)) {
    return [...overridesOf(childrenOf(node)[0], path, route), ...own];
  }
  throw new TypeError(`.env('${variable}') needs a fixed path: it can't be in a collection, a union or a recursion`);
}

/** The text of a schema's default, unless it has none that can be written. */
export function defaultText({ node }: Any): string | undefined {
  try {
    return node.default?.text();
  } catch {
    return undefined;
  }
}

/**
 * Puts the value at the end of the route. A form of the wrong kind on the way stays, for the decoder to report.
 * A map that has to be added counts as written `at` the one around it.
 */
function place(value: Form, form: Form | undefined, [schema, ...route]: readonly Any[], path: Path, at?: Site): Form {
  if (route.length === 0) return value;
  const { node } = schema;
  // The other fields of a map that is absent keep the values of its default.
  const fallback = form === undefined || form.unset ? defaultText(schema) : undefined;
  const given = fallback === undefined ? form : dataForm(fallback);
  const present = given?.kind === Kind.Nil ? undefined : given;
  if (node.kind === 'tagged') {
    const tag = present ?? { kind: Kind.Tag, text: `#${node.tag}`, items: [], at };
    return tag.kind === Kind.Tag ? { ...tag, items: [place(value, tag.items.at(0), route, path, tag.at)] } : tag;
  }
  if (node.kind !== 'map') return place(value, given, route, path, at);
  const map = present ?? { ...EMPTY_MAP, at };
  if (!(map.kind & (Kind.Map | Kind.Invalid))) return map;
  const [step, ...rest] = path as string[];
  const entries = knownEntries(map);
  const index = entries.findIndex(([key]) => !key.problems && keyOf(key) === step);
  const [key, old] = index < 0 ? [dataForm(step), undefined] : entries[index];
  entries[index < 0 ? entries.length : index] = [key, place(value, old, route, rest, map.at)];
  return { ...EMPTY_MAP, items: entries.flat(), at: map.at };
}

/** The config with the text of each variable that is set in place of its setting. */
export function applyOverrides(config: Form, overrides: readonly Override[], options: ConfigOptions): Form {
  return overrides.reduce((form, { variable, route, path }) => {
    const text = variableText(options, variable);
    return text === undefined ? form : place(variableForm(variable, text), form, route, path);
  }, config);
}
