import { parse as parseByReference } from '@cirru/parser.ts';
import * as e from 'edn-codec';
import { decodeCirru, encodeCirru, formatCirru, parseCirru } from 'edn-codec/cirru';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { corpus, sharedText } from '../support/shared.js';

function valueOf(text: string, file: string) {
  const result = decodeCirru(e.any(), text, { file });
  if (result._tag === 'Left') throw result.left;
  return result.right;
}

test("each file of Cirru's own parser gives its tree, also after formatting", () => {
  for (const { name, text } of corpus(/^Cirru\+parser\.rs\/.*\.cirru$/)) {
    const tree = JSON.parse(sharedText('corpus', name.replace('cirru__', 'data__').replace(/cirru$/, 'json')));
    assert.equal(parseCirru(text), tree, name);
    assert.equal(parseCirru(formatCirru(tree)), tree, name);
    assert.equal(parseByReference(formatCirru(tree)), tree, name);
  }
});

test('each Cirru EDN file keeps its value through decoding and encoding', () => {
  const files = corpus(/\.cirru$/).filter(({ kind }) => kind === 'cirru-edn');
  assert.ok(files.length > 0);
  for (const { name, text } of files) {
    assert.equal(parseCirru(text), parseByReference(text), name);
    const value = valueOf(text, name);
    const written = encodeCirru(e.any(), value);
    assert.is(e.print(valueOf(written, name)), e.print(value), name);
    assert.equal(parseByReference(written), parseCirru(written), name);
  }
});

test.run();
