// Usage: API_TOKEN=… [PROFILE=dev] tsx examples/service/main.ts [CONFIG]
import { loadConfig } from 'edn-codec/config';
import { configSchema } from './schema.js';
import { createService } from './server.js';

const file = process.argv[2] ?? new URL('config.edn', import.meta.url);
const loaded = loadConfig(configSchema, file, { profile: process.env.PROFILE });

if (loaded._tag === 'Left') {
  console.error(loaded.left.message);
  process.exitCode = 1;
} else {
  const { host, port } = loaded.right.server;
  createService(loaded.right).listen(port, host, () => console.log(`listening on ${host}:${port}`));
}
