import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pathTransform } from '../../../src/combinators/path-transform.js';
import { brief } from '../../support/issues.js';
import { fromJson, toJson, transformed } from '../../support/transforms.js';

const COUNT = 4000;
const records = Array.from({ length: COUNT }, (_, id) => ({ id, text: 'é]'.repeat(50) }));
/** One record a line, too large to be held whole. */
const items = records.map((record) => `${e.stringify(record)}\n`).join('');
const json = JSON.stringify(records);

/** A diff of texts this long would take minutes. */
const assertSame = (actual: string, expected: string) => assert.ok(actual === expected, actual.slice(-200));

test('a large vector gives the same JSON, among other elements', async () => {
  for (const chunkSize of [2 ** 16, 997]) {
    const output = await toJson(`1 [${items}] #_2 ^:m (${items})#{3} [${items} #_4]`, { chunkSize });
    assertSame(output, `1\n${json}\n${json}\n[3]\n${json}`);
  }
  assertSame(await toJson(`(${items})`, { pretty: true }), JSON.stringify(records, null, 2));
  assert.is(await toJson(`[${' '.repeat(400_000)}]`, { pretty: true }), '[]');
});

test('only a vector or a list is taken item by item', async () => {
  const limits = { elementSize: 400_000 };
  assertSame(await toJson(`[${items}]`, { limits }), json);
  assertSame(await toJson(`{:a [${items}]}`), `{"a":${json}}`);
  assert.match(await toJson(`{:a [${items}]}`, { limits }), /^! 1:1 limit .*\(limits.elementSize\)$/);
});

test('a large list keeps its kind in the lossless form', async () => {
  const edn = await fromJson(await toJson(`(${items})`, { lossless: true }), { lossless: true });
  assertSame(edn, `(${items.trimEnd().replaceAll('\n', ' ')})`);
});

test('issues keep their places in a large vector, and after it', async () => {
  const cases = [
    [`\n [${items} {:a 1x}]`, `${COUNT + 2}:6 syntax [${COUNT} :a] 1x is not a valid number`],
    [`\n [${items}] 1x`, `${COUNT + 2}:3 syntax 1x is not a valid number`],
    [`\n [${items}`, '2:2 unclosed the vector opened at line 2, column 2 is never closed: expected ]'],
    [`[${items})`, `${COUNT + 1}:1 unclosed expected ] to close the vector opened at line 1, column 1, found )`],
  ];
  for (const [edn, issue] of cases) assert.is((await toJson(edn)).split('! ')[1], issue);
});

test('with onError it goes on, until the next element is lost', async () => {
  const issues: string[] = [];
  const onError = (error: e.EdnError) => void issues.push(...error.issues.map(brief));
  const output = await toJson('1 2x 0x3 4 ] 5', { onError, strict: true });
  assert.is(output, '1\n4\n! 1:12 syntax unexpected ]: nothing is open here');
  assert.equal(
    issues.map((issue) => issue.split(' ', 2).join(' ')),
    ['1:3 syntax', '1:6 extension'],
  );
});

test('refuses bytes that are no text, in the middle or at the end', async () => {
  for (const bytes of [[0xff, 32], [0xc3]]) {
    const output = await toJson(Uint8Array.of(49, 32, ...bytes));
    assert.is(output, '1\n! 1:3 encoding the input is not valid UTF-8 at byte 2; save it as UTF-8');
  }
});

test('follows a path into each element, and into a large vector', async () => {
  const get = (path: string, edn: string) => transformed(edn, pathTransform(e.readAll(path), {}));
  assert.is(await get(':a', '{:a 1} {:a (2)}'), '1\n(2)');
  assert.is(await get('3999 :id', `[${items}]`), '3999');
  assert.is(await get('4000', `[${items}]`), '! 1:1 length there is no item 4000: the indexes are 0 to 3999');
  assert.is(await get(':id', `[${items}]`), '! 1:1 type expected a map with the key :id, found a vector');
  assert.is(await get('1 :x', `[${items}]`), '! 2:1 missing-key [1] missing key :x');
  assertSame(await get('', `[${items}]`), e.stringify(records));
});

test.run();
