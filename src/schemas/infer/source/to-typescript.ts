import { checkSchema, type Decoder } from '../../../combinators/core/schema.js';
import { layOutCode, quote } from './code.js';
import { assignIdentifiers, isFreeIdentifier, typeNameOf } from './identifiers.js';
import { type Term, Terms } from './terms.js';
import { typeCode } from './types.js';

/** Options of {@link toTypeScript}. */
export interface TypeScriptOptions {
  /** The name of the exported constant, `schema` by default. Its type has that name with a capital. */
  readonly name?: string;
}

/**
 * A TypeScript module that exports the schema and its type. Each named, repeated or recursive shape is declared once.
 * Throws a `TypeError` for a schema that holds a function, or a secret's default or example.
 *
 * @example
 * toTypeScript(infer(['{:id 1}'])); // "…export const schema = e.mapOf({ id: e.int() });…"
 */
export function toTypeScript(schema: Decoder<unknown>, { name = 'schema' }: TypeScriptOptions = {}): string {
  checkSchema(schema, 'the first argument');
  if (!isFreeIdentifier(name)) {
    const rule = 'use camel case, and avoid reserved words and the names of global types such as Date and Record';
    throw new TypeError(`${quote(name)} can't name the schema and its type: ${rule}`);
  }
  const terms = new Terms(schema, name === 'schema' ? '' : name);
  assignIdentifiers(terms, name);
  const lazies = terms.all.filter(isLazy);
  const recursive = reachableFrom(lazies);
  // A lazy uses nothing until it is run, so it can stand before all that use it.
  const declarations = [...lazies, ...terms.all.filter((term) => !isLazy(term))].flatMap((term) => {
    const { identifier, code } = term;
    if (identifier === undefined) return [];
    const typeName = typeNameOf(identifier);
    const annotation = isLazy(term) ? `: e.Schema<${typeName}>` : '';
    const constant = layOutCode([`const ${identifier}${annotation} = `, code, ';']);
    if (!recursive.has(term)) return [`${constant}\n${inferredType(identifier)}`];
    return [`${layOutCode([`export type ${typeName} = `, typeCode(term.schema, terms), ';'])}\n${constant}`];
  });
  const root = `${layOutCode([`export const ${name} = `, terms.useOf(schema), ';'])}\n${inferredType(name)}`;
  return `${["import * as e from 'edn-codec';", ...declarations, root].join('\n\n')}\n`;
}

function isLazy({ schema }: Term): boolean {
  return schema.node.kind === 'lazy';
}

function reachableFrom(terms: readonly Term[]): ReadonlySet<Term> {
  const reached = new Set(terms);
  for (const { children } of reached) for (const child of children) reached.add(child);
  return reached;
}

function inferredType(identifier: string): string {
  return `export type ${typeNameOf(identifier)} = e.Infer<typeof ${identifier}>;`;
}
