import * as e from 'edn-codec';
import { byteSize, duration, port, url } from 'edn-codec/config';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeIssues, encodeIssue } from '../../../support/issues.js';

const read = <A>(schema: e.Schema<A>, text: string) => e.decodeOrThrow(schema, JSON.stringify(text));

function assertRefusals(schema: e.Decoder<unknown>, refusals: Record<string, string>) {
  for (const [text, issue] of Object.entries(refusals)) assert.equal(decodeIssues(schema, `"${text}"`), [issue]);
}

test('durations', () => {
  const values = { '2h30m': 9e6, '2h 30 m': 9e6, '1.5s': 1500, '1d1ms': 86_400_001, '0s': 0, '1.1h': 3_960_000 };
  const iso = { PT15M: 900_000, 'P1DT0.5S': 86_400_500, P2W: 1_209_600_000 };
  for (const [text, value] of Object.entries({ ...values, ...iso })) assert.is(read(duration(), text), value);
  assert.is(e.encode(duration(), 9e6), '"2h30m"');
  assertRefusals(duration(), {
    '90': '1:4 convert expected d, h, m, s or ms, found the end of the string',
    '2h30x': '1:6 convert expected m, s or ms, found "x"',
    '1m1h': '1:5 convert expected s or ms, found "h"',
    P1M: '1:4 convert expected W or D, found "M"',
    PT: '1:4 convert expected a number, found the end of the string',
    '-1s': `1:2 convert expected 'P' or a number, found "-1s"`,
    '0.5ms': '1:1 convert expected a whole number of milliseconds',
    '999999999999d': '1:1 convert expected fewer than 2^53 milliseconds',
  });
});

test('byte sizes', () => {
  const values = { '512MB': 512e6, '1.5 KiB': 1536, '2gb': 2e9, '0B': 0, '1.001kB': 1001 };
  for (const [text, value] of Object.entries(values)) assert.is(read(byteSize(), text), value);
  assert.is(e.encode(e.vectorOf(byteSize()), [512e6, 2 ** 20, 1001, 0]), '["512MB" "1MiB" "1001B" "0B"]');
  assertRefusals(byteSize(), {
    '512XB': '1:5 convert expected a unit such as B, KB, MB or MiB, found "XB"',
    '0.5B': '1:1 convert expected a whole number of bytes',
    '9PiB': '1:1 convert expected fewer than 2^53 bytes',
  });
});

test('every count reads back, and nothing else is written', () => {
  for (const schema of [duration(), byteSize()]) {
    const readsBack = (count: number) => e.decodeOrThrow(schema, e.encode(schema, count)) === count;
    fc.assert(fc.property(fc.maxSafeNat(), readsBack), { seed: 1 });
    for (const value of [-1, 0.5, NaN, '1s']) assert.match(encodeIssue(schema, value), 'expected a whole number of');
  }
});

test('URLs', () => {
  assert.is(read(url(), 'postgres://app@db:5432/main').port, '5432');
  assert.is(e.encode(url(), new URL('https://example.com')), '"https://example.com/"');
  assert.match(encodeIssue(url(), 'https://example.com'), 'expected an instance of URL');
  assertRefusals(url(), {
    'localhost:8080': '1:2 convert expected a scheme such as https://, found "localhost:8080"',
    'http://a b': '1:10 convert expected the end of the string, found " b"',
    'http://a:99999': '1:1 convert expected a URL with a valid host and port',
  });
});

test('ports', () => {
  assert.is(e.decodeOrThrow(port(), '65535'), 65_535);
  assert.equal(decodeIssues(port(), '0'), ['1:1 range expected Port (an integer from 1 to 65535), found 0']);
});

test.run();
