// What the fixtures use to say which type they expect.
import type * as e from 'edn-codec';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `is<Expected>()(value)` compiles only if the value has exactly that type. */
export declare function is<Expected>(): <Actual>(
  value: Actual,
  ...wrong: Same<Actual, Expected> extends true ? [] : [never]
) => void;

/** The decoded value of a schema, which must be two-way. */
export declare function twoWay<A>(schema: e.Schema<A>): A;
