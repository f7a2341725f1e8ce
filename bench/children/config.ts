// Prints the milliseconds of one load of a config.
import * as e from 'edn-codec';
import { duration, loadConfigOrThrow, port, url } from 'edn-codec/config';

const [file, count] = process.argv.slice(2);
const service = e.mapOf({
  host: e.string(),
  port: port(),
  url: url(),
  token: e.string().secret(),
  timeout: duration(),
  level: e.enumOf('debug', 'info'),
  verbose: e.boolean(),
  ratio: e.double(),
  labels: e.vectorOf(e.string()),
  retries: e.int().default(3),
});
const names = Array.from({ length: Number(count) }, (_, index) => `service-${index}`);
const schema = e.mapOf(Object.fromEntries(names.map((name) => [name, service])));
Object.assign(process.env, { TOKEN: 'not-a-real-token', PORT_0: '9000' });

const start = process.hrtime.bigint();
const config = loadConfigOrThrow(schema, file, { profile: 'prod' });
const milliseconds = Number(process.hrtime.bigint() - start) / 1e6;
if (config['service-0'].port !== 9000) throw new Error('the config was misread');
console.log(milliseconds);
