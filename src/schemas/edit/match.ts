// Tells which items of one sequence became which of another, from their texts alone.
import type { Forms } from '../../edn/scan/forms.js';
import { Kind } from '../../edn/scan/kind.js';
import { sameText } from './elements.js';
import { type Links, linkInOrder, longestRise, UNLINKED } from './order.js';

/** Items of a collection, and the text that they stand in. */
export interface Items {
  readonly forms: Forms;
  readonly items: readonly number[];
}

/** For each new item, the index of the old one that it is or was made from. */
export function matchItems(old: Items, now: Items, isSet: boolean): Links {
  const links: Links = new Int32Array(now.items.length).fill(UNLINKED);
  const same = (from: number, to: number): boolean => sameText(old.forms, old.items[from], now.forms, now.items[to]);
  let [head, oldEnd, nowEnd] = [0, old.items.length, now.items.length];
  for (; head < oldEnd && head < nowEnd && same(head, head); head++) links[head] = head;
  while (head < oldEnd && head < nowEnd && same(oldEnd - 1, nowEnd - 1)) links[--nowEnd] = --oldEnd;
  if (head === oldEnd || head === nowEnd) return links;
  // The last value may be the same by chance, and belong to a name that moves.
  if (oldEnd > head + 1 && followsName(old, oldEnd) && followsName(now, nowEnd)) {
    links[nowEnd++] = UNLINKED;
    oldEnd++;
  }

  const before = { forms: old.forms, items: old.items.slice(head, oldEnd) };
  const after = { forms: now.forms, items: now.items.slice(head, nowEnd) };
  const stayInPlace =
    oldEnd === nowEnd &&
    (oldEnd === head + 1 || keepTheirIds(before, after) || (!isSet && areFewNumbers(before, after)));
  const inner = stayInPlace ? undefined : recognise(before, after);
  for (let index = 0; index < after.items.length; index++) {
    const link = inner ? inner[index] : index;
    if (link !== UNLINKED) links[head + index] = head + link;
  }
  return links;
}

/** For each item of a value, the index of the written one that it was read from. Either side may have more. */
export function locateItems(written: Items, value: Items): Links {
  const links = recognise(written, value);
  const isKeyword = ({ forms, items }: Items, index: number): boolean => forms.kind(items[index]) === Kind.Keyword;
  for (let to = 0; to < links.length; to++) {
    const from = links[to];
    if (from === UNLINKED || !isKeyword(written, from) || !isKeyword(value, to)) continue;
    if (sameText(written.forms, written.items[from], value.forms, value.items[to])) continue;
    // An option that the schema ignores is not one that has its default.
    links[to] = UNLINKED;
    if (links[to + 1] === from + 1) links[to + 1] = UNLINKED;
  }
  return links;
}

/** An id is looked for among so many of an item's first forms. */
const ID_FORMS = 16;

/** Whether each item has a part that tells it from the others, and that the one now in its place has too. */
function keepTheirIds(old: Items, now: Items): boolean {
  for (let offset = 1; offset < ID_FORMS; offset++) {
    const isKept = (item: number, index: number): boolean =>
      item + offset < old.forms.next(item) &&
      now.items[index] + offset < now.forms.next(now.items[index]) &&
      sameText(old.forms, item + offset, now.forms, now.items[index] + offset);
    const ids = new Set<string>();
    if (old.items.every((item, index) => isKept(item, index) && ids.add(old.forms.source(item + offset)).size > index))
      return true;
  }
  return false;
}

const FEW_NUMBERS = 4;

/** A few numbers change in place, as in a tuple, even if one takes the value that another had. */
function areFewNumbers(old: Items, now: Items): boolean {
  const changed = old.items.filter((item, index) => !sameText(old.forms, item, now.forms, now.items[index]));
  const isQuantity = (item: number): boolean => (old.forms.kind(item) & (Kind.Number | Kind.Boolean | Kind.Nil)) !== 0;
  return changed.length <= FEW_NUMBERS && changed.every(isQuantity);
}

/** Gives the marks by which an item may be known again. */
type Marks = (side: Items, index: number) => readonly (string | number)[];

/** A name and the item after it are often an option or a binding, and its value. */
function followsName({ forms, items }: Items, index: number): boolean {
  const before = index > 0 && index < items.length ? forms.kind(items[index - 1]) : Kind.None;
  return (before & (Kind.Keyword | Kind.Symbol)) !== 0 && forms.kind(items[index]) !== before;
}

