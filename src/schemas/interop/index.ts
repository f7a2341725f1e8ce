/**
 * Bridges to io-ts, fp-ts, parsimmon and Standard Schema.
 *
 * @module edn-codec/interop
 */
export { fromParsimmon } from '../../combinators/scalars/string-grammar.js';
export { eq, option } from './fp-ts.js';
export { fromIoTs } from './from-io-ts.js';
export { type StandardSchema, toStandardSchema } from './standard-schema.js';
export { toIoTs } from './to-io-ts.js';
