import type { Draft } from './draft.js';
import { spellKey } from './elements.js';
import { Entries } from './entries.js';
import { closeUp, type Gap, takeRemarks } from './gaps.js';
import { type Addition, insert } from './insert.js';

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

  removes(entry: number): boolean {
    return this.removed.has(entry);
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
    const removed = new Set<number>();
    const gaps = new Map<number, Gap>();
    const gapBefore = (entry: number): Gap => gaps.get(entry) ?? entries.gapBefore(entry);
    for (const [number, moved] of this.removed) {
      const entry = live[number];
      removed.add(entry);
      gaps.set(entry, gapBefore(entry)).set(entry + 1, gapBefore(entry + 1));
      if (moved) moved.remarks = takeRemarks(gapBefore(entry), gapBefore(entry + 1), entry === 0);
    }

    let [start, text, pending, isFirst] = [0, '', [''], true];
    for (const place of [...new Set([...gaps.keys(), ...added.keys()])].sort((a, b) => a - b)) {
      const additions = added.get(place);
      const insertion = additions && insert(entries, place, gapBefore(place), additions);
      const gap = insertion?.before ?? gapBefore(place);
      if (removed.has(place - 1)) pending = closeUp(pending, gap, { isFirst, isLast: place === count && !insertion });
      else [start, text, pending, isFirst] = [entries.end(place - 1), '', gap, place === 0];
      if (insertion) [text, pending, isFirst] = [text + pending.join('') + insertion.text, insertion.after, false];
      if (removed.has(place)) continue;
      draft.edits.push({ start, end: entries.start(place), text: text + pending.join(''), owner: collection });
    }
  }
}
