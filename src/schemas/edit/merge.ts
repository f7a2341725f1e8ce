// Carries the difference between two compact texts, of an old and a new value, over to the text that a person wrote.
// It knows nothing of schemas: what neither compact text mentions, or both agree on, is not touched.
import { Forms, headEnd } from '../../edn/scan/forms.js';
import { Kind } from '../../edn/scan/kind.js';
import { print } from '../../edn/read-print.js';
import { isStackOverflow, STACK_EXHAUSTED } from '../../edn/read/read-input.js';
import { readBack } from '../../edn/write/writer.js';
import type { Draft } from './draft.js';
import { bare, elementsOf, KeyFinder, operandOf, sameText } from './elements.js';
import { locateItems, matchItems } from './match.js';
import { longestRise, UNLINKED } from './order.js';
import { Reshaping } from './reshape.js';

/** Compact text, and the texts within it that `raw()` wrote. */
export interface Written {
  readonly text: string;
  readonly verbatim?: ReadonlySet<string>;
}

export interface MergeOptions {
  /** Does not assume that as many items in the text as in the old value are the same ones, in the same order. */
  readonly locatesItems?: boolean;
  /** Writes the defaults that stand around a changed one too. */
  readonly writesDefaults?: boolean;
  /** Keys whose absence from the text is right, whatever the two values hold. */
  readonly unsteadyKeys?: ReadonlySet<string>;
}

export class Merge {
  /** The collections of the draft in which the values differ, whether or not an edit came of it. */
  readonly differing = new Set<number>();
  /** The result needs a second reading, as when a part of the old value was a default, and so not in the text. */
  hasGuessed = false;
  private readonly source: Forms;
  private readonly old: Forms;
  private readonly now: Forms;
  private readonly isRaw: (old: number, now: number) => boolean;

  /** Adds the edits to the draft, for an element of it. */
  constructor(
    private readonly draft: Draft,
    element: number,
    old: Written,
    now: Written,
    private readonly options: MergeOptions = {},
  ) {
    this.source = draft.forms;
    this.old = old.text === draft.text ? draft.forms : new Forms(old.text);
    this.now = new Forms(now.text);
    this.isRaw = (from, to) => !!(now.verbatim?.has(this.now.source(to)) && old.verbatim?.has(this.old.source(from)));
    draft.verbatim = now.verbatim;
    try {
      this.element(element, 1, 1, 0);
    } catch (thrown) {
      throw isStackOverflow(thrown) ? draft.error('limit', STACK_EXHAUSTED, element) : thrown;
    }
  }

  private element(element: number, from: number, to: number, owner: number): void {
    const { source, old, now } = this;
    if (sameText(old, from, now, to)) return;
    const form = bare(source, element);
    const kind = now.kind(to);
    const shared = kind & Kind.Sequence ? Kind.Sequence : kind & (Kind.Collection | Kind.Tag);
    const hasNamespace = kind === Kind.Map && now.text[now.start(to)] === '#';
    if (!(shared & old.kind(from) && shared & source.kind(form)) || hasNamespace || this.isRaw(from, to)) {
      this.replace(element, to, owner);
    } else if (kind === Kind.Map) {
      this.entries(form, from, to);
    } else if (kind !== Kind.Tag) {
      if (kind !== old.kind(from)) this.changeBrackets(form, to);
      this.items(form, from, to);
    } else if (tagOf(source, form) === tagOf(now, to) && tagOf(old, from) === tagOf(now, to)) {
      this.element(operandOf(source, form), operandOf(old, from), operandOf(now, to), owner);
    } else if (source.kind(operandOf(source, form)) & now.kind(operandOf(now, to)) & Kind.Collection) {
      this.changeTag(form, to, owner);
      this.element(operandOf(source, form), operandOf(old, from), operandOf(now, to), owner);
    } else {
      this.replace(element, to, owner);
    }
  }

  private replace(element: number, to: number, owner: number): void {
    this.differing.add(owner);
    this.draft.replace(element, this.now.source(to), this.now.kind(to), owner);
  }

  private changeTag(form: number, to: number, owner: number): void {
    const { source } = this;
    // What stays may read differently under the new tag.
    this.hasGuessed = true;
    this.differing.add(owner);
    this.draft.edits.push({ start: source.start(form), end: headEnd(source, form), text: tagOf(this.now, to), owner });
  }

  private changeBrackets(form: number, to: number): void {
    const [opener, closer] = this.now.kind(to) === Kind.List ? '()' : '[]';
    const [start, end] = [this.source.start(form), this.source.end(form)];
    this.differing.add(form);
    this.draft.edits.push(
      { start, end: start + 1, text: opener, owner: form },
      { start: end - 1, end, text: closer, owner: form },
    );
  }

  private reshape(collection: number): Reshaping {
    this.differing.add(collection);
    return new Reshaping(this.draft, collection);
  }

