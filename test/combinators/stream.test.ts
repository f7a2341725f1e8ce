import { Readable } from 'node:stream';
import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { nearlyEdn, seeded } from '../support/arbitraries.js';
import { brief } from '../support/issues.js';
import { table } from '../support/table.js';

/** The values of a stream, and then the issues that ended it. */
async function drain(stream: AsyncIterable<unknown>) {
  const values = [];
  try {
    for await (const value of stream) values.push(value);
  } catch (thrown) {
    if (!(thrown instanceof e.EdnError)) throw thrown;
    values.push(...thrown.issues.map(brief));
  }
  return values;
}

test('takes Node streams, web streams and iterables', async () => {
  const chunks = ['1 2', '3 4'];
  const sources = [
    Readable.from(chunks.map((chunk) => Buffer.from(chunk))),
    new Blob(chunks).stream(),
    chunks,
    chunks.join(''),
    Buffer.from(chunks.join('')),
  ];
  for (const source of sources) assert.equal(await drain(e.decodeStream(e.int(), source as e.Chunks)), [1, 23, 4]);
});

test('gives a value as soon as it is complete, and lets go of the source when left early', async () => {
  let cancelled = false;
  const endless = new ReadableStream({ start: (queue) => queue.enqueue('[1]'), cancel: () => void (cancelled = true) });
  for await (const value of e.decodeStream(e.any(), endless)) {
    assert.equal(value, [1]);
    break;
  }
  assert.ok(cancelled);
});

/** The same, in one chunk and in chunks of one character. */
async function streamed(text: string, options: e.DecodeStreamOptions) {
  const whole = await drain(e.decodeStream(e.raw(), [text], options));
  assert.equal(await drain(e.decodeStream(e.raw(), text.split(''), options)), whole);
  return whole;
}

const elements = true;

table('frames', streamed, [
  [String.raw`\] "]\"" [\] "]" ;]` + '\n]', {}, ['\\]', '"]\\""', '[\\] "]" ;]\n]']],
  [
    '\ufeff#_ #_ 1 2 #my/a ^:m [] #^a b ## Inf #: n {} 1#{}',
    {},
    ['#my/a ^:m []', 'b', '## Inf', '#: n {}', '1', '#{}'],
  ],
  ['1\r\n  [2', {}, ['1', '2:3 unclosed [1] the vector opened at line 2, column 3 is never closed: expected ]']],
  ['1 ] 2', {}, ['1', '1:3 syntax unexpected ]: nothing is open here']],
  ['#my/a', {}, ['1:1 syntax [0] #my/a needs an element after it']],
  ['1/2', { strict: true }, ['1:1 extension [0] a ratio is a Clojure extension, not strict EDN: 1/2']],
  ['#_ [0] ^:m (1 [2] #_ 3 "4") ; end', { elements }, ['1', '[2]', '"4"']],
  ['[]', { elements }, []],
  ['', { elements }, ['1:1 empty expected a vector or a list, found no input']],
  [' {:a 1}', { elements }, ['1:2 type expected a vector or a list to take the items of']],
  ['#{1}', { elements }, ['1:2 type expected a vector or a list to take the items of']],
  ['[1] 2', { elements }, ['1', '1:5 trailing expected the end after the outer collection']],
  ['[1', { elements }, ['1', '1:1 unclosed the vector opened at line 1, column 1 is never closed: expected ]']],
  ['(1]', { elements }, ['1', '1:3 unclosed expected ) to close the list opened at line 1, column 1, found ]']],
  ['^1 []', { elements }, ['1:1 syntax metadata must be a keyword, a symbol, a string or a map']],
  ['[[[', { limits: { depth: 2 } }, ['1:3 limit [0 0 0] nested more than 2 levels deep (limits.depth)']],
  ['#_#_#_', { limits: { depth: 2 } }, ['1:5 limit nested more than 2 levels deep (limits.depth)']],
  [
    '[1 2] [1 2 3]',
    { limits: { elementSize: 5 } },
    ['[1 2]', '1:7 limit [1] one element is longer than 5 characters (limits.elementSize)'],
  ],
  [
    'abcdef',
    { limits: { elementSize: 5 } },
    ['1:1 limit [0] one element is longer than 5 characters (limits.elementSize)'],
  ],
]);

test("a caller can take a record's issues and go on, until the framing breaks", async () => {
  const issues: e.Issue[] = [];
  const options = { file: 'log', onError: (error: e.EdnError) => void issues.push(...error.issues) };
  const stream = e.decodeStream(e.mapOf({ n: e.int() }), ['{:n 1}\n{:n', ' "2"}\n{:n 3} {:n 4] {:n 5}'], options);
  assert.equal(await drain(stream), [
    { n: 1 },
    { n: 3 },
    '3:13 unclosed [3] expected } to close the map opened at line 3, column 8, found ]',
  ]);
  const message = 'expected an integer, found "2"';
  assert.equal(issues, [
    { code: 'type', message, path: [1, ':n'], file: 'log', offset: 11, end: 14, line: 2, column: 5 },
  ]);
});

