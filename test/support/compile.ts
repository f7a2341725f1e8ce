import { resolve } from 'node:path';
import ts from 'typescript';
import { root } from './built.js';

export { root };

const parsed = new Map<string, ts.SourceFile | undefined>();

/** Parses the project and its libraries once for all the programs of a process. */
export function sharingHost(options: ts.CompilerOptions) {
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.getSourceFile = (file, ...others) =>
    parsed.get(file) ?? parsed.set(file, getSourceFile(file, ...others)).get(file);
  return host;
}

/** A program of these files, with the project's settings. */
export function programOf(files: string[], options?: ts.CompilerOptions) {
  const { config } = ts.readConfigFile(resolve(root, 'tsconfig.json'), ts.sys.readFile);
  const settings = ts.parseJsonConfigFileContent(config, ts.sys, root).options;
  const all = { ...settings, noUnusedLocals: false, noUnusedParameters: false, ...options };
  return ts.createProgram(files, all, sharingHost(all));
}

/** The compiler's complaints about one file. */
export function complaintsAbout(program: ts.Program, file: string) {
  const source = program.getSourceFile(file) as ts.SourceFile;
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map((diagnostic) => {
    const { line } = source.getLineAndCharacterOfPosition(diagnostic.start ?? 0);
    return `${source.text.split('\n')[line].trim()}\n  ${ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n')}`;
  });
}
