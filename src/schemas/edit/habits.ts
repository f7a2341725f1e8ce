import { Kind } from '../../edn/scan/kind.js';
import { columnAfter, hasComma } from '../../edn/write/lines.js';
import type { Entries } from './entries.js';
import { isBlank } from './gaps.js';

/** How the owner writes the entries around one place of a collection. */
export interface Habits {
  /** Each entry has a line of its own. */
  readonly ownLine: boolean;
  /** Each line starts with a keyword, as in a vector of options. */
  readonly keywordRows: boolean;
  readonly indentation: string;
  readonly comma: '' | ',';
  readonly blankLine: boolean;
  /** The column in which a map's values are lined up, or 0. */
  readonly valueColumn: number;
}

/** So many entries are looked at, which keeps a change in each of them linear. */
const NEIGHBOURS = 16;

/** The habits at the gap before an entry. The collection is not empty. */
export function habitsAt(entries: Entries, place: number): Habits {
  const { draft, count, firsts } = entries;
  const { forms, lines } = draft;
  // The first entry shares its line with the opener, and so says little.
  const near = Math.min(Math.max(place - 1, 1), count - 1);
  const nearby = Array.from({ length: Math.min(near + 1, NEIGHBOURS) }, (_, back) => near - back);
  const gaps = nearby.filter((entry) => entry > 0).map((entry) => entries.gapBefore(entry));
  const rowStart = nearby.find((entry) => entries.startsLine(entry));
  const spansLines = lines.at(entries.start(near)) !== lines.at(entries.end(near));
  const endsLine = entries.startsLine(near + 1);
  const isAlone = rowStart === near && (endsLine || near + 1 === count);
  const isKeyword = (entry: number): boolean => forms.kind(firsts[entry]) === Kind.Keyword;
  const ownLine = isAlone || spansLines || (count === 1 && endsLine) || isBeforeDiscards(entries, rowStart, near);
  const isMap = forms.kind(entries.collection) === Kind.Map;
  // On a crowded line, the way to the first entry may be long, and no new line is started.
  const first = entries.start(rowStart ?? 0);
  return {
    ownLine,
    keywordRows: !isMap && rowStart !== undefined && isKeyword(rowStart) && !isKeyword(near),
    indentation: ownLine || lines.column(first) <= draft.width ? draft.indentation(first) : '',
    comma: hasComma((gaps[0] ?? entries.gapBefore(count))[0]) ? ',' : '',
    blankLine: gaps.length > 1 && gaps.every((gap) => gap.slice(1, -1).some(isBlank)),
    valueColumn: isMap && ownLine ? valueColumn(entries, nearby) : 0,
  };
}

/** Whether only discards follow the first entry of a line, as in `:a 1 #_old`. */
function isBeforeDiscards({ draft, firsts }: Entries, rowStart: number | undefined, near: number): boolean {
  if (rowStart === undefined || rowStart === near) return false;
  return firsts.slice(rowStart + 1, near + 1).every((form) => draft.forms.kind(form) === Kind.Discard);
}

/** The column of the nearest padded value, if another shares it and no nearer one falls short of it. */
function valueColumn({ draft, firsts, lasts }: Entries, nearby: readonly number[]): number {
  const { forms, lines, text } = draft;
  const values = nearby.flatMap((entry) => {
    const [keyEnd, start] = [forms.end(firsts[entry]), forms.start(lasts[entry])];
    const padding = text.slice(keyEnd, start);
    if (!/^[ \t]+$/.test(padding)) return [];
    return { column: columnAfter(text.slice(lines.start(start), start)), isPadded: padding !== ' ' };
  });
  const padded = values.findIndex(({ isPadded }) => isPadded);
  if (padded < 0) return 0;
  const { column } = values[padded];
  const isShared = values.length === 1 || values.some((value, index) => index !== padded && value.column === column);
  return isShared && values.slice(0, padded).every((value) => value.column >= column) ? column : 0;
}
