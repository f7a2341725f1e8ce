// Where a match has got to, and how. Values are put together only from a trail that got to its end.
import type { Kind } from '../../../edn/scan/kind.js';
import type { EdnMap } from '../../../edn/values/collections.js';
import type { Edge, State } from './automaton.js';
import { type Assembly, FAULTY, type Problem } from './pattern.js';

/** One use of a rule, from one offset. */
export interface Call {
  /** The trail that it goes back to, along `edge`. */
  readonly caller: Trail;
  readonly edge: Edge;
  /** The kinds of token that can follow it. It need not end before any other. */
  readonly follow: Kind;
  /** The ways in which it ended, in order of preference. */
  readonly endings: Ending[];
  /** Every way through it has been tried. */
  exhausted: boolean;
  /** The offset of each key of an inline map. */
  keys: EdnMap<unknown, number> | undefined;
}

export interface Ending {
  readonly last: Trail;
  /** What the rule made of it, once a caller has asked. */
  verdict: { readonly value: unknown; readonly problems: readonly Problem[] } | undefined;
}

export class Trail {
  /** How many of the state's edges have been tried from here. */
  tried = 0;

  constructor(
    readonly state: State,
    /** The offset of the next element, or of the closing bracket. */
    readonly at: number,
    /** The offset after the last element. */
    readonly end: number,
    /** The rule that it is within. */
    readonly call: Call | undefined,
    readonly previous?: Trail,
    /** The edge from `previous`, which gave `value`. */
    readonly edge?: Edge,
    readonly value?: unknown,
  ) {}

  /** The trail that goes on along an edge. */
  along(edge: Edge, at: number, end: number, value: unknown): Trail {
    return new Trail(at === this.at && edge.use ? edge.nextIfEmpty : edge.next, at, end, this.call, this, edge, value);
  }

  /** The same trail, at another offset. */
  movedTo(at: number, end: number): Trail {
    return new Trail(this.state, at, end, this.call, this.previous, this.edge, this.value);
  }

  /** Whether none of its elements had a fault. */
  get sound(): boolean {
    if (this.value === FAULTY) return false;
    for (let trail = this.previous; trail; trail = trail.previous) if (trail.value === FAULTY) return false;
    return true;
  }
}

/** The value of a trail whose last edge is its pattern's end. `assembly` holds what came before its first. */
export function assemble(last: Trail, assembly: Assembly): unknown {
  const trails: Trail[] = [];
  for (let trail: Trail | undefined = last; trail; trail = trail.previous) trails.push(trail);
  for (let index = trails.length - 2; index >= 0; index--) {
    const { edge, value } = trails[index];
    ({ at: assembly.next, end: assembly.end } = trails[index + 1]);
    for (const action of (edge as Edge).actions) action(assembly);
    if (index > 0) assembly.stack.push(value);
  }
  return assembly.stack[0];
}
