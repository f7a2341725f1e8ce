import { type Command, Option } from 'commander';
import { examples, schemaOption } from '../options.js';
import { harmless, print } from '../terminal.js';
import { loadSchema } from '../user-module.js';

const FORMATS = ['markdown', 'html', 'example', 'json-schema'] as const;

interface Options {
  readonly schema: string;
  readonly format: (typeof FORMATS)[number];
  readonly title?: string;
}

export function addDocs(program: Command): void {
  program
    .command('docs')
    .summary("print a schema's documentation")
    .description("Print a schema's reference page, an example file, or the JSON Schema of its JSON form.")
    .addOption(schemaOption().makeOptionMandatory())
    .addOption(new Option('--format <format>', 'what to print').choices(FORMATS).default('markdown'))
    .option('--title <text>', 'the heading of a Markdown or HTML page')
    .addHelpText(
      'after',
      examples('docs --schema schema.ts#config > CONFIG.md', 'docs --schema schema.ts --format example > config.edn'),
    )
    .action(docs);
}

async function docs({ schema: reference, format, title }: Options): Promise<void> {
  const { schema, library } = await loadSchema(reference);
  const { toExample, toHtml, toJsonSchema, toMarkdown } = await library('edn-codec/docs');
  const writers = {
    markdown: () => toMarkdown(schema, { title }),
    html: () => toHtml(schema, { title }),
    example: () => toExample(schema),
    'json-schema': () => `${harmless(JSON.stringify(toJsonSchema(schema), null, 2))}\n`,
  };
  await print(writers[format]());
}
