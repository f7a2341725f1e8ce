import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

const example = resolve(import.meta.dirname, '../../../examples/service');
const command = ['--import', 'tsx', join(example, 'main.ts')];
const API_TOKEN = 'correct-horse';

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

test('the example service starts from its config, and a mounted secret wins over its .env file', async () => {
  const port = await freePort();
  const secrets = mkdtempSync(join(tmpdir(), 'edn-secrets-'));
  writeFileSync(join(secrets, 'API_TOKEN'), `${API_TOKEN}\n`);
  const env = { SECRETS_DIR: secrets, PORT: String(port), PROFILE: 'dev' };
  const service = spawn(process.execPath, command, { env, stdio: ['ignore', 'pipe', 'ignore'] });
  try {
    const [output] = await Promise.race([once(service.stdout, 'data'), once(service, 'exit')]);
    assert.is(String(output), `listening on 127.0.0.1:${port}\n`);
    const echo = (token: string, body: string) =>
      fetch(`http://127.0.0.1:${port}/echo`, { method: 'POST', body, headers: { authorization: `Bearer ${token}` } });
    assert.is(await (await fetch(`http://127.0.0.1:${port}/`)).text(), 'Hello from Zürich\n');
    assert.is(await (await echo(API_TOKEN, 'hi')).text(), 'hi\n');
    assert.is((await echo('wrong', 'hi')).status, 401);
    assert.is((await echo(API_TOKEN, 'x'.repeat(65_537))).status, 413);
  } finally {
    service.kill();
    rmSync(secrets, { recursive: true });
  }
});

test('with mistakes in two files and a variable, it exits with one report of all three', () => {
  const folder = mkdtempSync(join(tmpdir(), 'edn-service-'));
  const spoil = (name: string, right: string, wrong: string) =>
    writeFileSync(join(folder, name), readFileSync(join(example, name), 'utf8').replace(right, wrong));
  spoil('config.edn', '"1m30s"', '"1m30"');
  spoil('api.edn', ':greeting', ':greting');
  const options = { env: { API_TOKEN, PORT: '80abc' }, encoding: 'utf8' } as const;
  const { status, stderr } = spawnSync(process.execPath, [...command, join(folder, 'config.edn')], options);
  rmSync(folder, { recursive: true });
  assert.is(status, 1);
  assert.equal(stderr.replaceAll(folder + sep, '').match(/^\S.*/gm), [
    'config.edn:4:33: [:server :request-timeout] expected s or ms, found the end of the string',
    'api.edn:3:2: [:api] unknown key :greting; did you mean :greeting?',
    '$PORT: [:server :port] expected Port (an integer from 1 to 65535), found "80abc" (from the variable PORT)',
  ]);
});

const edn = (env: Record<string, string>, ...args: string[]) => {
  const main = ['--import', 'tsx', resolve(example, '../../src/cli/main.ts'), 'config', ...args];
  const given = ['--schema', join(example, 'schema.ts'), '--options', join(example, 'options.ts')];
  const { status, stdout, stderr } = spawnSync(process.execPath, [...main, ...given, join(example, 'config.edn')], {
    env,
    encoding: 'utf8',
  });
  assert.equal([status, stderr], [0, '']);
  return stdout.replaceAll(example + sep, '');
};

test('in development its token is from the .env file', () => {
  assert.match(edn({ PROFILE: 'dev' }), /:token \*\*\*} +; api.edn:4:9, \$API_TOKEN in .env:2/);
});

test('its check for CI passes, and says what each profile needs', () => {
  assert.is(edn({}, '--check'), 'dev: ok, needs API_TOKEN\nprod: ok, needs API_TOKEN, DOMAIN\n');
});

test.run();
