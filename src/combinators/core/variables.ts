// All that decoders know of a config's environment variables. Outside `loadConfig`, there are none.
import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { likelyKinds } from '../../edn/scan/scanner.js';
import type { Any } from './codec.js';

/** The kinds that the element at the cursor may be read as. A variable's text may convert to any. */
export function possibleKinds(cursor: Cursor, code: number): Kind {
  const kinds = likelyKinds(cursor, code);
  return kinds === Kind.String && cursor.variables ? Kind.Element : kinds;
}

/** Whether the value at the cursor is an unset variable that leaves its field absent. */
export function leavesAbsent(cursor: Cursor, field: Any): boolean {
  return cursor.variables?.isAbsent(cursor.pos, field) === true;
}

/** After a mismatch: consumes the element and gives its value, if it is a variable. */
export function convertVariable(cursor: Cursor, schema: Any): { readonly value: unknown } | undefined {
  return cursor.variables?.convert(cursor, schema);
}

/** What to add to the issue for a missing field. */
export function adviceOnMissing(cursor: Cursor, field: Any): string {
  return cursor.variables?.adviseOnMissing(field) ?? '';
}
