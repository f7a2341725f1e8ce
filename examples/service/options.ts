import type { ConfigOptions } from 'edn-codec/config';

const profile = process.env.PROFILE;

/** How the config is loaded, by the service and by `edn-codec config --options`. */
export const options: ConfigOptions = {
  profile,
  profiles: ['dev', 'prod'],
  envDirs: [{ path: process.env.SECRETS_DIR ?? '/run/secrets', optional: true }],
  envFiles: profile === 'dev' ? [new URL('.env', import.meta.url)] : [],
  failOnWarning: profile === 'prod',
};
