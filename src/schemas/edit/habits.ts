import { Kind } from '../../edn/scan/kind.js';
import { columnAfter } from '../../edn/write/lines.js';
import type { Draft } from './draft.js';
import type { Entries } from './entries.js';
import { isBlank } from './gaps.js';

/** How the owner writes the entries around one place of a collection. */
export interface Habits {
  /** Each entry has a line of its own. */
  readonly ownLine: boolean;
  /** All of it is on a line that runs past the width, where nobody starts another. */
  readonly isCrowded: boolean;
  readonly indentation: string;
  readonly comma: '' | ',';
  readonly blankLine: boolean;
  /** The column in which values are lined up, or 0. */
  readonly valueColumn: number;
  /** Values stand under their keys. */
  readonly underKey: boolean;
  /** The maps within the entries have commas. */
  readonly innerCommas: boolean;
}

/** So many entries are looked at, which keeps a change in each of them linear. */
export const NEIGHBOURS = 16;

/** The habits at the gap before an entry. The collection is not empty. */
export function habitsAt(entries: Entries, place: number): Habits {
  const { draft, count, firsts, lasts, isMap } = entries;
  const { forms, lines } = draft;
  // The first entry shares its line with the opener, and so says little.
  const near = Math.min(Math.max(place - 1, 1), count - 1);
  const nearby: number[] = [];
  for (let entry = near; entry >= 0 && nearby.length < NEIGHBOURS; entry--) nearby.push(entry);
  const rowStarts = nearby.filter((entry) => entries.startsLine(entry));
  const ownLine = hasOwnLine(entries, near, rowStarts);
  const start = entries.start(rowStarts.at(0) ?? 0);
  const isCrowded = !ownLine && rowStarts.length === 0 && draft.isCrowded(entries.end(near), entries.end(near));
  const hasBlankLine = (entry: number): boolean =>
    entry === 0 ||
    (lines.at(entries.start(entry)) > lines.at(entries.end(entry - 1)) + 1 &&
      entries.gapBefore(entry).slice(1, -1).some(isBlank));
  const isUnderKey = (entry: number): boolean => lines.start(forms.start(lasts[entry])) > forms.start(firsts[entry]);
  const inColumns = isMap && ownLine ? nearby.map((entry) => [firsts[entry], lasts[entry]]) : [];
  return {
    ownLine,
    isCrowded,
    // On a crowded line, the way to the first entry may be long.
    indentation: isCrowded ? '' : draft.indentation(start),
    comma: entries.hasCommaBefore(near || count) ? ',' : '',
    blankLine: near > 1 && nearby.every(hasBlankLine),
    valueColumn: valueColumn(draft, inColumns),
    underKey: isMap && nearby.slice(0, 2).every(isUnderKey),
    innerCommas: hasCommas(draft, lasts[near]),
  };
}

/** `rowStarts` are the entries up to this one that start a line, the nearest first. */
function hasOwnLine(entries: Entries, entry: number, [rowStart, rowBefore = 0]: readonly number[]): boolean {
  const { draft, count, firsts } = entries;
  const kindOf = (other: number): Kind => draft.forms.kind(firsts[other]);
  if (draft.lines.end(entries.start(entry)) < entries.end(entry)) return true;
  if (count === 1) return entries.startsLine(0) || entries.startsLine(1) || startsTable(entries);
  if (rowStart === undefined) return false;
  // Only discards may follow it, as in `:a 1 #_old`.
  if (rowStart < entry)
    return firsts.slice(rowStart + 1, entry + 1).every((form) => draft.forms.kind(form) === Kind.Discard);
  if (entry + 1 < count) return entries.startsLine(entry + 1);
  // A last scalar may have just begun a row like the one before.
  const isScalar = !entries.isMap && draft.forms.next(firsts[entry]) === firsts[entry] + 1;
  return !(isScalar && entry - rowBefore > 1 && kindOf(rowBefore) === kindOf(entry));
}

/** Whether a collection's only entry is of the sort that people list line by line: a record, a library, a long text. */
function startsTable({ draft, firsts: [first], lasts: [last], isMap }: Entries): boolean {
  const { forms, lines, text, whole } = draft;
  const end = forms.end(last) + draft.closersAt(forms.end(last));
  if (lines.end(forms.start(whole)) >= forms.end(whole) || /^[ \t,]*[^ \t,;]/.test(text.slice(end, lines.end(end))))
    return false;
  const isRecord = forms.kind(last) & (isMap ? Kind.Map : Kind.Collection);
  return isRecord !== 0 || (isMap && forms.kind(first) === Kind.Symbol) || lines.column(end) > draft.width;
}

/** Whether a form is a map with a comma after its first entry. */
function hasCommas({ forms, text }: Draft, form: number): boolean {
  const isFilled = forms.kind(form) === Kind.Map && forms.next(form) > form + 2;
  return isFilled && text[forms.end(forms.next(form + 1))] === ',';
}

/** Of keys and values, the nearest padded value's column, if another shares it and no nearer one falls short of it. */
export function valueColumn({ forms, lines, text }: Draft, pairs: readonly (readonly number[])[]): number {
  const values: { column: number; isPadded: boolean }[] = [];
  for (const [key, value] of pairs) {
    const start = forms.start(value);
    const padding = text.slice(forms.end(key), start);
    if (/^[ \t]+$/.test(padding))
      values.push({ column: columnAfter(text.slice(lines.start(start), start)), isPadded: padding !== ' ' });
  }
  const padded = values.findIndex(({ isPadded }) => isPadded);
  if (padded < 0) return 0;
  const { column } = values[padded];
  const isShared = values.length === 1 || values.some((value, index) => index !== padded && value.column === column);
  return isShared && values.slice(0, padded).every((value) => value.column >= column) ? column : 0;
}
