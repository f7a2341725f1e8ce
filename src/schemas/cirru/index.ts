/**
 * Cirru EDN, the same data in an indented syntax, read and written with the same schemas.
 *
 * @module edn-codec/cirru
 */
export type { CirruOptions } from '../../edn/cirru/read-input.js';
export type { CirruNode } from '../../edn/cirru/syntax.js';
export { decodeCirru, encodeCirru } from './data.js';
export { formatCirru, parseCirru } from './trees.js';
