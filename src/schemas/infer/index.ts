/**
 * From sample files, a config or a malli schema to a schema, and from a schema to its TypeScript source.
 *
 * @module edn-codec/infer
 */
export { inferConfig, type InferConfigOptions } from './config/infer-config.js';
export { infer, type InferOptions } from './infer.js';
export { fromMalli, type MalliOptions } from './malli/from-malli.js';
export { toTypeScript, type TypeScriptOptions } from './source/to-typescript.js';
