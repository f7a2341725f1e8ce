// npm run bench -- [--only decode,encode] [--chart docs/performance.svg] [folder…]
import { readdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chartOf } from './chart.js';
import { benchConfig } from './config.js';
import { benchEdit, benchFormat } from './edit.js';
import { benchBundle, benchImport, benchMemory, benchTypes } from './footprint.js';
import { headlines, printTable } from './measure.js';
import { benchMessages } from './messages.js';
import { benchCommand, benchLimits, benchScaling, benchStream } from './scale.js';
import { benchDecode, benchEncode, benchParsers, benchPush, benchRead, warm } from './speed.js';
import { realWorkloads, seededWorkloads } from './workloads.js';

const { values, positionals: folders } = parseArgs({
  options: { only: { type: 'string' }, chart: { type: 'string' } },
  allowPositionals: true,
});

const ednFiles = (recursive: boolean): string[] =>
  folders
    .flatMap((folder) => readdirSync(folder, { recursive, encoding: 'utf8' }).map((name) => join(folder, name)))
    .filter((file) => file.endsWith('.edn'));

const workloads = [...seededWorkloads(), ...realWorkloads(ednFiles(true))];

const sections: Record<string, () => void> = {
  decode() {
    const means = benchDecode(workloads);
    if (values.chart) writeFileSync(values.chart, chartOf(means));
  },
  encode: () => benchEncode(workloads),
  read: () => benchRead(workloads, ednFiles(false)),
  push: () => benchPush(workloads),
  messages: benchMessages,
  parsers: () => benchParsers(workloads),
  memory: benchMemory,
  import: benchImport,
  bundle: benchBundle,
  types: benchTypes,
  config: benchConfig,
  edit: benchEdit,
  format: benchFormat,
  scaling: benchScaling,
  stream: benchStream,
  command: benchCommand,
  limits: benchLimits,
};

const chosen = values.only?.split(',') ?? Object.keys(sections);
if (!chosen.every((name) => name in sections)) throw new Error(`--only takes ${Object.keys(sections).join(', ')}`);

console.log(`Node ${process.version} on ${cpus()[0].model}`);
warm(workloads);
for (const name of chosen) sections[name]();
if (headlines.size > 0) printTable('In short', ['job', `Node ${process.versions.node}`], [...headlines]);
