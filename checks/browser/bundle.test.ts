import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buildSync } from 'esbuild';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { launchBrowser } from '../support/browser.js';

const APP = `
import * as e from './dist/index.js';
import { compile } from './dist/schemas/compile/index.js';

let violations = 0;
document.addEventListener('securitypolicyviolation', ({ blockedURI }) => (violations += blockedURI === 'eval'));
const violationsSoFar = () => new Promise((resolve) => setTimeout(() => resolve(violations), 100));

const user = e.tagged('my/user', e.mapOf({ id: e.int(), names: e.vectorOf(e.string()) }));
const decoded = e.decodeOrThrow(user, new TextEncoder().encode('#my/user {:names ["Zoë"] :id 7}'));
const streamed = [];
for await (const value of e.decodeStream(e.int(), new Response('1 2').body)) streamed.push(value);
// A browser fills the scanner's window in one way for ASCII, and in another for other text.
const longTexts = ['plain', 'é日😀'].map((name) => {
  const users = Array.from({ length: 2000 }, (_, id) => ({ id, names: [name] }));
  const schema = e.vectorOf(user);
  return JSON.stringify(e.decodeOrThrow(schema, e.encode(schema, users))) === JSON.stringify(users);
});
const encoded = e.encode(user, decoded);
const report = e.decode(user, '#my/user {:id 1.5 :names []}').left.message.split('\\n')[0];
const withoutCompile = await violationsSoFar();
const staysAsItIs = compile(user) === user && compile(user) === user;
const withCompile = await violationsSoFar();
const output = document.body.appendChild(document.createElement('output'));
output.textContent = JSON.stringify({ decoded, encoded, report, streamed, longTexts, withoutCompile, staysAsItIs, withCompile });`;

test('a bundle of the built package works under a policy without unsafe-eval, and only compile files a violation', async () => {
  const stdin = { contents: APP, resolveDir: `${import.meta.dirname}/../..` };
  const [bundle] = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
  const server = createServer(({ url }, response) => {
    const isScript = url === '/app.js';
    response.setHeader('content-security-policy', "default-src 'none'; script-src 'self'");
    response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? bundle.contents : '<!doctype html><body><script type="module" src="/app.js"></script>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    assert.equal(JSON.parse(await page.locator('output').innerText()), {
      decoded: { id: 7, names: ['Zoë'] },
      encoded: '#my/user {:id 7 :names ["Zoë"]}',
      report: '1:15: [:id] expected an integer, found 1.5',
      streamed: [1, 2],
      longTexts: [true, true],
      withoutCompile: 0,
      staysAsItIs: true,
      withCompile: 1,
    });
  } finally {
    await browser.close();
    server.close();
  }
});

test.run();
