// What one pass over the samples learns for the next: which maps, in different places, are of one shape.
import { lazy } from '../../../combinators/core/lazy.js';
import type { EdnMap } from '../../../edn/values/collections.js';
import { type EdnValue, List, Name } from '../../../edn/values/values.js';
import { isVague, pascalCase, singular } from '../words.js';
import type { Columns } from './columns.js';
import type { Inferred } from './samples.js';

/** Where a group of samples stands. */
export interface Place {
  /** Whether they are values of a field, items of a sequence, members of a set, or a dictionary's keys or values. */
  readonly role: 'field' | 'item' | 'member' | 'key' | 'entry';
  /** The nearest key above them, as EDN text. */
  readonly key?: string;
  /** The maps that have that key. */
  readonly parent?: Group;
  readonly pools: Pools;
}

/** The maps with fixed keys that stand in one place. */
export interface Group {
  readonly maps: readonly EdnMap[];
  readonly columns: Columns;
  readonly place: Place;
}

/** Maps from several places that share one schema. */
type Pool = EdnMap[];

export class Pools {
  /** The order in which each set of keys was first met, so that equal shapes come out alike. */
  readonly keyOrders = new Map<string, readonly string[]>();
  /** Keywords that name things, also where few of them are seen: keys, operands, and those too many for an enum. */
  readonly identifiers = new Set<string>();
  /** The keywords of this pass's enums. */
  readonly enums: (readonly string[])[] = [];
  /** The schema of each vector that this pass has found to be an element of markup. */
  readonly elements = new Map<readonly EdnValue[], () => Inferred>();
  /** The keys that hold recursive lists, such as `:type` in Lacinia. */
  readonly expressionKeys = new Set<string>();
  /** All the samples under each of those. */
  private readonly expressions = new Map<string, Set<EdnValue>>();
  private readonly byMember = new Map<EdnMap, Pool>();
  private readonly groups: Group[] = [];
  private readonly schemas = new Map<unknown, () => Inferred | undefined>();

  /** The pool that has all of these maps. */
  poolOf(maps: readonly EdnMap[]): Pool | undefined {
    const pool = this.byMember.get(maps[0]);
    return pool && maps.every((map) => this.byMember.get(map) === pool) ? pool : undefined;
  }

  /** The expressions under this key, if they include these values. */
  expressionsWith(key: string, values: readonly EdnValue[]): ReadonlySet<EdnValue> | undefined {
    const pool = this.expressions.get(key);
    return pool && values.every((value) => pool.has(value)) ? pool : undefined;
  }

  note(group: Group): void {
    this.groups.push(group);
  }

  /** Builds the schema once for each `token`. If building it asks for it again, it is recursive. */
  shared<S extends Inferred | undefined>(token: unknown, name: string, build: () => S): S | Inferred {
    const known = this.schemas.get(token);
    if (known) return known() as S;
    let recursive: Inferred | undefined;
    this.schemas.set(token, () => (recursive ??= lazy(name, () => body as Inferred)));
    const body = build();
    this.schemas.set(token, () => recursive ?? body);
    return recursive ?? body;
  }

  /** Ends a pass, and says whether another would come out differently. `pairUp` finds the groups of one shape. */
  learn(pairUp: (groups: readonly Group[]) => [Group, Group][]): boolean {
    const groups = this.groups.splice(0);
    const partlyPooled = groups.filter(({ maps }) => maps.some((map) => this.byMember.has(map)));
    const foundExpressions = this.poolExpressions(groups);
    const pairs = pairUp(groups);
    const merged = [...partlyPooled.map(({ maps }) => this.merge(maps)), ...pairs.map(([a, b]) => this.join(a, b))];
    this.schemas.clear();
    this.elements.clear();
    const hasFalseEnums = this.enums.splice(0).some((values) => this.areIdentifiers(values));
    return hasFalseEnums || foundExpressions || merged.includes(true);
  }

  areIdentifiers(keywords: readonly string[]): boolean {
    return 2 * keywords.filter((text) => this.identifiers.has(text)).length > keywords.length;
  }

  /** Where a key holds recursive lists, the bare names under that key elsewhere are expressions too. */
  private poolExpressions(groups: readonly Group[]): boolean {
    const keys = [...this.expressionKeys].filter((key) => !this.expressions.has(key));
    for (const key of keys) {
      const columns = groups.map(({ columns }) => columns.get(key) ?? []);
      const areExpressions = (values: readonly EdnValue[]): boolean =>
        values.every((value) => value instanceof Name || value instanceof List);
      this.expressions.set(key, new Set(columns.filter(areExpressions).flat()));
    }
    return keys.length > 0;
  }

  private join({ maps: some }: Group, { maps: others }: Group): boolean {
    for (const maps of [some, others]) if (!this.byMember.has(maps[0])) this.merge(maps);
    return this.merge([some[0], others[0]]);
  }

  /** Puts the maps, and all that are pooled with them, in one pool. Says whether they were not already. */
  private merge(maps: readonly EdnMap[]): boolean {
    const pools = new Set(maps.map((map) => this.byMember.get(map) ?? [map]));
    const [largest, ...others] = [...pools].sort((a, b) => b.length - a.length);
    this.byMember.set(largest[0], largest);
    for (const map of others.flat()) {
      largest.push(map);
      this.byMember.set(map, largest);
    }
    return others.length > 0;
  }
}

/** The name of a recursive schema in this place: its key's, unless that is a word such as `:at`, or else its role. */
export function lazyName({ key = '' }: Place, role: string): string {
  const name = pascalCase(singular(key));
  return name === '' || isVague(name) ? role : name;
}
