// The outside material that these checks read, from the folder `shared` beside the project.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as assert from 'uvu/assert';

export const sharedPath = (...parts: string[]) => resolve(import.meta.dirname, '../../../shared', ...parts);

export const sharedText = (...parts: string[]) => readFileSync(sharedPath(...parts), 'utf8');

export const filesIn = (folder: string) =>
  readdirSync(sharedPath(folder)).map((name) => ({ name, text: sharedText(join(folder, name)) }));

/** The corpus files whose names match, each with whether Clojure reads it. */
export function corpus(pattern: RegExp) {
  const rows = sharedText('corpus/MANIFEST.tsv').trim().split('\n').slice(1);
  const files = rows
    .map((row) => row.split('\t'))
    .filter(([name]) => pattern.test(name))
    .map(([name, , , , , kind, verdict]) => ({
      name,
      kind,
      path: sharedPath('corpus', name),
      text: sharedText('corpus', name),
      clojureReads: verdict === 'reads',
    }));
  assert.ok(files.length > 0, `no corpus file matches ${pattern}`);
  return files;
}

/** What Clojure's reader makes of each text. Equal `ok` texts mean equal values and types. */
export const clojureReads: (texts: string[]) => { ok?: string; error?: string }[] = (
  await import(pathToFileURL(sharedPath('tools/clojure.mjs')).href)
).clojureReads;

/** Asserts that Clojure reads both texts of each pair, and to equal values. */
export function assertSameForClojure(pairs: { name: string; original: string; written: string }[]) {
  const results = clojureReads(pairs.flatMap(({ original, written }) => [original, written]));
  const differing = pairs.filter((_, index) => {
    const [before, after] = results.slice(index * 2, index * 2 + 2);
    return before.ok === undefined || before.ok !== after.ok;
  });
  assert.ok(pairs.length > 0);
  assert.equal(
    differing.map(({ name }) => name),
    [],
  );
}
