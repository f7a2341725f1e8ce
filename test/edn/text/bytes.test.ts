import * as e from 'edn-codec';
import { runInNewContext } from 'node:vm';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { brief, issuesFrom } from '../../support/issues.js';
import { table } from '../../support/table.js';

const TEXT = '["é€😀\r\n"\r\n1]';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

function byteByByte(bytes: Uint8Array) {
  const decoder = e.pushDecoder(e.any());
  return [...[...bytes].flatMap((byte) => decoder.push(Uint8Array.of(byte))), ...decoder.end()];
}

for (const [name, bytes] of Object.entries({
  'UTF-8': Buffer.from(TEXT),
  'UTF-8 with a mark': Buffer.from(`\ufeff${TEXT}`),
  'UTF-16LE': utf16(TEXT),
  'UTF-16LE with a mark': utf16(`\ufeff${TEXT}`),
  'UTF-16BE': utf16(TEXT).swap16(),
  'UTF-16BE with a mark': utf16(`\ufeff${TEXT}`).swap16(),
})) {
  test(`${name} gives the same value, whole or byte by byte`, () => {
    assert.equal(e.read(bytes), ['é€😀\r\n', 1]);
    assert.equal(byteByByte(bytes), [{ _tag: 'Right', right: ['é€😀\r\n', 1] }]);
  });
}

test('a buffer and any view of one are bytes', () => {
  const { buffer } = new TextEncoder().encode('[1 "é"]');
  const shared = new SharedArrayBuffer(8);
  new Uint8Array(shared).set(new Uint8Array(buffer));
  const foreign = runInNewContext('Uint8Array.from(bytes).buffer', { bytes: new Uint8Array(buffer) });
  for (const input of [buffer, shared, foreign, new DataView(buffer), new Uint32Array(buffer)]) {
    assert.equal(e.decodeOrThrow(e.tupleOf(e.int(), e.string()), input), [1, 'é']);
  }
  assert.is(e.read(new DataView(buffer, 3, 4)), 'é');
});

table('refuses', (input: unknown) => issuesFrom(() => e.read(input as e.Input)).join(), [
  [Buffer.from('[\n"café"]', 'latin1'), '2:5 encoding the input is not valid UTF-8 at byte 6; save it as UTF-8'],
  [Buffer.from('"€').subarray(0, 3), '1:2 encoding the input is not valid UTF-8 at byte 1; save it as UTF-8'],
  [utf16('\ufeff"\ud800"'), '1:2 encoding the input is not valid UTF-16LE at byte 4; save it as UTF-8'],
  [Uint8Array.of(0xff, 0xfe, 0, 0, 0x31, 0, 0, 0), '1:1 encoding the input is UTF-32 or binary; save it as UTF-8'],
  [null, '1:1 encoding expected a string or bytes to read, found null'],
  [{}, '1:1 encoding expected a string or bytes to read, found object'],
]);

test('a stream gives what came before bad bytes, then says where they are', () => {
  const [first, second] = byteByByte(Buffer.from('1\n"café"', 'latin1'));
  assert.equal(first, { _tag: 'Right', right: 1 });
  assert.match(second._tag === 'Left' ? brief(second.left.issues[0]) : '', /^2:5 encoding .*UTF-8 at byte 6/);
});

test.run();
