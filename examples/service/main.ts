// Usage: PROFILE=dev tsx examples/service/main.ts [CONFIG]
import { loadConfig, redact } from 'edn-codec/config';
import { options } from './options.js';
import { configSchema } from './schema.js';
import { createService } from './server.js';

const file = process.argv[2] ?? new URL('config.edn', import.meta.url);
const loaded = loadConfig(configSchema, file, options);

if (loaded._tag === 'Left') {
  console.error(loaded.left.message);
  process.exitCode = 1;
} else {
  if (loaded.right.logLevel === 'debug') console.error(redact(configSchema, loaded.right));
  const { host, port } = loaded.right.server;
  createService(loaded.right).listen(port, host, () => console.log(`listening on ${host}:${port}`));
}
