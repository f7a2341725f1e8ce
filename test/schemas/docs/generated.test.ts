import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generated } from './generated.js';

for (const { file, text } of generated) {
  test(`docs/generated/${basename(file.pathname)} is up to date`, () => {
    assert.fixture(readFileSync(file, 'utf8'), text, 'it is stale: run npx tsx test/schemas/docs/regenerate.ts');
  });
}

test.run();
