import { pathToFileURL } from 'node:url';
import { type Context, type DeclarationReflection, ReflectionKind, TypeScript as ts } from 'typedoc';
import { urlOf } from './compile.js';

/** Where a documented schema can be imported from. */
export interface Export {
  readonly program: ts.Program;
  readonly file: string;
  readonly url: string;
  readonly names: readonly string[];
}

function original(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The names that lead from a module or a namespace to a symbol. */
function namesOf(checker: ts.TypeChecker, container: ts.Symbol, symbol: ts.Symbol): string[] | undefined {
  for (const exported of checker.getExportsOfModule(container)) {
    if (original(checker, exported) === symbol) return [exported.name];
    const inner = exported.flags & ts.SymbolFlags.ValueModule ? namesOf(checker, exported, symbol) : undefined;
    if (inner) return [exported.name, ...inner];
  }
  return undefined;
}

function isSchema(type: ts.Type): boolean {
  return type.getProperty('~types') !== undefined && type.getProperty('node') !== undefined;
}

/** `undefined` unless the reflection is a variable that holds a schema. */
export function schemaExport(context: Context, reflection: DeclarationReflection): Export | undefined {
  const documented = reflection.kindOf(ReflectionKind.Variable) && context.getSymbolFromReflection(reflection);
  if (!documented) return undefined;
  const { checker, program } = context;
  const symbol = original(checker, documented);
  const source = symbol.valueDeclaration?.getSourceFile();
  if (source === undefined || !isSchema(checker.getTypeOfSymbol(symbol))) return undefined;
  const container = checker.getSymbolAtLocation(source);
  const names = container && namesOf(checker, container, symbol);
  // A package's declarations stand beside its code.
  const code = source.fileName.replace(/\.d\.([cm]?)ts$/, '.$1js');
  const url = source.isDeclarationFile ? pathToFileURL(code).href : urlOf(code);
  return names && { program, file: source.fileName, url, names };
}
