import type { Alternative1 } from 'fp-ts/lib/Alternative.js';
import type { Applicative1 } from 'fp-ts/lib/Applicative.js';
import * as Chain from 'fp-ts/lib/Chain.js';
import type { Functor1 } from 'fp-ts/lib/Functor.js';
import type { Monad1 } from 'fp-ts/lib/Monad.js';
import { chain, followed, map } from './combinators.js';
import type { Parser } from './parser.js';
import { fail, of, type Step, toParser } from './primitives.js';

/** The name of `Parser` among fp-ts's higher-kinded types. */
export const URI = 'edn-codec/Parser';

declare module 'fp-ts/HKT.js' {
  interface URItoKind<A> {
    readonly [URI]: Parser<A>;
  }
}

/** fp-ts's `Functor` for parsers. */
export const Functor: Functor1<typeof URI> = { URI, map: (parser, convert) => map(convert)(parser) };

/** fp-ts's `Applicative` for parsers, as `sequenceS` and `traverse` take it. */
export const Applicative: Applicative1<typeof URI> = {
  ...Functor,
  of,
  ap: <A, B>(first: Parser<(value: A) => B>, second: Parser<A>) => {
    const both = followed(
      first,
      (convert, _, run) => {
        if (convert === undefined) return undefined;
        const parsed = second.parse(convert.rest, run);
        return parsed && { value: () => convert.value(parsed.value), rest: parsed.rest };
      },
      second,
    );
    return Functor.map(both, (applied) => applied());
  },
};

/** fp-ts's `Monad` for parsers. */
export const Monad: Monad1<typeof URI> = { ...Applicative, chain: (parser, next) => chain(next)(parser) };

/** fp-ts's `Alternative` for parsers. */
export const Alternative: Alternative1<typeof URI> = {
  ...Applicative,
  alt: <A>(first: Parser<A>, second: () => Parser<A>) => {
    const deferred = chain(second)(of(undefined));
    return followed(first, (parsed, input, run) => parsed ?? deferred.parse(input, run), deferred);
  },
  zero: () => fail('nothing'),
};

/** Starts fp-ts's do notation: an empty record, for {@link bind} to add to. */
export const Do: Parser<object> = of({});

/** Runs a step, and adds its value to the record under `name`. */
export function bind<Name extends string, A, B>(
  name: Exclude<Name, keyof A>,
  next: (record: A) => Step<B>,
): (parser: Parser<A>) => Parser<{ readonly [K in keyof A | Name]: K extends keyof A ? A[K] : B }> {
  return Chain.bind(Monad)(name, (record: A) => toParser(next(record)));
}
