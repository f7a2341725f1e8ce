// Finds the preferred way through a sequence's elements. It backtracks, but tries no state twice at one offset.
import { peek, nextItem } from '../../../edn/read/structure.js';
import type { Cursor } from '../../../edn/scan/cursor.js';
import { Kind } from '../../../edn/scan/kind.js';
import { type Code, Role, roleOf } from '../../../edn/text/chars.js';
import { EdnMap } from '../../../edn/values/collections.js';
import { attempt, NO_FIT } from '../../core/attempt.js';
import type { Any } from '../../core/codec.js';
import { possibleKinds } from '../../core/variables.js';
import { ANYWHERE, type Edge, firstState, type State } from './automaton.js';
import { FAULTY, type Problem, type Rule, type RuleUse } from './pattern.js';
import { assemble, type Call, type Ending, Trail } from './trail.js';

/** The sequence that is being read. */
export interface Brackets {
  readonly cursor: Cursor;
  readonly opened: number;
  readonly closer: Code;
}

/** A way on that only its problems bar, such as a failed refinement. */
export interface Rejection {
  readonly trail: Trail;
  readonly problems: readonly Problem[];
}

/** Moves to the next element or the closing bracket, and gives its offset. */
export function nextOffset({ cursor, opened, closer }: Brackets): number {
  const code = peek(cursor);
  // It refuses any other bracket, and the end of the text.
  if (code !== closer && roleOf(code) & Role.Closer) nextItem(cursor, opened, closer);
  return cursor.pos;
}

/** The kinds that the token at the cursor may have. */
export function kindsAt({ cursor, closer }: Brackets, code: number): Kind {
  return code === closer ? Kind.Close : possibleKinds(cursor, code);
}

const ruleStates = /* @__PURE__ */ new WeakMap<Rule, State>();

function stateOf(rule: Rule): State {
  const state = ruleStates.get(rule) ?? firstState(rule.pattern(), ANYWHERE);
  ruleStates.set(rule, state);
  return state;
}

function worthTrying(edges: readonly Edge[], from: number, kinds: Kind): number {
  for (let index = from; index < edges.length; index++) if (edges[index].kinds & kinds) return index;
  return -1;
}

export class Search {
  /** The trail that got to the closing bracket. */
  found: Trail | undefined = undefined;
  /** The last offset at which a trail failed, and what failed there. */
  furthest = -1;
  stuck: Trail[] = [];
  rejections: Rejection[] = [];

  /** Trails with edges left to try. A call stands under its own trails. */
  private readonly pending: (Trail | Call)[] = [];
  private visited: Map<Call | undefined, Set<number>> | undefined = undefined;
  private calls: Map<Rule, Map<number, Call>> | undefined = undefined;

  /** A `trial` may be dropped, so it notes no fault. */
  constructor(
    readonly brackets: Brackets,
    private readonly trial: boolean,
  ) {}

  /** Follows this trail, and failing that the others in turn. */
  from(first: Trail | undefined, others?: readonly Trail[]): this {
    const { cursor } = this.brackets;
    if (others) this.pending.push(...[...others].reverse());
    for (let trail = first ?? this.backtrack(); trail && !this.found && !cursor.bailed;) {
      trail = (this.isFresh(trail) && this.advance(trail)) || this.backtrack();
    }
    return this;
  }

  private backtrack(): Trail | undefined {
    for (let top; (top = this.pending.pop());) {
      if (top instanceof Trail) return top;
      top.exhausted = true;
    }
    return undefined;
  }

  /** While nothing is pending, no later trail can come back here, and nothing need be remembered. */
  private isFresh(trail: Trail): boolean {
    if (trail.tried > 0) return true;
    if (this.wasTried(trail)) return false;
    if (this.pending.length === 0) return true;
    const seen = (this.visited ??= new Map<Call | undefined, Set<number>>()).get(trail.call) ?? new Set();
    this.visited.set(trail.call, seen.add(this.keyOf(trail)));
    return true;
  }

  private wasTried(trail: Trail): boolean {
    return this.visited?.get(trail.call)?.has(this.keyOf(trail)) === true;
  }

  private keyOf({ state, at }: Trail): number {
    return state.id * this.brackets.cursor.text.length + at;
  }

  /** Takes the trail's next edge that is worth trying, and gives where that leads. */
  private advance(trail: Trail): Trail | undefined {
    const { cursor } = this.brackets;
    const { edges } = trail.state;
    const code = cursor.text.charCodeAt((cursor.pos = trail.at));
    const kinds = kindsAt(this.brackets, code);
    const index = worthTrying(edges, trail.tried, kinds);
    if (index < 0) return this.noteStuck(trail);
    const edge = edges[index];
    trail.tried = index + 1;
    if (worthTrying(edges, index + 1, kinds) >= 0) this.pending.push(trail);
    if (edge.step) return this.take(trail, edge, edge.step.schema, code, kinds) ?? this.noteStuck(trail);
    if (!edge.use && !trail.call) return (this.found = trail.along(edge, trail.at, trail.end, undefined));
    this.noteStuck(trail);
    return edge.use ? this.enter(trail, edge, edge.use) : this.leave(trail, edge, trail.call as Call, kinds);
  }

