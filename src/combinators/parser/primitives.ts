import type { TokenPosition, Token, TokenKind, TokenSeq } from '../../edn/read/tokens.js';
import { attempt, NO_FIT } from '../core/attempt.js';
import { expectation } from '../core/codec.js';
import { checkSchema, type Decoder } from '../core/schema.js';
import { possibleKinds } from '../core/variables.js';
import { Parser } from './parser.js';

/** A parser, or a schema, which parses one whole element. */
export type Step<A> = Parser<A> | Decoder<A>;

/** Gives this value, and consumes nothing. */
export function of<A>(value: A): Parser<A> {
  return new Parser((rest) => ({ value, rest }));
}

/** Fails with "expected …, found …". */
export function fail(expected: string): Parser<never> {
  return new Parser<never>((input, run) => run.fail(input, { expected }));
}

/** The next token, if it passes the test. `expected` completes "expected …". */
export function satisfy(test: (token: Token) => boolean, expected: string): Parser<Token> {
  return new Parser((input, run) =>
    input.first.kind !== 'end' && test(input.first)
      ? { value: input.first, rest: input.rest }
      : run.fail(input, { expected }),
  );
}

/**
 * The next token, if it is of this kind and, where `text` is given, spelt so. `token('{')` doesn't take `#:ns{`,
 * whose keys would be misread by a parser that didn't expect it.
 *
 * @example
 * token('['); token('keyword'); token('keyword', ':div');
 */
export function token<K extends Exclude<TokenKind, 'end'>>(kind: K, text?: string): Parser<Token<K>> {
  const noun = kind === 'nil' || !/^[a-z]/.test(kind) ? kind : `${kind === 'integer' ? 'an' : 'a'} ${kind}`;
  const spelling = text ?? (kind === '{' ? kind : undefined);
  const fits = (next: Token): boolean => next.kind === kind && (spelling === undefined || next.text === spelling);
  return satisfy(fits, text ?? noun) as Parser<Token<K>>;
}

/** Gives the tokens from here on, to look as far ahead as you like, and consumes nothing. */
export function position(): Parser<TokenSeq> {
  return new Parser((rest) => ({ value: rest, rest }));
}

/** Puts the cursor at a position's token, and returns the token's first character. */
export function seek(cursor: { pos: number; text: string }, { first }: TokenPosition): number {
  cursor.pos = first.start;
  return cursor.text.charCodeAt(first.start);
}

/** A schema as a parser of one element. The combinators do this by themselves; fp-ts's functions need it spelt out. */
export function element<A>(schema: Decoder<A>): Parser<A> {
  checkSchema(schema, 'each step of a parser that is not itself a parser');
  return new Parser<A>(
    (input, run) => {
      const { cursor } = run;
      const code = seek(cursor, input);
      const starts = !/^([)\]}]|end)$/.test(input.first.kind) && schema.codec.starts() & possibleKinds(cursor, code);
      if (!starts) return run.fail(input, { expected: expectation(schema) });
      const value = attempt(cursor, schema, code);
      return value === NO_FIT ? run.fail(input, { schema }) : { value: value as A, rest: input.at(cursor.pos) };
    },
    () => [schema],
  );
}

export function toParser<A>(step: Step<A>): Parser<A> {
  return step instanceof Parser ? step : element(step);
}
