// Writes new entries into a gap as their neighbours are written.
import { Forms } from '../../edn/scan/forms.js';
import { Kind } from '../../edn/scan/kind.js';
import { columnAfter, hasComma } from '../../edn/write/lines.js';
import type { Draft } from './draft.js';
import { elementsOf } from './elements.js';
import type { Addition, Entries } from './entries.js';
import { type Gap, hasComment, isPushedDown } from './gaps.js';
import { type Habits, habitsAt } from './habits.js';
import { arrange, hasRemarks } from './rows.js';

/** New entries, and what is left of the gap before and after them. */
export interface Insertion {
  readonly before: Gap;
  readonly text: string;
  readonly after: Gap;
}

const compact = ({ key, value }: Addition): string => (key === undefined ? value : `${key} ${value}`);

/** Puts entries into the gap before the entry at `place`. */
export function insert(entries: Entries, place: number, gap: Gap, given: readonly Addition[]): Insertion {
  if (entries.count === 0) return intoEmpty(entries, gap, given);
  const habits = habitsAt(entries, place);
  const additions = habits.innerCommas ? given.map(withCommas) : given;
  const inLine = (): Insertion => {
    const text = additions.map(compact).join(`${habits.comma} `);
    return { before: place > 0 && gap[0] === '' ? [' '] : gap, text, after: [`${habits.comma} `] };
  };
  if (place > 0 && place < entries.count && gap.length === 1) {
    return habits.ownLine || additions.some(hasRemarks) ? onLines(entries, place, gap, additions, habits) : inLine();
  }
  const { tail, lines, habits: lineHabits } = arrange(entries, place, additions, habits);
  if (lines.length === 0) return place === 0 ? inLine() : atLineEnd(entries, place, gap, tail, habits);
  const below = onLines(entries, place, gap, lines, lineHabits);
  if (tail.length === 0) return below;
  const { before, text } = atLineEnd(entries, place, gap, tail, habits);
  return { before, text: text + below.before.join('') + below.text, after: below.after };
}

/** A new entry with commas between the entries of its maps. */
function withCommas(addition: Addition): Addition {
  if (addition.remarks) return addition;
  const forms = new Forms(addition.value);
  const characters = addition.value.split('');
  for (let form = 1; form < forms.next(0); form++) {
    const parts = forms.kind(form) === Kind.Map ? elementsOf(forms, form) : [];
    for (let index = 1; index < parts.length - 1; index += 2) {
      const end = forms.end(parts[index]);
      if (characters[end] === ' ') characters[end] = ', ';
    }
  }
  return { ...addition, value: characters.join('') };
}

function intoEmpty(entries: Entries, gap: Gap, additions: readonly Addition[]): Insertion {
  const { draft } = entries;
  const start = entries.end(-1);
  const closers = draft.closersAt(entries.start(0));
  if (gap.length === 1) {
    const text = additions.map(compact).join(' ');
    if (draft.isCrowded(start, start)) return { before: [''], text, after: [''] };
    const whole = entries.isMap ? `{${text}}` : `[${text}]`;
    return {
      before: [''],
      text: draft.layOut(whole, draft.indentation(start - 1), closers - 1).slice(1, -1),
      after: [''],
    };
  }
  const closerLine = gap[gap.length - 1];
  const inner = draft.indentation(start);
  const comment = gap.slice(1).find(hasComment);
  const hangs = closerLine.length >= inner.length;
  const isBlock = closerLine.length < inner.length - 1;
  const indentation = hangs ? closerLine : (comment?.match(/^[ \t]*/)?.[0] ?? (isBlock ? `${closerLine}  ` : inner));
  const texts = additions.map((addition) => draft.layOut(compact(addition), indentation, hangs ? closers : 0));
  const after = hangs ? [''] : [draft.lineEnd, closerLine];
  return { before: [...gap.slice(0, -1), indentation], text: texts.join(draft.lineEnd + indentation), after };
}

