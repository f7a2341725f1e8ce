// Records of about 77 bytes, where what a call or an element costs counts most.
import { deepStrictEqual } from 'node:assert';
import * as e from 'edn-codec';
import { compile } from 'edn-codec/compile';
import { message, STATUSES, times } from './data.js';
import { headlines, printTable, race } from './measure.js';
import { pushing } from './speed.js';
import { flat } from './workloads.js';

const schema = e.mapOf({
  id: e.int(),
  name: e.string(),
  status: e.enumOf(...STATUSES),
  score: e.double(),
  active: e.boolean(),
});

export function benchMessages(): void {
  const compiled = compile(schema);
  const values = times(20_000, message).filter((value) => e.encode(schema, value).length === 77);
  const edn = values.map((value) => flat(e.encode(schema, value)));
  const json = values.map((value) => flat(JSON.stringify(value)));
  deepStrictEqual(
    edn.map((text) => e.decodeOrThrow(compiled, text)),
    values,
  );
  const lines = flat(times(4, () => edn.join('\n')).join('\n'));
  const time = race({
    parse: () => json.map((text) => JSON.parse(text)),
    decode: () => edn.map((text) => e.decodeOrThrow(schema, text)),
    decodeCompiled: () => edn.map((text) => e.decodeOrThrow(compiled, text)),
    jsonText: () => values.map((value) => JSON.stringify(value)),
    encode: () => values.map((value) => e.encode(schema, value)),
    encodeCompiled: () => values.map((value) => e.encode(compiled, value)),
    all: () => e.decodeAll(schema, lines),
    stream: pushing(schema, lines),
  });
  const rows: [string, number][] = [
    ['decoding one ÷ JSON.parse', time.decode / time.parse],
    ['the same, compiled', time.decodeCompiled / time.parse],
    ['encoding one ÷ JSON.stringify', time.encode / time.jsonText],
    ['the same, compiled', time.encodeCompiled / time.jsonText],
    ['a stream of them ÷ decodeAll', time.stream / time.all],
  ];
  printTable('Records of 77 bytes', ['job', 'time'], rows);
  headlines.set('one 77-byte message ÷ JSON.parse', time.decode / time.parse);
  headlines.set('one 77-byte message, compiled ÷ JSON.parse', time.decodeCompiled / time.parse);
}
