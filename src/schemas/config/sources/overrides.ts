import type { Any } from '../../../combinators/core/codec.js';
import { childrenOf, mayBeAbsent } from '../../../combinators/core/node.js';
import { schemasWithin } from '../../../combinators/core/secrecy.js';
import type { Path } from '../../../edn/errors/error.js';
import { Kind } from '../../../edn/scan/kind.js';
import { EMPTY_MAP, type Form, knownEntries, type Site } from '../forms/form.js';
import { mergeEntries, valueAt } from '../forms/keys.js';
import { dataForm } from '../forms/parse-form.js';
import type { Environment } from './environment.js';

/** A setting that has a variable by `.env`. */
export interface Override {
  readonly variable: string;
  readonly path: Path;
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
  const own = node.env === undefined ? [] : [{ variable: node.env, path }];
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
 * The form with the text of each variable that is set in place of its setting, or `undefined` if nothing changes.
 * A form of the wrong kind on the way stays, for the decoder to report. A map that has to be added counts as written
 * `at` the one around it. With `ask`, a variable that is not set fills the place of a setting that has no other value.
 */
export function overridden(
  schema: Any,
  form: Form | undefined,
  environment: Environment,
  ask: boolean,
  at?: Site,
): Form | undefined {
  const { node } = schema;
  if (variableWithin(schema) === undefined) return undefined;
  const isEmpty = form === undefined || form.kind === Kind.Nil;
  const mayStayEmpty =
    (!form || form.unset ? mayBeAbsent(schema) : false) || (form && schema.codec.starts() & Kind.Nil);
  const asking = ask && !(isEmpty && mayStayEmpty);
  const own = node.env === undefined ? undefined : environment.form(node.env);
  if (own && (!own.unset || (asking && isEmpty && !form?.lacks))) return own;

  // The other fields of a map that is absent keep the values of its default.
  const fallback = form === undefined || form.unset ? defaultText(schema) : undefined;
  const given = fallback === undefined ? form : dataForm(fallback);
  const present = given?.kind === Kind.Nil ? undefined : given;
  if (node.kind === 'tagged') {
    const tag = present ?? { kind: Kind.Tag, text: `#${node.tag}`, items: [], at };
    const argument = tag.kind === Kind.Tag && overridden(node.inner, tag.items.at(0), environment, asking, tag.at);
    return argument ? { ...tag, items: [argument] } : undefined;
  }
  if ('inner' in node || node.kind === 'lazy') return overridden(childrenOf(node)[0], given, environment, asking, at);
  const map = present ?? { ...EMPTY_MAP, at };
  if (node.kind !== 'map' || !(map.kind & (Kind.Map | Kind.Invalid))) return undefined;
  const changed = node.fields.flatMap(({ key, schema }) => {
    const value = overridden(schema, valueAt(map, key), environment, asking && map.kind === Kind.Map, map.at);
    return value ? [[dataForm(key), value] as const] : [];
  });
  if (changed.length === 0) return undefined;
  return { ...EMPTY_MAP, at: map.at, items: mergeEntries([knownEntries(map), changed], (_, later) => later) };
}
