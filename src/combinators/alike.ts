import { isPlainObject } from '../edn/values.js';

function partsOf(value: object): object {
  if (value instanceof Date) return [value.getTime()];
  return Symbol.iterator in value ? [...(value as Iterable<unknown>)] : value;
}

/** Whether two JavaScript values are of one class and have like parts, as far as those can be seen. */
export function alike(a: unknown, b: unknown, visited = new Set<object>()): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (isPlainObject(a) ? !isPlainObject(b) : Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  // A conversion may build a cycle, as with links to parents.
  if (visited.size === visited.add(a).size) return true;
  const [first, second] = [partsOf(a), partsOf(b)] as Record<string, unknown>[];
  return Object.keys({ ...first, ...second }).every((key) => alike(first[key], second[key], visited));
}