function atLineEnd(
  entries: Entries,
  place: number,
  gap: Gap,
  additions: readonly Addition[],
  habits: Habits,
): Insertion {
  const { draft } = entries;
  const { comma, indentation, isCrowded } = habits;
  const end = entries.end(place - 1);
  const closers = draft.closersAt(end);
  let column = draft.lines.column(end);
  let before: Gap | undefined;
  let text = '';
  additions.forEach((addition, index) => {
    const entry = compact(addition);
    const after = index === additions.length - 1 ? closers : comma.length;
    column += comma.length + 1 + entry.length;
    const fits = isCrowded || column + after <= draft.width;
    const blanks = fits ? [`${comma} `] : [comma + draft.lineEnd, indentation];
    if (before) text += blanks.join('');
    before ??= blanks;
    text += fits || addition.remarks ? entry : draft.layOut(entry, indentation, after);
    // Only scalars fill a line.
    if (!fits)
      column = addition.key === undefined && !/[)\]}]$/.test(entry) ? indentation.length + entry.length : Infinity;
  });
  return { before: before as Gap, text, after: gap };
}

function onLines(entries: Entries, place: number, gap: Gap, additions: readonly Addition[], habits: Habits): Insertion {
  const { draft } = entries;
  const { indentation, comma, blankLine } = habits;
  const { lineEnd } = draft;
  const isLast = place === entries.count;
  const newLine = blankLine ? [lineEnd, lineEnd, indentation] : [lineEnd, indentation];
  const [before, after] = cut(gap, place === 0, isLast, newLine);
  const endsInComma = place > 0 && hasComma(gap[0]);
  if (place > 0 && !endsInComma) before[0] = comma + before[0];
  const closers = isLast && after.length === 1 ? draft.closersAt(entries.start(place)) : 0;

  let text = '';
  additions.forEach((addition, index) => {
    const isFinal = index === additions.length - 1;
    text += entryText(draft, addition, habits, isFinal ? closers : 0);
    if (!isFinal) text += comma + (addition.remarks?.atEnd ?? '') + newLine.join('');
    else if (!isLast || endsInComma) text += comma;
  });
  // The last comment goes into the gap, so that a closer never moves up into it.
  const atEnd = additions[additions.length - 1].remarks?.atEnd;
  if (atEnd && after.length === 1) return { before, text, after: [atEnd + lineEnd, indentation] };
  if (atEnd) after[0] = atEnd + after[0];
  return { before, text, after };
}

/** An entry that starts a line, and has so many closers after it. */
function entryText(draft: Draft, { key, value, remarks }: Addition, habits: Habits, closers: number): string {
  const { indentation, valueColumn, underKey } = habits;
  const newLine = draft.lineEnd + indentation;
  const padding = key === undefined ? 0 : Math.max(1, valueColumn - columnAfter(indentation + key));
  const text = (key ?? '') + ' '.repeat(padding) + value;
  if (remarks) return [...remarks.above, text].join(newLine);
  const isLong = indentation.length + text.length > draft.width && /^#?[([]/.test(value);
  if (underKey && (isLong || value[0] === '{')) return key + newLine + draft.layOut(value, indentation, closers);
  return draft.layOut(text, indentation, closers);
}

/** Cuts a gap where new lines go: after the comment on the entry before, and above those on the entry after. */
function cut(gap: Gap, isFirst: boolean, isLast: boolean, newLine: Gap): [Gap, Gap] {
  const [lineEnd] = newLine;
  const indentation = newLine[newLine.length - 1];
  if (gap.length === 1) {
    if (isFirst) return [gap, [...newLine]];
    const before = [(hasComma(gap[0]) ? ',' : '') + lineEnd, ...newLine.slice(1)];
    return [before, isLast ? [gap[0].replaceAll(',', '')] : [...newLine]];
  }
  if (isFirst && gap[0].startsWith(';'))
    return [[''], [...newLine.slice(0, -1), indentation + gap[0], ...gap.slice(1)]];
  let kept = 1;
  // A comment may go on below, further right than the entries.
  while (hasComment(gap[0]) && gap[kept].indexOf(';') > indentation.length) kept++;
  const rest = gap.slice(kept);
  const before = [...gap.slice(0, kept), ...newLine.slice(isFirst ? -1 : 1)];
  if (isLast && isPushedDown(gap, indentation)) return [before, ['']];
  return [before, isFirst ? [...newLine.slice(0, -1), ...rest] : [lineEnd, ...rest]];
}
