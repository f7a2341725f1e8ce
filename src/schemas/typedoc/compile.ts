import { pathToFileURL } from 'node:url';
import { TypeScript as ts } from 'typedoc';
import { type Module, type Modules, OWN_PACKAGE } from './job.js';

/** Whatever the project builds, its modules are run as ES modules, and need no checking to be. */
const TO_RUN: ts.CompilerOptions = {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  target: ts.ScriptTarget.ES2022,
  outDir: 'never-written',
  outFile: undefined,
  noCheck: true,
  noEmit: false,
  noEmitOnError: false,
  emitDeclarationOnly: false,
  declaration: false,
  declarationMap: false,
  composite: false,
  incremental: false,
  sourceMap: false,
  rewriteRelativeImportExtensions: false,
};

function sourceOf(program: ts.Program, file: ts.SourceFile): string {
  if (file.fileName.endsWith('.json')) return `export default JSON.parse(${JSON.stringify(file.text)});`;
  let source = '';
  program.emit(file, (_, text) => (source = text));
  return source;
}

/** `preProcessFile` finds dynamic imports too, but misses `export * as name from`. */
function specifiersIn(source: string): string[] {
  const { statements } = ts.createSourceFile('module.js', source, ts.ScriptTarget.Latest);
  const reexports = statements.filter(ts.isExportDeclaration).flatMap(({ moduleSpecifier }) => moduleSpecifier ?? []);
  return [
    ...ts.preProcessFile(source).importedFiles.map(({ fileName }) => fileName),
    ...reexports.filter(ts.isStringLiteral).map(({ text }) => text),
  ];
}

/** The JavaScript of these files, and of each file of the project that they import. Nothing is written to disk. */
export function compile(project: ts.Program, files: readonly string[]): Modules {
  const options = { ...project.getCompilerOptions(), ...TO_RUN };
  const program = ts.createProgram(files, options);
  const isOwn = (name: string): boolean => program.getSourceFile(name)?.isDeclarationFile === false;
  const modules: Record<string, Module> = {};
  const reached = new Set(files.filter(isOwn));
  for (const name of reached) {
    const source = sourceOf(program, program.getSourceFile(name) as ts.SourceFile);
    const imports: Record<string, string> = {};
    for (const specifier of specifiersIn(source)) {
      const resolved = ts.resolveModuleName(specifier, name, options, ts.sys).resolvedModule?.resolvedFileName;
      if (resolved === undefined || !isOwn(resolved) || OWN_PACKAGE.test(specifier)) continue;
      imports[specifier] = pathToFileURL(resolved).href;
      reached.add(resolved);
    }
    modules[pathToFileURL(name).href] = { source, imports };
  }
  return modules;
}