  private entries(map: number, from: number, to: number): void {
    const { old, now } = this;
    const written = new KeyFinder(this.source, map);
    const before = new KeyFinder(old, from);
    const after = elementsOf(now, to);
    const kept: boolean[] = [];
    let reshaping: Reshaping | undefined;
    for (let index = 0, likely = 0; index < after.length; index += 2) {
      const key = after[index];
      const value = after[index + 1];
      const oldEntry = before.find(now, key, likely);
      const oldValue = oldEntry < 0 ? undefined : before.elements[oldEntry * 2 + 1];
      if (oldValue !== undefined) {
        kept[oldEntry] = true;
        likely = oldEntry + 1;
        if (sameText(old, oldValue, now, value)) continue;
      }
      const entry = written.find(now, key, index / 2);
      this.hasGuessed ||= entry < 0 && oldValue !== undefined && now.kind(value) === Kind.Map;
      if (entry >= 0 && oldValue !== undefined) this.element(written.elements[entry * 2 + 1], oldValue, value, map);
      else if (entry >= 0) this.replace(written.elements[entry * 2 + 1], value, map);
      else if (!this.options.unsteadyKeys?.has(now.source(key))) {
        (reshaping ??= this.reshape(map)).addEntry(now.source(key), this.changedPart(oldValue, value));
      }
    }
    for (let oldEntry = 0; oldEntry < before.elements.length / 2; oldEntry++) {
      if (kept[oldEntry]) continue;
      const entry = written.find(old, before.elements[oldEntry * 2], oldEntry);
      reshaping ??= this.reshape(map);
      if (entry >= 0) reshaping.remove(entry);
      else this.hasGuessed = true;
    }
    reshaping?.apply();
  }

  /** What to write for a value that was a default. Of a map, it is only the entries that changed. */
  private changedPart(from: number | undefined, to: number): string {
    const { old, now } = this;
    const areMaps = from !== undefined && old.kind(from) === Kind.Map && now.kind(to) === Kind.Map;
    if (!areMaps || this.options.writesDefaults || this.isRaw(from, to)) return now.source(to);
    const before = new KeyFinder(old, from);
    const changed = elementsOf(now, to).flatMap((key, index, all) => {
      if (index % 2 === 1) return [];
      const entry = before.find(now, key, index / 2);
      const oldValue = entry < 0 ? undefined : before.elements[entry * 2 + 1];
      if (oldValue !== undefined && sameText(old, oldValue, now, all[index + 1])) return [];
      return `${now.source(key)} ${this.changedPart(oldValue, all[index + 1])}`;
    });
    return `{${changed.join(' ')}}`;
  }

  private items(collection: number, from: number, to: number): void {
    const { source, draft } = this;
    const written = { forms: source, items: elementsOf(source, collection) };
    const old = { forms: this.old, items: elementsOf(this.old, from) };
    const now = { forms: this.now, items: elementsOf(this.now, to) };
    const isSet = source.kind(collection) === Kind.Set;
    const origins = matchItems(old, now, isSet);
    const inStep = written.items.length === old.items.length && !this.options.locatesItems;
    this.hasGuessed ||= !inStep;
    const places = inStep ? undefined : locateItems(written, old);
    /** Where the text has an old item. */
    const placeOf = (origin: number): number => (places && origin !== UNLINKED ? places[origin] : origin);
    const stays = isSet || origins.every((origin, index) => origin === index) ? undefined : longestRise(origins);
    const lastPlace = places ? places.reduce((most, place) => Math.max(most, place), -1) : written.items.length - 1;
    let previous = -1;
    /** Before the item that follows the last one kept; and after what only the text has, at its end. */
    const nextPlace = (): number => (previous < lastPlace ? previous + 1 : Infinity);
    let reshaping: Reshaping | undefined;
    const reshape = (): Reshaping => (reshaping ??= this.reshape(collection));
    const kept = Array<boolean>(old.items.length).fill(false);
    /** Defaults and their keys, which the text leaves out, and which a changed item may need before it. */
    const implied: number[] = [];

    for (let index = 0; index < now.items.length; index++) {
      const item = now.items[index];
      const origin = origins[index];
      const place = placeOf(origin);
      if (origin !== UNLINKED) kept[origin] = true;
      if (place !== UNLINKED) {
        const mark = draft.edits.length;
        this.element(written.items[place], old.items[origin], item, collection);
        if (!stays || stays[index]) {
          previous = Math.max(previous, place);
        } else {
          const moved = { value: draft.extract(written.items[place], mark) };
          reshape().remove(place, moved).add(nextPlace(), moved);
        }
      } else if (origin !== UNLINKED && sameText(old.forms, old.items[origin], now.forms, item)) {
        implied.push(item);
        continue;
      } else {
        const key = implied.slice(-1).filter((form) => origin !== UNLINKED && now.forms.kind(form) === Kind.Keyword);
        for (const added of [...(this.options.writesDefaults ? implied : key), item]) {
          reshape().add(nextPlace(), { value: now.forms.source(added) });
        }
      }
      if (implied.length > 0) implied.length = 0;
    }
    for (let origin = kept.indexOf(false); origin >= 0; origin = kept.indexOf(false, origin + 1)) {
      if (placeOf(origin) === UNLINKED) this.differing.add(collection);
      else reshape().remove(placeOf(origin));
    }
    reshaping?.apply();
  }
}

function tagOf(forms: Forms, form: number): string {
  return forms.text.slice(forms.start(form), headEnd(forms, form));
}

/** Edits an element until it is equal, types included, to the written one. What is equal already stays. */
export function conform(draft: Draft, element: number, now: Written): void {
  const text = print(readBack(draft.forms.source(element)), { limits: { depth: Infinity }, lenient: true });
  new Merge(draft, element, { text }, now);
}
