import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertSameForClojure, clojureReads, corpus, filesIn, sharedText } from '../support/shared.js';

const cases: { input: string; expect?: string; refuse?: true }[] = sharedText('cases/reader.jsonl')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

/** `undefined` if the reader refuses the text. */
function attempt<A>(read: () => A) {
  try {
    return read();
  } catch (thrown) {
    assert.instance(thrown, e.EdnError);
    return undefined;
  }
}

const reprint = (text: string, options?: e.PrintOptions) =>
  e
    .readAll(text)
    .map((value) => e.print(value, options))
    .join('\n');

function throughAny(text: string) {
  const result = e.decodeAll(e.any(), text);
  if (result._tag === 'Left') throw result.left;
  return result.right.map((value) => e.encode(e.any(), value)).join('\n');
}

for (const [way, rewrite] of Object.entries({ untyped: reprint, 'through any()': throughAny, formatted: e.format })) {
  test(`all 209 reader cases, ${way}`, () => {
    assert.is(cases.length, 209);
    const written = cases.map(({ input }) => attempt(() => rewrite(input)));
    assert.equal(
      cases.filter(({ refuse = false }, index) => refuse !== (written[index] === undefined)),
      [],
    );
    // Formatting keeps the spellings that only we read, so Clojure is given what they mean.
    const texts = written.map((text = '') => (way === 'formatted' ? reprint(text) : text));
    const results = clojureReads(texts);
    assert.equal(
      cases.filter(({ expect }, index) => expect !== undefined && expect !== results[index].ok),
      [],
    );
  });
}

test('skipping gives the verdict of reading', () => {
  assert.equal(
    cases.filter(({ input, refuse = false }) => refuse !== (e.decodeAll(e.raw(), input)._tag === 'Left')),
    [],
  );
});

test('strict takes the 52 valid files of edn-tests, and none of the 43 invalid ones', () => {
  const takes = ({ text }: { text: string }) => attempt(() => e.readAll(text, { strict: true })) !== undefined;
  const [valid, invalid] = [filesIn('edn-tests/valid-edn'), filesIn('edn-tests/invalid-edn')];
  assert.equal([valid.length, invalid.length], [52, 43]);
  assert.equal([...valid.filter((file) => !takes(file)), ...invalid.filter(takes)], []);
});

const files = corpus(/\.edn$/);

test("every corpus file gets Clojure's verdict", () => {
  const wrong = files.filter((file) => file.clojureReads !== (attempt(() => e.readAll(file.text)) !== undefined));
  assert.equal(
    wrong.map(({ name }) => name),
    [],
  );
});

test('every corpus file keeps its value through print and format', () => {
  const pairs = files
    .filter((file) => file.clojureReads)
    .flatMap(({ name, text: original }) => {
      const formatted = e.format(original);
      assert.ok(e.format(formatted) === formatted, `formatting ${name} twice changes it`);
      const texts = [reprint(original), reprint(original, { pretty: true, sortKeys: true }), formatted];
      return texts.map((written, index) => ({ name: `${name} ${index}`, original, written }));
    });
  assertSameForClojure(pairs);
});

test('every corpus file streams in small chunks to the same values', async () => {
  for (const { name, text } of files.filter((file) => file.clojureReads)) {
    const bytes = Buffer.from(text);
    const chunks = Array.from({ length: Math.ceil(bytes.length / 61) }, (_, at) =>
      bytes.subarray(at * 61, at * 61 + 61),
    );
    const values = [];
    for await (const value of e.decodeStream(e.any(), chunks)) values.push(value);
    assert.ok(e.equals(values, e.readAll(text)), name);
  }
});

test.run();
