import { instanceMadeBy } from '../instances.js';
import { pascalCase, wordsOf } from '../words.js';
import { ownNotes } from './calls.js';
import { oneLine } from './code.js';
import type { Term, Terms } from './terms.js';

/** What a module can't declare, and the globals that the source may use, each as a constant's name. */
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof undefined var void while with yield
  e array date exports map object record require set`.split(/\s+/),
);

/** An expression that is wider gets a name if it is repeated, or if it is the item of a collection. */
const WIDEST_UNNAMED = 60;
/** Schemas nest no deeper than this in one declaration. */
const MOST_LEVELS = 8;

export function isFreeIdentifier(name: string): boolean {
  return /^[a-z][a-zA-Z\d_]*$/.test(name) && !RESERVED.has(name);
}

export function typeNameOf(identifier: string): string {
  return identifier[0].toUpperCase() + identifier.slice(1);
}

/** Gives an identifier to each term that deserves a declaration of its own. */
export function assignIdentifiers({ all, root }: Terms, rootName: string): void {
  const taken = new Set([rootName]);
  const counts = new Map<string, number>();
  const claim = (suggestions: readonly string[]): string => {
    const names = suggestions.map(identifierFor);
    let name = names.find((each) => !taken.has(each)) ?? names[0];
    while (taken.has(name)) {
      const count = (counts.get(names[0]) ?? 1) + 1;
      counts.set(names[0], count);
      name = `${names[0]}${count}`;
    }
    taken.add(name);
    return name;
  };
  const isOnlyRoot = (term: Term): boolean => term === root && term.sites.length === 1;
  for (const term of all) {
    const { node } = term.schema;
    const { name } = ownNotes(node);
    if (name !== undefined && (node.kind === 'lazy' || !isOnlyRoot(term))) term.identifier = claim([name]);
  }
  const levels = new Map<Term, number>();
  const bodies = new Set(all.flatMap(({ schema, children }) => (schema.node.kind === 'lazy' ? children : [])));
  for (const term of all.filter((each) => each.identifier === undefined && !isOnlyRoot(each))) {
    const level = 1 + term.children.reduce((most, child) => Math.max(most, levels.get(child) ?? 0), 0);
    const hasLazyName = bodies.has(term) && term.sites.length === 1;
    if (level >= MOST_LEVELS || (deservesName(term) && !hasLazyName)) term.identifier = claim(suggestionsFor(term));
    else levels.set(term, level);
  }
}

function identifierFor(text: string): string {
  const name = pascalCase(text).replace(/^./, (first) => first.toLowerCase()) || 'value';
  return RESERVED.has(name) ? `${name}Value` : name;
}

function deservesName({ schema: { node }, sites, code }: Term): boolean {
  const isShape = node.kind === 'variant' || (node.kind === 'map' && node.fields.length > 0);
  const isWide = (): boolean => oneLine(code).length > WIDEST_UNNAMED;
  if (sites.length > 1) return isShape || (node.kind === 'enum' && node.values.length > 1) || isWide();
  return instanceMadeBy(node) !== undefined || (isShape && sites[0].step === undefined && isWide());
}

/** Names for a term, the best first: after where it stands or, if that varies, after what it holds. */
function suggestionsFor({ schema: { node }, sites }: Term): string[] {
  const instance = instanceMadeBy(node);
  if (instance) return [`${instance.name.replace('Edn', '')} instance`];
  const names = [...new Set(sites.map(({ name }) => wordsOf(name).join(' ')))];
  if (names.length === 1) {
    let owner = sites[0].parent;
    if (sites[0].step === undefined) owner = owner?.parent;
    return [names[0], `${wordsOf(owner?.name ?? '').join(' ')} ${names[0]}`];
  }
  const lastWords = new Set(names.map((name) => name.split(' ').at(-1) as string));
  if (lastWords.size === 1) return [...lastWords, names[0]];
  if (names.length === 2 && names.join(' ').split(' ').length < 5) return [names.join(' or ')];
  if (node.kind !== 'map') return names;
  const properties = node.fields.slice(0, 2).map(({ property }) => wordsOf(property).join(' '));
  return [`with ${properties.join(' and ')}`, ...names];
}
