/**
 * The same schema, with a generated decoder and encoder.
 *
 * @module edn-codec/compile
 */
export { compile } from './compile.js';
