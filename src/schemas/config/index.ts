/**
 * Loads a config in Aero's dialect, checked by a schema; and ready-made schemas for settings.
 *
 * @module edn-codec/config
 */
export { byteSize } from './settings/byte-size.js';
export { duration } from './settings/duration.js';
export { port, url } from './settings/network.js';
export { requiredIn } from './settings/required-in.js';
export { checkConfig, type ProfileNeeds } from './check.js';
export { redact } from './redact/redact.js';
export type { ConfigSurvey } from './survey/setting.js';
export { surveyConfig } from './survey/survey.js';
export { explainConfig, loadConfig, loadConfigOrThrow } from './load.js';
export type { ConfigLayer, ConfigLimits, ConfigOptions, ConfigWarning, TagContext } from './options.js';
