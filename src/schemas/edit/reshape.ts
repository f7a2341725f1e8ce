import type { Draft } from './draft.js';
import { spellKey } from './elements.js';
import { type Addition, Entries } from './entries.js';
import { closeUp, type Gap, hasComment, takeAbove, takeAtEnd } from './gaps.js';
import { insert } from './insert.js';

/** The entries that leave a collection and those that join it. Callers number them as in the text, less discards. */
export class Reshaping {
  private readonly entries: Entries;
  /** For an entry that moves, what it becomes. */
  private readonly removed = new Map<number, Addition | undefined>();
  private readonly added = new Map<number, Addition[]>();
  /** The gaps that change, by the entry after them. */
  private readonly gaps: Gap[] = [];
  private readonly places: number[] = [];

  constructor(draft: Draft, collection: number) {
    this.entries = new Entries(draft, collection);
  }

  remove(entry: number, movedAs?: Addition): this {
    this.removed.set(this.entries.live[entry], movedAs);
    return this;
  }

  /** Adds an item before an entry, or with `Infinity` at the end. */
  add(before: number, addition: Addition): this {
    const { live, count } = this.entries;
    const place = before < live.length ? live[before] : count;
    const others = this.added.get(place);
    if (others) others.push(addition);
    else this.added.set(place, [addition]);
    return this;
  }

  /** Adds an entry at the end of a map. */
  addEntry(key: string, value: string): this {
    const { draft, collection } = this.entries;
    const spelt = spellKey(draft.forms, collection, key);
    if (spelt !== undefined) return this.add(Infinity, { key: spelt, value });
    throw draft.error('unwritable', `the key ${key} can't be written in a map with a namespace`, collection);
  }

  /** Adds the edits to the draft: one for each run of gaps and removed entries. */
  apply(): void {
    const { entries, added, removed } = this;
    const { draft, collection, count } = entries;
    for (const place of added.keys()) this.gapBefore(place);
    for (const [entry, moved] of removed) {
      const [before, after] = [this.gapBefore(entry), this.gapBefore(entry + 1)];
      if (!moved) continue;
      const above = takeAbove(before, entry === 0);
      moved.remarks = { above, atEnd: hasComment(after[0]) && this.emptiesLine(entry) ? takeAtEnd(after) : '' };
    }

    let start = 0;
    let text = '';
    let pending: Gap = [];
    let isFirst = true;
    for (const place of this.places.sort((a, b) => a - b)) {
      const additions = added.get(place);
      const insertion = additions && insert(entries, place, this.gaps[place], additions);
      const gap = insertion?.before ?? this.gaps[place];
      if (removed.has(place - 1)) {
        pending = closeUp(pending, gap, { isFirst, isLast: place === count && !insertion });
      } else {
        start = entries.end(place - 1);
        text = '';
        pending = gap;
        isFirst = place === 0 || hangs(entries, place);
      }
      if (insertion) {
        text += pending.join('') + insertion.text;
        pending = insertion.after;
        isFirst = false;
      }
      if (removed.has(place)) continue;
      draft.edits.push({ start, end: entries.start(place), text: text + pending.join(''), owner: collection });
    }
  }

  private gapBefore(place: number): Gap {
    const { entries, gaps } = this;
    if (!gaps[place]) this.places.push(place);
    return (gaps[place] ??= place === entries.count ? lastGap(entries) : entries.gapBefore(place));
  }

  /** Whether an entry leaves with all before it on its line. */
  private emptiesLine(last: number): boolean {
    const { entries, added, removed } = this;
    for (let entry = last; removed.has(entry); entry--) {
      if (entry === 0 || entries.startsLine(entry) || hangs(entries, entry) || added.has(entry)) return true;
    }
    return false;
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
    closer + draft.closersAt(closer) === forms.end(draft.whole) && !hasComment(entries.gapBefore(count - 1)[0]);
  const comment = isAboutAll ? undefined : draft.takeComment(closer, collection);
  return comment ? [comment + draft.lineEnd, draft.indentation(entries.start(count - 1))] : [''];
}
