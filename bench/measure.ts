import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 15);
const TURN_MS = 40;

function median(numbers: number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

function geometricMean(numbers: number[]): number {
  return Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);
}

/** Milliseconds per call, over one turn. */
export function turn(action: () => unknown): number {
  const start = performance.now();
  let calls = 0;
  do {
    action();
    calls++;
  } while (performance.now() - start < TURN_MS);
  return (performance.now() - start) / calls;
}

/** Contestants take turns, and each one's median counts. The order is random, or one would always pay for another's garbage. */
export function race<Name extends string>(
  contestants: Record<Name, () => unknown>,
  rounds = ROUNDS,
  time: (action: () => unknown) => number = turn,
): Record<Name, number> {
  const names = Object.keys(contestants) as Name[];
  const times = names.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    const order = names.map((_, index) => ({ index, rank: Math.random() })).sort((a, b) => a.rank - b.rank);
    for (const { index } of order) times[index].push(time(contestants[names[index]]));
  }
  return Object.fromEntries(names.map((name, index) => [name, median(times[index])])) as Record<Name, number>;
}

/** For child processes: a variable such as NODE_EXTRA_CA_CERTS nearly doubles the time that Node takes to start. */
export const NO_VARIABLES = {};

export function elapsed(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** Beside the built benchmark, where the package's own name leads to `dist`. */
export function withFile<A>(name: string, text: string, use: (file: string) => A): A {
  const folder = mkdtempSync(join(import.meta.dirname, 'scratch-'));
  try {
    writeFileSync(join(folder, name), text);
    return use(join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs one of `bench/children` in a process of its own, and gives the JSON that it prints. */
export function inChild<Result>(name: string, parameters: string[] = [], flags: string[] = []): Result {
  const script = fileURLToPath(new URL(`children/${name}.js`, import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [...flags, script, ...parameters], { encoding: 'utf8', env: NO_VARIABLES }),
  );
}

export const NODE = `Node ${parseInt(process.versions.node)}`;
export const SUMMARY = 'In short';

/** The cells of the tables that were printed, by their titles. */
export const tables = new Map<string, string[][]>();

export function printTable(title: string, header: string[], rows: (string | number)[][]): void {
  const shown = (cell: string | number): string => (typeof cell === 'number' ? cell.toFixed(cell < 20 ? 2 : 0) : cell);
  const lines = [header, header.map(() => '---'), ...rows.map((row) => row.map(shown))];
  tables.set(title, lines);
  const widths = header.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  console.log(`\n### ${title}\n`);
  for (const line of lines) console.log(`| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
}

/** Prints the rows, and under them the geometric means of their columns after the first two, which it gives. */
export function printWithMeans(title: string, header: string[], rows: [string, ...number[]][]): number[] {
  const means = rows[0].slice(2).map((_, column) => geometricMean(rows.map((row) => row[column + 2] as number)));
  printTable(title, header, [...rows, ['geometric mean', '', ...means]]);
  return means;
}

/** The figures that sum up a run, by their jobs. */
export const headlines = new Map<string, string | number>();