  private noteStuck(trail: Trail): undefined {
    if (trail.at > this.furthest) [this.furthest, this.stuck, this.rejections] = [trail.at, [], []];
    if (trail.at === this.furthest && this.stuck.at(-1) !== trail) this.stuck.push(trail);
    return undefined;
  }

  private reject(from: Trail, trail: Trail, problems: readonly Problem[]): undefined {
    this.noteStuck(from);
    if (from.at === this.furthest) this.rejections.push({ trail, problems });
    return undefined;
  }

  private take(trail: Trail, edge: Edge, schema: Any, code: number, kinds: Kind): Trail | undefined {
    const { cursor } = this.brackets;
    const isOnlyWay = !this.trial && this.pending.length === 0 && this.furthest < trail.at;
    let value: unknown;
    if (isOnlyWay && !(kinds & ~Kind.Collection)) {
      // Its faults lie within it and are final, so it is read just once, and nothing in it is remembered.
      const { faultCount } = cursor;
      value = schema.read(cursor, code);
      if (cursor.faultCount !== faultCount) value = FAULTY;
    } else {
      if (!isOnlyWay) cursor.speculation++;
      value = attempt(cursor, schema, code);
      if (!isOnlyWay) cursor.speculation--;
      if (value === NO_FIT) return undefined;
    }
    const end = cursor.pos;
    const next = trail.along(edge, nextOffset(this.brackets), end, value);
    if (!edge.step?.inMap || value === FAULTY || isNewKey(trail, value)) return next;
    return this.reject(trail, next, [
      { code: 'duplicate', start: trail.at, end, say: (shown) => `duplicate key ${shown}` },
    ]);
  }

  private enter(caller: Trail, edge: Edge, { rule }: RuleUse): Trail | undefined {
    const { at, end } = caller;
    for (let outer = caller.call; outer?.caller.at === at; outer = outer.caller.call) {
      if (outer.edge.use?.rule !== rule) continue;
      // A trial may have passed over the element as a missing one.
      if (this.trial) return undefined;
      throw new TypeError('an inline(…) must take an element before it holds itself');
    }
    const calls = (this.calls ??= new Map<Rule, Map<number, Call>>()).get(rule) ?? new Map<number, Call>();
    const known = calls.get(at);
    const follow = followOf(edge, caller.call) | (known?.follow ?? Kind.None);
    if (known?.exhausted && known.follow === follow) {
      const trails = known.endings.flatMap((ending) => this.goBack(caller, edge, ending) ?? []);
      for (const trail of trails.reverse()) this.pending.push(trail);
      return undefined;
    }
    const call: Call = { caller, edge, follow, endings: [], exhausted: false, keys: undefined };
    this.calls.set(rule, calls.set(at, call));
    this.pending.push(call);
    return new Trail(stateOf(rule), at, end, call);
  }

  private leave(trail: Trail, edge: Edge, call: Call, kinds: Kind): Trail | undefined {
    const { at, end } = trail;
    // At the furthest offset it goes on all the same, to learn what could have stood there.
    if (!(call.follow & kinds) && at < this.furthest) return undefined;
    const ending = { last: trail.along(edge, at, end, undefined), verdict: undefined };
    call.endings.push(ending);
    if (this.pending.at(-1) === call) (this.pending.pop() as Call).exhausted = true;
    return this.goBack(call.caller, call.edge, ending);
  }

  /** The caller's trail after a rule. The rule's value is made only if the caller can use it. */
  private goBack(caller: Trail, edge: Edge, ending: Ending): Trail | undefined {
    const { last } = ending;
    const after = (value: unknown): Trail => caller.along(edge, last.at, last.end, value);
    if (this.visited && this.wasTried(after(undefined))) return undefined;
    if (ending.verdict === undefined) {
      const { cursor, opened } = this.brackets;
      const span = { start: caller.at, end: Math.max(last.end, caller.at + 1) };
      const value = assemble(last, { cursor, opened, stack: [], next: 0, end: 0, split: undefined });
      const match = { cursor, opened, ...span, value, sound: last.sound };
      const problems: Problem[] = [];
      ending.verdict = { value: (edge.use as RuleUse).rule.finish(match, problems), problems };
    }
    const { value, problems } = ending.verdict;
    return problems.length === 0 ? after(value) : this.reject(last.previous as Trail, after(FAULTY), problems);
  }
}

/** The kinds of token that can come after the rule of this edge. */
function followOf({ next }: Edge, outer: Call | undefined): Kind {
  return next.edges.reduce(
    (all, { step, use, kinds }) => all | (step || use || !outer ? kinds : outer.follow),
    Kind.None,
  );
}

/** There is only one way through the pairs of a map, so its call can keep their keys. */
function isNewKey({ call, at }: Trail, key: unknown): boolean {
  const keys = ((call as Call).keys ??= new EdnMap());
  const first = keys.get(key);
  if (first === undefined) keys.set(key, at);
  return first === undefined || first >= at;
}
