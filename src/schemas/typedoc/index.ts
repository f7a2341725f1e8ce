/**
 * A TypeDoc plugin that adds its EDN reference to the page of each exported schema.
 *
 * @module edn-codec/typedoc
 */
import {
  type Application,
  Comment,
  type Context,
  Converter,
  type DeclarationReflection,
  ParameterType,
  TypeScript,
} from 'typedoc';
import { compile } from './compile.js';
import { type Export, schemaExport } from './exports.js';
import { HIGHLIGHT_LANGUAGE, type Job } from './job.js';
import { renderReferences } from './spawn.js';

const OPTION = 'ednDescriptions';

function addReferences(app: Application, context: Context, found: ReadonlyMap<DeclarationReflection, Export>): void {
  for (const program of context.programs) {
    const schemas = [...found].filter(([, exported]) => exported.program === program);
    if (schemas.length === 0) continue;
    const compiled = compile(
      TypeScript,
      program.getCompilerOptions(),
      schemas.map(([, { file }]) => file),
    );
    const targets = schemas.map(([{ name }, { url, names }]) => ({ url, names, title: name }));
    const descriptions = app.options.getValue(OPTION) as Job['descriptions'];
    renderReferences({ ...compiled, descriptions, targets }).forEach((result, index) => {
      const [reflection] = schemas[index];
      if ('markdown' in result) {
        reflection.comment ??= new Comment();
        reflection.comment.summary.push({ kind: 'text', text: `\n\n${result.markdown}` });
      } else app.logger.warn(`edn-codec: no EDN reference for ${reflection.getFriendlyFullName()}: ${result.problem}`);
    });
  }
}

/**
 * What TypeDoc calls when `"edn-codec/typedoc"` is among its `plugin`s. To get at the schemas, the plugin runs the
 * modules that declare them, in a process of its own.
 */
export function load(app: Application): void {
  app.options.addDeclaration({
    name: OPTION,
    help: '[edn-codec] How to read the texts of .doc(): text or markdown.',
    type: ParameterType.Map,
    map: { text: 'text', markdown: 'markdown' },
    defaultValue: 'text',
  });
  const found = new Map<DeclarationReflection, Export>();
  app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    const exported = schemaExport(context, reflection);
    if (exported) found.set(reflection, exported);
  });
  // By the end, TypeDoc has dropped what is private or hidden, whose modules need not run.
  app.converter.on(Converter.EVENT_RESOLVE_END, (context) => {
    const kept = [...found].filter(([{ id }]) => context.project.getReflectionById(id));
    found.clear();
    addReferences(app, context, new Map(kept));
  });
  app.on('bootstrapEnd', () => {
    const languages = new Set([...app.options.getValue('highlightLanguages'), HIGHLIGHT_LANGUAGE] as const);
    app.options.setValue('highlightLanguages', [...languages]);
  });
}