test('the push form tells "needs more input" from "wrong"', () => {
  const decoder = e.pushDecoder(e.vectorOf(e.int()));
  const push = (chunk: e.Input) => [decoder.push(chunk).map(({ _tag }) => _tag), decoder.pending, decoder.broken];
  assert.equal(push('[1 2'), [[], true, false]);
  assert.equal(push('] [:a] '), [['Right', 'Left'], false, false]);
  assert.equal(push('[1}'), [['Left'], false, true]);
  assert.equal(push('[1]'), [[], false, true]);
  assert.equal(decoder.end(), []);
});

test('a chunk that is no text, or text after half a character, is refused', async () => {
  assert.match((await drain(e.decodeStream(e.any(), [7 as never])))[0] as string, /encoding .*found number/);
  assert.match((await drain(e.decodeStream(e.any(), [Uint8Array.of(32, 0xc3), 'a'])))[0] as string, /not valid UTF-8/);
});

test('one large element comes whole from tiny chunks', async () => {
  const text = 'ab'.repeat(5000);
  assert.equal(await drain(e.decodeStream(e.string(), [...`"${text}"`])), [text]);
});

test('any text, cut anywhere, streams to what it reads to', async () => {
  const texts = fc.array(nearlyEdn, { maxLength: 3 }).map((parts) => Buffer.from(parts.join('\n')).toString());
  await fc.assert(
    fc.asyncProperty(texts, fc.integer({ min: 1, max: 9 }), fc.boolean(), async (inner, size, elements) => {
      const text = elements ? `[${inner}\n]` : ` ${inner}`;
      const bytes = Buffer.from(`\ufeff${text}`);
      const decoder = e.pushDecoder(e.raw(), { elements });
      const results = [];
      for (let at = 0; at < bytes.length; at += size) results.push(...decoder.push(bytes.subarray(at, at + size)));
      results.push(...decoder.end());
      const whole = elements ? e.decode(e.vectorOf(e.raw()), text) : e.decodeAll(e.raw(), text);
      const values = results.flatMap((result) => (result._tag === 'Right' ? [result.right] : []));
      assert.is(values.length === results.length, whole._tag === 'Right');
      if (whole._tag === 'Right') assert.equal(values, whole.right);
    }),
    seeded(3000),
  );
});

test('encodes a stream, as top-level elements or as one vector', async () => {
  assert.equal(await drain(e.encodeStream(e.double(), Readable.from([1, 2]))), ['1.0\n', '2.0\n']);
  assert.equal(await drain(e.encodeStream(e.int(), [1], { elements })), ['[\n', '1\n', ']\n']);
  assert.equal(await drain(e.encodeStream(e.int(), [1, 1.5])), ['1\n', 'type [1] expected an integer, found 1.5']);
});

test('an excerpt shows where its line is cut, and only an item has an index', () => {
  const reports = (text: string, elements: boolean) =>
    e
      .pushDecoder(e.int(), { elements })
      .push(text)
      .flatMap((result) => (result._tag === 'Left' ? result.left.message : []));
  assert.equal(reports('1 :a ', false), ['1:3: [1] expected an integer, found :a\n  1 | …:a\n    |  ^^']);
  assert.equal(reports('{}', true), ['1:1: expected a vector or a list to take the items of\n  1 | {\n    | ^']);
});

test('a var is one bad element, and takes no other with it', () => {
  const results = e.pushDecoder(e.any()).push("[1] #'x [2]");
  assert.equal(
    results.map((result) => (result._tag === 'Right' ? result.right : 'bad')),
    [[1], 'bad', [2]],
  );
});

test('a source that is no stream is named as the mistake', async () => {
  const values = e.decodeStream(e.int(), new Response('1') as never);
  const thrown = await values[Symbol.asyncIterator]().next().catch(String);
  assert.is(thrown, 'TypeError: the source must be a stream or an iterable, such as the body of a response');
});

test('an element is whole after thousands of chunks, small or large', () => {
  for (const size of [1, 2000]) {
    const decoder = e.pushDecoder(e.string());
    const pieces = Array.from({ length: 2500 }, (_, index) => String(index % 10).repeat(size));
    const results = ['"', ...pieces, '"'].flatMap((piece) => decoder.push(piece));
    assert.equal(results, [{ _tag: 'Right', right: pieces.join('') }]);
  }
});

test.run();
