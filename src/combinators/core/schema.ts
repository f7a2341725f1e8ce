import { writeOrThrow } from '../../edn/write/writer.js';
import { type Codec, encodedText } from './codec.js';
import { defaultMaker } from './defaults.js';
import { normalKey } from '../keys/map-entries.js';
import { type Given, type Notes, notesOf, type SchemaNode } from './node.js';
import { type WrapperNode, wrapperCodec } from './wrappers.js';

/** Whether a schema can encode too. */
export type Direction = 'two-way' | 'one-way';

/** The type of any schema, also a one-way one. */
export type Decoder<A> = Schema<A, Direction>;

/** The type that a schema decodes to. */
export type Infer<S extends Decoder<unknown>> = S['~types']['value'];

/** `'two-way'` only if all of these schemas are. */
export type DirectionOf<S extends Decoder<unknown>> = [S] extends [never] ? 'two-way' : S['~types']['direction'];

/** A value that is there: `A` without the `undefined` that `optional` adds. */
export type Present<A> = A extends undefined ? never : A;

/** The `undefined` that `optional` added to `A`, if it did. */
type Absent<A> = A extends undefined ? undefined : never;

/** What `encode` takes besides a schema's decoded type: the same with defaulted keys left out. */
export type SparseOf<S extends Decoder<unknown>> =
  S extends Schema<unknown, Direction, boolean, infer Sparse> ? Sparse : never;

/** What a collection takes besides its decoded type: `Then` if an item takes more than its own, and else nothing. */
export type IfSparse<Sparse, Then> = [Present<Sparse>] extends [never] ? never : Then;

/** `A` with readonly arrays, sets, maps and properties, as `as const` gives them. */
export type Frozen<A, Tuples extends unknown[] = []> = A extends string | number | boolean | bigint | Callable | Date
  ? A
  : A extends (infer Item)[]
    ? Item[] extends A
      ? readonly Frozen<Item, Tuples>[]
      : // TypeScript unfolds a tuple at once, so one that holds itself needs an end.
        Tuples['length'] extends 5
        ? A
        : { readonly [I in keyof A]: Frozen<A[I], [...Tuples, 0]> }
    : A extends Map<infer Key, infer Value>
      ? ReadonlyMap<Frozen<Key, Tuples>, Frozen<Value, Tuples>>
      : A extends Set<infer Item>
        ? ReadonlySet<Frozen<Item, Tuples>>
        : // A class with private members stays as it is.
          Flat<A> extends A
          ? { readonly [K in keyof A]: Frozen<A[K]> }
          : A;

type Callable = (...parameters: never[]) => unknown;

/** What `encode` takes for a schema of `A`. */
export type Encodable<A, Sparse = never> = A | Frozen<A | Present<Sparse>>;

/** The mark that `.brand<Name>()` adds to a type. It does not exist at run time. */
export interface Brand<Name extends string> {
  /** Carries the name. */
  readonly '~brand': { readonly [N in Name]: true };
}

/** Shows an intersection or a mapped type as one plain object type. */
export type Flat<A> = { [K in keyof A]: A[K] } & {};

/**
 * A decoder and its encoder. Each method returns a new schema. `Optional` is `true` after `optional()`. `Sparse` is
 * what `encode` takes besides `A`: `undefined` after `default()`, and objects that leave out such fields.
 */
export class Schema<A, Way extends Direction = 'two-way', Optional extends boolean = boolean, Sparse = never> {
  /** Carries the types; it does not exist at run time. */
  declare readonly '~types': {
    readonly value: A;
    readonly direction: Way;
    readonly optional: Optional;
    /** What `encode` takes besides `A`. As a method it lets schemas with and without a default stand for each other. */
    sparse(value: Sparse): void;
  };
  /** What the schema is made of. */
  readonly node: SchemaNode;
  /** @internal */
  readonly codec: Codec;
  /** @internal */
  readonly read: Codec['read'];
  /** @internal */
  readonly write: Codec['write'];

  /** @internal */
  constructor(node: SchemaNode, codec: Codec) {
    this.node = node;
    this.codec = codec;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- they become this schema's own methods
    ({ read: this.read, write: this.write } = codec);
  }

  /** As a field, it may be absent. A malformed value is still an issue. */
  optional(): Schema<A | undefined, Way, true, Sparse> {
    return noted(this, { optional: true }) as never;
  }

  /** It may be `nil`, which decodes to `null`. */
  nullable(): Schema<A | null, Way, Optional, Sparse> {
    return wrap(this, { kind: 'nullable', inner: this });
  }

  /** As a field, it has this value when absent. Plain data is copied for each result; for an instance, pass a function. */
  default(
    value: Encodable<Present<A>, Sparse> | (() => Present<A>),
  ): Schema<Present<A>, Way, boolean, Sparse | undefined> {
    const computed = typeof value === 'function';
    const make = computed ? (value as () => unknown) : defaultMaker(this, value);
    return noted(this, { default: { ...given(this, make), computed } }) as never;
  }

  /** As a field, it has this key, as EDN text: a keyword, a symbol or a `"string"`. */
  key(text: string): this {
    return noted(this, { key: normalKey(text) });
  }

