// Sequences that have several items on a line, such as bindings, options or the clauses of a query.
import { Forms } from '../../edn/scan/forms.js';
import { Kind } from '../../edn/scan/kind.js';
import type { Addition, Entries } from './entries.js';
import { type Habits, habitsAt, NEIGHBOURS, valueColumn } from './habits.js';

/** The items of one line. */
interface Row {
  readonly first: number;
  readonly length: number;
  /** The kind of its first item, if no other has it. */
  readonly lead: Kind | undefined;
}

/** New items by their lines. */
export interface Arrangement {
  /** Those that join the line before. */
  readonly tail: readonly Addition[];
  /** An entry for each further line, and how to write them. */
  readonly lines: readonly Addition[];
  readonly habits: Habits;
}

export const hasRemarks = ({ remarks }: Addition): boolean => !!(remarks?.above.length || remarks?.atEnd);

/** Shares out new entries that go where a line of the collection ends, or before its first. */
export function arrange(entries: Entries, place: number, additions: readonly Addition[], habits: Habits): Arrangement {
  const rows = entries.isMap ? [] : rowsNear(entries, place);
  const modelFor = ({ value }: Addition): Row | undefined => {
    const kind = new Forms(value).kind(1);
    return rows.find(({ lead }) => lead === kind);
  };
  const models = rows.length > 1 && rows.some(({ length }) => length > 1) ? additions.map(modelFor) : undefined;
  if (!models || (habits.ownLine && (models[0]?.length ?? 1) === 1)) {
    const onLines = habits.ownLine || additions.some(hasRemarks);
    return { tail: onLines ? [] : additions, lines: onLines ? additions : [], habits };
  }

  const [{ length }] = rows;
  const isGrid = !models[0] && length > 1 && rows[1].length === length && additions.length % length === 0;
  const groups: Addition[][] = [[]];
  additions.forEach((addition, index) => {
    const group = groups[groups.length - 1];
    const model = models[index];
    // The item after a lead is its value, of whatever kind.
    const isValue = groups.length > 1 && group.length === 1 && model?.length !== 1;
    const startsRow = isGrid ? index % length === 0 : model && !isValue;
    const isParted = addition.remarks?.above.length || group.at(-1)?.remarks?.atEnd;
    if (startsRow || isParted || (groups.length === 1 && hasRemarks(addition))) groups.push([addition]);
    else group.push(addition);
  });
  const { first } = models.find(Boolean) ?? rows[0];
  const space = entries.hasCommaBefore(first + 1) && !entries.startsLine(first + 1) ? ', ' : ' ';
  const pairs = rows.filter((row) => row.length > 1).map((row) => entries.firsts.slice(row.first, row.first + 2));
  const [tail, ...others] = place === 0 && groups[0].length > 0 && groups.length > 1 ? [[], ...groups] : groups;
  return {
    tail,
    lines: others.map((group) => joined(group, space)),
    habits: { ...habitsAt(entries, first + 1), valueColumn: valueColumn(entries.draft, pairs) },
  };
}

/** The row that starts at a place, if one does, and then those before it; at the start, those after it. */
function rowsNear(entries: Entries, place: number): Row[] {
  const { draft, firsts, count } = entries;
  const rows: Row[] = [];
  for (let distance = 0; distance < NEIGHBOURS; distance++) {
    const first = place === 0 ? distance : place - distance;
    if (first < 0 || first >= count || (first > 0 && !entries.startsLine(first))) continue;
    const kind = draft.forms.kind(firsts[first]);
    let [length, isLed] = [1, true];
    for (; length < NEIGHBOURS && first + length < count && !entries.startsLine(first + length); length++) {
      isLed &&= draft.forms.kind(firsts[first + length]) !== kind;
    }
    // A scalar may be alone only because the line before it was full.
    isLed &&= length > 1 || first === place || (kind & Kind.Collection) !== 0;
    rows.push({ first, length, lead: isLed ? kind : undefined });
  }
  return rows;
}

/** The items of a row as one entry, with the first for its key. */
function joined(row: readonly Addition[], space: string): Addition {
  const [first, ...rest] = row;
  if (rest.length === 0) return first;
  const remarks = { above: first.remarks?.above ?? [], atEnd: rest[rest.length - 1].remarks?.atEnd ?? '' };
  return {
    key: first.value + space.trim(),
    value: rest.map(({ value }) => value).join(space),
    remarks: row.some((item) => item.remarks) ? remarks : undefined,
  };
}
