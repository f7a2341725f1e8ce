// Whether maps that stand in different places are of one shape.
import type { EdnValue } from '../../../edn/values/values.js';
import { append } from '../../groups.js';
import { singular, wordsOf } from '../words.js';
import { columnsOf, looksOf, operatorNamespace } from './columns.js';
import { areKeysData } from './dictionaries.js';
import type { Group, Place } from './pools.js';
import { isMap } from './samples.js';

/** What is compared of a group. */
interface Outline {
  readonly group: Group;
  /** The last word of its key, in the singular: `dep` for `:deps` and for `:extra-deps`. */
  readonly noun: string | undefined;
  readonly fields: ReadonlyMap<string, Content>;
  readonly operators: string | undefined;
}

/** What stands under one key. */
interface Content {
  readonly looks: readonly string[];
  /** The fixed keys of the maps there. */
  readonly keys: ReadonlySet<string>;
}

/** A group is compared with the latest few that have its noun or one of its first keys, which keeps the time linear. */
const MOST_COMPARED = 8;

export function nearEqualPairs(groups: readonly Group[]): [Group, Group][] {
  const outlines = new Map(groups.map((group) => [group, outlineOf(group)]));
  const earlier = new Map<string | undefined, Outline[]>();
  return [...outlines.values()].flatMap((outline) => {
    const clues = [outline.noun, ...[...outline.fields.keys()].slice(0, MOST_COMPARED)];
    const candidates = new Set(clues.flatMap((clue) => earlier.get(clue)?.slice(-MOST_COMPARED) ?? []));
    for (const clue of clues) append(earlier, clue, outline);
    const parent = outlines.get(outline.group.place.parent as Group);
    const peers = [...candidates].filter((other) => areNearEqual(other, outline));
    if (parent && recurs(parent, outline)) peers.push(parent);
    return peers.map(({ group }): [Group, Group] => [group, outline.group]);
  });
}

function outlineOf(group: Group): Outline {
  const { maps, columns, place } = group;
  return {
    group,
    noun: wordsOf(singular(place.key ?? '')).at(-1),
    fields: new Map([...columns].map(([key, values]) => [key, contentOf(key, values, place)])),
    operators: operatorNamespace(maps, columns),
  };
}

function contentOf(key: string, values: readonly EdnValue[], { pools }: Place): Content {
  if (pools.expressionsWith(key, values)) return { looks: ['expression'], keys: new Set() };
  const maps = values.filter(isMap);
  const columns = columnsOf(maps);
  const isDictionary = areKeysData(columns, maps.length, { role: 'field', key, pools });
  return { looks: looksOf(values), keys: new Set(isDictionary ? [] : columns.keys()) };
}

function overlap(some: readonly string[], others: readonly string[]): boolean {
  return some.length === 0 || others.length === 0 || some.some((each) => others.includes(each));
}

/** The contents of each key that both have; `undefined` if those of one key are of different sorts. */
function sharedFields(a: Outline, b: Outline): [Content, Content][] | undefined {
  const shared = [...a.fields].flatMap(([key, content]): [Content, Content][] => {
    const other = b.fields.get(key);
    return other ? [[content, other]] : [];
  });
  return shared.every(([one, other]) => overlap(one.looks, other.looks)) ? shared : undefined;
}

function areNearEqual(a: Outline, b: Outline): boolean {
  const shared = sharedFields(a, b);
  if (shared === undefined) return false;
  const [here, there] = [a.group.place, b.group.place];
  const areNamesakes = a.noun !== undefined && a.noun === b.noun;
  // Under one key of one parent, they are what tells a variant's branches apart.
  const areRivals = here.parent === there.parent && here.key === there.key;
  if (areNamesakes && !areRivals && here.role === 'entry' && there.role === 'entry') return true;
  if (!shared.every(([one, other]) => one.keys.size * other.keys.size === 0 || sharesAny(one.keys, other.keys))) {
    return false;
  }
  const all = a.fields.size + b.fields.size - shared.length;
  if (shared.length === all) return true;
  if (areRivals) return false;
  if (a.operators !== undefined && a.operators === b.operators && areNamesakes) return true;
  if (areNamesakes && 2 * shared.length > Math.min(a.fields.size, b.fields.size)) return true;
  return shared.length >= 3 && 4 * shared.length >= 3 * all;
}

function sharesAny(some: ReadonlySet<string>, others: ReadonlySet<string>): boolean {
  return [...some].some((key) => others.has(key));
}

/** Whether maps are like those that hold them: with the key that they stand under, or as operands of an operator. */
function recurs(outer: Outline, inner: Outline): boolean {
  const shared = sharedFields(outer, inner);
  if (shared === undefined) return false;
  const { key = '', role } = inner.group.place;
  if (outer.operators !== undefined && outer.operators === inner.operators && role === 'item') {
    return shared.length > 0 || inner.fields.size > 1;
  }
  return inner.fields.has(key) && 2 * shared.length >= Math.max(outer.fields.size, inner.fields.size);
}
