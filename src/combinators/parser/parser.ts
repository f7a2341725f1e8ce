import type { Cursor } from '../../edn/scan/cursor.js';
import type { TokenPosition } from '../../edn/read/tokens.js';
import type { Any } from '../core/codec.js';

/** A value, and the tokens after it. `undefined` stands for a failure, whose reason is in the {@link Run}. */
export type Parsed<A> = { readonly value: A; readonly rest: TokenPosition } | undefined;

/** Why a parser failed at a position: it wanted something else there, or met the right thing with something wrong in it. */
export type Failure =
  { readonly expected: string } | { readonly schema: Any } | { readonly thrown: unknown; readonly end: number };

/** The state of one run of a parser over one element. */
export class Run {
  /** Failures at the furthest offset that any alternative reached, which is where the text is most likely wrong. */
  failures: Failure[] = [];
  furthest: TokenPosition | undefined;
  /** What each recursive parser gave at each position. Without it, alternatives could take exponential time. */
  readonly results = new Map<unknown, Map<number, Parsed<unknown>>>();

  constructor(readonly cursor: Cursor) {}

  fail(at: TokenPosition, failure: Failure): undefined {
    const distance = this.furthest ? at.first.start - this.furthest.first.start : 1;
    if (distance > 0) [this.furthest, this.failures] = [at, []];
    if (distance >= 0) this.failures.push(failure);
    return undefined;
  }
}

/** Reads tokens into an `A`. Make it a schema with `custom`. */
export class Parser<A> {
  /** Carries the type; it does not exist at run time. */
  declare readonly '~value': A;
  /** @internal */
  readonly parse: (input: TokenPosition, run: Run) => Parsed<A>;
  /**
   * What it is made of, by which secrets within it are found.
   * @internal
   */
  readonly parts: () => readonly (Parser<unknown> | Any)[];

  /** @internal */
  constructor(parse: (input: TokenPosition, run: Run) => Parsed<A>, parts: Parser<A>['parts'] = () => []) {
    this.parse = parse;
    this.parts = parts;
  }
}
