// Prints the peak memory of one decode, and what its text and result alone take, in MB.
import { readFileSync } from 'node:fs';
import { peakMemory } from './peak.js';

async function decoder(name: string): Promise<(text: string) => unknown[]> {
  if (name === 'edn-codec') {
    const [e, { orderSchema }] = await Promise.all([import('edn-codec'), import('../order.js')]);
    return (text) => e.decodeOrThrow(e.vectorOf(orderSchema), text);
  }
  const [{ plainEdnData }, { orderZod }] = await Promise.all([import('../edn-data.js'), import('../order-zod.js')]);
  return (text) => orderZod.array().parse(plainEdnData(text));
}

const [name, file] = process.argv.slice(2);
const decode = await decoder(name);
const before = process.memoryUsage();
const text = readFileSync(file, 'utf8');
const result = decode(text);
const peak = peakMemory();
gc?.();
const { heapUsed, external } = process.memoryUsage();
const kept = before.rss + heapUsed + external - before.heapUsed - before.external;
console.log(JSON.stringify({ peak: peak / 1e6, kept: kept / 1e6, count: result.length, size: text.length / 1e6 }));
