import type { Any } from '../../../combinators/core/codec.js';
import { commonest } from '../../groups.js';
import { camelCase, isVague, singular, wordsOf } from '../words.js';
import { mapOptionsOf } from './bases.js';
import { ownNotes } from './calls.js';
import { oneLine } from './code.js';
import type { Site, Term, Terms } from './terms.js';

/** What a module can't declare, and the globals that the source may use, each as a constant's name. */
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof undefined var void while with yield
  e array date exports map object record require set`.split(/\s+/),
);

/** An expression that is wider gets a name if it is repeated, or if it is the item of a collection. */
const WIDEST_UNNAMED = 60;
/** A map with more fields gets a name wherever it stands. */
const MOST_UNNAMED_FIELDS = 7;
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
  const name = camelCase(text) || 'part';
  // A check's parameter would hide a constant `value`, and CommonJS declares `module`.
  return RESERVED.has(name) || name === 'value' || name === 'module' ? `${name}Schema` : name;
}

function deservesName({ schema: { node }, sites, code }: Term): boolean {
  const isShape =
    node.kind === 'variant' ||
    (node.kind === 'seq' && node.parts.length > 1) ||
    (node.kind === 'map' && node.fields.length > 0);
  const isWide = (): boolean => oneLine(code).length > WIDEST_UNNAMED;
  if (sites.length > 1) return isShape || (node.kind === 'enum' && node.values.length > 1) || isWide();
  if (node.kind === 'map' && node.fields.length > MOST_UNNAMED_FIELDS && sites[0].step !== undefined) return true;
  if (!isShape || sites[0].step !== undefined) return false;
  return isWide() || (node.kind === 'map' && node.fields.length > 1 && isTelling(sites[0]));
}

function phrase(site: Site | undefined): string {
  return wordsOf(site?.name ?? '').join(' ');
}

/** Whether a site's name says what stands there. */
function isTelling(site: Site): boolean {
  return !/^$|(^| )item$/.test(phrase(site)) && !isVague(phrase(site));
}

/** Names for a term, the best first: for the key that it stands under, or for its role where it stands under several. */
function suggestionsFor({ schema, sites }: Term): string[] {
  const telling = sites.filter(isTelling);
  const ranked = commonest(telling.length > 0 ? telling : sites, phrase).map(([site]) => site);
  const names = ranked.map(phrase);
  const nouns = new Set(names.map((name) => name.split(' ').at(-1) as string));
  const owner = ranked[0].step === undefined ? ranked[0].parent?.parent : ranked[0].parent;
  return [
    ...(names.length > 1 && nouns.size === 1 && telling.length > 0 ? nouns : []),
    ...(names.length > 1 ? memberNames(sites) : []),
    ...(names.length > 1 || telling.length === 0 ? ownNames(schema) : []),
    ...names,
    `${phrase(owner).replace(/ ?item$/, '')} ${names[0]}`,
  ];
}

/** `tenant`, for what stands under several keys of the one map `tenants`. */
function memberNames(sites: readonly Site[]): string[] {
  const [owner, ...others] = new Set(sites.map(({ parent }) => parent?.name ?? ''));
  return others.length === 0 && singular(owner) !== owner ? [singular(owner)] : [];
}

/** What a schema calls itself: its tag, the namespace of its keywords, or `call` for a list with a head. */
function ownNames(schema: Any): string[] {
  const { node } = schema;
  if (node.kind === 'seq') return node.parts[0]?.property === 'head' ? ['call'] : [];
  if (node.kind === 'tagged') return [node.tag.replace('/', ' ')];
  const texts = node.kind === 'enum' ? node.values : node.kind === 'map' ? node.fields.map(({ key }) => key) : [];
  const shared = mapOptionsOf(schema).namespace;
  const [namespace, ...others] = shared ? [shared] : new Set(texts.map((text) => /([^:]+)\//.exec(text)?.[1]));
  // One as short as `db` or `fn` says too little.
  return namespace !== undefined && namespace.length > 3 && others.length === 0 ? [namespace] : [];
}
