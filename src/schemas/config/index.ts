/**
 * Loads a config in Aero's dialect, checked by a schema; and ready-made schemas for settings.
 *
 * @module edn-codec/config
 */
export { byteSize } from './settings/byte-size.js';
export { duration } from './settings/duration.js';
export { port, url } from './settings/network.js';
export { explainConfig, loadConfig, loadConfigOrThrow } from './load.js';
export type { ConfigLayer, ConfigLimits, ConfigOptions } from './options.js';
