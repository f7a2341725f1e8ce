// The paths of a config, and the schemas and variables that are read at each.
import { type Any, isInline } from '../../../combinators/core/codec.js';
import { childrenOf, type Field } from '../../../combinators/core/node.js';
import { holdsSecret } from '../../../combinators/core/secrecy.js';
import { keyword } from '../../../combinators/scalars/scalars.js';
import type { Setting } from '../../config/survey/setting.js';
import type { Catalog } from '../catalog/catalog.js';
import type { Shown } from '../catalog/givens.js';
import { elementsOf } from '../catalog/sequences.js';
import { caseFor } from '../catalog/variants.js';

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

export function pathOf({ path }: Place): string {
  return path.join(' ');
}

export class Places {
  readonly top: Place;
  private readonly byPath = new Map<string, Place>();
  private readonly byField = new Map<Field, Set<Place>>();

  constructor(
    private readonly catalog: Catalog,
    private readonly root: Any,
  ) {
    this.top = this.at([], [root], []);
  }

  /** Those that a field reads. */
  of(field: Field): Place[] {
    return [...(this.byField.get(field) ?? [])];
  }

  /** The place under a key or an index, which these schemas read, as the values of these fields. */
  below(outer: Place, step: string, schemas: readonly Any[], fields: readonly Field[]): Place {
    return this.at([...outer.path, step], schemas, fields, outer);
  }

  private at(path: readonly string[], schemas: readonly Any[], fields: readonly Field[], outer?: Place): Place {
    const id = path.join(' ');
    const order = [...(outer?.order ?? []), this.byPath.size];
    const place: Place = this.byPath.get(id) ?? {
      path,
      order,
      fields: new Set(),
      isField: false,
      isSecret: false,
      byProfile: new Map(),
    };
    this.byPath.set(id, place);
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
}

/** The schemas with a structure behind these, as a page has them: equal named types are one. */
export function coresOf(schemas: readonly Any[], catalog: Catalog, setting?: Setting): Any[] {
  const reached = new Set(schemas);
  const cores: Any[] = [];
  for (const schema of reached) {
    const { node } = schema;
    const body = catalog.definitionOf(schema)?.body;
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

/** What reads a key or an index that no field declares. */
export function undeclaredIn(core: Any, step: string, catalog: Catalog): readonly Any[] {
  const { node } = core;
  if (node.kind === 'map') return [];
  if (node.kind === 'variant') return step === node.discriminator ? [keyword()] : [];
  if ('keys' in node) return [node.values];
  if (node.kind === 'tuple' && !childrenOf(node).some(isInline))
    return [node.items[Number(step)] ?? node.rest ?? []].flat();
  return childrenOf(node).length > 0 ? elementsOf(node, catalog) : [core];
}
