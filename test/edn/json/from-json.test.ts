import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { seeded } from '../../support/arbitraries.js';
import { fromJson, toJson } from '../../support/transforms.js';

test('writes EDN with every digit, wherever the chunks end', async () => {
  const cases = [
    ['', ''],
    ['\ufeff[null, true, false, "é\\/\\\\", "\\"", ":a"]', '[nil true false "é/\\\\" "\\"" ":a"]'],
    ['{"a/b": {}, "a b": [], "": 1, "a\\u001b": 2}', '{:a/b {} "a b" [] "" 1 "a\\u001b" 2}'],
    ['[0, -0, 9223372036854775807, 9223372036854775808]', '[0 -0.0 9223372036854775807 9223372036854775808N]'],
    ['[1.50, 1E5, 0e999, 0.30000000000000004]', '[1.50 1E5 0e999 0.30000000000000004]'],
    ['[0.12345678901234567890123, 1e400, 1e-400]', '[0.12345678901234567890123M 1E+400M 1E-400M]'],
    ['1 "a"\r\n{"b":2}[3]', '1\n"a"\n{:b 2}\n[3]'],
    ['["_()"]', '["_()"]'],
  ];
  for (const [json, edn] of cases) {
    for (const chunkSize of [1, 1000]) assert.is(await fromJson(json, { chunkSize }), edn);
  }
});

test('says what is wrong, and where, after the values before it', async () => {
  const cases: [string | Uint8Array, string][] = [
    ['1\r\n[2,]', '1\n! 2:4 syntax [1] expected a JSON value, found ]'],
    ['[1 2]', '! 1:4 syntax [1] expected a comma or ], found 2'],
    ['[01]', '! 1:2 syntax [0] expected a JSON value or ], found 01'],
    ['{a: 1}', '! 1:2 syntax expected a key in double quotes or }, found a'],
    ['{"a": 1,}', '! 1:9 syntax expected a key in double quotes, found }'],
    ['{"a" 1}', '! 1:6 syntax [:a] expected a colon, found 1'],
    ['{"a": [1}', '! 1:9 syntax [:a 1] expected a comma or ], found }'],
    ['{"a": 1', '! 1:8 unclosed expected a comma or }, found the end of the input'],
    ['["a', '! 1:2 unclosed this string is never closed'],
    ['"\\q"', '! 1:1 syntax this JSON string has a bad escape, or a line break or control character with none'],
    ['{"a": 1, "\\u0061": 2}', '! 1:10 duplicate duplicate key :a'],
    ['1e9999999999', '! 1:1 range 1e9999999999 is too large for EDN: the exponent does not fit in 32 bits'],
    [Uint8Array.of(49, 32, 0xff), '1\n! 1:3 encoding the input is not valid UTF-8 at byte 2; save it as UTF-8'],
  ];
  for (const [json, output] of cases) {
    for (const chunkSize of [1, 1000]) assert.is(await fromJson(json, { chunkSize }), output);
  }
});

test('takes just what JSON.parse takes', async () => {
  const pieces = [...'[]{},: 01-.e', '"a"', '"b"', 'null'];
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 }), async (inner) => {
      const output = await fromJson(`[${inner}]`);
      const isOneValue = !/!|\n/.test(output);
      if (isOneValue) JSON.parse(`[${inner}]`);
      else assert.throws(() => JSON.parse(`[${inner}]`));
    }),
    seeded(3000),
  );
});

test('any JSON comes back from EDN', async () => {
  await fc.assert(
    fc.asyncProperty(fc.json({ stringUnit: 'binary' }), async (json) => {
      assert.is(JSON.stringify(JSON.parse(await toJson(await fromJson(json)))), JSON.stringify(JSON.parse(json)));
    }),
    seeded(300),
  );
});

test('applies the limits', async () => {
  assert.is(await fromJson('[[]]', { limits: { depth: 2 } }), '[[]]');
  assert.match(await fromJson('['.repeat(100_000)), /^! 1:513 limit .*nested more than 512 levels deep/);
  assert.is(await fromJson('-1.23', { limits: { digits: 3 } }), '-1.23');
  assert.match(await fromJson('1234', { limits: { digits: 3 } }), 'more than 3 digits (limits.digits)');
  for (const json of ['{"a": [100, 200, 300, 400]}', `"${'a'.repeat(50)}"`]) {
    assert.match(await fromJson(json, { limits: { elementSize: 10 }, chunkSize: 4 }), '(limits.elementSize)');
  }
});

test('takes a string that spans many chunks', async () => {
  const json = JSON.stringify('a"'.repeat(200_000));
  assert.ok((await fromJson(`${json} 1`, { chunkSize: 1000 })) === `${json}\n1`);
});

test('writes a large array item by item', async () => {
  const items = Array.from({ length: 3000 }, (_, id) => ({ id, a: 'a'.repeat(50), b: 'b'.repeat(50) }));
  const json = JSON.stringify(items);
  assert.ok((await fromJson(`${json} 1`)) === `${e.stringify(items)}\n1`);
  assert.ok((await fromJson(json, { pretty: true })) === e.stringify(items, { pretty: true }));
  assert.is(await fromJson(JSON.stringify(items[0]), { pretty: true }), e.stringify(items[0], { pretty: true }));
  assert.ok((await fromJson(json.slice(0, -1))).startsWith('[{:id 0 '));
});

test('refuses what is not the lossless form', async () => {
  const cases = [
    ['[":a b"]', '1:2 value [0] ":a b" is not a valid keyword; for a string, put \\\\ first'],
    [`"'nil"`, `1:1 value "'nil" is not a valid symbol; for a string, put \\\\ first`],
    ['":user/2nd"', '1:1 value ":user/2nd" is not a valid keyword; the option lenient reads it'],
    ['"_1 2"', '1:1 trailing this is not the EDN of one element: expected the end after one element, found 2'],
    ['["_#my/a", 1, 2]', '1:16 length the tag #my/a takes exactly one value'],
    ['["_#inst", 1]', '1:13 value this is not the EDN of one element: 1 is not a valid #inst: it must be a string'],
    ['["_#{}", 1, "_1N"]', '1:13 duplicate [2] duplicate set item 1N'],
    ['{"_[1]": 1, "_(1)": 2}', '1:13 duplicate duplicate key (1)'],
  ];
  for (const [json, issue] of cases) assert.is(await fromJson(json, { lossless: true }), `! ${issue}`);
  assert.is(await fromJson('["_1 ; c", 2]', { lossless: true }), '[1 2]');
});

test('with keys in kebab case, only keywords change, and a collision is an error', async () => {
  const kebab = (json: string) => fromJson(json, { keys: 'kebab' });
  assert.is(
    await kebab('{"firstName":"aB","HTMLParser":[{"userID":1,"_id":2,"created_at":3,"Full Name":4}]}'),
    '{:first-name "aB" :html-parser [{:user-id 1 :_id 2 :created-at 3 "Full Name" 4}]}',
  );
  assert.is(
    await kebab('{"a-b":1,"aB":2}'),
    '! 1:10 duplicate duplicate key :a-b: an earlier key gives the same as "aB"',
  );
});

test.run();
