import { type Any, isInline } from '../../../combinators/core/codec.js';
import { childrenOf, type Field } from '../../../combinators/core/node.js';
import type { Schema } from '../../../combinators/core/schema.js';
import { encode } from '../../../combinators/encode.js';
import type { EdnError, Issue } from '../../../edn/errors/error.js';
import { toError } from '../../../edn/errors/report.js';
import type { Catalog } from '../catalog/catalog.js';
import { decodeItem, takes } from '../catalog/sequences.js';
import { type Case, routeTo } from '../catalog/variants.js';
import { Composer, type Source } from './composer.js';
import { Depths } from './depths.js';
import { orError, type Place, type Purpose } from './place.js';
import { Random } from './random.js';
import { choose } from './scalars.js';

interface Wishes {
  readonly seed?: number;
  readonly hint?: string;
  readonly secret?: boolean;
  /** The case of the variant to show. */
  readonly branch?: Case;
}

const TRIES = 500;
const TRIES_UNTIL_WILD = 30;

/** In elements. */
const AMPLE_SIZE = 400;

function noSample({ code, message }: Issue, { path, secret }: Place, { node }: Any): EdnError {
  const advice = secret
    ? "a secret's examples are never used, so state its form with string({ pattern })"
    : node.examples
      ? 'an example must be written to be used, so put .example() before .map(), or give the parser a writer'
      : 'give the schema an .example()';
  return toError([{ code, path, message: `found no valid sample in ${TRIES} tries (${message}); ${advice}` }]);
}

/** Writes EDN text from a schema's structure and checks it by decoding, which works for one-way schemas too. */
export class Sampler implements Source {
  readonly depths: Depths;
  private readonly composer = new Composer(this);
  /** By depth. Without it, a check that always fails would be tried again at each try of a check around it. */
  private readonly failures = new Map<Any, EdnError[]>();
  private size = 0;

  constructor(
    readonly catalog: Catalog,
    readonly purpose: Purpose,
    readonly configured?: (field: Field) => string | undefined,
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

  get ample(): boolean {
    return this.size > AMPLE_SIZE;
  }

  givenTexts(schema: Any): string[] {
    const fallback = this.catalog.defaultOf(schema)?.text ?? [];
    const examples = this.catalog.examplesOf(schema);
    const own = [fallback, this.catalog.ownExamplesOf(schema)].flat();
    const texts = this.purpose === 'values' ? [examples, fallback].flat() : own.length > 0 ? own : examples;
    return texts.filter((text) => takes(schema, text));
  }

  element(schema: Any, outer: Place): string {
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
      const wildness = Math.max(place.wildness, tries / TRIES_UNTIL_WILD);
      const tidy = tries === 0 ? place.tidy : !random.chance(wildness);
      // A check may ask for what an ample sample leaves out.
      this.size = tries < TRIES_UNTIL_WILD ? size : Math.min(size, AMPLE_SIZE / 2);
      const text = this.composer.candidate(schema, { ...place, random, wildness, tidy });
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
}
