/** Bounds on what is read. Input beyond one is refused with the code `limit`. */
export interface Limits {
  /** Levels of nesting, counting tags, metadata and discards. 512 by default. */
  readonly depth?: number;
  /** Digits in one number. 10,000 by default. */
  readonly digits?: number;
  /** UTF-16 units in one streamed element. 67,108,864 (64 MiB of ASCII) by default. */
  readonly elementSize?: number;
  /** Issues in one report; reading stops at the next. 100 by default. */
  readonly issues?: number;
}

/** Options of everything that reads EDN. */
export interface ReadOptions {
  /** The name to show in messages. */
  readonly file?: string | undefined;
  /** Takes only what the EDN spec allows, without Clojure's extensions. */
  readonly strict?: boolean;
  /**
   * Also takes what Clojure prints and its EDN reader refuses: `#"a+"` as `#regex "a+"`, `#'my/f` as `#var my/f`, and
   * names such as `:user/2nd`.
   */
  readonly lenient?: boolean;
  /** Raises or lowers the limits. */
  readonly limits?: Limits;
}

/** Options of everything that writes EDN. */
export interface WriteOptions {
  /** Breaks and indents lines, in Clojure's style. */
  readonly pretty?: boolean;
  /** The line width that `pretty` aims for. 80 by default. */
  readonly width?: number;
  /** Also writes names that only `lenient` reading takes, such as `:user/2nd`. */
  readonly lenient?: boolean;
  /** Raises or lowers the limit on nesting. */
  readonly limits?: Pick<Limits, 'depth'>;
}

/** EDN text, or its bytes in UTF-8 or UTF-16. */
export type Input = string | Uint8Array;

/** An `Input`, or its bytes in a buffer or any view of one. Programs rely on `Input` itself to stay narrow. */
export type TextOrBytes = Input | ArrayBufferView | ArrayBufferLike;

const DEFAULT_LIMITS: Required<Limits> = { depth: 512, digits: 10_000, elementSize: 2 ** 26, issues: 100 };
/** For text that we wrote ourselves. */
export const NO_LIMITS = { ...DEFAULT_LIMITS, depth: Infinity, digits: Infinity };

export function resolveLimits(limits: Limits | undefined): Required<Limits> {
  if (limits === undefined) return DEFAULT_LIMITS;
  if (limits === NO_LIMITS) return NO_LIMITS;
  const resolved = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(resolved) as (keyof Limits)[]) {
    resolved[name] = limits[name] ?? resolved[name];
    if (!(resolved[name] >= 1)) throw new TypeError(`limits.${name} must be at least 1`);
  }
  return resolved;
}

export function tooDeep(depth: number): string {
  return `nested more than ${depth} levels deep (limits.depth)`;
}

export function tooManyDigits(digits: number): string {
  return `a number has more than ${digits} digits (limits.digits)`;
}

export function tooLong(elementSize: number): string {
  return `one element is longer than ${elementSize} characters (limits.elementSize)`;
}
