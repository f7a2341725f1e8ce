// npm run bench -- [--only decode,encode] [--page docs/performance.md] [folder…]
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { benchConfig } from './config.js';
import { benchEdit, benchFormat } from './edit.js';
import { benchBundle, benchImport, benchMemory, benchTypes } from './footprint.js';
import { headlines, NODE, printTable, SUMMARY } from './measure.js';
import { benchMessages } from './messages.js';
import { updatePage } from './page.js';
import { benchCommand, benchLimits, benchScaling, benchStream } from './scale.js';
import { benchDecode, benchEncode, benchParsers, benchPush, benchRead, warm } from './speed.js';
import { realWorkloads, seededWorkloads } from './workloads.js';

const { values, positionals: folders } = parseArgs({
  options: { only: { type: 'string' }, page: { type: 'string' } },
  allowPositionals: true,
});

const ednFiles = (recursive: boolean): string[] =>
  folders
    .flatMap((folder) => readdirSync(folder, { recursive, encoding: 'utf8' }).map((name) => join(folder, name)))
    .filter((file) => file.endsWith('.edn'));

const workloads = [...seededWorkloads(), ...realWorkloads(ednFiles(true))];

let means: Record<string, number> | undefined;

const sections: Record<string, () => void> = {
  decode: () => void (means = benchDecode(workloads)),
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
try {
  for (const name of chosen) sections[name]();
} finally {
  if (headlines.size > 0) printTable(SUMMARY, ['job', NODE], [...headlines]);
  if (values.page) await updatePage(values.page, means);
}
