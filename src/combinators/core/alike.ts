import { isPlainObject } from '../../edn/values/values.js';
import { extra } from '../keys/extra.js';

type Parts = Record<string | symbol, unknown>;

function partsOf(value: object): object {
  if (value instanceof Date) return [value.getTime()];
  const isCollection = value instanceof Map || value instanceof Set;
  return isCollection ? [...(value as Iterable<unknown>)] : value;
}

function compare(a: unknown, b: unknown, partners: Map<object, Set<object>>): boolean {
  if (a === b || Object.is(a, b)) return true;
  // A conversion may make its methods anew each time.
  if (typeof a === 'function') return typeof b === 'function';
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (isPlainObject(a) ? !isPlainObject(b) : Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  // A conversion may build a cycle, as with links to parents.
  const seen = partners.get(a) ?? new Set();
  if (seen.has(b)) return true;
  partners.set(a, seen.add(b));
  const [first, second] = [partsOf(a), partsOf(b)] as Parts[];
  return [...Object.keys({ ...first, ...second }), extra].every((key) => compare(first[key], second[key], partners));
}

/** Whether two JavaScript values are of one class and have like parts, as far as those can be seen. */
export function alike(a: unknown, b: unknown): boolean {
  try {
    return compare(a, b, new Map());
  } catch {
    // A user's getter threw.
    return false;
  }
}
