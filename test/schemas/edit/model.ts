// What an edit at a path must do, said of values and of lines.
import * as e from 'edn-codec';
import * as assert from 'uvu/assert';

const partsOf = (value: e.EdnValue): [e.EdnValue, e.EdnValue][] =>
  value instanceof e.Tagged
    ? partsOf(value.value)
    : value instanceof Map
      ? [...value]
      : Array.isArray(value) || value instanceof e.List || value instanceof Set
        ? [...value].map((item, index) => [index, item])
        : [];

/** The keys that these numbers choose, one a level, and what they lead to. */
export function chosenPlace(value: e.EdnValue, choices: readonly number[]) {
  const keys: e.EdnValue[] = [];
  for (const choice of choices) {
    const parts = partsOf(value);
    if (parts.length === 0) break;
    keys.push(parts[choice % parts.length][0]);
    value = parts[choice % parts.length][1];
  }
  return { keys, path: keys.map((key) => e.print(key)), value };
}

/** The key that adds an entry or an item to a collection. */
export function freshKey(value: e.EdnValue): e.EdnValue | undefined {
  if (value instanceof e.Tagged) return freshKey(value.value);
  if (value instanceof Map) return new e.Keyword('fresh-key');
  return Array.isArray(value) || value instanceof e.List || value instanceof Set ? partsOf(value).length : undefined;
}

/** A copy with another value at these keys; or with none there, for `undefined`. */
export function changedAt(value: e.EdnValue, keys: readonly e.EdnValue[], part: e.EdnValue | undefined): e.EdnValue {
  if (keys.length === 0) return part as e.EdnValue;
  if (value instanceof e.Tagged) return new e.Tagged(value.tag, changedAt(value.value, keys, part));
  const parts = new e.EdnMap(partsOf(value));
  const changed = changedAt(parts.get(keys[0]) ?? null, keys.slice(1), part);
  if (changed === undefined) parts.delete(keys[0]);
  else parts.set(keys[0], changed);
  if (value instanceof Map) return parts;
  const items = [...parts.values()];
  return value instanceof e.List ? new e.List(items) : value instanceof Set ? new e.EdnSet(items) : items;
}

export const canonical = (value: unknown) => e.print(value, { sortKeys: true });

/** Each comment, with its offset. */
function commentsIn(text: string) {
  const tokens = [...text.matchAll(/\\[^]|"[^"\\]*(?:\\[^][^"\\]*)*"|;[^\n\r]*/g)];
  return tokens.filter(([token]) => token[0] === ';').map(({ 0: comment, index }) => ({ comment, index }));
}

/** Where the element at a path stands, by the issue that a schema which takes nothing has with it. */
export function spanAt(text: string, path: e.Path) {
  const result = e.decodeAt(
    e.any().refine(() => false, 'no'),
    text,
    path,
  );
  const [{ offset, end }] = (result as { left: e.EdnError }).left.issues;
  return { start: offset as number, end: end as number };
}

/** Asserts that each comment outside a span is still there, in order. */
export function assertCommentsStay(text: string, edited: string, start = 0, end = 0) {
  const left = commentsIn(edited).map(({ comment }) => comment);
  let from = 0;
  for (const { comment } of commentsIn(text).filter(({ index }) => index < start || index >= end)) {
    from = left.indexOf(comment, from) + 1;
    assert.ok(from > 0, `lost ${comment}`);
  }
}

export function assertOneLineChanges(text: string, edited: string) {
  const [before, after] = [text.split('\n'), edited.split('\n')];
  assert.is(after.length, before.length);
  assert.is(before.filter((line, index) => line !== after[index]).length, 1);
}

export const isScalar = (value: e.EdnValue) => freshKey(value) === undefined && !(value instanceof e.Tagged);

/** The end of the line that an offset is in. */
export const lineEndAfter = (text: string, offset: number) => offset + text.slice(offset).search(/[\n\r]|$/);
