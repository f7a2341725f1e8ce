/**
 * Changes one value in a text, and leaves the rest as it was written.
 *
 * @module edn-codec/edit
 */
export {};
