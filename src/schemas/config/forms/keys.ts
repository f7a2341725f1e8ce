import { Kind } from '../../../edn/scan/kind.js';
import { stringLiteral } from '../../../edn/write/literals.js';
import { print } from '../../../edn/read-print.js';
import { readBack } from '../../../edn/write/writer.js';
import { entriesOf, type Entry, failedEntry, type Form, toText } from './form.js';

/** The one spelling of a resolved key, which equal keys share. */
export function keyOf(form: Form): string {
  if (form.kind & (Kind.Keyword | Kind.Symbol)) return form.text;
  if (form.kind === Kind.String) return stringLiteral(form.value as string);
  if (form.kind & Kind.Whole) return (form.value as number | bigint).toString();
  const text = toText(form);
  try {
    return print(readBack(text), { sortKeys: true });
  } catch {
    // It holds an invalid #inst or #uuid, which the decoder reports.
    return text;
  }
}

/** The names in a key such as Integrant's `[:db/sql :app/db]`. Any other key is its own name. */
export function namesOf(key: Form): readonly Form[] {
  const { kind, items } = key;
  return kind === Kind.Vector && items.length > 0 && items.every((item) => item.kind === Kind.Keyword) ? items : [key];
}

/** A map's values by the text of their scalar keys, and the entries whose keys may have to be evaluated. */
export interface Index {
  readonly plain: ReadonlyMap<string, Form>;
  readonly computed: readonly Entry[];
}

const indexes = new WeakMap<Form, Index>();

/** It is empty for anything but a map. */
export function indexOf(map: Form): Index {
  const known = indexes.get(map);
  if (known) return known;
  const index = { plain: new Map<string, Form>(), computed: [] as Entry[] };
  for (const [key, value] of map.kind === Kind.Map ? entriesOf(map) : []) {
    if (key.items.length > 0 || key.problems) index.computed.push([key, value]);
    else index.plain.set(keyOf(key), value);
  }
  indexes.set(map, index);
  return index;
}

/** The value of a scalar key, which is given as EDN text. */
export function valueAt(map: Form, key: string): Form | undefined {
  return indexOf(map).plain.get(key);
}

/** Merges the entries of maps whose keys are resolved. `combine` gives the value of a key that two maps have. */
export function mergeEntries(
  maps: readonly Entry[][],
  combine: (earlier: Form, later: Form, key: string) => Form,
): Form[] {
  const merged = new Map<string, Entry>();
  const unknown: Entry[] = [];
  for (const entries of maps) {
    const own = new Set<string>();
    for (const [key, value] of entries) {
      const text = key.problems ? undefined : keyOf(key);
      if (text === undefined) {
        unknown.push(failedEntry(key.problems));
      } else if (own.has(text)) {
        unknown.push(failedEntry([{ code: 'duplicate', form: key, say: (view) => `duplicate key ${view.show(key)}` }]));
      } else {
        own.add(text);
        const earlier = merged.get(text);
        // A key that comes from the schema has no place to point at.
        merged.set(text, earlier ? [key.at ? key : earlier[0], combine(earlier[1], value, text)] : [key, value]);
      }
    }
  }
  return [...merged.values(), ...unknown].flat();
}
