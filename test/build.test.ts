import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'rolldown';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { exportCopies } from '../scripts/export-copies.js';
import { scratchFolder } from './support/built.js';

test('the core chunk exports copies of its constants, and its variables as they are', async () => {
  const folder = scratchFolder();
  const input = join(folder, 'core.js');
  writeFileSync(input, 'export const steps = [2]; export let count = 0; export function add() { count += steps[0]; }');
  const { output } = await build({ input, plugins: [exportCopies()], output: { file: join(folder, 'built.mjs') } });
  assert.match(output[0].code, 'export { $add as add, count, $steps as steps };');
  const built = await import(pathToFileURL(join(folder, 'built.mjs')).href);
  built.add();
  assert.is(built.count, 2);
});

test.run();
