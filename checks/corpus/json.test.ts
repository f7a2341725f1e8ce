import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project } from '../../test/support/command.js';
import { assertSameForClojure, corpus } from '../support/shared.js';
import { fromJson, toJson } from '../../test/support/transforms.js';

const files = corpus(/\.edn$/).filter(({ clojureReads }) => clojureReads);

test('each file keeps its value through the lossless form', async () => {
  const pairs = [];
  for (const { name, text } of files) {
    const json = await toJson(text, { lossless: true });
    // As a JSON store or tool would hand it back.
    const stored = json.replace(/[^\n]+/g, (line) => JSON.stringify(JSON.parse(line)));
    pairs.push({ name, original: text, written: await fromJson(stored, { lossless: true }) });
  }
  assertSameForClojure(pairs);
});

test('so do all of them in one stream, through the command', () => {
  const project = new Project();
  const original = files.map(({ text }) => text).join('\n');
  const json = project.run(['json', '--lossless', '--pretty'], { input: original });
  const edn = project.run(['from-json', '--lossless', '--pretty'], { input: json.stdout });
  assert.equal([json.stderr, edn.stderr], ['', '']);
  assertSameForClojure([{ name: 'the corpus', original, written: edn.stdout }]);
});

test.run();
