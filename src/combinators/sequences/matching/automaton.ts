// From a pattern to states, each with the ways to go on in order of preference. States are made on first use, so a
// large bound on a repetition costs nothing until a text reaches it.
import { Kind } from '../../../edn/scan/kind.js';
import { once } from '../../core/codec.js';
import type { Action, Pattern, RuleUse, Step } from './pattern.js';

/** A place in a pattern. `enter` and `leave` stand around what must take an element. */
type Place =
  | { readonly kind: 'take'; readonly taker: Step | RuleUse; readonly next: Place }
  | { readonly kind: 'action'; readonly action: Action; readonly next: Place }
  | { readonly kind: 'enter' | 'leave'; readonly next: Place }
  | { readonly kind: 'fork'; readonly ways: () => readonly Place[] }
  | { readonly kind: 'end' };

/** A way to go on from a state: some actions, and then an element, a rule or, with neither, the pattern's end. */
export interface Edge {
  readonly actions: readonly Action[];
  readonly step: Step | undefined;
  readonly use: RuleUse | undefined;
  /** The kinds of token at which it is worth trying. */
  readonly kinds: Kind;
  readonly next: State;
  /** The state after a rule that took no element. */
  readonly nextIfEmpty: State;
  /** Only a search may follow it. */
  readonly waits: boolean;
}

export const ANYWHERE = Kind.Element | Kind.Close;

function placeOf(pattern: Pattern, next: Place): Place {
  switch (pattern.kind) {
    case 'step':
    case 'rule':
      return { kind: 'take', taker: pattern, next };
    case 'action':
      return { ...pattern, next };
    case 'all':
      return pattern.items.reduceRight((after, item) => placeOf(item, after), next);
    case 'any':
      return { kind: 'fork', ways: once(() => pattern.items.map((item) => placeOf(item, next))) };
    case 'filled':
      return { kind: 'enter', next: placeOf(pattern.body, { kind: 'leave', next }) };
    case 'repeat':
      return placeAfter(0, pattern, next);
  }
}

/** The place after `count` rounds of a repetition. */
function placeAfter(count: number, pattern: Pattern & { kind: 'repeat' }, next: Place): Place {
  const { body, min, max } = pattern;
  const ways = (): Place[] => {
    if (count >= max) return count < min ? [] : [next];
    const again = count >= min && max === Infinity ? place : placeAfter(count + 1, pattern, next);
    return count < min ? [placeOf(body, again)] : [placeOf({ kind: 'filled', body }, again), next];
  };
  const place: Place = { kind: 'fork', ways: once(ways) };
  return place;
}

/** What the states of one pattern share. */
interface Automaton {
  /** The kinds at which the pattern may end. */
  readonly endsAt: Kind;
  /** By place: those that owe no element, and those that do. */
  readonly states: readonly [Map<Place, State>, Map<Place, State>];
}

function stateAt(automaton: Automaton, place: Place, owes: boolean): State {
  const states = automaton.states[Number(owes)];
  const state = states.get(place) ?? new State(automaton, place, owes, states.size * 2 + Number(owes));
  states.set(place, state);
  return state;
}

export class State {
  private known: readonly Edge[] | undefined;

  constructor(
    private readonly automaton: Automaton,
    private readonly place: Place,
    /** It is within something that must take an element, and has taken none. */
    private readonly owes: boolean,
    /** Tells it from the pattern's other states. */
    readonly id: number,
  ) {}

  get edges(): readonly Edge[] {
    return (this.known ??= this.findEdges());
  }

  /** The one edge that is worth trying at a token of these kinds, if it can be followed at once and for good. */
  sureEdge(kinds: Kind): Edge | undefined {
    let only: Edge | undefined;
    for (const edge of this.edges) {
      if (!(edge.kinds & kinds)) continue;
      if (only || edge.waits) return undefined;
      only = edge;
    }
    return only;
  }

  private findEdges(): Edge[] {
    const { automaton } = this;
    const edges: Edge[] = [];
    const visited = [new Set<Place>(), new Set<Place>()];
    const visit = (place: Place, owes: boolean, actions: readonly Action[]): void => {
      const step = place.kind === 'take' && place.taker.kind === 'step' ? place.taker : undefined;
      const seen = visited[Number(owes && !step)];
      if (seen.size === seen.add(place).size) return;
      const waits = actions.some((action) => action.waits);
      if (place.kind === 'fork') for (const way of place.ways()) visit(way, owes, actions);
      else if (place.kind === 'action') visit(place.next, owes, [...actions, place.action]);
      else if (place.kind === 'take') {
        const use = place.taker.kind === 'rule' ? place.taker : undefined;
        const kinds = step ? step.schema.codec.starts() : ANYWHERE;
        const next = stateAt(automaton, place.next, false);
        const nextIfEmpty = use ? stateAt(automaton, place.next, owes) : next;
        edges.push({ actions, step, use, kinds, next, nextIfEmpty, waits: waits || !step });
      } else if (place.kind === 'end') {
        edges.push({ actions, step, use: undefined, kinds: automaton.endsAt, next: this, nextIfEmpty: this, waits });
      } else if (place.kind === 'enter' || !owes) visit(place.next, place.kind === 'enter', actions);
    };
    visit(this.place, this.owes, []);
    return edges;
  }
}

/** The first state of a pattern that ends at a closing bracket or, as a rule's does, anywhere. */
export function firstState(pattern: Pattern, endsAt: Kind): State {
  return stateAt({ endsAt, states: [new Map(), new Map()] }, placeOf(pattern, { kind: 'end' }), false);
}
