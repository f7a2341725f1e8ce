import { type Any, isInline } from '../../../combinators/core/codec.js';
import type { Schema } from '../../../combinators/core/schema.js';
import { encode } from '../../../combinators/encode.js';
import { type Bounds, childrenOf, type Field, leastItems, mayBeAbsent } from '../../../combinators/core/node.js';
import { holdsSecret } from '../../../combinators/core/secrecy.js';
import type { VariantNode } from '../../../combinators/unions/variant-branches.js';
import { EdnError, type Issue, type Path } from '../../../edn/errors/error.js';
import { propertyName } from '../../../edn/parse-stringify.js';
import { toError } from '../../../edn/errors/report.js';
import type { EdnValue } from '../../../edn/values/values.js';
import { readBack } from '../../../edn/write/writer.js';
import type { Catalog } from '../catalog/catalog.js';
import { decodeItem, type SeqNode, takes } from '../catalog/sequences.js';
import { type Case, casesOf, entriesIn, fieldsOf, type MapNode, routeTo } from '../catalog/variants.js';
import { Depths } from './depths.js';
import { Random } from './random.js';
import { type Choice, choose, scalarText } from './scalars.js';

/** Random values for tests, or a tidy example. One for a page also has the optional keys that have examples. */
export type Purpose = 'values' | 'page' | 'file';

interface Place extends Choice {
  readonly path: Path;
  /** The cases to take, where the element is a variant. */
  readonly route?: readonly Case[];
  /** Levels of `lazy` that may still be entered. */
  readonly depth: number;
  /** The chance that an element is random. It rises while tidy ones fail a check. */
  readonly wildness: number;
}

