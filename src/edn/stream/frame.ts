import type { IssueCode } from '../errors/error.js';
import { tooLong } from '../scan/options.js';
import type { Position } from '../text/source.js';
import type { HeldText } from './held-text.js';

/** A stretch of a stream that can be read by itself. A framer finds its ends; a cursor checks it. */
export interface Frame {
  /**
   * An `element` or an `item` of the outer collection comes with its prefixes, or is only a discard. A `line` holds
   * one element or none. `open` and `close` stand for the ends of the outer collection.
   */
  readonly role: 'element' | 'line' | 'open' | 'item' | 'close';
  readonly text: string;
  readonly origin: Position;
  /** Nothing after this frame can be framed. Unless `problem` says why, reading the text does. */
  readonly broken?: boolean;
  readonly problem?: Problem;
}

export interface Problem {
  readonly code: IssueCode;
  readonly at: number;
  readonly message: string;
}

/** Splits text into frames, wherever its chunks end. */
export interface Framer {
  /** Whether more input is needed to finish what has begun. */
  readonly pending: boolean;
  /** The text at hand, and how far into it the framer has come. */
  readonly chunk: string;
  readonly index: number;
  /** What may start at `index`, if nothing has begun and the chunk goes on. */
  readonly upcoming: 'element' | 'item' | undefined;
  /** Whether it would end a frame at `end` too, with the element that starts at `start`, and the asides from `from`. */
  agrees(from: number, start: number, end: number): boolean;
  /** Goes past elements that it agrees with, which have been read without a frame. */
  skipTo(end: number): void;
  /** Takes a chunk, once `next` has used up the one before. */
  feed(chunk: string): void;
  /** The next frame that the chunk completes. */
  next(): Frame | undefined;
  /** Takes the end of the input, or a `problem` with what came next. `next` then gives the last frames. */
  end(problem?: string): void;
}

/** From this many characters on, the command doesn't hold a top-level vector or list whole. */
export const LARGE = 262_144;

/** As much of an oversized element as its excerpt needs. */
const EXCERPT_LENGTH = 200;

/** The text and the problem of a frame that has outgrown the limit. */
export function oversized(held: HeldText, last: string, elementSize: number): Pick<Frame, 'text' | 'problem'> {
  return {
    text: held.take(last, EXCERPT_LENGTH),
    problem: { code: 'limit', at: 0, message: tooLong(elementSize) },
  };
}
