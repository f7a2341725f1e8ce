import { Readable } from 'node:stream';
import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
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
    [new DataView(Uint8Array.from(Buffer.from('91 2')).buffer, 1), Uint8Array.from(Buffer.from('3 4')).buffer],
    [Buffer.from('1'), ' 2', '3 4'],
  ];
  for (const source of sources) assert.equal(await drain(e.decodeStream(e.int(), source as e.Chunks)), [1, 23, 4]);
});

function endlessWebStream() {
  const state = { cancelled: false };
  const cancel = () => void (state.cancelled = true);
  return { state, stream: new ReadableStream({ start: (queue) => queue.enqueue('[1] [2] :a '), cancel }) };
}

test('gives a value as soon as it is complete, and lets go of a web stream when left early', async () => {
  const { state, stream } = endlessWebStream();
  const values = e.decodeStream(e.any(), stream);
  for await (const value of values) {
    assert.equal(value, [1]);
    break;
  }
  assert.equal([state.cancelled, stream.locked], [true, false]);
  assert.equal(await values.next(), { value: undefined, done: true });
  await stream.cancel();
});

test('unlocks a web stream at its end, after a bad element, and after its own failure', async () => {
  const failing = new ReadableStream({ pull: (queue) => queue.error(new Error('lost')) });
  const streams = [new Blob(['[1]']).stream(), endlessWebStream().stream, failing];
  const endings = [];
  for (const stream of streams) {
    const values = await drain(e.decodeStream(e.vectorOf(e.int()), stream)).catch((thrown) => [thrown.message]);
    endings.push([values.at(-1), stream.locked]);
  }
  assert.equal(endings, [
    [[1], false],
    ['1:9 type [2] expected a vector, found :a', false],
    ['lost', false],
  ]);
});

test('leaving before the first value cancels any kind of source', async () => {
  const leavers = [
    (source: never) => e.decodeStream(e.any(), source).return?.(),
    (source: never) => e.decodeStream(e.any(), source).throw?.('stop').catch(String),
    (source: never) => e.encodeStream(e.any(), source).return?.(),
    (source: never) => e.encodeStream(e.any(), e.decodeStream(e.any(), source)).return?.(),
    async (source: never) => {
      for await (const opener of e.encodeStream(e.any(), source, { elements: true })) if (opener) break;
    },
  ];
  for (const leave of leavers) {
    const web = endlessWebStream();
    const node = new Readable({ read() {} });
    let returns = 0;
    const iterable = {
      [Symbol.asyncIterator]: () => ({ next: assert.unreachable, return: () => ({ done: ++returns }) }),
    };
    for (const source of [web.stream, node, iterable]) await leave(source as never);
    assert.equal([web.state.cancelled, web.stream.locked, node.destroyed, returns], [true, false, true, 1]);
  }
});

test('values asked for at once come in order', async () => {
  const values = e.decodeStream(e.int(), ['1 2 3 4 5 ', '6']);
  const first = values.next();
  const steps = [first, values.next(), values.next(), first.then(() => values.next())];
  assert.equal(
    (await Promise.all(steps)).map(({ value }) => value),
    [1, 2, 3, 4],
  );
  assert.equal(await drain(values), [5, 6]);
});

test("a user's function sees each element once, whole, and only when its value is asked for", async () => {
  const seen: number[] = [];
  const id = e.int().refine((value) => !seen.includes(value) && seen.push(value) > 0, 'must be new');
  const values = e.decodeStream(e.mapOf({ id }), ['{:id 1} {:id 2} {:id 3', '4} {:id 5 ', '}']);
  await values.next();
  assert.equal(seen, [1]);
  assert.equal(await drain(values), [{ id: 2 }, { id: 34 }, { id: 5 }]);
  let count = 0;
  const numbered = e.vectorOf(e.mapOf({ n: e.int().default(() => ++count) }));
  const before = count;
  assert.equal(await drain(e.decodeStream(numbered, ['[{} ', ']'])), [[{ n: before + 1 }]]);
});

