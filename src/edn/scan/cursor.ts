import { Code, codeAt } from '../text/chars.js';
import type { IssueCode } from '../errors/error.js';
import { type Limits, resolveLimits, tooDeep } from './options.js';
import type { Span } from '../text/source.js';
import type { Keyword, TagHandlers } from '../values/values.js';

/** What a message may need to know about its surroundings. */
export interface Scene {
  /** The element may be or hold a secret: say nothing that is derived from it. */
  readonly secret: boolean;
  /** "line 3, column 7" for an offset. */
  place(offset: number): string;
}

/**
 * Words a fault. It runs only when a report is made, so a branch that is tried and dropped pays for no message.
 * `shown` is the faulty text, clipped and with secrets masked; never quote the source in any other way.
 */
export type Say = (shown: string, scene: Scene) => string;

/** A problem as it is noted while reading. Its path, line and column come from the offsets afterwards. */
export interface Fault {
  readonly code: IssueCode;
  readonly start: number;
  readonly end: number;
  readonly depth: number;
  say: Say;
  /** Where to start looking for an odd character that may be the cause, if before `start`. */
  suspectFrom?: number;
  /** The element that the fault lies within. For a secret, the issue points at all of it. */
  readonly whole?: Span;
}

/** Thrown to stop reading. One object, since a stack trace would cost more than the read. */
export const ABORT = new Error('reading stopped');

/** The scanner's mutable face: a position in one text, and the faults noted so far. */
export class Cursor {
  readonly limits: Required<Limits>;
  pos: number;
  depth = 0;

  /** The offset at which the window starts, and how far from there it may be asked for; 0 while another cursor has it. */
  windowStart = 0;
  windowReach = 0;

  /** Where the last scanned token starts. */
  start = 0;
  /** The last scanned integer or float. It has a field of its own so that V8 need not box it. */
  number = 0.5;
  /** The value of any other scanned literal, or the namespace of a scanned `#:ns{`. */
  value: unknown = undefined;

  faults: Fault[] = [];
  /** Counts dropped faults too. Compare it before and after to learn whether an element was read well. */
  faultCount = 0;
  /** The fault that stopped reading. */
  fatalFault: Fault | undefined = undefined;
  /** Reading stopped at the limit on issues. */
  truncated = false;

  /** How many readers are looking ahead and may come back. */
  speculation = 0;
  /** Only success matters: the first fault jumps to the end of the text, which unwinds every loop at no cost. */
  quiet = false;
  bailed = false;
  /** The ends of large collections skipped while looking ahead, by their starts. */
  skipped: Map<number, number> | undefined = undefined;
  /** What the combinators remember of their attempts, by offset. */
  attempts: Map<number, unknown> | undefined = undefined;

  /** No backslash stands in this range, so a string within it is a plain slice. */
  plainFrom = 0;
  plainTo = -1;

  /** Where the quotes of regular expressions open. A backslash within one stays as it is. */
  patterns: Set<number> | undefined = undefined;

  discarding = 0;
  handlers: TagHandlers | undefined = undefined;
  keywords: KeywordTable | undefined = undefined;
  /** The untyped readers set these, so that a bundle with only typed ones lacks them. */
  recall: ((cursor: Cursor) => Keyword) | undefined = undefined;
  handle: ((cursor: Cursor, tag: string, value: unknown, start: number) => unknown) | undefined = undefined;
  /** Set when the text was resolved from a config. */
  variables: Variables | undefined = undefined;

  constructor(
    readonly text: string,
    limits?: Limits,
    readonly lenient = false,
  ) {
    this.limits = resolveLimits(limits);
    this.pos = codeAt(text, 0) === Code.ByteOrderMark ? 1 : 0;
  }

  /** Notes a fault that reading can go on after. Move `pos` first. */
  report(code: IssueCode, start: number, end: number, say: Say, whole?: Span): undefined {
    this.faultCount++;
    if (this.quiet) {
      this.bailed = true;
      this.pos = this.text.length;
    } else {
      this.keep({ code, start, end, say, depth: this.depth, whole });
    }
    return undefined;
  }

  keep(fault: Fault): void {
    if (this.faults.length < this.limits.issues) {
      this.faults.push(fault);
    } else if (this.speculation === 0) {
      this.truncated = true;
      throw ABORT;
    }
  }

  /** Notes a fault after which the text's structure is unknown, and stops. */
  fatal(code: IssueCode, start: number, end: number, say: Say, suspectFrom?: number): never {
    this.faultCount++;
    if (!this.bailed) this.fatalFault = { code, start, end, say, depth: this.depth, suspectFrom };
    throw ABORT;
  }

  /** Goes one level down, at the opener or prefix that starts at `start` and ends at `pos`. */
  descend(start: number): void {
    if (++this.depth > this.limits.depth) refuseDepth(this, start);
  }

  /** The last scanned integer. Read straight from `number`, it would be boxed in each object that holds it. */
  integer(): number {
    const small = this.number | 0;
    return small === this.number ? small : this.number;
  }

  /** The text of the last scanned token. */
  token(): string {
    return this.text.slice(this.start, this.pos);
  }
}

function refuseDepth(cursor: Cursor, start: number): never {
  cursor.fatal('limit', start, cursor.pos, () => tooDeep(cursor.limits.depth));
}

/** The keywords that reads have met, by their texts. */
export interface KeywordTable extends Map<string, Keyword> {
  /** The last one in each slot. */
  recent?: (Keyword | undefined)[];
}

/** Tells decoders which elements of a resolved config are environment variables. */
export interface Variables {
  /** The element at this offset is an unset variable, which leaves a field of this schema absent. */
  isAbsent(offset: number, schema: unknown): boolean;
  /** What to add to the issue for a missing key whose value has this schema. */
  adviseOnMissing(schema: unknown): string;
  /**
   * Asked by `schema` after a mismatch, with the cursor at the element's start. Either consumes the element, noting
   * any faults, and returns its value, or returns `undefined` and leaves the cursor alone.
   */
  convert(cursor: Cursor, schema: unknown): { readonly value: unknown } | undefined;
}
