import { isPlainObject } from '../../edn/values/values.js';
import { extra } from '../keys/extra.js';

type Parts = Record<string | symbol, unknown>;

function partsOf(value: object): object {
  return value instanceof Date ? [+value] : value instanceof Map || value instanceof Set ? [...value] : value;
}

/** Whether two JavaScript values are of one class and have like parts, as far as those can be seen. */
export function alike(a: unknown, b: unknown, partners = new Map<object, Set<object>>()): boolean {
  if (a === b || Object.is(a, b)) return true;
  // A conversion may make its methods anew each time.
  if (typeof a === 'function') return typeof b === 'function';
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (isPlainObject(a) ? !isPlainObject(b) : Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  // A conversion may build a cycle, as with links to parents.
  const seen = partners.get(a) ?? new Set();
  if (seen.has(b)) return true;
  partners.set(a, seen.add(b));
  try {
    const [first, second] = [partsOf(a), partsOf(b)] as Parts[];
    return [...Object.keys({ ...first, ...second }), extra].every((key) => alike(first[key], second[key], partners));
  } catch {
    // A user's getter threw.
    return false;
  }
}
