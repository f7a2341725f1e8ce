// Prints the milliseconds in which an input past each limit is refused.
import * as e from 'edn-codec';

const SIZE = 20_000_000;
const repeated = (text: string, size = SIZE): string => Buffer.alloc(size, text).toString();

function endlessElement(opener: string, filling: string): () => void {
  const chunk = Buffer.alloc(65_536, filling);
  return () => {
    const decoder = e.pushDecoder(e.any());
    let results = decoder.push(opener);
    while (results.length === 0) results = decoder.push(chunk);
    if (results[0]._tag === 'Left') throw results[0].left;
  };
}

const reading =
  (text: string, schema: e.Decoder<unknown> = e.any()) =>
  (): unknown =>
    e.decodeOrThrow(schema, text);

const inputs: Record<string, () => () => unknown> = {
  'depth: 20 MB of brackets': () => reading(repeated('[')),
  'depth: 20 MB of tags': () => reading(repeated('#a/b ')),
  'depth: 20 MB of discards': () => reading(repeated('#_')),
  'depth: 20 MB of metadata': () => reading(repeated('^:a ')),
  'digits: a number of 20 MB': () => reading(repeated('7')),
  'issues: 20 MB of mistakes': () => reading(`[${repeated(':abc ')}]`, e.vectorOf(e.int())),
  'elementSize: an endless string': () => endlessElement('"', 'a'),
  'elementSize: an endless vector': () => endlessElement('[', '1 '),
  'elementSize: an endless symbol': () => endlessElement('a', 'a'),
};

const rows = Object.entries(inputs).map(([name, prepare]) => {
  const read = prepare();
  const start = performance.now();
  try {
    read();
  } catch (thrown) {
    if (thrown instanceof e.EdnError && thrown.message.includes(`limits.${name.split(':')[0]}`)) {
      return [name, performance.now() - start];
    }
    throw thrown;
  }
  throw new Error(`${name} was not refused`);
});
console.log(JSON.stringify(rows));
