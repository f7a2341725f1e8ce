// The grammar of a sequence's content: what elements it takes, and how their values are put together.
import type { IssueCode } from '../../../edn/errors/error.js';
import type { Cursor, Say } from '../../../edn/scan/cursor.js';
import { Kind } from '../../../edn/scan/kind.js';
import type { Span } from '../../../edn/text/source.js';
import type { Any } from '../../core/codec.js';

/** The value of an element that has a fault. No conversion or refinement sees it. */
export const FAULTY = Symbol();

/** A value in the making. Each element's value is pushed on the stack, and actions put them together. */
export interface Assembly {
  readonly cursor: Cursor;
  /** The offset of the sequence's bracket. */
  readonly opened: number;
  readonly stack: unknown[];
  /** Where the next element starts. */
  next: number;
  /** Where the last element ended. */
  end: number;
  /** If set, it gets the name and the end of each outermost part that is present. */
  readonly split: (string | number)[] | undefined;
}

export interface Action {
  (assembly: Assembly): void;
  /** It may run a user's function, and so waits until the whole sequence has matched. */
  readonly waits?: true;
}

/** Takes one element. */
export interface Step {
  readonly kind: 'step';
  readonly schema: Any;
  /** The part that the element belongs to. */
  readonly part?: string | undefined;
  /** The key that the element follows, in an inline map. */
  readonly after?: string;
  /** The element is this key, as EDN text. */
  readonly key?: string;
  /** The element is a key of an inline map, and so must not come twice. */
  readonly inMap?: boolean;
}

/** A fault that is reported only if no other match is found. */
export interface Problem extends Span {
  readonly code: IssueCode;
  readonly say: Say;
}

/** What a rule matched. */
export interface Match extends Span {
  readonly cursor: Cursor;
  readonly opened: number;
  readonly value: unknown;
  /** None of its elements had a fault. */
  readonly sound: boolean;
}

/** Content that is matched on its own, since it must be checked as a whole or may hold itself. */
export interface Rule {
  readonly pattern: () => Pattern;
  readonly mayRecur?: boolean;
  /** Gives the value, or adds to `problems`. */
  finish(match: Match, problems: Problem[]): unknown;
}

export interface RuleUse {
  readonly kind: 'rule';
  readonly rule: Rule;
  readonly part: string | undefined;
}

export type Pattern =
  | Step
  | RuleUse
  | { readonly kind: 'action'; readonly action: Action }
  /** Each in turn. */
  | { readonly kind: 'all'; readonly items: readonly Pattern[] }
  /** The first with which the rest of the sequence matches. */
  | { readonly kind: 'any'; readonly items: readonly Pattern[] }
  /** Only where it takes an element. */
  | { readonly kind: 'filled'; readonly body: Pattern }
  /** As often as it can. Past `min`, each time must take an element. */
  | { readonly kind: 'repeat'; readonly body: Pattern; readonly min: number; readonly max: number };

export function all(...items: (Pattern | Action)[]): Pattern {
  return {
    kind: 'all',
    items: items.map((item) => (typeof item === 'function' ? { kind: 'action', action: item } : item)),
  };
}

export function either(...items: Pattern[]): Pattern {
  return { kind: 'any', items };
}

/** The body where it takes an element, and else `absent`. */
export function maybe(body: Pattern, absent: Pattern): Pattern {
  return either({ kind: 'filled', body }, absent);
}

export function repeat(body: Pattern, min = 0, max = Infinity): Pattern {
  return { kind: 'repeat', body, min, max };
}

/** Marks a set of kinds in which two choices overlap. No element starts with it. */
const OVERLAP = Kind.Invalid;

/** The kinds that can come first in the pattern and then `follow`. */
function kindsAhead(pattern: Pattern, follow: Kind): Kind {
  const joined = (a: Kind, b: Kind): Kind => a | b | (a & b ? OVERLAP : 0);
  switch (pattern.kind) {
    case 'step':
      return pattern.schema.codec.starts() | (follow & OVERLAP);
    case 'action':
      return follow;
    case 'rule':
      return pattern.rule.mayRecur ? OVERLAP : kindsAhead(pattern.rule.pattern(), follow);
    case 'all':
      return pattern.items.reduceRight((next, item) => kindsAhead(item, next), follow);
    case 'any':
      return pattern.items.map((item) => kindsAhead(item, follow)).reduce(joined, Kind.None);
    case 'filled':
      return kindsAhead(pattern.body, Kind.None) | (kindsAhead(pattern.body, follow) & OVERLAP);
    case 'repeat': {
      const { body, min, max } = pattern;
      const first = kindsAhead(body, Kind.None);
      const again = max > min ? joined(first, follow) : first | follow;
      return kindsAhead(body, again) | (min === 0 ? again : Kind.None);
    }
  }
}

/** Whether the kind of the next element decides every choice, so that no text can be split in two ways. */
export function isUnambiguous(pattern: Pattern): boolean {
  return (kindsAhead(pattern, Kind.Close) & OVERLAP) === 0;
}
