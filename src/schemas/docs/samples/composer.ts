import type { Any } from '../../../combinators/core/codec.js';
import {
  type Bounds,
  childrenOf,
  type Field,
  leastItems,
  mayBeAbsent,
  type StringOptions,
} from '../../../combinators/core/node.js';
import { holdsSecret } from '../../../combinators/core/secrecy.js';
import type { VariantNode } from '../../../combinators/unions/variant-branches.js';
import { propertyName } from '../../../edn/parse-stringify.js';
import type { EdnValue } from '../../../edn/values/values.js';
import { stringLiteral } from '../../../edn/write/literals.js';
import { readBack } from '../../../edn/write/writer.js';
import type { Catalog } from '../catalog/catalog.js';
import { type SeqNode, takes } from '../catalog/sequences.js';
import { type Case, casesOf, entriesIn, fieldsOf, type MapNode } from '../catalog/variants.js';
import type { Depths } from './depths.js';
import { below, hintFor, orError, type Place, type Purpose } from './place.js';
import { OTHER_PLACEHOLDERS } from './placeholder.js';
import { choose, scalarText } from './scalars.js';

/** Where the parts of an element come from. */
export interface Source {
  readonly catalog: Catalog;
  readonly purpose: Purpose;
  readonly depths: Depths;
  /** The sample is large enough, and gains only what it must have. */
  readonly ample: boolean;
  /** The text that a config's files give a field. */
  readonly configured?: (field: Field) => string | undefined;
  /** Text that the schema decodes. Throws an `EdnError` if there is none. */
  element(schema: Any, place: Place): string;
  /** Its default and examples, the best first. */
  givenTexts(schema: Any): string[];
}

/** The wildness at which an example gives up on a placeholder for a secret. */
const PAST_PLACEHOLDERS = 5;

/** While there is hope for a tidy example, other tidy values are tried before any at all. */
function isMild({ tidy, wildness }: Place): boolean {
  return !tidy && wildness < 1;
}

/** Puts an element together by its schema's structure. The result may still fail a check. */
export class Composer {
  constructor(private readonly source: Source) {}

