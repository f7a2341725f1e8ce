import { plainForm } from '../../../edn/json/forms.js';
import { fitsDouble } from '../../../edn/json/numbers.js';
import { jsonTransform } from '../../../edn/json/to-json.js';
import { readInput } from '../../../edn/read/read-input.js';
import { readOne } from '../../../edn/read/structure.js';
import type { EdnValue } from '../../../edn/values/values.js';
import { readBack } from '../../../edn/write/writer.js';

const STRING_OR_NUMBER = /"(?:\\.|[^"\\])*"|-?\d[\d.eE+-]*/g;

/** The property that a key, given as EDN text, has in the JSON form. */
export function jsonProperty(key: string): string {
  return plainForm.name(readBack(key) as EdnValue);
}

/** The JSON form of an element, unless it has none, or has a number that JavaScript would round. */
export function jsonOf(text: string): { readonly value: unknown } | undefined {
  const transform = jsonTransform({ form: plainForm });
  const result = readInput(text, undefined, (cursor) => readOne(cursor, transform.element));
  if (result._tag === 'Left') return undefined;
  const literals = result.right.match(STRING_OR_NUMBER) ?? [];
  const isExact = literals.every((literal) => literal[0] === '"' || fitsDouble(literal));
  return isExact ? { value: JSON.parse(result.right) } : undefined;
}
