import type { Any } from '../../../combinators/core/codec.js';
import { decode } from '../../../combinators/decode.js';
import { type Bounds, type Branch, childrenOf, type Field, mayBeAbsent } from '../../../combinators/core/node.js';
import { holdsSecret } from '../../../combinators/core/secrecy.js';
import { EdnError, type Issue, type Path } from '../../../edn/errors/error.js';
import { propertyName } from '../../../edn/parse-stringify.js';
import { toError } from '../../../edn/errors/report.js';
import type { EdnValue } from '../../../edn/values/values.js';
import { readBack } from '../../../edn/write/writer.js';
import type { Catalog } from '../catalog/catalog.js';
import { branchFields, branchText, type MapNode, type VariantNode } from '../catalog/variants.js';
import { Depths } from './depths.js';
import { Random } from './random.js';
import { type Choice, choose, scalarText } from './scalars.js';

/** Random values for tests, or a tidy example. One for a page also has the optional keys that have examples. */
export type Purpose = 'values' | 'page' | 'file';

interface Place extends Choice {
  readonly path: Path;
  /** Levels of `lazy` that may still be entered. */
  readonly depth: number;
  /** The chance that an element is random. It rises while tidy ones fail a check. */
  readonly wildness: number;
}

const TRIES = 500;
const TRIES_UNTIL_WILD = 30;

/** Past this many elements, a sample gains only what it must have. */
const AMPLE_SIZE = 400;

/** The result, or the `EdnError` that says why there is none. */
export function orError<A>(make: () => A): A | EdnError {
  try {
    return make();
  } catch (thrown) {
    if (thrown instanceof EdnError) return thrown;
    throw thrown;
  }
}

/** A word for the tidy values under a key. */
export function hintFor(key: string): string {
  return /([a-z][\w-]*)\W*$/i.exec(key)?.[1] ?? 'value';
}

function noSample({ code, message }: Issue, { path, secret }: Place, { node }: Any): EdnError {
  const advice = secret
    ? "a secret's examples are never used, so state its form with string({ pattern })"
    : node.examples
      ? 'an example must be written to be used, so put .example() before .map(), or give the parser a writer'
      : 'give the schema an .example()';
  return toError([{ code, path, message: `found no valid sample in ${TRIES} tries (${message}); ${advice}` }]);
}

/** Writes EDN text from a schema's structure and checks it by decoding, which works for one-way schemas too. */
export class Sampler {
  private readonly depths: Depths;
  /** By depth. Without it, a check that always fails would be tried again at each try of a check around it. */
  private readonly failures = new Map<Any, EdnError[]>();
  private size = 0;

  constructor(
    private readonly catalog: Catalog,
    private readonly purpose: Purpose,
  ) {
    this.depths = new Depths(catalog);
  }

  /** Text that the schema decodes. Throws an `EdnError` if it finds none. */
  textOf(schema: Any, { seed = 0, hint = 'value', secret = false } = {}): string {
    const least = this.depths.least(schema);
    if (least === undefined) {
      throw toError([{ code: 'cycle', path: [], message: 'the schema has no finite value: it must hold itself' }]);
    }
    const tidy = this.purpose !== 'values';
    const depth = least + (tidy ? 1 : 3);
    this.size = 0;
    this.failures.clear();
    const random = new Random(seed);
    return this.element(schema, { path: [], depth, wildness: tidy ? 0 : 1, tidy, turn: 0, random, hint, secret });
  }

  private get ample(): boolean {
    return this.size > AMPLE_SIZE;
  }

  private givenTexts(schema: Any): string[] {
    const fallback = this.catalog.defaultOf(schema)?.text ?? [];
    const examples = this.catalog.examplesOf(schema);
    const own = [fallback, this.catalog.ownExamplesOf(schema)].flat();
    const texts = this.purpose === 'values' ? [examples, fallback].flat() : own.length > 0 ? own : examples;
    return texts.filter((text) => decode(schema, text)._tag === 'Right');
  }

