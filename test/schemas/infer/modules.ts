import type * as e from 'edn-codec';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as assert from 'uvu/assert';
import { complaintsAbout, programOf, root } from '../../support/compile.js';

const entry = JSON.stringify(pathToFileURL(join(root, 'src/index.ts')).href);

/** Type-checks and runs generated modules, and gives the schema that each exports. */
export async function loadSchemas(sources: string[]): Promise<e.Schema<unknown>[]> {
  const folder = mkdtempSync(join(tmpdir(), 'edn-codec-'));
  const save = (name: string, text: string) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  try {
    const files = sources.map((source, index) => save(`checked-${index}.mts`, source));
    const program = programOf(files, { noUnusedLocals: true });
    files.forEach((file, index) => {
      const complaints = complaintsAbout(program, file);
      assert.ok(complaints.length === 0, `${complaints.join('\n')}\nin\n${sources[index]}`);
    });
    const runnable = sources.map((source, index) => save(`run-${index}.mts`, source.replace("'edn-codec'", entry)));
    return await Promise.all(runnable.map(async (file) => (await import(pathToFileURL(file).href)).schema));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
