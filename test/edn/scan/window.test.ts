import * as e from 'edn-codec';
import { compile } from 'edn-codec/compile';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertSame } from '../../support/same.js';

const LONG = 'k'.repeat(70);
const record = e.mapOf({
  id: e.int(),
  [LONG]: e.enumOf(`${LONG}a`, `${LONG}b`),
  größe: e.double(),
  name: e.keyword(),
  note: e.string(),
  on: e.tagged('my/flag', e.boolean()),
});
const text = `{:id 12345 :${LONG} :${LONG}b :größe 0.${'0'.repeat(70)}1\u2003:name :${LONG}/日本 :note "a@;b" :on #my/flag true}`;
const value = { id: 12345, [LONG]: `${LONG}b`, größe: 1e-71, name: `${LONG}/日本`, note: 'a@;b', on: true };

test('a token reads the same wherever the window cuts the text', () => {
  const untyped = e.read(text);
  const schemas = [e.vectorOf(record), compile(e.vectorOf(record))];
  for (let blanks = 0; blanks < 600; blanks++) {
    const input = `[${' '.repeat(blanks)}${text} ${text}]`;
    for (const schema of schemas) assertSame(e.decodeOrThrow(schema, input), [value, value]);
    assert.ok(e.equals(e.read(input), [untyped, untyped]));
  }
});

test('what an earlier text left in the window is never read', () => {
  for (const schema of [record, compile(record)]) {
    for (let length = 1; length < text.length; length++) {
      e.decodeOrThrow(schema, text);
      assert.is(e.decode(schema, text.slice(0, length))._tag, 'Left');
    }
  }
});

test('keywords that differ only where the cache does not look stay apart', () => {
  const names = ['ab0cdefgh', 'ab1cdefgh', 'ab0cdefgh', `${LONG}1`, `${LONG}2`];
  const input = `[${names.map((name) => `:${name}`).join(' ')}]`;
  assert.equal(e.decodeOrThrow(e.vectorOf(e.keyword()), input), names);
  assert.equal(e.parse(input), names);
  assert.is(e.print(e.read(input)), input);
});

test("a map's value may start with any character", () => {
  assert.equal(e.decodeOrThrow(e.mapOf({ a: e.symbol(), b: e.symbol() }), '{:a \0 :b é}'), { a: '\0', b: 'é' });
});

test('a conversion may itself decode, in the middle of a read', () => {
  const embedded = e.string().map((inner) => e.decodeOrThrow(record, inner));
  const schema = e.vectorOf(e.tupleOf(embedded, e.int()));
  const input = `[${`[${e.print(text)} 7] `.repeat(50)}]`;
  for (const each of [schema, compile(schema)]) assertSame(e.decodeOrThrow(each, input), Array(50).fill([value, 7]));
});

test.run();