  private element(schema: Any, outer: Place): string {
    const secret = outer.secret || schema.node.secret === true;
    const place = { ...outer, secret, tidy: !outer.random.chance(outer.wildness) };
    const givens = this.givenTexts(schema);
    this.size++;
    if (givens.length > 0 && (place.tidy || place.random.chance(0.25))) return choose(givens, place);
    const failures = this.failures.get(schema) ?? [];
    const result = failures[place.depth] ?? orError(() => this.checked(schema, place));
    if (typeof result === 'string') return result;
    failures[place.depth] = result;
    this.failures.set(schema, failures);
    if (givens.length > 0) return choose(givens, place);
    throw result;
  }

  private checked(schema: Any, place: Place): string {
    const { size } = this;
    // A tidy value draws on no other's random numbers, so that a change to one key leaves the rest of the docs alone.
    const random = place.wildness === 0 ? new Random(place.turn) : place.random;
    for (let tries = 0; ; tries++) {
      const wildness = Math.max(place.wildness, Math.min(1, tries / TRIES_UNTIL_WILD));
      const tidy = tries === 0 ? place.tidy : !random.chance(wildness);
      // A check may ask for what an ample sample leaves out.
      this.size = tries < TRIES_UNTIL_WILD ? size : Math.min(size, AMPLE_SIZE / 2);
      const text = this.candidate(schema, { ...place, random, wildness, tidy });
      const result = decode(schema, text);
      this.size = Math.max(size, this.size);
      if (result._tag === 'Right') return text;
      if (tries === TRIES) throw noSample(result.left.issues[0], place, schema);
    }
  }

  private candidate(schema: Any, place: Place): string {
    const { node } = schema;
    switch (node.kind) {
      case 'vector':
        return `[${this.items(node.item, node, place).join(' ')}]`;
      case 'list':
        return `(${this.items(node.item, node, place).join(' ')})`;
      case 'set':
        return `#{${distinct(this.items(node.item, {}, place)).join(' ')}}`;
      case 'tuple': {
        const fixed = node.items.map((item, index) => this.element(item, below(place, index)));
        return `[${[...fixed, ...(node.rest ? this.items(node.rest, {}, place) : [])].join(' ')}]`;
      }
      case 'map':
        return this.map(node.fields, place);
      case 'dictionary':
      case 'record':
        return this.dictionary(node.keys, node.values, place);
      case 'tagged':
        return `#${node.tag} ${this.element(node.inner, place)}`;
      case 'tags':
        return this.oneOf(node.branches, place, (branch) => `#${branch.name} ${this.element(branch.schema, place)}`);
      case 'variant':
        return this.oneOf(node.branches, place, (branch) => this.branch(node, branch, place));
      case 'oneOf': {
        const options = node.options.map((option) => ({ name: '', schema: option }));
        return this.oneOf(options, place, (option) => this.element(option.schema, place));
      }
      case 'lazy': {
        const depth = this.ample ? (this.depths.least(schema) as number) : place.depth;
        return this.element(this.catalog.resolve(schema), { ...place, depth: depth - 1 });
      }
      case 'nullable':
        return (place.tidy || place.random.chance(0.75) ? this.spare(node.inner, place) : undefined) ?? 'nil';
      case 'refine':
      case 'convert':
        return this.element(node.inner, place);
      case 'custom': {
        // A parser has no structure to follow, but it may take what one of its schemas takes.
        const part = place.random.pick([...node.schemas(), undefined]);
        return (part && !this.ample && this.spare(part, place)) || scalarText({ kind: 'any' }, place);
      }
      case 'int':
      case 'double': {
        // While there is hope for a tidy example, other small numbers are tried before any at all.
        const isMild = !place.tidy && place.wildness < 1;
        return scalarText(node, isMild ? { ...place, tidy: true, turn: place.random.between(1, 9) } : place);
      }
      default:
        return scalarText(node, place);
    }
  }

  /** An element that may as well be left out. */
  private spare(schema: Any, place: Place): string | undefined {
    const result = this.depths.fits(schema, place.depth) && orError(() => this.element(schema, place));
    return typeof result === 'string' ? result : undefined;
  }

  /** Starts at a chosen branch, and goes on to the next while one has no sample. */
  private oneOf(branches: readonly Branch[], place: Place, make: (branch: Branch) => string): string {
    const fitting = branches.filter(({ schema }) => this.depths.fits(schema, place.depth));
    const current = fitting.filter(({ schema }) => !place.tidy || schema.node.deprecated === undefined);
    const first = choose(current.length > 0 ? current : fitting, place);
    const result = orError(() => make(first));
    if (typeof result === 'string') return result;
    const others = fitting.filter((branch) => branch !== first);
    if (others.length === 0) throw result;
    return this.oneOf(others, place, make);
  }

