import { pathToFileURL } from 'node:url';
import type ts from 'typescript';
import { type Compiler, DESCRIBE_SOURCE, describingFields } from './comments.js';
import { type Compiled, type Module, OWN_PACKAGE } from './job.js';

/** Whatever the project builds, its modules are run as ES modules, and need no checking to be. */
const toRun = (compiler: Compiler): ts.CompilerOptions => ({
  module: compiler.ModuleKind.ESNext,
  moduleResolution: compiler.ModuleResolutionKind.Bundler,
  target: compiler.ScriptTarget.ES2022,
  outDir: 'never-written',
  outFile: undefined,
  noCheck: true,
  noLib: true,
  lib: undefined,
  types: [],
  noEmit: false,
  noEmitOnError: false,
  emitDeclarationOnly: false,
  declaration: false,
  declarationMap: false,
  composite: false,
  incremental: false,
  sourceMap: false,
  rewriteRelativeImportExtensions: false,
});

/** The query keeps a compiled module apart from the one that Node would load from its file. */
export function urlOf(file: string): string {
  return `${pathToFileURL(file).href}?compiled`;
}

function sourceOf(compiler: Compiler, program: ts.Program, file: ts.SourceFile, comments: string[]): string {
  if (file.fileName.endsWith('.json')) return `export default JSON.parse(${JSON.stringify(file.text)});`;
  let source = '';
  program.emit(file, (_, text) => (source = text), undefined, false, {
    before: [describingFields(compiler, comments)],
  });
  return source + DESCRIBE_SOURCE;
}

/** `preProcessFile` finds dynamic imports too, but misses `export * as name from`. */
function specifiersIn(compiler: Compiler, source: string): string[] {
  const { statements } = compiler.createSourceFile('module.js', source, compiler.ScriptTarget.Latest);
  const reexports = statements
    .filter(compiler.isExportDeclaration)
    .flatMap(({ moduleSpecifier }) => moduleSpecifier ?? []);
  return [
    ...compiler.preProcessFile(source).importedFiles.map(({ fileName }) => fileName),
    ...reexports.filter(compiler.isStringLiteral).map(({ text }) => text),
  ];
}

/** The JavaScript of these files, and of each file of the project that they import. Nothing is written to disk. */
export function compile(compiler: Compiler, own: ts.CompilerOptions, files: readonly string[]): Compiled {
  const options = { ...own, ...toRun(compiler) };
  const program = compiler.createProgram(files, options);
  const isOwn = (name: string): boolean => {
    const file = program.getSourceFile(name);
    if (file?.isDeclarationFile !== false) return false;
    // Node loads CommonJS by itself.
    return name.endsWith('.js') ? compiler.isExternalModule(file) : !name.endsWith('.cjs');
  };
  const modules: Record<string, Module> = {};
  const comments: string[] = [];
  const reached = new Set(files.filter(isOwn));
  for (const name of reached) {
    const source = sourceOf(compiler, program, program.getSourceFile(name) as ts.SourceFile, comments);
    const imports: Record<string, string> = {};
    for (const specifier of specifiersIn(compiler, source)) {
      const resolved = compiler.resolveModuleName(specifier, name, options, compiler.sys).resolvedModule
        ?.resolvedFileName;
      if (resolved === undefined || !isOwn(resolved) || OWN_PACKAGE.test(specifier)) continue;
      imports[specifier] = urlOf(resolved);
      reached.add(resolved);
    }
    modules[urlOf(name)] = { source, imports };
  }
  return { modules, comments };
}
