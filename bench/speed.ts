import { deepStrictEqual, ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import * as e from 'edn-codec';
import { parseEDNString } from 'edn-data';
import { samples } from '../examples/token-parsers.js';
import { headlines, printTable, printWithMeans, race, turn } from './measure.js';
import { flat, toJson, type Workload } from './workloads.js';

type Row = [string, ...number[]];

/** Checks that all contestants agree, and lets the engine see every schema before any is timed. */
export function warm(workloads: Workload[]): void {
  for (const { schema, compiled, zod, ark, edn, json, ednData } of workloads) {
    const expected = JSON.parse(json);
    const value = e.decodeOrThrow(schema, edn);
    deepStrictEqual(JSON.parse(toJson(value)), expected);
    deepStrictEqual(e.decodeOrThrow(compiled, edn), value);
    deepStrictEqual(zod.parse(expected), expected);
    deepStrictEqual(ark.assert(JSON.parse(json)), expected);
    deepStrictEqual(zod.parse(ednData()), expected);
    deepStrictEqual(e.decodeOrThrow(schema, e.encode(schema, value)), value);
    ok(e.encode(compiled, value) === e.encode(schema, value));
    ok(e.equals(e.read(e.print(e.read(edn))), e.read(edn)));
    deepStrictEqual(e.parse(e.stringify(expected)), expected);
    for (const each of [schema, compiled, schema, compiled]) turn(() => e.encode(each, e.decodeOrThrow(each, edn)));
  }
}

/** Gives each contestant's mean time as a multiple of `JSON.parse`'s. */
export function benchDecode(workloads: Workload[]): Record<string, number> {
  const rows = workloads.map(({ name, schema, compiled, zod, ark, edn, json, ednData }): Row => {
    const { bare, ...others } = race({
      bare: () => JSON.parse(json),
      ours: () => e.decodeOrThrow(schema, edn),
      compiled: () => e.decodeOrThrow(compiled, edn),
      ark: () => ark.assert(JSON.parse(json)),
      zod: () => zod.parse(JSON.parse(json)),
      ednData: () => zod.parse(ednData()),
    });
    return [name, edn.length / others.ours / 1000, ...Object.values(others).map((time) => time / bare)];
  });
  const names = ['decode', 'compiled', 'JSON.parse + ArkType', 'JSON.parse + zod', 'edn-data + zod'];
  const means = printWithMeans('Typed decode: time ÷ JSON.parse', ['workload', 'MB/s', ...names], rows);
  headlines.set('typed decode ÷ JSON.parse', means[0]).set('compiled decode ÷ JSON.parse', means[1]);
  return Object.fromEntries(names.map((name, index) => [name, means[index]]));
}

/** Reading a character makes the engine join a string's pieces, which is part of the cost. */
const joined = (text: string): number => text.charCodeAt(text.length >> 1);

export function benchEncode(workloads: Workload[]): void {
  const rows = workloads.map(({ name, schema, compiled, edn, json }): Row => {
    const [value, plain] = [e.decodeOrThrow(schema, edn), JSON.parse(json)];
    const { bare, ...others } = race({
      bare: () => joined(JSON.stringify(plain)),
      ours: () => joined(e.encode(schema, value)),
      compiled: () => joined(e.encode(compiled, value)),
      stringify: () => joined(e.stringify(plain)),
    });
    const speed = e.encode(schema, value).length / others.ours / 1000;
    return [name, speed, ...Object.values(others).map((time) => time / bare)];
  });
  const header = ['workload', 'MB/s', 'encode', 'compiled', 'stringify'];
  const [ours, compiled, stringify] = printWithMeans('Encode: time ÷ JSON.stringify', header, rows);
  headlines.set('typed encode ÷ JSON.stringify', ours).set('compiled encode ÷ JSON.stringify', compiled);
  headlines.set('stringify ÷ JSON.stringify', stringify);
}

function printReads(title: string, inputs: Pick<Workload, 'name' | 'edn' | 'json'>[]): number[] {
  const rows = inputs.map(({ name, edn, json }): Row => {
    const { bare, ...others } = race({
      bare: () => JSON.parse(json),
      read: () => e.read(edn),
      parse: () => e.parse(edn),
      ednData: () => parseEDNString(edn),
    });
    return [name, edn.length / others.read / 1000, ...Object.values(others).map((time) => time / bare)];
  });
  return printWithMeans(`${title}: time ÷ JSON.parse`, ['workload', 'MB/s', 'read', 'parse', 'edn-data'], rows);
}

export function benchRead(workloads: Workload[], files: string[]): void {
  const [read, parse] = printReads('Untyped reading', workloads);
  headlines.set('read ÷ JSON.parse', read).set('parse ÷ JSON.parse', parse);
  const inputs = files.map((file) => {
    const edn = readFileSync(file, 'utf8');
    const json = JSON.stringify(e.parse(edn), (_, part) =>
      typeof part === 'bigint' ? Number(part) : part instanceof Set ? [...part] : part,
    );
    return { name: basename(file), edn, json: flat(json) };
  });
  if (inputs.length > 0) printReads('Untyped reading of the given files', inputs);
}

/** A job that pushes a text in chunks of 64K, and keeps the values, as `decodeAll` does. */
export function pushing(schema: e.Decoder<unknown>, text: string): () => unknown[] {
  const chunks = Array.from({ length: Math.ceil(text.length / 65_536) }, (_, at) =>
    text.slice(at * 65_536, (at + 1) * 65_536),
  );
  return () => {
    const decoder = e.pushDecoder(schema);
    const values: unknown[] = [];
    const keep = (results: ReturnType<typeof decoder.end>): void => {
      for (const result of results) {
        if (result._tag === 'Left') throw result.left;
        values.push(result.right);
      }
    };
    for (const chunk of chunks) keep(decoder.push(chunk));
    keep(decoder.end());
    return values;
  };
}

export function benchPush(workloads: Workload[]): void {
  const rows = workloads.map(({ name, item, schema, edn }): Row => {
    const text = flat(edn.slice(1, -1));
    const push = pushing(item, text);
    deepStrictEqual(push(), e.decodeOrThrow(schema, edn));
    const { stream, all } = race({ stream: push, all: () => e.decodeAll(item, text) });
    return [name, text.length / stream / 1000, stream / all];
  });
  const [mean] = printWithMeans('pushDecoder, in chunks of 64K', ['workload', 'MB/s', 'time ÷ decodeAll'], rows);
  headlines.set('a stream ÷ decodeAll', mean);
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