interface Wishes {
  readonly seed?: number;
  readonly hint?: string;
  readonly secret?: boolean;
  /** The case of the variant to show. */
  readonly branch?: Case;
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
    /** The text that a config's files give a field. */
    private readonly configured?: (field: Field) => string | undefined,
  ) {
    this.depths = new Depths(catalog);
  }

  /** Text that the schema decodes. Throws an `EdnError` if it finds none. */
  textOf(schema: Any, { seed = 0, hint = 'value', secret = false, branch }: Wishes = {}): string {
    const route = routeTo(branch);
    // The way to a given branch may be longer than the way to the nearest.
    const leasts = [schema, ...route.map((each) => each.schema)].map((each) => this.depths.least(each));
    const least = leasts.includes(undefined) ? undefined : (leasts as number[]).reduce((sum, each) => sum + each);
    if (least === undefined) {
      throw toError([{ code: 'cycle', path: [], message: 'the schema has no finite value: it must hold itself' }]);
    }
    const tidy = this.purpose !== 'values';
    const depth = least + (tidy ? 1 : 3);
    this.size = 0;
    this.failures.clear();
    const random = new Random(seed);
    return this.element(schema, {
      path: [],
      depth,
      wildness: tidy ? 0 : 1,
      tidy,
      turn: 0,
      random,
      hint,
      secret,
      route,
    });
  }

  private get ample(): boolean {
    return this.size > AMPLE_SIZE;
  }

  private givenTexts(schema: Any): string[] {
    const fallback = this.catalog.defaultOf(schema)?.text ?? [];
    const examples = this.catalog.examplesOf(schema);
    const own = [fallback, this.catalog.ownExamplesOf(schema)].flat();
    const texts = this.purpose === 'values' ? [examples, fallback].flat() : own.length > 0 ? own : examples;
    return texts.filter((text) => takes(schema, text));
  }

  private element(schema: Any, outer: Place): string {
    const secret = outer.secret || schema.node.secret === true;
    const place = { ...outer, secret, tidy: !outer.random.chance(outer.wildness) };
    const givens = place.route?.length ? [] : this.givenTexts(schema);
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
      const result = decodeItem(schema, text);
      this.size = Math.max(size, this.size);
      if (result._tag === 'Left' && tries >= TRIES) throw noSample(result.left.issues[0], place, schema);
      if (result._tag === 'Right' && (tries >= TRIES_UNTIL_WILD || !this.splitsOtherwise(schema, result.right)))
        return text;
    }
  }

  /** Once its defaults are filled in, a sequence may be one that `encode` refuses. */
  private splitsOtherwise(schema: Any, value: unknown): boolean {
    const isSplit = schema.node.kind === 'seq' || childrenOf(schema.node).some(isInline);
    if (this.purpose !== 'values' || !isSplit || isInline(schema)) return false;
    const result = orError(() => encode(schema as Schema<unknown>, value));
    return typeof result !== 'string' && result.message.includes('would read back');
  }

  private candidate(schema: Any, place: Place): string {
    const { node } = schema;
    switch (node.kind) {
      case 'vector':
        return enclose('[]', this.items(node.item, node, place));
      case 'list':
        return enclose('()', this.items(node.item, node, place));
      case 'set':
        return `#${enclose('{}', distinct(this.items(node.item, node, place)))}`;
      case 'tuple':
        return enclose('[]', this.tuple(node.items, node.rest, place));
      case 'seq':
        return enclose(node.brackets ?? '[]', this.parts(node, place));
      case 'inline':
        return this.element(node.content, place).slice(1, -1);
      case 'map':
        return this.map(node.fields, place);
      case 'dictionary':
      case 'record':
        return this.dictionary(node.keys, node.values, place);
      case 'tagged':
        return `#${node.tag} ${this.element(node.inner, place)}`;
      case 'tags': {
        const branches = [...node.branches, ...(node.otherwise ? [{ name: 'other/tag', schema: node.otherwise }] : [])];
        return this.oneOf(branches, place, (branch) => `#${branch.name} ${this.element(branch.schema, place)}`);
      }
      case 'variant':
        return this.variant(node, undefined, place);
      case 'oneOf': {
        const options = node.options.map((option) => ({ schema: option }));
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
  private oneOf<B extends { schema: Any }>(branches: readonly B[], place: Place, make: (branch: B) => string): string {
    const fitting = branches.filter(({ schema }) => this.depths.fits(schema, place.depth));
    const current = fitting.filter(({ schema }) => !place.tidy || schema.node.deprecated === undefined);
    const first = choose(current.length > 0 ? current : fitting, place);
    const result = orError(() => make(first));
    if (typeof result === 'string') return result;
    const others = fitting.filter((branch) => branch !== first);
    if (others.length === 0) throw result;
    return this.oneOf(others, place, make);
  }

  private variant(node: VariantNode, outer: Case | undefined, place: Place): string {
    const cases = casesOf(node, outer);
    const wanted = cases.filter((each) => place.route?.includes(each));
    return this.oneOf(wanted.length > 0 ? wanted : cases, place, (branch) => this.branch(branch, place));
  }

  private branch(branch: Case, place: Place): string {
    const layers = this.catalog.layersOf(branch.schema);
    const core = this.catalog.coreOf(branch.schema);
    const depth = place.depth - layers.filter((layer) => layer.node.kind === 'lazy').length;
    const within = { ...place, depth, turn: 0, secret: place.secret || this.catalog.isSecret(branch.schema) };
    const isOnTheWay = place.route?.includes(branch) && place.route.at(-1) !== branch;
    const givens = isOnTheWay ? [] : layers.flatMap((layer) => this.givenTexts(layer));
    const wantsGiven = givens.length > 0 && (place.tidy || place.random.chance(0.25));
    const make = (): string =>
      core.kind === 'variant'
        ? this.variant(core, branch, within)
        : this.map(fieldsOf(core as MapNode, branch), within);
    const made = wantsGiven ? undefined : orError(make);
    if (typeof made === 'string') return made;
    if (made && givens.length === 0) throw made;
    const given = choose(givens, place);
    const entries = entriesIn(given);
    const lacking = fieldsOf({ kind: 'map', fields: [], unknownKeys: 'reject' }, branch).filter(
      ({ key }) => !entries.has(key),
    );
    return enclose('{}', [this.map(lacking, within).slice(1, -1), given.slice(1, -1)]);
  }

  private tuple(items: readonly Any[], rest: Any | undefined, place: Place): string[] {
    const texts: string[] = [];
    for (const [index, item] of items.entries()) {
      const within = below(place, index);
      const text = index < leastItems(items) ? this.element(item, within) : this.field(item, within);
      if (text === undefined) return texts;
      texts.push(text);
    }
    return rest ? [...texts, ...this.items(rest, {}, place)] : texts;
  }

  private parts({ parts }: SeqNode, place: Place): string[] {
    return parts.flatMap(({ property, key, schema }, index) => {
      const text = this.field(schema, { ...below(place, index), hint: hintFor(property) });
      return text === undefined ? [] : [key ?? '', text];
    });
  }

  private map(fields: readonly Field[], place: Place): string {
    const entries = fields.flatMap((field) => {
      const { key, schema } = field;
      const given = place.tidy ? this.configured?.(field) : undefined;
      if (given !== undefined && takes(schema, given)) return `${key} ${given}`;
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
  return { ...place, path: [...place.path, step], route: undefined };
}

/** What stands inline may be no text at all. */
function enclose(brackets: string, texts: readonly string[]): string {
  return brackets[0] + texts.filter(Boolean).join(' ') + brackets[1];
}

/** Distinct even as plain data, where `:a` and `"a"` are one. */
function distinct(texts: readonly string[]): string[] {
  return [...new Map(texts.map((text) => [propertyName(readBack(text) as EdnValue), text])).values()];
}
