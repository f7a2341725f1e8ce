/**
 * Changes one value in a text, and leaves the rest as it was written.
 *
 * @module edn-codec/edit
 */
export { removeAt, setAt } from './at-path.js';
export type { EditOptions } from './draft.js';
export { update } from './update.js';
