import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorFrom } from '../../support/issues.js';
import { table } from '../../support/table.js';

function extensionsIn(text: string) {
  e.readAll(text);
  const { issues } = errorFrom(() => e.readAll(text, { strict: true }));
  assert.ok(issues.every(({ code }) => code === 'extension'));
  return issues.map(({ message }) => message.replace(/ is a Clojure extension, not strict EDN: .*/, '')).join('; ');
}

table('names the extension in', extensionsIn, [
  ['##Inf 1/2', 'a symbolic number; a ratio'],
  ['0x1F 2r1', 'a hexadecimal integer; a radix integer'],
  ['01 1.', 'a leading zero; a point with no digit after it'],
  [':2fa :a/b/c', 'a keyword that starts like a number; a keyword with an extra slash'],
  ['.5 a|b', 'a symbol that starts like a number; a symbol with such a character'],
  ['^:a [] #:a{}', 'metadata; a namespaced map'],
  ['\\o101 \\formfeed', 'this spelling of a character; this spelling of a character'],
  ['"\\f"', 'a \\b, \\f or octal escape in a string'],
  ['#point 1', 'a tag with no prefix'],
  ['#inst #_ 1 "2030"', 'an #inst that is not a full RFC 3339 time'],
  ['a\\b', 'an element that touches the next'],
  ['#a/b\\c', 'an element that touches the next'],
]);

test('takes what the spec allows, in typed decoding too', () => {
  const text = String.raw`[nil -1N 1.5e3M "\\b" \u00e9 :a/b# / #my/t {} #inst "2030-01-01T00:00:00Z" #_ 1]`;
  assert.ok(e.equals(e.read(text, { strict: true }), e.read(text)));
  assert.is(e.decode(e.int(), '0x10', { strict: true })._tag, 'Left');
});

test.run();
