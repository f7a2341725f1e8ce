import { readFileSync } from 'node:fs';
import { scope, type } from 'arktype';
import * as e from 'edn-codec';
import { compile } from 'edn-codec/compile';
import { z } from 'zod';
import { historyEntry, release } from '../examples/datasets.js';
import { markup as hiccup } from '../examples/hiccup.js';
import { article, event, markup, order, reading, row, STATUSES, times } from './data.js';
import { plainEdnData } from './edn-data.js';
import { orderSchema } from './order.js';
import { orderZod } from './order-zod.js';

/** The same records as EDN and as JSON, with schemas of equal strictness for each. */
export interface Workload {
  readonly name: string;
  readonly item: e.Schema<unknown>;
  readonly schema: e.Schema<unknown>;
  readonly compiled: e.Schema<unknown>;
  readonly zod: z.ZodType;
  readonly ark: { assert(value: unknown): unknown };
  readonly edn: string;
  readonly json: string;
  /** edn-data's result, in the shape of the JSON. */
  readonly ednData: () => unknown;
}

interface Schemas<A> {
  readonly ours: e.Schema<A>;
  readonly zod: z.ZodType;
  readonly ark: { array(): Workload['ark'] };
  readonly reshape?: (item: unknown) => unknown;
}

/** Through bytes, so that a text is a flat string, as a file's would be. */
export const flat = (text: string): string => Buffer.from(text).toString();

