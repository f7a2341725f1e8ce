/**
 * From sample files to a schema, and from a schema to its TypeScript source.
 *
 * @module edn-codec/infer
 */
export { infer, type InferOptions } from './infer.js';
export { toTypeScript, type TypeScriptOptions } from './source/to-typescript.js';
