// The reference pages in docs/generated. To write them anew: npx tsx test/schemas/docs/regenerate.ts
import { toExample, toMarkdown } from 'edn-codec/docs';
import { configSchema } from '../../../examples/service/schema.js';
import { processSchema } from '../../../examples/sharetribe/process.js';

const inFolder = (name: string) => new URL(`../../../docs/generated/${name}`, import.meta.url);

export const generated = [
  { file: inFolder('config.md'), text: toMarkdown(configSchema) },
  { file: inFolder('config.example.edn'), text: toExample(configSchema) },
  { file: inFolder('sharetribe.md'), text: toMarkdown(processSchema) },
];
