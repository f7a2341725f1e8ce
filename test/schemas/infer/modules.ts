import * as e from 'edn-codec';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as assert from 'uvu/assert';
import { complaintsAbout, programOf, root } from '../../support/compile.js';

const entry = JSON.stringify(pathToFileURL(join(root, 'src/index.ts')).href);

const canonical = (text: string) => e.readAll(text).map((value) => e.print(value, { sortKeys: true }));

/** Asserts that the schema decodes each element, and encodes it as it was. */
export function assertKeeps(schema: e.Schema<unknown>, text: string) {
  const decoded = e.decodeAll(schema, text);
  if (decoded._tag === 'Left') throw decoded.left;
  assert.equal(canonical(decoded.right.map((value) => e.encode(schema, value)).join(' ')), canonical(text));
}

/** The constants of a generated module, on one line. */
export function condensed(source: string) {
  return source
    .replace(/^(import|export type) [^]*?;\n(?=\n|const|$)/gm, '')
    .replace(/,\n *(?=[)\]])|(?<=[([])\n */g, '')
    .replace(/\n *(?=\.)/g, '')
    .replace(/,\n *}/g, ' }')
    .replace(/\s+/g, ' ')
    .replace(/\be\.|(export )?const (schema = )?|; $/g, '')
    .trim();
}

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
