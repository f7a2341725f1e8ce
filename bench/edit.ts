// What editing and formatting cost, on a file that is laid out and has a comment on each record.
import * as e from 'edn-codec';
import { update } from 'edn-codec/edit';
import { order, times } from './data.js';
import { printTable, race } from './measure.js';
import { orderSchema } from './order.js';
import { flat } from './workloads.js';

const RECORDS = 1000;

const schema = e.vectorOf(orderSchema);
type Orders = e.Infer<typeof schema>;

function file(orders: Orders): string {
  const records = orders.map((one) => `${e.encode(orderSchema, one, { pretty: true })} ; order ${one.id}\n`);
  return flat(e.format(`[${records.join('')}]`));
}

const CHANGES: Record<string, (orders: Orders) => Orders | void> = {
  'one value': (orders) => void (orders[orders.length >> 1].customer.name = 'changed'),
  'one record removed': (orders) => orders.toSpliced(orders.length >> 1, 1),
  'a value in every record': (orders) => orders.map((one) => ({ ...one, gift: !one.gift })),
  'a line added to every record': (orders) =>
    orders.forEach(({ lines }) => lines.push({ sku: 'A', quantity: 1, price: 2 })),
};

export function benchEdit(): void {
  const orders = times(RECORDS * 10, order);
  const [small, large] = [file(orders.slice(0, RECORDS)), file(orders)];
  const roundTrip = (text: string): string => e.encode(schema, e.decodeOrThrow(schema, text));
  const jobs = Object.entries(CHANGES).map(
    ([name, change]) => [name, (text: string) => update(schema, text, change)] as const,
  );
  const rows = [['none: a decode and an encode', roundTrip] as const, ...jobs].map(([name, job]) => {
    const { both, once, tenfold } = race({
      both: () => roundTrip(small),
      once: () => job(small),
      tenfold: () => job(large),
    });
    return [name, once, once / both, tenfold / once];
  });
  printTable(
    `update of ${RECORDS} records`,
    [`change to ${Math.round(small.length / 1000)} kB`, 'ms', '÷ decode and encode', 'ten times the input ÷ this'],
    rows,
  );
}

export function benchFormat(): void {
  const orders = times(RECORDS * 3, order);
  const texts = {
    'on one line': flat(e.encode(schema, orders)),
    'laid out, with comments': file(orders),
    'with values in columns': flat(
      e.format(file(orders).replace(/^[[ ]+\{?:\w+ /gm, (key) => key.padEnd(key.indexOf(':') + 10))),
    ),
  };
  const rows = Object.entries(texts).map(([name, text]) => {
    const { whole, indentOnly } = race({
      whole: () => e.format(text),
      indentOnly: () => e.format(text, { indentOnly: true }),
    });
    return [name, text.length / whole / 1000, text.length / indentOnly / 1000];
  });
  printTable('format, MB/s', ['input', 'format', 'indentOnly'], rows);

  const { compact, pretty } = race({
    compact: () => e.encode(schema, orders),
    pretty: () => e.encode(schema, orders, { pretty: true }),
  });
  printTable('encode with pretty', ['compact, ms', 'pretty, ms', 'ratio'], [[compact, pretty, pretty / compact]]);
}