test('a chunk of many pieces keeps its values and places', async () => {
  const text = `${'"é"\r\n'.repeat(30_000)} 1`;
  for (const chunk of [text, Buffer.from(text)]) {
    const values = await drain(e.decodeStream(e.string(), [chunk]));
    assert.equal([values.length, values.at(-1)], [30_001, '30001:2 type [30000] expected a string, found 1']);
  }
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
  [String.raw`#"a\"]" #'my/f :a/2b [#"\d"]`, { lenient: true }, [String.raw`#"a\"]"`, "#'my/f", ':a/2b', '[#"\\d"]']],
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

/** The values of a stream of lines, with each issue in its line's place. */
async function byLine(input: string | Buffer, options: e.DecodeStreamOptions) {
  const run = async (chunks: e.Input[]) => {
    const seen: unknown[] = [];
    const onError = (error: e.EdnError) => void seen.push(...error.issues.map(brief));
    const stream = e.decodeStream(e.raw(), chunks, { ...options, lines: true, onError });
    for await (const value of stream) seen.push(value);
    return seen;
  };
  const whole = await run([input]);
  assert.equal(await run(Array.from(Buffer.from(input), (byte) => Uint8Array.of(byte))), whole);
  return whole;
}

const latin1 = (text: string) => Buffer.from(text, 'latin1');

table('lines', byLine, [
  ['\ufeff1\r\n\n ; note\n#_ 0\r[2] ; too\n3', {}, ['1', '[2]', '3']],
  ['{:a 1\n{:a 2}', {}, ['1:1 unclosed [0] the map opened at line 1, column 1 is never closed: expected }', '{:a 2}']],
  ['1\n["a\n"b"', {}, ['1', '2:2 unclosed [1 0] the string opened at line 2, column 2 is never closed', '"b"']],
  ['1]\n2', {}, ['1:2 syntax [0] unexpected ]: nothing is open here', '2']],
  ['1 2\n3', {}, ['1:3 trailing [0] expected the end after one element, found 2', '3']],
  ['#_\n3', {}, ['1:1 syntax [0] #_ needs an element after it', '3']],
  ['#"a+"\n:a/1', { lenient: true }, ['#"a+"', ':a/1']],
  [
    '0x1\n1',
    { strict: true },
    ['1:1 extension [0] a hexadecimal integer is a Clojure extension, not strict EDN: 0x1', '1'],
  ],
  [
    '1234\n123456\n12',
    { limits: { elementSize: 4 } },
    ['1234', '2:1 limit [1] one element is longer than 4 characters (limits.elementSize)', '12'],
  ],
  [
    latin1('1\n"\xe4\xb8\n2\n\xff \xff\r\n3\n\xc3'),
    {},
    [
      '1',
      '2:2 encoding [1] the input is not valid UTF-8 at byte 3; save it as UTF-8',
      '2',
      '4:1 encoding [3] the input is not valid UTF-8 at byte 8; save it as UTF-8',
      '3',
      '6:1 encoding [5] the input is not valid UTF-8 at byte 15; save it as UTF-8',
    ],
  ],
]);

test('with lines, only what is no text at all breaks a stream', async () => {
  const decoder = e.pushDecoder(e.any(), { lines: true });
  const push = (chunk: e.Input) => [decoder.push(chunk).map(({ _tag }) => _tag), decoder.pending, decoder.broken];
  assert.equal(push('[1]'), [[], true, false]);
  assert.equal(push('\n[1}\n'), [['Right', 'Left'], false, false]);
  assert.equal(push(7 as never), [['Left'], false, true]);
  assert.equal(push('1\n'), [[], false, true]);
  assert.equal(await drain(e.decodeStream(e.int(), [Buffer.from('1\n2', 'utf16le')], { lines: true })), [1, 2]);
  assert.match((await drain(e.decodeStream(e.int(), ['[\n1'], { lines: true }))).join(), /^1:1 unclosed [^,]*,[^,]*$/);
  assert.throws(() => e.pushDecoder(e.any(), { lines: true, elements }), /exclude each other/);
});

test('a truncated line shows no secret', () => {
  const login = e.mapOf({ user: e.string(), pin: e.string().secret() });
  const [result] = e.pushDecoder(login, { lines: true }).push('{:user "a" :pin "4711\n');
  assert.match(result._tag === 'Left' ? result.left.message : '', /:pin \*\*\*\n/);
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
