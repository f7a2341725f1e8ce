// Compares today's types with those of the release, which are kept in released/api.txt.
import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

export const releasedApi = readFileSync(new URL('released/api.txt', import.meta.url), 'utf8').replaceAll('\r\n', '\n');

const sectionsOf = (api: string) =>
  api
    .split(/^## /m)
    .slice(1)
    .map((section) => ({ entry: section.slice(0, section.indexOf('\n')), text: section.slice(section.indexOf('\n')) }));

/** The names that each entry point had at run time. */
export const releasedValues = (sectionsOf(releasedApi).at(-1)?.text ?? '')
  .trim()
  .split('\n')
  .map((line) => ({ entry: line.split(': ')[0], names: line.split(': ')[1].split(' ') }));

const OUTSIDE = `
import type { Alternative1 } from 'fp-ts/lib/Alternative.js';
import type { Applicative1 } from 'fp-ts/lib/Applicative.js';
import type { Either } from 'fp-ts/lib/Either.js';
import type { Eq } from 'fp-ts/lib/Eq.js';
import type { Functor1 } from 'fp-ts/lib/Functor.js';
import type { Monad1 } from 'fp-ts/lib/Monad.js';
import type { Option } from 'fp-ts/lib/Option.js';
import type * as t from 'io-ts';
type Application = never;
import type * as Parsimmon from 'parsimmon';
`;

/**
 * The released declarations as a module, with each export `x` beside today's, as `was$N$x` and `now$N$x`. Wherever
 * they mention a class or a unique symbol, today's stands in, since those compare by identity.
 */
export function writeReleasedModule(file: string, api: string) {
  const parts = sectionsOf(api)
    .slice(0, -1)
    .flatMap(({ entry, text }, index) => {
      const statements = ts.createSourceFile('api.d.ts', text, ts.ScriptTarget.Latest, true).statements;
      const imported = new Set<string>();
      return statements.map((statement) => {
        // This name is parsimmon's there, and ours elsewhere.
        const code = statement.getText().replace(/(?<=fromParsimmon.*)Parser</, 'Parsimmon.Parser<');
        const [, lead, name] = /^((?:abstract )?\w+ )(\w+)/.exec(code) as string[];
        if (!entry.startsWith('edn-codec')) return `declare ${code}`;
        const renamed = `export declare ${code.replace(lead + name, `${lead}was$${index}$${name}`)}`;
        if (imported.size === imported.add(name).size) return renamed;
        const today = `export { ${name} as now$${index}$${name} } from '${entry}';`;
        const standIn = /^(class|const) /.test(code) ? `import type { ${name} } from '${entry}';` : `declare ${code}`;
        return [renamed, today, lead === 'function ' ? '' : standIn].join('\n');
      });
    });
  writeFileSync(file, OUTSIDE + parts.join('\n'));
  return file;
}

/** What a program that was written against the release could stumble over. */
export function breaksIn(program: ts.Program, file: string) {
  const checker = program.getTypeChecker();
  const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
  const typeOf = (symbol: ts.Symbol) => checker.getNonNullableType(checker.getTypeOfSymbol(symbol));
  const isOurs = ({ declarations }: ts.Symbol) => declarations?.[0].getSourceFile().fileName === file;

  /** An optional property can vanish and leave its type assignable. */
  const lostFrom = (where: string, was: ts.Type, now: ts.Type[]) =>
    was
      .getProperties()
      .filter((member) => isOurs(member) && !member.name.startsWith('__'))
      .filter(({ name }) => !now.some((type) => type.getProperty(name)))
      .map(({ name }) => `${where} has lost ${name}`);

  /** The type parameters of two signatures are unrelated, so the released program judges what depends on them. */
  const isGeneric = ({ valueDeclaration }: ts.Symbol) => {
    const { parent, type } = valueDeclaration as ts.ParameterDeclaration;
    const words = type?.getText().split(/\W+/);
    return parent.typeParameters?.some(({ name }) => words?.includes(name.text));
  };

  const leastArguments = (type: ts.Type) =>
    Math.min(
      ...type.getCallSignatures().map((signature) => {
        const { parameters } = signature.getDeclaration();
        return parameters.filter((each) => !checker.isOptionalParameter(each) && !each.dotDotDotToken).length;
      }),
    );

  const callBreaks = (where: string, was: ts.Type, now: ts.Type) => [
    ...(leastArguments(now) > leastArguments(was) ? [`${where} needs more arguments`] : []),
    ...was.getCallSignatures().flatMap(({ parameters }) =>
      parameters.flatMap((parameter, index) => {
        const others = now.getCallSignatures().flatMap((signature) => signature.parameters[index] ?? []);
        const takes = (other: ts.Symbol) =>
          isGeneric(parameter) || isGeneric(other) || checker.isTypeAssignableTo(typeOf(parameter), typeOf(other));
        if (!others.some(takes)) return [`${where}(${parameter.name}) no longer takes what it took`];
        return lostFrom(`${where}(${parameter.name})`, typeOf(parameter), others.map(typeOf));
      }),
    ),
  ];

  return exports
    .filter(({ name }) => name.startsWith('was$'))
    .flatMap((was) => {
      const name = was.name.replace(/.*\$/, '');
      const now = checker.getAliasedSymbol(exports.find((each) => each.name === was.name.replace('was', 'now'))!);
      if (checker.isUnknownSymbol(now)) return [`${name} is gone`];
      if (was.flags & ts.SymbolFlags.Function) return callBreaks(name, typeOf(was), typeOf(now));
      if (!(was.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return [];
      const [old, current] = [was, now].map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));
      const counts = (symbol: ts.Symbol) => typeOf(symbol).getConstructSignatures()[0]?.parameters.length ?? 0;
      return [...lostFrom(name, old, [current]), ...(counts(now) < counts(was) ? [`new ${name} takes less`] : [])];
    });
}