  private branch(node: VariantNode, branch: Branch, place: Place): string {
    const layers = this.catalog.layersOf(branch.schema);
    const map = this.catalog.coreOf(branch.schema) as MapNode;
    const givens = layers.flatMap((layer) => this.givenTexts(layer));
    const depth = place.depth - layers.filter((layer) => layer.node.kind === 'lazy').length;
    const within = { ...place, depth, turn: 0, secret: place.secret || this.catalog.isSecret(branch.schema) };
    const wantsGiven = givens.length > 0 && (place.tidy || place.random.chance(0.25));
    const made = wantsGiven ? undefined : orError(() => this.map(branchFields(node, branch, map), within));
    if (typeof made === 'string') return made;
    if (made && givens.length === 0) throw made;
    const given = choose(givens, place);
    if (map.fields.some(({ key }) => key === node.discriminator)) return given;
    return `{${node.discriminator} ${branchText(node, branch)} ${given.slice(1)}`;
  }

  private map(fields: readonly Field[], place: Place): string {
    const entries = fields.flatMap(({ key, schema }) => {
      const text = this.field(schema, { ...below(place, key), hint: hintFor(key) });
      return text === undefined ? [] : `${key} ${text}`;
    });
    return `{${entries.join(' ')}}`;
  }

  private field(schema: Any, place: Place): string | undefined {
    if (!mayBeAbsent(schema)) return this.element(schema, place);
    if (this.purpose === 'values' && schema.node.default) {
      // Left out, it would decode to its default, which may be secret, or differ from run to run.
      const isNeeded = holdsSecret(schema) && this.depths.fits(schema, place.depth);
      return isNeeded ? this.element(schema, place) : this.spare(schema, place);
    }
    const hasExample = this.purpose === 'page' && this.catalog.ownExamplesOf(schema).length > 0;
    const isUsual = hasExample || this.catalog.defaultOf(schema)?.text !== undefined;
    const isWanted = place.tidy ? isUsual && schema.node.deprecated === undefined : place.random.chance(0.6);
    return isWanted && !this.ample ? this.spare(schema, place) : undefined;
  }

  private items(item: Any, { min = 0, max = Infinity }: Bounds, place: Place): string[] {
    const extra = place.random.between(0, place.random.chance(0.1) ? 12 : 3);
    const wanted = Math.min(max, place.tidy ? this.tidyCount(item) : min + extra);
    const texts: string[] = [];
    for (let index = 0; index < min || (index < wanted && !this.ample); index++) {
      const within = { ...below(place, texts.length), turn: place.turn + index };
      const text = index < min ? this.element(item, within) : this.spare(item, within);
      if (text !== undefined && (index < min || !place.tidy || !texts.includes(text))) texts.push(text);
    }
    return texts;
  }

  /** One map is enough to show its keys; a union shows a few of its branches. */
  private tidyCount(item: Any): number {
    const core = this.catalog.coreOf(item);
    if (core.kind === 'oneOf' || 'branches' in core) return Math.min(4, childrenOf(core).length);
    return Math.max(this.catalog.ownExamplesOf(item).length, childrenOf(core).length > 0 ? 1 : 2);
  }

  private dictionary(keys: Any, values: Any, place: Place): string {
    const bounds = { max: place.tidy ? this.tidyCount(values) : Infinity };
    const entries = distinct(this.items(keys, bounds, { ...place, hint: 'name' })).flatMap((key, index) => {
      const value = this.spare(values, { ...below(place, key), hint: 'value', turn: place.turn + index });
      return value === undefined ? [] : `${key} ${value}`;
    });
    return `{${entries.join(' ')}}`;
  }
}

function below(place: Place, step: string | number): Place {
  return { ...place, path: [...place.path, step] };
}

/** Distinct even as plain data, where `:a` and `"a"` are one. */
function distinct(texts: readonly string[]): string[] {
  return [...new Map(texts.map((text) => [propertyName(readBack(text) as EdnValue), text])).values()];
}
