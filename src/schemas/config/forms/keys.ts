import { Kind } from '../../../edn/scan/kind.js';
import { stringLiteral } from '../../../edn/write/literals.js';
import { print } from '../../../edn/read-print.js';
import { readBack } from '../../../edn/write/writer.js';
import { type Entry, failedEntry, type Form, toText } from './form.js';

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

/** Merges the entries of maps whose keys are resolved. `combine` gives the value of a key that two maps have. */
export function mergeEntries(maps: readonly Entry[][], combine: (earlier: Form, later: Form) => Form): Form[] {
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
        merged.set(text, [key, earlier ? combine(earlier[1], value) : value]);
      }
    }
  }
  return [...merged.values(), ...unknown].flat();
}
