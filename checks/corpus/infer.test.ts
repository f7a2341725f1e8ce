import * as e from 'edn-codec';
import { infer, toTypeScript } from 'edn-codec/infer';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadSchemas } from '../../test/schemas/infer/modules.js';
import { assertSameForClojure, corpus } from '../support/shared.js';

const files = corpus(/\.edn$/).filter(({ clojureReads }) => clojureReads);

function rewritten(schema: e.Schema<unknown>, { name, text }: { name: string; text: string }) {
  const decoded = e.decodeAll(schema, text, { file: name });
  if (decoded._tag === 'Left') throw decoded.left;
  return { name, original: text, written: decoded.right.map((value) => e.encode(schema, value)).join('\n') };
}

test(`each of ${files.length} files comes back equal from its inferred schema`, () => {
  assertSameForClojure(files.map((file) => rewritten(infer([file.text]), file)));
});

test('each comes back from the one schema inferred from them all', () => {
  const schema = infer(files.map(({ text }) => text));
  assertSameForClojure(files.map((file) => rewritten(schema, file)));
});

test('the source inferred from each file compiles, and gives the file back', () => {
  const schemas = loadSchemas(files.map(({ text }) => toTypeScript(infer([text]))));
  assertSameForClojure(files.map((file, index) => rewritten(schemas[index], file)));
});

test('the source inferred from the five Sharetribe files compiles, and decodes all five', () => {
  const processes = files.filter(({ kind }) => kind === 'sharetribe');
  const source = toTypeScript(infer(processes.map(({ text }) => text)));
  const [schema] = loadSchemas([source]);
  assert.is(processes.length, 5);
  assert.not.match(source, 'any()');
  assertSameForClojure(processes.map((file) => rewritten(schema, file)));
});

test.run();
