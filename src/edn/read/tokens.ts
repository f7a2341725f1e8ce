import type { Cursor } from '../scan/cursor.js';
import { releaseWindow } from '../scan/window.js';
import { Kind } from '../scan/kind.js';
import type { TextOrBytes, ReadOptions } from '../scan/options.js';
import { scalarValue } from './read-value.js';
import { readUntilFatal, errorOf, orThrow, readInput } from './read-input.js';
import { scan } from '../scan/scanner.js';
import { peek } from './structure.js';
import type { Decimal, Ratio } from '../values/exact-numbers.js';

/** The value that each kind of token carries. */
export interface TokenValues {
  /** `nil` */
  nil: null;
  /** `true` or `false` */
  boolean: boolean;
  /** A `bigint` if it has an `N` or is beyond 2^53. */
  integer: number | bigint;
  /** Also `##Inf` and `##NaN`. */
  float: number;
  /** `1.50M` */
  decimal: Decimal;
  /** `1/3` */
  ratio: Ratio;
  /** With its escapes resolved. */
  string: string;
  /** The character itself. */
  char: string;
  /** Without the colon. */
  keyword: string;
  /** Its text. */
  symbol: string;
  /** Without the `#`. */
  tag: string;
  /** Opens a list. */
  '(': undefined;
  /** Closes a list. */
  ')': undefined;
  /** Opens a vector. */
  '[': undefined;
  /** Closes a vector. */
  ']': undefined;
  /** Opens a map; for `#:ns{`, the value is the namespace. */
  '{': string | undefined;
  /** Opens a set. */
  '#{': undefined;
  /** Closes a map or a set. */
  '}': undefined;
  /** The end of the text. */
  end: undefined;
}

/** The kinds of token. */
export type TokenKind = keyof TokenValues;

/** One token. Checking its `kind` narrows its `value`. */
export type Token<K extends TokenKind = TokenKind> = {
  [Each in K]: {
    /** What it is. */
    readonly kind: Each;
    /** Its offset, in UTF-16 units. */
    readonly start: number;
    /** The offset after it. */
    readonly end: number;
    /** As it is spelt. */
    readonly text: string;
    /** What it stands for. */
    readonly value: TokenValues[Each];
  };
}[K];

/** An immutable position in a text. Keeping one is lookahead, and going back to one is backtracking. */
export interface TokenSeq {
  /** The token here. It is scanned on first use, and throws an `EdnError` if it is malformed. */
  readonly first: Token;
  /** The position after that token. The end's `rest` is itself. */
  readonly rest: TokenSeq;
}

function publicKind(kind: Kind, text: string): TokenKind {
  if (kind & Kind.Whole) return 'integer';
  if (kind === Kind.Float) return 'float';
  if (kind === Kind.Keyword) return 'keyword';
  if (kind === Kind.String) return 'string';
  if (kind === Kind.Symbol) return 'symbol';
  if (kind === Kind.Map) return '{';
  if (kind & (Kind.Collection | Kind.Close | Kind.Nil)) return text as TokenKind;
  if (kind === Kind.Boolean) return 'boolean';
  if (kind === Kind.Tag) return 'tag';
  if (kind === Kind.Char) return 'char';
  return kind === Kind.Decimal ? 'decimal' : kind === Kind.Ratio ? 'ratio' : 'end';
}

function valueOf(cursor: Cursor, kind: Kind, text: string): unknown {
  if (kind === Kind.Float) return cursor.number;
  if (kind & (Kind.Keyword | Kind.Symbol)) return kind === Kind.Keyword ? text.slice(1) : text;
  if (kind & (Kind.Char | Kind.Tag | Kind.Map)) return cursor.value;
  return kind & (Kind.Collection | Kind.Close | Kind.End) ? undefined : scalarValue(cursor, kind);
}

/** Consumes the next token. */
export function nextToken(cursor: Cursor): Token {
  const kind = scan(cursor, peek(cursor));
  const text = cursor.token();
  const value = valueOf(cursor, kind, text);
  return { kind: publicKind(kind, text), start: cursor.start, end: cursor.pos, text, value } as Token;
}

/** As `readUntilFatal` would, but it keeps the window until the end: filling one for each token takes as long again. */
function tokenOrFault(cursor: Cursor): Token | undefined {
  try {
    const token = nextToken(cursor);
    if (token.kind === 'end') releaseWindow();
    return token;
  } catch (thrown) {
    return readUntilFatal(cursor, () => {
      throw thrown;
    });
  }
}

/** A token seq that gets its tokens from `scanAt`. `offset` is all that a cursor needs to go on from here. */
export class TokenPosition implements TokenSeq {
  #first: Token | undefined;
  #rest: TokenPosition | undefined;
  readonly #scanAt: (offset: number) => Token;

  constructor(
    scanAt: (offset: number) => Token,
    readonly offset: number,
  ) {
    this.#scanAt = scanAt;
  }

  get first(): Token {
    return (this.#first ??= this.#scanAt(this.offset));
  }

  get rest(): TokenPosition {
    return (this.#rest ??= this.first.kind === 'end' ? this : this.at(this.first.end));
  }

  /** Another position in the same text. */
  at(offset: number): TokenPosition {
    return new TokenPosition(this.#scanAt, offset);
  }
}

/**
 * The tokens of a text, as a lazy, immutable seq. Whitespace, comments, discards and metadata are passed over.
 * It checks each token, but not that brackets match.
 *
 * @example
 * tokens('[1 :a]').rest.rest.first; // { kind: 'keyword', start: 3, end: 5, text: ':a', value: 'a' }
 */
export function tokens(input: TextOrBytes, options?: ReadOptions): TokenSeq {
  const cursor = orThrow(readInput(input, options, (started) => started));
  const scanAt = (offset: number): Token => {
    cursor.pos = offset;
    const token = tokenOrFault(cursor);
    if (cursor.faultCount === 0) return token as Token;
    const error = errorOf(cursor, { text: cursor.text, file: options?.file });
    Object.assign(cursor, {
      faults: [],
      faultCount: 0,
      fatalFault: undefined,
      truncated: false,
      depth: 0,
      discarding: 0,
    });
    throw error;
  };
  return new TokenPosition(scanAt, cursor.pos);
}
