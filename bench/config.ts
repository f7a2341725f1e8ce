// How long the first load of a config takes in a fresh process, where no code is compiled or warm yet.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const RUNS = 31;
const SERVICES = 20;

/** Ten lines, with the tags and settings of a real config. */
const service = (index: number): string => ` :service-${index} ; the service on port ${8000 + index}
 {:host #profile {:prod "s${index}.internal" :default "localhost"}
  :port #or [#env PORT_${index} ${8000 + index}]
  :url #join ["http://" #ref [:service-${index} :host] "/api"]
  :token #env TOKEN
  :timeout "1m30s"
  :level :info
  :verbose false
  :ratio 0.25
  :labels ["web" "edge"]}`;

/** Imports the built package by its own name, and prints the milliseconds of one load. */
const LOADER = `
import * as e from 'edn-codec';
import { duration, loadConfigOrThrow, port, url } from 'edn-codec/config';

const service = e.mapOf({
  host: e.string(),
  port: port(),
  url: url(),
  token: e.string().secret(),
  timeout: duration(),
  level: e.enumOf('debug', 'info'),
  verbose: e.boolean(),
  ratio: e.double(),
  labels: e.vectorOf(e.string()),
  retries: e.int().default(3),
});
const schema = e.mapOf(Object.fromEntries(Array.from({ length: ${SERVICES} }, (_, index) => ['service-' + index, service])));
const start = process.hrtime.bigint();
const config = loadConfigOrThrow(schema, process.argv[1], { profile: 'prod' });
const elapsed = Number(process.hrtime.bigint() - start) / 1e6;
if (config['service-0'].port !== 9000) throw new Error('the config was misread');
console.log(elapsed);
`;

function runNode(...parameters: string[]): string {
  const env = { TOKEN: 'not-a-real-token', PORT_0: '9000' };
  return execFileSync(process.execPath, parameters, { cwd: resolve(import.meta.dirname, '..'), env, encoding: 'utf8' });
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Prints the median first load of a 200-line config, imports aside, against the time that Node takes to start. */
export async function benchConfig(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'edn-bench-'));
  const [file, emptyProgram] = [join(folder, 'config.edn'), join(folder, 'empty.mjs')];
  const text = `{${Array.from({ length: SERVICES }, (_, index) => service(index))
    .join('\n')
    .trimStart()}}`;
  const starts: number[] = [];
  const loads: number[] = [];
  try {
    writeFileSync(file, text);
    writeFileSync(emptyProgram, '');
    for (let run = 0; run < RUNS; run++) {
      const before = performance.now();
      runNode(emptyProgram);
      starts.push(performance.now() - before);
      loads.push(Number(runNode('--input-type=module', '--eval', LOADER, file)));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  const [load, start] = [median(loads), median(starts)];
  console.log(
    `First load of a ${text.split('\n').length}-line config, imports aside: ${load.toFixed(1)} ms, which is ` +
      `${(load / start).toFixed(2)} of Node's start (${start.toFixed(1)} ms). Medians of ${RUNS} fresh processes.`,
  );
}
