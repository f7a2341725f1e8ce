// The reference pages in docs/generated. To write them anew: npx tsx test/schemas/docs/regenerate.ts
import { surveyConfig } from 'edn-codec/config';
import { toEnvExample, toExample, toMarkdown } from 'edn-codec/docs';
import { configSchema } from '../../../examples/service/schema.js';
import { processSchema } from '../../../examples/sharetribe/process.js';

const inFolder = (name: string) => new URL(`../../../docs/generated/${name}`, import.meta.url);

const config = surveyConfig(new URL('../../../examples/service/config.edn', import.meta.url));

export const generated = [
  { file: inFolder('config.md'), text: toMarkdown(configSchema, { config }) },
  { file: inFolder('env.example'), text: toEnvExample(configSchema, { config }) },
  { file: inFolder('config.example.edn'), text: toExample(configSchema) },
  { file: inFolder('sharetribe.md'), text: toMarkdown(processSchema) },
];
