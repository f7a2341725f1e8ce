/**
 * Reference pages, example files, JSON Schema and sample values, all made from a schema.
 *
 * @module edn-codec/docs
 */
export { toExample } from './example.js';
export { toHtml } from './html/page.js';
export type { JsonSchema } from './json-schema/keywords.js';
export { toJsonSchema } from './json-schema/json-schema.js';
export { toMarkdown } from './markdown/page.js';
export type { PageOptions } from './outline/outline.js';
export { toEnvExample } from './settings/env-example.js';
export { sample, type SampleOptions } from './samples/sample.js';
