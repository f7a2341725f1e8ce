import { isStackOverflow } from '../../edn/read/read-input.js';
import type { TokenPosition } from '../../edn/read/tokens.js';
import { once } from '../core/codec.js';
import type { Decoder } from '../core/schema.js';
import { type Parsed, Parser, type Run } from './parser.js';
import { of, type Step, toParser } from './primitives.js';

/** What a parser or a schema gives. */
type ValueOf<S> = S extends Parser<infer A> ? A : S extends Decoder<unknown> ? S['~types']['value'] : never;

/** Takes over from a parser that started at `input`, whether it succeeded or not. */
type Sequel<A, B> = (parsed: Parsed<A>, input: TokenPosition, run: Run) => Parsed<B>;

interface Link {
  readonly first: Parser<unknown>;
  readonly sequel: Sequel<unknown, unknown>;
}

const links = new WeakMap<Parser<unknown>, Link>();

/** A parser and its sequel. A fold such as `traverse` nests thousands of these, so a loop runs them, not recursion. */
export function followed<A, B>(first: Parser<A>, sequel: Sequel<A, B>, ...others: Parser<unknown>[]): Parser<B> {
  const unwind = once(() => {
    const sequels = [sequel as Link['sequel']];
    let innermost: Parser<unknown> = first;
    for (let link; (link = links.get(innermost)); innermost = link.first) sequels.push(link.sequel);
    return { innermost, sequels: sequels.reverse() };
  });
  const parser = new Parser(
    (input, run) => {
      const { innermost, sequels } = unwind();
      let parsed = innermost.parse(input, run);
      for (const next of sequels) parsed = next(parsed, input, run);
      return parsed as Parsed<B>;
    },
    () => [first, ...others],
  );
  links.set(parser, { first, sequel } as Link);
  return parser;
}

/** Each step in turn, giving their values as a tuple. */
export function sequence<Steps extends readonly Step<unknown>[]>(
  ...steps: Steps
): Parser<{ -readonly [I in keyof Steps]: ValueOf<Steps[I]> }> {
  const parsers = steps.map(toParser);
  return new Parser(
    (input, run) => {
      const values: unknown[] = [];
      let rest = input;
      for (const parser of parsers) {
        const parsed = parser.parse(rest, run);
        if (parsed === undefined) return undefined;
        values.push(parsed.value);
        rest = parsed.rest;
      }
      return { value: values as never, rest };
    },
    () => parsers,
  );
}

/** The first step that succeeds, each tried from the same position. */
export function choice<Steps extends readonly Step<unknown>[]>(...steps: Steps): Parser<ValueOf<Steps[number]>> {
  const parsers = steps.map(toParser);
  return new Parser(
    (input, run) => {
      for (const parser of parsers) {
        const parsed = parser.parse(input, run);
        if (parsed !== undefined) return parsed as Parsed<never>;
      }
      return undefined;
    },
    () => parsers,
  );
}

/** The step as often as it succeeds and consumes something, but at least `min` times and at most `max`. */
export function many<A>(
  step: Step<A>,
  { min = 0, max = Infinity }: { readonly min?: number; readonly max?: number } = {},
): Parser<A[]> {
  const parser = toParser(step);
  return new Parser(
    (input, run) => {
      const values: A[] = [];
      let rest = input;
      while (values.length < max) {
        const parsed = parser.parse(rest, run);
        if (parsed === undefined || (parsed.rest.offset === rest.offset && values.length >= min)) break;
        values.push(parsed.value);
        rest = parsed.rest;
      }
      return values.length < min ? undefined : { value: values, rest };
    },
    () => [parser],
  );
}

/** The step, or `undefined` and nothing consumed. */
export function optional<A>(step: Step<A>): Parser<A | undefined> {
  return choice(toParser(step), of(undefined));
}

/** The step's value, with nothing consumed. */
export function lookahead<A>(step: Step<A>): Parser<A> {
  const parser = toParser(step);
  return new Parser(
    (rest, run) => {
      const parsed = parser.parse(rest, run);
      return parsed && { value: parsed.value, rest };
    },
    () => [parser],
  );
}

/** Runs a user's function on what was parsed from `input` on. What it throws ends the parse there. */
function apply<A, B>(
  convert: (value: A) => B,
  { value, rest }: NonNullable<Parsed<A>>,
  input: TokenPosition,
  run: Run,
): Parsed<B> {
  try {
    return { value: convert(value), rest };
  } catch (thrown) {
    if (isStackOverflow(thrown)) throw thrown;
    // It outranks the failures that ended repetitions within the same tokens.
    run.furthest = undefined;
    return run.fail(input, { thrown, end: rest.offset });
  }
}

/** Converts a step's value, in fp-ts's `pipe`. What the function throws becomes an issue. */
export function map<A, B>(convert: (value: A) => B): (step: Step<A>) => Parser<B> {
  return (step) => followed(toParser(step), (parsed, input, run) => parsed && apply(convert, parsed, input, run));
}

/** Goes on with a step that depends on the value so far, in fp-ts's `pipe`. */
export function chain<A, B>(next: (value: A) => Step<B>): (step: Step<A>) => Parser<B> {
  return (step) => {
    const chosen = map((value: A) => toParser(next(value)))(step);
    return followed(chosen, (parsed, _, run) => parsed?.value.parse(parsed.rest, run));
  };
}

/** A parser that is looked up on first use, so that it can hold itself. */
export function recursive<A>(define: () => Step<A>): Parser<A> {
  const resolve = once(() => toParser(define()));
  return new Parser(
    (input, run) => {
      const results = run.results.get(define) ?? new Map<number, Parsed<unknown>>();
      run.results.set(define, results);
      if (!results.has(input.offset)) results.set(input.offset, resolve().parse(input, run));
      return results.get(input.offset) as Parsed<A>;
    },
    () => [resolve()],
  );
}
