import type { EdnMap, EdnSet } from './collections.js';
import type { Decimal, Ratio } from './exact-numbers.js';
import { namespaceEnd } from '../text/names.js';
import type { Timestamp } from './timestamp.js';

/** Any EDN element, with nothing lost. A vector is an array, and `nil` is `null`. */
export type EdnValue =
  | null
  | boolean
  | string
  | number
  | bigint
  | Float
  | Decimal
  | Ratio
  | Char
  | Keyword
  | EdnSymbol
  | Date
  | Timestamp
  | Uuid
  | EdnValue[]
  | List
  | EdnMap
  | EdnSet
  | Tagged;

/** What to make of tagged elements. Handlers don't run inside a discard or metadata. */
export interface TagHandlers {
  /** A function per tag, named without its `#`. It may replace the built-in `inst` and `uuid`. */
  readonly tags?: Readonly<Record<string, (value: unknown) => unknown>>;
  /** Takes every other tag, which would otherwise give a {@link Tagged}. */
  readonly defaultTag?: (tag: string, value: unknown) => unknown;
}

/** What keywords and symbols share. */
export abstract class Name {
  /** Takes the text with its namespace and without a colon, such as `'db/id'`. */
  constructor(
    /** The namespace, a slash and the name. */
    readonly text: string,
  ) {}

  /** The part before the first slash, if there is one. */
  get namespace(): string | undefined {
    const end = namespaceEnd(this.text);
    return end < 0 ? undefined : this.text.slice(0, end);
  }

  /** The part after the namespace. */
  get name(): string {
    return this.text.slice(namespaceEnd(this.text) + 1);
  }
}

/** A keyword: `:db/id` is `new Keyword('db/id')`. Compare keywords with `equals`, not `===`. */
export class Keyword extends Name {
  declare private readonly keywordBrand: never;

  /** The keyword as EDN, with its colon. */
  override toString(): string {
    return `:${this.text}`;
  }
}

/** A symbol: `my.app/main` is `new EdnSymbol('my.app/main')`. */
export class EdnSymbol extends Name {
  declare private readonly symbolBrand: never;

  /** The symbol as EDN. */
  override toString(): string {
    return this.text;
  }
}

/** A character, such as `\a`. */
export class Char {
  declare private readonly charBrand: never;

  /** Takes one UTF-16 unit. */
  constructor(
    /** The character, as a string. */
    readonly text: string,
  ) {}

  /** The character, as a string. */
  toString(): string {
    return this.text;
  }
}

/** A UUID, from `#uuid "…"`. */
export class Uuid {
  declare private readonly uuidBrand: never;
  /** The canonical form, in lower case. */
  readonly text: string;

  /** Takes the canonical form, in either case. */
  constructor(text: string) {
    this.text = text.toLowerCase();
  }

  /** The canonical form, in lower case. */
  toString(): string {
    return this.text;
  }
}

/** A float with a whole value, such as `1.0`, which a plain number would take for an integer. */
export class Float {
  /** Marks a number as a float. */
  constructor(
    /** The number. */
    readonly value: number,
  ) {}

  /** The number. */
  valueOf(): number {
    return this.value;
  }
}

/** A list, such as `(1 2)`. It equals the vector of the same items. */
export class List<A = EdnValue> {
  /** Wraps the array without copying it. */
  constructor(
    /** The items, in order. */
    readonly items: readonly A[],
  ) {}

  /** Iterates over the items. */
  [Symbol.iterator](): Iterator<A> {
    return this.items[Symbol.iterator]();
  }
}

/** An element under a tag that has no handler. */
export class Tagged<A = EdnValue> {
  /** `#geo/point [1 2]` is `new Tagged('geo/point', [1, 2])`. */
  constructor(
    /** The tag, without its `#`. */
    readonly tag: string,
    /** The element under the tag. */
    readonly value: A,
  ) {}
}

export function isUuidText(text: string): boolean {
  return /^[\da-f]{8}-(?:[\da-f]{4}-){3}[\da-f]{12}$/i.test(text);
}

export function isCharText(text: string): boolean {
  return /^[^\ud800-\udfff]$/.test(text);
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  // Any realm's Object.prototype will do: test runners load code in a context of their own.
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Sets an own property, also one named `__proto__`. */
export function setOwn(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}
