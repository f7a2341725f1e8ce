import * as e from 'edn-codec';
import { transformSync } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { scratchFolder } from '../../support/built.js';
import { complaintsAbout, programOf } from '../../support/compile.js';

/** Puts generated modules into one program. The result type-checks one of them, runs it, and gives its schema. */
export function compiled(sources: string[]): (source: string) => e.Schema<unknown> {
  const folder = scratchFolder();
  const files = new Map(sources.map((source, index) => [source, join(folder, `${index}.mts`)]));
  for (const [source, file] of files) writeFileSync(file, source);
  const program = programOf([...files.values()], { noUnusedLocals: true, lib: ['lib.es2023.d.ts'], types: [] });
  return (source) => {
    const complaints = complaintsAbout(program, files.get(source) as string);
    assert.ok(complaints.length === 0, `${complaints.join('\n')}\nin\n${source}`);
    const script = transformSync(source, { loader: 'ts' }).code.replace(/^import .*|^export /gm, '');
    return new Function('e', `${script}\nreturn schema;`)(e);
  };
}

export const loadSchemas = (sources: string[]) => sources.map(compiled(sources));
