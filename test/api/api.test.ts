// Makes each change to the API show in a diff. After adding to the API: UPDATE_API=1 npm test -- api.test
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { publicApi } from './declarations.js';

const { entries, texts } = publicApi();

test('the public API is as in its snapshot', async () => {
  // A class can be exported as a type alone, which its declaration doesn't show.
  const values = await Promise.all(
    entries.map(async (name) => `${name}: ${Object.keys(await import(name)).join(' ')}`),
  );
  const api = [...texts, `## Exported at run time\n\n${values.join('\n')}\n`].join('\n');
  const snapshot = new URL('snapshot.txt', import.meta.url);
  if (process.env.UPDATE_API) writeFileSync(snapshot, api);
  assert.fixture(api, readFileSync(snapshot, 'utf8').replaceAll('\r\n', '\n'));
});

test('no public type holds any', () => {
  assert.equal(texts.join('').match(/.*\bany\b(?!['(]).*/g), null);
});

test.run();
