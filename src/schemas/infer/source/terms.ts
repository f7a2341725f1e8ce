import type { Any } from '../../../combinators/core/codec.js';
import { holdsSecret } from '../../../combinators/core/secrecy.js';
import { refuseOneWay } from '../../../combinators/core/wrappers.js';
import { clip, visible } from '../../../edn/text/source.js';
import { singular } from '../words.js';
import { notesCode, ownNotes, type Step, structureCode } from './calls.js';
import { call, type Code, oneLine, quote, type Reference } from './code.js';

/** Where a schema stands, which suggests a name for it. */
export interface Site {
  readonly parent?: Site;
  readonly name: string;
  /** The name as it is in the schema, unless this site is an item's. */
  readonly step?: string;
  /** It lies within a secret. */
  readonly secret: boolean;
}

/** One distinct expression. All the schemas that are written alike share it. */
export interface Term extends Reference {
  code: Code;
  /** One of those schemas. */
  readonly schema: Any;
  /** The terms that its code refers to. */
  children: readonly Term[];
  /** One per use. */
  readonly sites: Site[];
}

interface Use {
  readonly term: Term;
  readonly site: Site;
}

/** A function that makes a new `lazy` at each level has no end. */
const MOST_LAZY_SCHEMAS = 10_000;

const FUNCTION_HOLDERS: Partial<Record<string, string>> = {
  any: 'the tag handlers of any()',
  refine: 'a refinement',
  convert: 'a conversion',
  custom: 'a custom parser',
};

function siteAt(parent: Site, step: Step): Site {
  if (step === 'part') return parent;
  if (step === 'base') return { ...parent, parent, name: `${parent.name.replace(/ item$/, '')} base`, step: undefined };
  if (step !== 'item') return { ...parent, parent, name: step.name, step: step.name };
  const one = singular(parent.name);
  const name = one !== parent.name || one.endsWith(' item') ? one : `${one} item`;
  return { ...parent, parent, name, step: undefined };
}

function refuse(site: Site, reason: string): never {
  const steps: string[] = [];
  for (let at: Site | undefined = site; at; at = at.parent) if (at.step !== undefined) steps.push(at.step);
  const place = steps.length === 0 ? 'the schema' : `the schema at ${visible(clip(steps.reverse().join('.')))}`;
  throw new TypeError(`${place} can't be written as TypeScript: ${reason}`);
}

/** All the distinct expressions of one schema. */
export class Terms {
  /** A term comes after those that it refers to, unless it is a `lazy`. */
  readonly all: Term[] = [];
  readonly root: Term;
  private readonly byText = new Map<string, Term>();
  private readonly bySchema = new Map<Any, Term>();
  private readonly byThunk = new Map<unknown, Term>();
  private readonly checkedAsSecret = new Set<Any>();
  private readonly unwritten: Use[] = [];

  constructor(schema: Any, name: string) {
    const site: Site = { name, secret: false };
    this.root = this.termAt(schema, site);
    this.root.sites.push(site);
    for (const { term, site: at } of this.unwritten) {
      const { code, uses } = this.write(term.schema, at);
      term.code = code;
      term.children = record(uses);
    }
  }

  /** The term of a schema that is part of this one. A branch that extends a base has none. */
  of(schema: Any): Term | undefined {
    return this.bySchema.get(schema);
  }

  /** The term, and the calls that put the schema's notes on it. */
  useOf(schema: Any): Code {
    const notes = ownNotes(schema.node);
    const isTypeDoc = notes.name !== undefined && notes.doc === notes.typeDoc && schema.node.kind !== 'lazy';
    const methods = notesCode(isTypeDoc ? { ...notes, doc: undefined } : notes);
    const term = this.of(schema) as Term;
    return methods.length === 0 ? term : [term, ...methods];
  }

  private termAt(schema: Any, given: Site): Term {
    const { node } = schema;
    const site = node.secret ? { ...given, secret: true } : given;
    const known = this.bySchema.get(schema);
    if (known && (!site.secret || this.checkedAsSecret.has(schema))) return known;
    if ((node.default || node.examples) && (site.secret || holdsSecret(schema))) {
      refuse(site, "the source would show a secret's default or example");
    }
    if (site.secret) this.checkedAsSecret.add(schema);
    const term = node.kind === 'lazy' ? this.lazyTerm(schema, node.resolve, site) : this.eagerTerm(schema, site);
    this.bySchema.set(schema, term);
    return term;
  }

  private eagerTerm(schema: Any, site: Site): Term {
    const { code: structure, uses } = this.write(schema, site);
    const { name, typeDoc } = ownNotes(schema.node);
    const doc = typeDoc === undefined ? [] : [call('.doc', quote(typeDoc))];
    const code = name === undefined ? structure : [structure, ...doc, call('.named', quote(name))];
    const text = oneLine(code, ({ id }) => `\0${id}`);
    const term = this.byText.get(text) ?? this.add(schema, code, record(uses));
    this.byText.set(text, term);
    return term;
  }

  /** Its body is written later, since that may refer to the term itself. */
  private lazyTerm(schema: Any, thunk: unknown, site: Site): Term {
    if (this.unwritten.length > MOST_LAZY_SCHEMAS) refuse(site, 'it has no end, as each lazy makes a new one');
    const known = this.byThunk.get(thunk);
    const term = known ?? this.add(schema, '', []);
    this.byThunk.set(thunk, term);
    if (!known || site.secret) this.unwritten.push({ term, site: { ...site, name: schema.node.name as string } });
    return term;
  }

  private add(schema: Any, code: Code, children: readonly Term[]): Term {
    const term: Term = { id: this.all.length, schema, code, children, sites: [] };
    this.all.push(term);
    return term;
  }

  private write(schema: Any, at: Site): { code: Code; uses: Use[] } {
    const uses: Use[] = [];
    const hasHandlers = schema.node.kind === 'any' && schema.write === refuseOneWay;
    const code = structureCode(schema, (child, step) => {
      const site = siteAt(at, step);
      uses.push({ term: this.termAt(child, site), site });
      return this.useOf(child);
    });
    if (code !== undefined && !hasHandlers) return { code, uses };
    return refuse(at, `it holds a function, in ${FUNCTION_HOLDERS[schema.node.kind]}`);
  }
}

/** Notes the uses on their terms, and gives those terms. */
function record(uses: readonly Use[]): Term[] {
  for (const { term, site } of uses) term.sites.push(site);
  return uses.map(({ term }) => term);
}
