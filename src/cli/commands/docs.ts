import { type Command, Option } from 'commander';
import { messageOf } from '../../edn/errors/error.js';
import { addConfigOptions, type ConfigFlags, refuseConfigFlags, surveyFiles } from '../config-input.js';
import { WrongCall } from '../failure.js';
import { examples, schemaOption } from '../options.js';
import { complain, harmless, print } from '../terminal.js';
import { loadSchema, type UserSchema } from '../user-module.js';

const FORMATS = ['markdown', 'html', 'example', 'env', 'json-schema'] as const;

interface Options extends ConfigFlags {
  readonly config?: string[];
  readonly schema: string;
  readonly format: (typeof FORMATS)[number];
  readonly title?: string;
  readonly descriptions: 'text' | 'markdown';
}

export function addDocs(program: Command): void {
  const command = program
    .command('docs')
    .summary("print a schema's documentation")
    .description("Print a schema's reference page, an example file or .env file, or the JSON Schema of its JSON form.")
    .addOption(schemaOption().makeOptionMandatory())
    .addOption(new Option('--format <format>', 'what to print').choices(FORMATS).default('markdown'))
    .option('--title <text>', 'the heading of a Markdown or HTML page')
    .addOption(
      new Option('--descriptions <syntax>', 'how to read the texts of .doc()')
        .choices(['text', 'markdown'])
        .default('text'),
    )
    .option('--config <files...>', "add the variables and the values of a config's files, under each profile");
  addConfigOptions(command)
    .addHelpText(
      'after',
      examples(
        'docs --schema schema.ts#config --config config.edn > CONFIG.md',
        'docs --schema schema.ts --config config.edn --format env > .env.example',
        'docs --schema schema.ts --format example > config.edn',
      ),
    )
    .action(docs);
}

/** Loads a schema with the JSDoc comments of its fields as descriptions, where the project's TypeScript can give them. */
async function loadCommented(reference: string): Promise<UserSchema & { comments?: readonly string[] }> {
  const { importCommented } = await import('../../schemas/typedoc/import-commented.js');
  let comments: readonly string[] | undefined;
  let problem: string | undefined;
  const loaded = await loadSchema(reference, async (path) => {
    const module = await importCommented(path).catch((thrown) => void (problem = messageOf(thrown)));
    comments = module?.comments;
    return module?.exports;
  });
  if (problem)
    complain(`warning: JSDoc comments are left out, as ${reference} doesn't run as an ES module: ${problem}`);
  return { ...loaded, comments };
}

async function docs(flags: Options): Promise<void> {
  const { format, title, descriptions, config: files } = flags;
  if (files && (format === 'example' || format === 'json-schema')) {
    throw new WrongCall('--config goes with the formats markdown, html and env');
  }
  if (!files) refuseConfigFlags(flags);
  const { schema, library, comments } = await loadCommented(flags.schema);
  const options = { title, descriptions, comments, config: files && (await surveyFiles(files, flags, library)) };
  const { toEnvExample, toExample, toHtml, toJsonSchema, toMarkdown } = await library('edn-codec/docs');
  const writers = {
    markdown: () => toMarkdown(schema, options),
    html: () => toHtml(schema, options),
    example: () => toExample(schema),
    env: () => toEnvExample(schema, options),
    'json-schema': () => `${harmless(JSON.stringify(toJsonSchema(schema), null, 2))}\n`,
  };
  await print(writers[format]());
}
