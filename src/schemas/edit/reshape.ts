import type { Draft } from './draft.js';
import { operandOf, spellKey } from './elements.js';
import { type Addition, Entries } from './entries.js';
import { closeUp, type Gap, hasComment, takeAbove, takeAtEnd } from './gaps.js';
import { insert } from './insert.js';

/** The entries that leave a collection and those that join it. They are numbered as in the text, less discards. */
export class Reshaping {
  /** For an entry that moves, what it becomes. */
  private readonly removed = new Map<number, Addition | undefined>();
  private readonly added = new Map<number, Addition[]>();

  constructor(
    private readonly draft: Draft,
    private readonly collection: number,
  ) {}

  remove(entry: number, movedAs?: Addition): this {
    this.removed.set(entry, movedAs);
    return this;
  }

  /** Adds an item before an entry, or with `Infinity` at the end. */
  add(before: number, addition: Addition): this {
    const others = this.added.get(before);
    if (others) others.push(addition);
    else this.added.set(before, [addition]);
    return this;
  }

  /** Adds an entry at the end of a map. */
  addEntry(key: string, value: string): this {
    const spelt = spellKey(this.draft.forms, this.collection, key);
    if (spelt !== undefined) return this.add(Infinity, { key: spelt, value });
    throw this.draft.error('unwritable', `the key ${key} can't be written in a map with a namespace`, this.collection);
  }

  /** Adds the edits to the draft: one for each run of gaps and removed entries. */
  apply(): void {
    const { draft, collection } = this;
    const entries = new Entries(draft, collection);
    const { live, count } = entries;
    const added = new Map([...this.added].map(([before, additions]) => [live.at(before) ?? count, additions]));
    const removed = new Map([...this.removed].map(([entry, moved]) => [live[entry], moved]));
    const gaps = new Map<number, Gap>();
    const gapBefore = (entry: number): Gap => gaps.get(entry) ?? entries.gapBefore(entry);
    if (added.has(count) || removed.has(count - 1)) gaps.set(count, lastGap(entries));
    const opensLine = (entry: number): boolean =>
      entry === 0 || entries.startsLine(entry) || hangs(entries, entry) || added.has(entry);
    /** Whether an entry leaves with all before it on its line. */
    const emptiesLine = (entry: number): boolean => {
      while (removed.has(entry) && !opensLine(entry)) entry--;
      return removed.has(entry);
    };
    for (const [entry, moved] of removed) {
      const [before, after] = [gapBefore(entry), gapBefore(entry + 1)];
      gaps.set(entry, before).set(entry + 1, after);
      if (!moved) continue;
      const above = takeAbove(before, entry === 0);
      moved.remarks = { above, atEnd: hasComment(after[0]) && emptiesLine(entry) ? takeAtEnd(after) : '' };
    }

    let [start, text, pending, isFirst] = [0, '', [''], true];
    for (const place of [...new Set([...gaps.keys(), ...added.keys()])].sort((a, b) => a - b)) {
      const additions = added.get(place);
      const insertion = additions && insert(entries, place, gapBefore(place), additions);
      const gap = insertion?.before ?? gapBefore(place);
      if (removed.has(place - 1)) pending = closeUp(pending, gap, { isFirst, isLast: place === count && !insertion });
      else [start, text, pending, isFirst] = [entries.end(place - 1), '', gap, place === 0 || hangs(entries, place)];
      if (insertion) [text, pending, isFirst] = [text + pending.join('') + insertion.text, insertion.after, false];
      if (removed.has(place)) continue;
      draft.edits.push({ start, end: entries.start(place), text: text + pending.join(''), owner: collection });
    }
  }
}

/** Whether an entry follows another on its line, and the next stands right under it, as a call's arguments do. */
function hangs(entries: Entries, entry: number): boolean {
  const { lines } = entries.draft;
  if (entry + 1 >= entries.count || entries.gapBefore(entry)[0] !== ' ' || !entries.startsLine(entry + 1)) return false;
  return lines.column(entries.start(entry)) === lines.column(entries.start(entry + 1));
}

/** The gap before the closer. If a comment after the closer is about the last entry, it is moved in there. */
function lastGap(entries: Entries): Gap {
  const { draft, collection, count } = entries;
  const { forms } = draft;
  const closer = entries.start(count);
  if (count < 2 || closer > entries.end(count - 1) || !entries.startsLine(count - 1)) return entries.gapBefore(count);
  const isAboutAll =
    closer + draft.closersAt(closer) === forms.end(operandOf(forms, 0)) && !hasComment(entries.gapBefore(count - 1)[0]);
  const comment = isAboutAll ? undefined : draft.takeComment(closer, collection);
  return comment ? [comment + draft.lineEnd, draft.indentation(entries.start(count - 1))] : [''];
}
