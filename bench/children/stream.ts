// Streams 1 GB of records, made on the way, and prints what that took.
import * as e from 'edn-codec';
import { order, times } from '../data.js';
import { orderSchema } from '../order.js';
import { peakMemory } from './peak.js';

const RECORDS = 250;
const block = Buffer.from(times(RECORDS, (id) => `${e.encode(orderSchema, order(id))}\n`).join(''));
const blocks = Math.ceil(1e9 / block.length);
const elements = process.argv[2] === 'elements';

function* chunks(): Generator<e.Input> {
  if (elements) yield '[';
  // The cut falls within a record.
  for (let count = 0; count < blocks; count++) yield* [block.subarray(0, 999), block.subarray(999)];
  if (elements) yield ']';
}

const start = performance.now();
let count = 0;
for await (const { id } of e.decodeStream(orderSchema, chunks(), { elements })) {
  if (id !== count++ % RECORDS) throw new Error('a record is out of place');
}
if (count !== blocks * RECORDS) throw new Error('records were lost');
console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, peak: peakMemory() / 1e6 }));