  candidate(schema: Any, place: Place): string {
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
        return this.source.element(node.content, place).slice(1, -1);
      case 'map':
        return this.map(node.fields, place);
      case 'dictionary':
      case 'record':
        return this.dictionary(node.keys, node.values, place);
      case 'tagged':
        return `#${node.tag} ${this.source.element(node.inner, place)}`;
      case 'tags': {
        const branches = [...node.branches, ...(node.otherwise ? [{ name: 'other/tag', schema: node.otherwise }] : [])];
        return this.oneOf(branches, place, (branch) => `#${branch.name} ${this.source.element(branch.schema, place)}`);
      }
      case 'variant':
        return this.variant(node, undefined, place);
      case 'oneOf': {
        // A string says nothing of the markup that may stand in its place.
        const sequence = node.options.findIndex((option) => this.source.catalog.coreOf(option).kind === 'seq');
        const first = place.tidy && place.path.length === 0 ? Math.max(0, sequence) : 0;
        const options = [...node.options.slice(first), ...node.options.slice(0, first)].map((schema) => ({ schema }));
        return this.oneOf(options, place, (option) => this.source.element(option.schema, place));
      }
      case 'lazy': {
        const depth = this.source.ample ? (this.source.depths.least(schema) as number) : place.depth;
        return this.source.element(this.source.catalog.resolve(schema), { ...place, depth: depth - 1 });
      }
      case 'nullable':
        return (place.tidy || place.random.chance(0.75) ? this.spare(node.inner, place) : undefined) ?? 'nil';
      case 'refine':
      case 'convert':
        return this.source.element(node.inner, place);
      case 'custom': {
        // A parser has no structure to follow, but it may take what one of its schemas takes.
        const part = place.random.pick([...node.schemas(), undefined]);
        return (part && !this.source.ample && this.spare(part, place)) || scalarText({ kind: 'any' }, place);
      }
      case 'string':
        return this.string(node, place);
      case 'int':
      case 'double':
        return scalarText(node, isMild(place) ? { ...place, tidy: true, turn: place.random.between(1, 9) } : place);
      default:
        return scalarText(node, place);
    }
  }

  private string(node: StringOptions & { kind: 'string' }, place: Place): string {
    const { secret, tidy, wildness, random } = place;
    if (!secret || tidy || this.source.purpose === 'values' || wildness >= PAST_PLACEHOLDERS) {
      return scalarText(node, place);
    }
    const other = random.chance(0.8) && random.pick(OTHER_PLACEHOLDERS);
    return other ? stringLiteral(other) : scalarText(node, { ...place, tidy: true });
  }

  /** An element that may as well be left out. */
  private spare(schema: Any, place: Place): string | undefined {
    const result = this.source.depths.fits(schema, place.depth) && orError(() => this.source.element(schema, place));
    return typeof result === 'string' ? result : undefined;
  }

  /** Starts at a chosen branch, and goes on to the next while one has no sample. */
  private oneOf<B extends { schema: Any }>(branches: readonly B[], place: Place, make: (branch: B) => string): string {
    const fitting = branches.filter(({ schema }) => this.source.depths.fits(schema, place.depth));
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
    const layers = this.source.catalog.layersOf(branch.schema);
    const core = this.source.catalog.coreOf(branch.schema);
    const depth = place.depth - layers.filter((layer) => layer.node.kind === 'lazy').length;
    const within = { ...place, depth, turn: 0, secret: place.secret || this.source.catalog.isSecret(branch.schema) };
    const isOnTheWay = place.route?.includes(branch) && place.route.at(-1) !== branch;
    const givens = isOnTheWay ? [] : layers.flatMap((layer) => this.source.givenTexts(layer));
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
      const text = index < leastItems(items) ? this.source.element(item, within) : this.field(item, within);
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
      const given = place.tidy ? this.source.configured?.(field) : undefined;
      if (given !== undefined && takes(schema, given)) return `${key} ${given}`;
      const text = this.field(schema, { ...below(place, key), hint: hintFor(key) });
      return text === undefined ? [] : `${key} ${text}`;
    });
    return `{${entries.join(' ')}}`;
  }

  private field(schema: Any, place: Place): string | undefined {
    if (!mayBeAbsent(schema)) return this.source.element(schema, place);
    if (this.source.purpose === 'values' && schema.node.default) {
      // Left out, it would decode to its default, which may be secret, or differ from run to run.
      const isNeeded = holdsSecret(schema) && this.source.depths.fits(schema, place.depth);
      return isNeeded ? this.source.element(schema, place) : this.spare(schema, place);
    }
    const hasExample = this.source.purpose === 'page' && this.source.catalog.ownExamplesOf(schema).length > 0;
    const isUsual = hasExample || this.source.catalog.defaultOf(schema)?.text !== undefined;
    const isWanted = place.tidy ? isUsual && schema.node.deprecated === undefined : place.random.chance(0.6);
    return isWanted && !this.source.ample ? this.spare(schema, place) : undefined;
  }

  private items(item: Any, { min = 0, max = Infinity }: Bounds, place: Place): string[] {
    const extra = place.random.between(0, place.random.chance(0.1) ? 12 : 3);
    const wanted = Math.min(max, place.tidy ? this.tidyCount(item, place) : min + extra);
    const isCrowded = place.isCrowded || wanted > 1;
    const texts: string[] = [];
    for (let index = 0; index < min || (index < wanted && !this.source.ample); index++) {
      const within = { ...below(place, texts.length), turn: place.turn + index, isCrowded };
      const text = index < min ? this.source.element(item, within) : this.spare(item, within);
      if (text !== undefined && (index < min || !place.tidy || !texts.includes(text))) texts.push(text);
    }
    return texts;
  }

  /** One map is enough to show its keys; a union shows a few of its branches. */
  private tidyCount(item: Any, { isCrowded }: Place): number {
    if (isCrowded) return 1;
    const core = this.source.catalog.coreOf(item);
    if (core.kind === 'oneOf' || 'branches' in core) return Math.min(4, childrenOf(core).length);
    return Math.max(this.source.catalog.ownExamplesOf(item).length, childrenOf(core).length > 0 ? 1 : 2);
  }

  private dictionary(keys: Any, values: Any, place: Place): string {
    const bounds = { max: place.tidy ? this.tidyCount(values, place) : Infinity };
    const entries = distinct(this.items(keys, bounds, { ...place, hint: 'name' })).flatMap((key, index) => {
      const value = this.spare(values, { ...below(place, key), hint: 'value', turn: place.turn + index });
      return value === undefined ? [] : `${key} ${value}`;
    });
    return `{${entries.join(' ')}}`;
  }
}

/** What stands inline may be no text at all. */
function enclose(brackets: string, texts: readonly string[]): string {
  return brackets[0] + texts.filter(Boolean).join(' ') + brackets[1];
}

/** Distinct even as plain data, where `:a` and `"a"` are one. */
function distinct(texts: readonly string[]): string[] {
  return [...new Map(texts.map((text) => [propertyName(readBack(text) as EdnValue), text])).values()];
}
