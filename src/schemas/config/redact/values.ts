// Walks over any JavaScript value.
import { extra } from '../../../combinators/keys/extra.js';
import { isPlainObject, setOwn } from '../../../edn/values/values.js';

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** The strings and numbers within a value, and the text of each instance that has one, such as a `URL`. */
export function textsIn(root: unknown, withKeys: boolean): string[] {
  const texts: string[] = [];
  const reached = new Set([root]);
  for (const value of reached) {
    if (/^(string|number|bigint)$/.test(typeof value)) texts.push(String(value));
    if (!isObject(value)) continue;
    const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
    const { toString } = value as { toString?: () => string };
    if (!isCollection && typeof toString === 'function' && toString !== Object.prototype.toString)
      texts.push(toString.call(value));
    if (ArrayBuffer.isView(value)) continue;
    const entries =
      value instanceof Map
        ? [...(value as Map<unknown, unknown>)]
        : Object.entries(isCollection ? [...(value as unknown[])] : value);
    for (const [key, part] of entries) {
      reached.add(part);
      if (withKeys && !Array.isArray(value) && !(value instanceof Set)) reached.add(key);
    }
  }
  return texts;
}

/** A copy of plain data, with each part and each key of a map or a record changed. */
export function mapParts(
  value: unknown,
  part: (value: unknown, step: unknown) => unknown,
  key = (key: unknown): unknown => key,
): unknown {
  if (Array.isArray(value)) return value.map(part);
  if (value instanceof Set) return new Set([...value].map(part));
  if (value instanceof Map) return new Map([...value].map(([step, each]) => [key(step), part(each, step)]));
  if (!isPlainObject(value)) return undefined;
  const copy = {};
  for (const [step, each] of Object.entries(value)) setOwn(copy, key(step) as string, part(each, step));
  const kept = (value as { [extra]?: unknown })[extra];
  return kept === undefined ? copy : Object.assign(copy, { [extra]: part(kept, extra) });
}
