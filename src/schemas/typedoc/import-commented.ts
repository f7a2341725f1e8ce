import { createRequire, register } from 'node:module';
import { dirname } from 'node:path';
import type ts from 'typescript';
import type { Compiler } from './comments.js';
import { compile, urlOf } from './compile.js';
import type { HookData } from './job.js';

/** A module in which the JSDoc comments of fields have become descriptions. */
export interface CommentedModule {
  readonly exports: Record<string, unknown>;
  readonly comments: readonly string[];
}

function compilerFor(path: string): Compiler | undefined {
  try {
    const compiler = createRequire(path)('typescript') as Partial<Compiler>;
    // The native compiler has no such API.
    return compiler.createProgram && (compiler as Compiler);
  } catch {
    return undefined;
  }
}

function optionsFor(compiler: Compiler, path: string): ts.CompilerOptions | undefined {
  const file = compiler.findConfigFile(dirname(path), (name) => compiler.sys.fileExists(name));
  const host = { ...compiler.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => undefined };
  return file === undefined ? undefined : compiler.getParsedCommandLineOfConfigFile(file, {}, host)?.options;
}

/** `undefined` if the project has no TypeScript, or if neither the module nor any that it imports comments a field. */
export async function importCommented(path: string): Promise<CommentedModule | undefined> {
  const compiler = compilerFor(path);
  if (compiler === undefined) return undefined;
  const { modules, comments } = compile(compiler, { ...optionsFor(compiler, path), allowJs: true }, [path]);
  if (comments.length === 0) return undefined;
  register<HookData>('./hooks.js', import.meta.url, { data: { modules } });
  return { exports: (await import(urlOf(path))) as Record<string, unknown>, comments };
}
