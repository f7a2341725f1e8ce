import type { EdnMap } from '../../edn/values/collections.js';

/** With `unknownKeys: 'keep'`, the property under which a decoded object holds its undeclared entries, as an `EdnMap`. */
export const extra: unique symbol = Symbol.for('edn-codec.extra');

// It has a name because tsc can't spell the symbol out in a user's declaration file.
/** What `unknownKeys: 'keep'` adds to a decoded object. */
export interface WithExtra {
  /** The entries that the schema doesn't declare, if there were any. */
  [extra]?: EdnMap;
}