  /**
   * A further check, made both ways. On a map, `property` names the field that the issue points at.
   *
   * @example
   * mapOf({ from: int(), to: int() }).refine(({ from, to }) => from <= to, 'must not be before :from', 'to');
   */
  refine<B extends Present<A>, Self extends Decoder<unknown>>(
    this: Self,
    test: (value: Present<A>) => value is B,
    message: string,
    property?: string & keyof NonNullable<A>,
    // TypeScript infers guards that nobody wrote, so `encode` still takes the wider type. As `A`, it would be invariant.
  ): Schema<B | Absent<A>, Way, Optional, Absent<Sparse> | Present<Infer<Self>>>;
  /** A test that is no type guard leaves the type as it is. */
  refine(
    test: (value: Present<A>) => boolean,
    message: string,
    property?: string & keyof NonNullable<A>,
  ): Schema<A, Way, Optional, Sparse>;
  refine(test: (value: never) => boolean, message: string, property?: string): unknown {
    if (typeof message !== 'string') throw new TypeError('refine takes a test and then a message');
    // A promise would pass for true.
    if (test.constructor.name === 'AsyncFunction') throw new TypeError('the test of refine must not be async');
    return wrap(this, { kind: 'refine', inner: this, test: test as (value: unknown) => boolean, message, property });
  }

  /**
   * Decodes to an instance of a class. `takeApart` is needed only if the instance doesn't have the fields itself.
   *
   * @example
   * mapOf({ x: double(), y: double() }).as(Point, ({ x, y }) => new Point(x, y));
   */
  as<B>(
    type: { readonly prototype: B },
    build: (value: Present<A>) => NoInfer<B>,
    ...takeApart: [B] extends [Readonly<Present<A>>]
      ? [takeApart?: (instance: B) => Present<A>]
      : [takeApart: (instance: B) => Present<A>]
  ): Schema<B | Absent<A>, Way, Optional, Absent<Sparse>> {
    return convert(this, build, takeApart[0] ?? ((instance: unknown) => instance), type);
  }

  /** Converts the value, and back. What either function throws becomes an issue at that element. */
  transform<B>(
    decode: (value: Present<A>) => B,
    encode: (value: B) => Present<A>,
  ): Schema<B | Absent<A>, Way, Optional, Absent<Sparse>> {
    return convert(this, decode, encode);
  }

  /** Converts the value one way. Passing a schema that holds this to `encode` is a compile error. */
  map<B>(decode: (value: Present<A>) => B): Schema<B | Absent<A>, 'one-way', Optional> {
    return convert(this, decode);
  }

  /**
   * Gives the type a name, so that only values which came through this schema have it.
   *
   * @example
   * const userId = int().brand<'UserId'>(); // a plain number no longer passes for Infer<typeof userId>
   */
  brand<Name extends string>(): Schema<
    (NonNullable<A> & Brand<Name>) | Extract<A, null | undefined>,
    Way,
    Optional,
    Absent<Sparse>
  > {
    return this as never;
  }

  /** Describes it, for docs. */
  doc(text: string): this {
    const { name, doc, typeDoc = doc } = this.node;
    return noted(this, { doc: text, typeDoc: name === undefined ? undefined : typeDoc });
  }

  /** Adds an example, for docs and samples. */
  example(value: Present<A>): this {
    return noted(this, { examples: [...(this.node.examples ?? []), given(this, () => value)] });
  }

  /** Names it, for docs and messages. */
  named(name: string): this {
    return noted(this, { name, typeDoc: undefined });
  }

  /** Marks it in docs as no longer to be used. It still decodes. */
  deprecated(why: string): this {
    return noted(this, { deprecated: why });
  }

  /** Its value appears in no message, excerpt, printed config or docs. */
  secret(): this {
    return noted(this, { secret: true });
  }

  /** In `loadConfig`, this environment variable overrides the file. */
  env(variable: string): this {
    return noted(this, { env: variable });
  }
}

/** The same schema, of the same class, with further notes. */
export function noted<S extends Decoder<unknown>>(schema: S, notes: Notes): S {
  const Class = schema.constructor as new (node: SchemaNode, codec: Codec) => S;
  return new Class({ ...schema.node, ...notes }, schema.codec);
}

function given(schema: Decoder<unknown>, value: () => unknown): Given {
  return { value, text: () => writeOrThrow(undefined, (writer) => encodedText(writer, schema, value())) };
}

export function wrap<B, Way extends Direction, Optional extends boolean, Sparse = never>(
  inner: Decoder<unknown>,
  node: WrapperNode,
): Schema<B, Way, Optional, Sparse> {
  return new Schema({ ...notesOf(inner.node), ...node }, { ...wrapperCodec(node), wraps: true });
}

function convert<B, Way extends Direction, Optional extends boolean, Sparse>(
  inner: Decoder<unknown>,
  decode: (value: never) => unknown,
  encode?: (value: never) => unknown,
  instanceOf?: unknown,
): Schema<B, Way, Optional, Sparse> {
  const converted = (note: Given): Given => ({ ...note, value: () => decode(note.value() as never) });
  const { default: fallback, examples } = inner.node;
  const notes = {
    ...(fallback && { default: converted(fallback) }),
    ...(examples && { examples: examples.map(converted) }),
  };
  return wrap(inner, { kind: 'convert', inner, decode, encode, instanceOf, ...notes } as WrapperNode);
}

/** Throws where a combinator is given something other than a schema, most often a factory that was not called. */
export function checkItem<S>(schema: S, where: string): S {
  if (schema instanceof Schema) return schema;
  throw new TypeError(`${where} must be a schema${typeof schema === 'function' ? ': call it, as in string()' : ''}`);
}

/** The same, where the schema must take exactly one element. */
export function checkSchema<S>(schema: S, where: string): S {
  (checkItem(schema, where) as Decoder<unknown>).codec.splicer?.refuse(where);
  return schema;
}
