import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { complaintsAbout, programOf } from '../../support/compile.js';

test('the bridges keep their types, and one-way schemas stay one-way', () => {
  const fixture = join(import.meta.dirname, 'types.fixture.ts');
  assert.equal(complaintsAbout(programOf([fixture]), fixture), []);
});

test.run();