function workload<A>(name: string, { ours, zod, ark, reshape }: Schemas<A>, values: A[], text?: string): Workload {
  const schema = e.vectorOf(ours);
  const edn = flat(text ?? e.encode(schema, values));
  return {
    ...{ name, item: ours, schema, compiled: compile(schema), zod: z.array(zod), ark: ark.array() },
    ...{ edn, json: flat(toJson(values)) },
    ednData: () => (reshape ? (plainEdnData(edn) as unknown[]).map(reshape) : plainEdnData(edn)),
  };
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

const STRICT = { '+': 'reject' } as const;
const integer = type('number.integer');
const eventsArk = {
  click: { ...STRICT, at: integer, x: integer, y: integer },
  key: { ...STRICT, at: integer, code: 'string', repeat: 'boolean' },
  scroll: { ...STRICT, at: integer, offset: 'number' },
};

function unionArk(branch: (name: string, fields: object) => object): Schemas<unknown>['ark'] {
  return Object.entries(eventsArk)
    .map(([name, fields]) => type.raw(branch(name, fields)))
    .reduce((union, next) => union.or(next));
}

const orders = {
  ours: orderSchema,
  zod: orderZod,
  ark: type({
    ...STRICT,
    id: integer,
    status: type.enumerated(...STATUSES),
    customer: {
      ...STRICT,
      name: 'string',
      email: 'string',
      address: { ...STRICT, street: 'string', city: 'string', zip: 'string' },
    },
    lines: type({ ...STRICT, sku: 'string', quantity: 'number.integer >= 1', price: 'number' }).array(),
    gift: 'boolean',
  }),
};

/** A flat record's schemas, from the type of each property. */
function flatRecord(types: Record<string, 'int' | 'double' | 'string' | 'strings' | 'boolean'>): Schemas<unknown> {
  const shape = <S>(schemas: Record<(typeof types)[string], S>): Record<string, S> =>
    Object.fromEntries(Object.entries(types).map(([property, name]) => [property, schemas[name]]));
  const [string, text] = [e.string(), z.string()];
  return {
    ours: e.mapOf(
      shape<e.Schema<unknown>>({
        int: e.int(),
        double: e.double(),
        string,
        strings: e.vectorOf(string),
        boolean: e.boolean(),
      }),
    ),
    zod: z.strictObject(
      shape<z.ZodType>({
        int: z.int(),
        double: z.number(),
        string: text,
        strings: z.array(text),
        boolean: z.boolean(),
      }),
    ),
    ark: type.raw({
      ...STRICT,
      ...shape({ int: 'number.integer', double: 'number', string: 'string', strings: 'string[]', boolean: 'boolean' }),
    }),
  };
}

const sensors = flatRecord({
  id: 'int',
  sensor: 'string',
  temperature: 'double',
  humidity: 'int',
  pressure: 'int',
  battery: 'double',
  online: 'boolean',
  timestamp: 'int',
});

const hiccupZod: z.ZodType = z.union([
  z.string(),
  z.strictObject({
    tag: z.string(),
    attributes: z.record(z.string(), z.string()).optional(),
    get children() {
      return z.array(hiccupZod);
    },
  }),
]);

const hiccupArk = scope({
  markup: 'string | element',
  element: { ...STRICT, tag: 'string', 'attributes?': 'Record<string, string>', children: 'markup[]' },
}).export().markup;

/** Takes Hiccup's vectors apart, as a user of edn-data has to. */
function toElement(form: unknown): unknown {
  if (!Array.isArray(form)) return form;
  const [tag, attributes] = form as unknown[];
  return typeof attributes === 'object' && !Array.isArray(attributes)
    ? { tag, attributes, children: form.slice(2).map(toElement) }
    : { tag, children: form.slice(1).map(toElement) };
}

export function seededWorkloads(): Workload[] {
  const readings = times(6000, reading);
  return [
    workload('nested records', orders, times(2500, order)),
    workload('keys in varying order', sensors, readings, e.stringify(readings)),
    workload(
      'numeric matrix',
      { ours: e.vectorOf(e.double()), zod: z.array(z.number()), ark: type('number[]') },
      times(400, row),
    ),
    workload(
      'string-heavy records',
      flatRecord({ id: 'int', title: 'string', body: 'string', tags: 'strings' }),
      times(1200, article),
    ),
    workload(
      'unions by a key',
      {
        ours: e.variant('type', events),
        zod: unionZod('type', (name, fields) => fields.extend({ type: z.literal(name) })),
        ark: unionArk((name, fields) => ({ ...fields, type: type.unit(name) })),
      },
      times(15_000, event),
    ),
    workload<unknown>(
      'unions by a tag',
      {
        ours: e.tagged({ 'ui/click': events.click, 'ui/key': events.key, 'ui/scroll': events.scroll }),
        zod: unionZod('tag', (name, value) => z.strictObject({ tag: z.literal(`ui/${name}`), value })),
        ark: unionArk((name, value) => ({ ...STRICT, tag: type.unit(`ui/${name}`), value })),
      },
      times(15_000, event).map(({ type: name, ...value }) => ({ tag: `ui/${name}`, value })),
    ),
    workload(
      'Hiccup',
      { ours: hiccup, zod: hiccupZod, ark: hiccupArk, reshape: toElement },
      times(700, () => markup(4)),
    ),
  ];
}

const REAL_FILES: Record<string, Schemas<unknown>> = {
  'areleases.edn': {
    ours: release.omit('artistCredit').extend({ artist_credit: e.string() }),
    zod: z.strictObject({ artist_credit: z.string(), type: z.string().optional(), name: z.string(), gid: z.guid() }),
    ark: type({ ...STRICT, artist_credit: 'string', 'type?': 'string', name: 'string', gid: z.regexes.guid }),
  },
  'bank-tidb.edn': {
    ours: historyEntry,
    zod: z.strictObject({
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
    ark: type({
      ...STRICT,
      type: "'invoke' | 'ok' | 'fail' | 'info'",
      f: "'read' | 'transfer'",
      'value?': type({ ...STRICT, from: integer, to: integer, amount: integer })
        .or({ '[string]': integer })
        .or(["'negative'", integer, integer]),
      process: integer,
      time: integer,
      index: integer,
    }),
  },
};

/** Those of the files that have a schema here. Their top-level maps are put in one vector, as edn-data needs. */
export function realWorkloads(files: string[]): Workload[] {
  return Object.entries(REAL_FILES).flatMap(([name, schemas]) => {
    const file = files.find((path) => path.endsWith(name));
    if (file === undefined) return [];
    const edn = `[${readFileSync(file, 'utf8')}\n]`;
    return workload(name, schemas, e.decodeOrThrow(e.vectorOf(schemas.ours), edn), edn);
  });
}