const afterName: Marks = (side, index) =>
  followsName(side, index)
    ? [`${side.forms.source(side.items[index - 1])} ${side.forms.source(side.items[index])}`]
    : [];

const wholeText: Marks = ({ forms, items }, index) => [forms.source(items[index])];

/** A hash of each scalar within the item, and of the keyword before it, if any. A collision costs only a vote. */
const scalarsWithin: Marks = ({ forms, items }, index) => {
  const marks: number[] = [];
  for (let form = items[index] + 1, stop = forms.next(items[index]), key = 0; form < stop; form++) {
    const kind = forms.kind(form);
    if (kind & (Kind.Collection | Kind.Prefix)) {
      key = 0;
      continue;
    }
    let hash = key;
    for (let at = forms.start(form), end = forms.end(form); at < end; at++) {
      hash = Math.imul(hash ^ forms.text.charCodeAt(at), 0x01000193);
    }
    marks.push(hash >> 2);
    key = kind === Kind.Keyword && key === 0 ? hash : 0;
  }
  return marks;
};

/** Links items that share what no others have, wherever they stand; and then the rest by their order. */
function recognise(old: Items, now: Items): Links {
  const links: Links = new Int32Array(now.items.length).fill(UNLINKED);
  const taken = new Uint8Array(old.items.length);
  for (const marks of [afterName, wholeText, scalarsWithin]) linkByMarks(old, now, marks, links, taken);

  const texts = new Map<string, number>();
  const idsOf = ({ forms, items }: Items, isLinked: (index: number) => boolean): number[] =>
    items.map((item, index) => {
      const text = isLinked(index) ? '' : forms.source(item);
      return texts.get(text) ?? texts.set(text, texts.size).size - 1;
    });
  const [oldIds, nowIds] = [idsOf(old, (from) => taken[from] > 0), idsOf(now, (to) => links[to] !== UNLINKED)];
  const likeness = (from: number, to: number): number =>
    oldIds[from] === nowIds[to] ? 5 : old.forms.kind(old.items[from]) === now.forms.kind(now.items[to]) ? 2 : 1;
  const isReordered = longestRise(links).some((stays, to) => !stays && links[to] !== UNLINKED);
  if (isReordered) linkEquals(oldIds, nowIds, links, taken);
  linkInOrder(links, taken, likeness);
  linkEquals(oldIds, nowIds, links, taken);
  return links;
}

const SHARED = -2;

function linkByMarks(old: Items, now: Items, marksOf: Marks, links: Links, taken: Uint8Array): void {
  const ownersIn = (side: Items, isFree: (index: number) => boolean): Map<string | number, number> => {
    const owners = new Map<string | number, number>();
    side.items.forEach((_, index) => {
      if (!isFree(index)) return;
      for (const mark of marksOf(side, index)) owners.set(mark, (owners.get(mark) ?? index) === index ? index : SHARED);
    });
    return owners;
  };
  const oldOwners = ownersIn(old, (from) => !taken[from]);
  const votes = new Map<number, number>();
  const { length } = old.items;
  for (const [mark, to] of ownersIn(now, (to) => links[to] === UNLINKED)) {
    const from = oldOwners.get(mark) ?? SHARED;
    if (from === SHARED || to === SHARED) continue;
    // Staying in place wins a tie.
    votes.set(to * length + from, (votes.get(to * length + from) ?? Number(from === to)) + 2);
  }
  for (const [pair] of [...votes].sort((a, b) => b[1] - a[1])) {
    const [to, from] = [Math.floor(pair / length), pair % length];
    if (taken[from] || links[to] !== UNLINKED) continue;
    links[to] = from;
    taken[from] = 1;
  }
}

/** Links free items with equal texts, in their order: they have moved. */
function linkEquals(oldIds: readonly number[], nowIds: readonly number[], links: Links, taken: Uint8Array): void {
  const waiting: (number[] | undefined)[] = [];
  for (let from = oldIds.length - 1; from >= 0; from--) if (!taken[from]) (waiting[oldIds[from]] ??= []).push(from);
  nowIds.forEach((id, to) => {
    const from = links[to] === UNLINKED ? waiting[id]?.pop() : undefined;
    if (from !== undefined) [links[to], taken[from]] = [from, 1];
  });
}
