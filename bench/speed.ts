import { deepStrictEqual, ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import * as e from 'edn-codec';
import { parseEDNString } from 'edn-data';
import { samples } from '../examples/token-parsers.js';
import { plainEdnData } from './edn-data.js';
import { printTable, race, turn, withMeans } from './measure.js';
import { toJson, type Workload } from './workloads.js';

/** Checks that all contestants agree, and lets the engine see every schema before any is timed. */
export function warm(workloads: Workload[]): void {
  for (const { schema, zod, edn, json } of workloads) {
    const expected = JSON.parse(json);
    const value = e.decodeOrThrow(schema, edn);
    deepStrictEqual(JSON.parse(toJson(value)), expected);
    deepStrictEqual(zod.parse(expected), expected);
    deepStrictEqual(zod.parse(plainEdnData(edn)), expected);
    deepStrictEqual(e.decodeOrThrow(schema, e.encode(schema, value)), value);
    ok(e.equals(e.read(e.print(e.read(edn))), e.read(edn)));
    for (let round = 0; round < 3; round++) turn(() => e.encode(schema, e.decodeOrThrow(schema, edn)));
  }
}

export function benchDecode(workloads: Workload[]): void {
  const rows = workloads.map(({ name, schema, zod, edn, json }): [string, ...number[]] => {
    const { ours, bare, withZod, ednData } = race({
      ours: () => e.decodeOrThrow(schema, edn),
      bare: () => JSON.parse(json),
      withZod: () => zod.parse(JSON.parse(json)),
      ednData: () => zod.parse(plainEdnData(edn)),
    });
    return [name, edn.length / ours / 1000, ours / bare, ours / withZod, ednData / ours];
  });
  const header = ['workload', 'MB/s', 'time ÷ JSON.parse', 'time ÷ JSON.parse + zod', 'speed ÷ edn-data + zod'];
  printTable('Typed decode', header, withMeans(rows));
}

/** Reading a character makes the engine join a string's pieces, which is part of the cost. */
const joined = (text: string): number => text.charCodeAt(text.length >> 1);

export function benchEncode(workloads: Workload[]): void {
  const rows = workloads.map(({ name, schema, edn, json }): [string, ...number[]] => {
    const [value, plain] = [e.decodeOrThrow(schema, edn), JSON.parse(json)];
    const { ours, bare } = race({
      ours: () => joined(e.encode(schema, value)),
      bare: () => joined(JSON.stringify(plain)),
    });
    return [name, e.encode(schema, value).length / ours / 1000, ours / bare];
  });
  printTable('Typed encode', ['workload', 'MB/s', 'time ÷ JSON.stringify'], withMeans(rows));
}

function printReads(title: string, inputs: Pick<Workload, 'name' | 'edn' | 'json'>[]): void {
  const rows = inputs.map(({ name, edn, json }): [string, ...number[]] => {
    const { ours, bare, ednData } = race({
      ours: () => e.read(edn),
      bare: () => JSON.parse(json),
      ednData: () => parseEDNString(edn),
    });
    return [name, edn.length / ours / 1000, ours / bare, ednData / ours];
  });
  printTable(title, ['workload', 'MB/s', 'time ÷ JSON.parse', 'speed ÷ edn-data'], withMeans(rows));
}

export function benchRead(workloads: Workload[], files: string[]): void {
  printReads('Untyped read', workloads);
  const inputs = files.map((file) => {
    const edn = readFileSync(file, 'utf8');
    const json = JSON.stringify(e.parse(edn), (_, part) =>
      typeof part === 'bigint' ? Number(part) : part instanceof Set ? [...part] : part,
    );
    return { name: basename(file), edn, json: Buffer.from(json).toString() };
  });
  if (inputs.length > 0) printReads('Untyped read of the given files', inputs);
}

export function benchParsers(workloads: Workload[]): void {
  const { schema, edn } = workloads.find(({ name }) => name === 'numeric matrix') as Workload;
  const custom = e.vectorOf(samples);
  const countTokens = (): number => {
    let count = 0;
    for (let seq = e.tokens(edn); seq.first.kind !== 'end'; seq = seq.rest) count++;
    return count;
  };
  deepStrictEqual(
    e.decodeOrThrow(custom, edn).map((row) => [...row]),
    e.decodeOrThrow(schema, edn),
  );
  const times = race({
    'vectorOf(double())': () => e.decodeOrThrow(schema, edn),
    'custom(sequence(token, many(double()), token))': () => e.decodeOrThrow(custom, edn),
    'walking tokens()': countTokens,
  });
  const rows = Object.entries(times).map(([name, time]) => [name, time / times['vectorOf(double())']]);
  printTable('Token-level parsers, on the numeric matrix', ['reader', 'time ÷ built-in'], rows);
}
