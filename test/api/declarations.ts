// The public API as text: each entry point's exports, and every declaration that they lead to.
import { join, relative } from 'node:path';
import ts from 'typescript';
import manifest from '../../package.json' with { type: 'json' };
import { programOf, root, sharingHost } from '../support/compile.js';

const entries = Object.entries(manifest.exports).flatMap(([path, target]) =>
  typeof target === 'string' ? [] : [{ name: `edn-codec${path.slice(1)}`, file: join(root, target.types) }],
);

/** A program of the declaration files that the build would write. */
function declarationsProgram() {
  const sources = entries.map(({ file }) => join(root, 'src', relative(join(root, 'dist'), file).replace('.d.', '.')));
  const emitting = { noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: join(root, 'src') };
  const source = programOf(sources, { ...emitting, noCheck: true });
  const texts = new Map<string, string>();
  source.emit(undefined, (file, text) => texts.set(join(file), text));
  const options = source.getCompilerOptions();
  const host = sharingHost(options);
  host.readFile = (file) => texts.get(join(file)) ?? ts.sys.readFile(file);
  host.fileExists = (file) => texts.has(join(file)) || ts.sys.fileExists(file);
  host.directoryExists = undefined;
  const files = entries.map(({ file }) => file);
  return { program: ts.createProgram(files, options, host), isOurs: (file: string) => texts.has(join(file)) };
}

export function publicApi() {
  const { program, isOurs } = declarationsProgram();
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const target = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const statementsOf = (symbol: ts.Symbol) =>
    (symbol.declarations ?? [])
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter((node) => node.parent && ts.isSourceFile(node.parent) && isOurs(node.parent.fileName));
  const textOf = (symbols: ts.Symbol[]) =>
    symbols
      .toSorted((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap(statementsOf)
      .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
      .map((text) => text.replace(/^(export )?(declare )?/, '').replace(/import\("\.[^"]+"\)\./g, ''))
      .join('\n');

  const reached = new Set<ts.Symbol>();
  const sections = entries.map(({ name, file }) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
    const symbols = checker.getExportsOfModule(module).map(target);
    for (const symbol of symbols) reached.add(symbol);
    return { name, symbols };
  });
  const exported = reached.size;
  const visit = (node: ts.Node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) reached.add(target(symbol));
    ts.forEachChild(node, visit);
  };
  for (const symbol of reached) statementsOf(symbol).forEach(visit);
  sections.push({ name: 'Not exported, but part of the types above', symbols: [...reached].slice(exported) });
  return {
    entries: entries.map(({ name }) => name),
    texts: sections.map(({ name, symbols }) => `## ${name}\n\n${textOf(symbols)}\n`),
  };
}
