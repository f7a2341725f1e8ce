/**
 * Token-level combinators, for what the vocabulary of schemas lacks.
 *
 * @module edn-codec/parser
 */
export { chain, choice, lookahead, many, map, optional, recursive, sequence } from './combinators.js';
export { custom } from './custom.js';
export { Alternative, Applicative, bind, Do, Functor, Monad, URI } from './instances.js';
export type { Parser } from './parser.js';
export { element, fail, of, position, satisfy, type Step, token } from './primitives.js';
