import { readFileSync } from 'node:fs';
import * as e from 'edn-codec';
import { z } from 'zod';
import { historyEntry, release } from '../examples/datasets.js';
import { article, event, order, reading, row, times } from './data.js';
import { orderSchema } from './order.js';
import { orderZod } from './order-zod.js';

/** The same records as EDN and as JSON, with a schema of equal strictness for each. */
export interface Workload {
  readonly name: string;
  readonly schema: e.Schema<unknown>;
  readonly zod: z.ZodType;
  readonly edn: string;
  readonly json: string;
}

function workload<A>(name: string, item: e.Schema<A>, zod: z.ZodType, values: A[], edn?: string): Workload {
  const schema = e.vectorOf(item);
  // Through bytes, so that both texts are flat strings, as a file's would be.
  const flat = (text: string): string => Buffer.from(text).toString();
  return { name, schema, zod: z.array(zod), edn: flat(edn ?? e.encode(schema, values)), json: flat(toJson(values)) };
}

export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, part) => (part instanceof Map ? Object.fromEntries(part) : part));
}

const events = {
  click: e.mapOf({ at: e.int(), x: e.int(), y: e.int() }),
  key: e.mapOf({ at: e.int(), code: e.string(), repeat: e.boolean() }),
  scroll: e.mapOf({ at: e.int(), offset: e.double() }),
};
const eventsZod = {
  click: z.strictObject({ at: z.int(), x: z.int(), y: z.int() }),
  key: z.strictObject({ at: z.int(), code: z.string(), repeat: z.boolean() }),
  scroll: z.strictObject({ at: z.int(), offset: z.number() }),
};

function unionZod(key: string, branch: (name: string, fields: z.ZodObject) => z.ZodObject): z.ZodType {
  const [first, ...rest] = Object.entries(eventsZod).map(([name, fields]) => branch(name, fields));
  return z.discriminatedUnion(key, [first, ...rest]);
}

export function seededWorkloads(): Workload[] {
  const readings = times(6000, reading);
  return [
    workload('nested records', orderSchema, orderZod, times(2500, order)),
    workload(
      'keys in varying order',
      e.mapOf({
        id: e.int(),
        sensor: e.string(),
        temperature: e.double(),
        humidity: e.int(),
        pressure: e.int(),
        battery: e.double(),
        online: e.boolean(),
        timestamp: e.int(),
      }),
      z.strictObject({
        id: z.int(),
        sensor: z.string(),
        temperature: z.number(),
        humidity: z.int(),
        pressure: z.int(),
        battery: z.number(),
        online: z.boolean(),
        timestamp: z.int(),
      }),
      readings,
      e.stringify(readings),
    ),
    workload('numeric matrix', e.vectorOf(e.double()), z.array(z.number()), times(400, row)),
    workload(
      'string-heavy records',
      e.mapOf({ id: e.int(), title: e.string(), body: e.string(), tags: e.vectorOf(e.string()) }),
      z.strictObject({ id: z.int(), title: z.string(), body: z.string(), tags: z.array(z.string()) }),
      times(1200, article),
    ),
    workload(
      'unions by a key',
      e.variant('type', events),
      unionZod('type', (name, fields) => fields.extend({ type: z.literal(name) })),
      times(15_000, event),
    ),
    workload<unknown>(
      'unions by a tag',
      e.tagged({ 'ui/click': events.click, 'ui/key': events.key, 'ui/scroll': events.scroll }),
      unionZod('tag', (name, value) => z.strictObject({ tag: z.literal(`ui/${name}`), value })),
      times(15_000, event).map(({ type, ...value }) => ({ tag: `ui/${type}`, value })),
    ),
  ];
}

const REAL_FILES: [name: string, schema: e.Schema<unknown>, zod: z.ZodType][] = [
  [
    'areleases.edn',
    release.omit('artistCredit').extend({ artist_credit: e.string() }),
    z.strictObject({ artist_credit: z.string(), type: z.string().optional(), name: z.string(), gid: z.guid() }),
  ],
  [
    'bank-tidb.edn',
    historyEntry,
    z.strictObject({
      type: z.enum(['invoke', 'ok', 'fail', 'info']),
      f: z.enum(['read', 'transfer']),
      value: z
        .union([
          z.strictObject({ from: z.int(), to: z.int(), amount: z.int() }),
          z.record(z.string(), z.int()),
          z.tuple([z.literal('negative'), z.int(), z.int()]),
        ])
        .optional(),
      process: z.int(),
      time: z.int(),
      index: z.int(),
    }),
  ],
];

/** Those of the files that have a schema here. Their top-level maps are put in one vector, as edn-data needs. */
export function realWorkloads(files: string[]): Workload[] {
  return REAL_FILES.flatMap(([name, schema, zod]) => {
    const file = files.find((path) => path.endsWith(name));
    if (file === undefined) return [];
    const edn = `[${readFileSync(file, 'utf8')}\n]`;
    return workload(name, schema, zod, e.decodeOrThrow(e.vectorOf(schema), edn), edn);
  });
}
