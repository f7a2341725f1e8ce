// Large and awkward input.
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as e from 'edn-codec';
import { markup as hiccup } from '../examples/hiccup.js';
import { markup, order, times } from './data.js';
import { elapsed, inChild, printTable, race, withFile } from './measure.js';
import { orderSchema } from './order.js';
import { flat } from './workloads.js';

const orders = (count: number): string[] => times(count, (id) => e.encode(orderSchema, order(id)));

const backtracking: e.Schema<unknown> = e.lazy('Node', () =>
  e.oneOf(e.tupleOf(backtracking, e.enumOf('a')), e.tupleOf(backtracking, e.enumOf('b')), e.nil()),
);

/** One token of lookahead does not tell where the repetition ends. */
const givesBack = e.seqOf({ most: e.inline(e.vectorOf(e.int())), last: e.int() });

function decoding(schema: e.Decoder<unknown>, opener: string, items: string[]): () => unknown {
  const text = flat(`${opener}${items.join(' ')}${opener === '[' ? ']' : '}'}`);
  return () => e.decodeOrThrow(schema, text);
}

function streaming(schema: e.Decoder<unknown>, text: string, chunkSize: number): () => unknown {
  const chunks = times(Math.ceil(text.length / chunkSize), (at) => text.slice(at * chunkSize, (at + 1) * chunkSize));
  return () => {
    const decoder = e.pushDecoder(schema);
    for (const chunk of chunks) if (decoder.push(chunk).some(({ _tag }) => _tag === 'Left')) throw new Error('refused');
  };
}

const pairs = (count: number): string[] => times(count, (index) => `[${index} :k]`);

/** Each makes a job of a size, and starts past what the young heap holds, so that both sizes pay for the old one. */
const JOBS: Record<string, (scale: number) => () => unknown> = {
  'typed records': (scale) => decoding(e.vectorOf(orderSchema), '[', orders(20_000 * scale)),
  'untyped records': (scale) => decoding(e.any(), '[', orders(10_000 * scale)),
  'a set of vectors': (scale) => decoding(e.any(), '#{', pairs(50_000 * scale)),
  'a typed set of tuples': (scale) => decoding(e.setOf(e.tupleOf(e.int(), e.keyword())), '#{', pairs(30_000 * scale)),
  'huge exponents': (scale) =>
    decoding(
      e.any(),
      '#{',
      times(50_000 * scale, (index) => `${index}1e999999999M`),
    ),
  'unions that backtrack': (scale) =>
    decoding(
      e.vectorOf(backtracking),
      '[',
      times(500 * scale, () => `${'['.repeat(100)}nil${' :b]'.repeat(100)}`),
    ),
  'Hiccup trees': (scale) =>
    decoding(
      e.vectorOf(hiccup),
      '[',
      times(5000 * scale, () => e.encode(hiccup, markup(4))),
    ),
  'one sequence that gives items back': (scale) => decoding(givesBack, '[', times(100_000 * scale, String)),
  'a stream of records': (scale) => streaming(orderSchema, flat(orders(10_000 * scale).join('\n')), 65_536),
  'a stream of distinct keywords': (scale) =>
    streaming(e.any(), flat(times(50_000 * scale, (index) => `:k${index} `).join('')), 65_536),
  'one element in 3-character chunks': (scale) => streaming(e.raw(), flat(`[${orders(2000 * scale).join(' ')}]`), 3),
};

export function benchScaling(): void {
  const rows = Object.entries(JOBS).map(([name, make]) => {
    const [small, large] = [make(1), make(10)];
    const { tenSmall, oneLarge } = race({ tenSmall: () => times(10, () => void small()), oneLarge: large }, 11);
    return [name, oneLarge, (10 * oneLarge) / tenSmall];
  });
  printTable('Ten times the input', ['input', 'ms for the larger', 'time ÷ the smaller'], rows);
}

export function benchStream(): void {
  const rows = ['top-level', 'elements'].map((mode) => {
    const { seconds, peak } = inChild<Record<string, number>>('stream', [mode], ['--max-old-space-size=64']);
    return [mode, seconds, 1000 / seconds, peak];
  });
  printTable('Streaming 1 GB under --max-old-space-size=64', ['records', 'seconds', 'MB/s', 'peak RSS, MB'], rows);
}

export function benchCommand(): void {
  const command = fileURLToPath(new URL('cli/main.js', import.meta.resolve('edn-codec')));
  const block = `${orders(1000).join('\n')}\n`;
  const count = Math.ceil(200e6 / block.length);
  const run = (name: string, file: string, lines: number): number =>
    withFile('output', '', (output) => {
      const stdout = openSync(output, 'w');
      const parameters = ['--max-old-space-size=64', command, name, file];
      const time = elapsed(() => execFileSync(process.execPath, parameters, { stdio: ['ignore', stdout, 'inherit'] }));
      closeSync(stdout);
      if (readFileSync(output, 'latin1').split('\n').length !== lines + 1) throw new Error('records were lost');
      return time / 1000;
    });
  const rows = [
    withFile('top.edn', block.repeat(count), (file) => [
      'top-level',
      run('json', file, count * 1000),
      run('check', file, 0),
    ]),
    withFile('one.edn', `[${block.repeat(count)}]`, (file) => [
      'in one vector',
      run('json', file, 1),
      run('check', file, 0),
    ]),
  ];
  printTable(
    'The command on 200 MB, under --max-old-space-size=64',
    ['records', 'json, seconds', 'check, seconds'],
    rows,
  );
}

export function benchLimits(): void {
  const rows = inChild<[string, number][]>('limits', [], ['--max-old-space-size=512']);
  printTable('Refusing input past a limit, under --max-old-space-size=512', ['input', 'ms'], rows);
}
