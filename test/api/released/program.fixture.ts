// A program that was written against the release. It is compiled and never run. Add to it, but change no line.
import * as e from 'edn-codec';
import type { ConfigLayer } from 'edn-codec/config';
import * as p from 'edn-codec/parser';
import type { Either } from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `is<Expected>()(value)` compiles only if the value has exactly that type. */
declare function is<Expected>(): <Actual>(
  value: Actual,
  ...wrong: Same<Actual, Expected> extends true ? [] : [never]
) => void;
/** The decoded value of a schema, which must be two-way. */
declare function twoWay<A>(schema: e.Schema<A>): A;
const value = <A>(schema: e.Decoder<A>) => e.decodeOrThrow(schema, '');

// @ts-expect-error: the check itself tells types apart
is<number>()(twoWay(e.literal(1)));

is<null>()(twoWay(e.nil()));
is<boolean>()(twoWay(e.boolean()));
for (const schema of [e.char(), e.string(), e.keyword(), e.symbol(), e.uuid(), e.raw()]) is<string>()(twoWay(schema));
for (const schema of [e.int(), e.double()]) is<number>()(twoWay(schema));
is<bigint>()(twoWay(e.bigint()));
is<e.Decimal>()(twoWay(e.decimal()));
is<e.Ratio>()(twoWay(e.ratio()));
is<'dev' | 'prod'>()(twoWay(e.enumOf('dev', 'prod')));
is<'v1'>()(twoWay(e.literal('v1')));
is<Date>()(twoWay(e.inst()));
is<e.Timestamp>()(twoWay(e.timestamp()));
is<e.EdnValue>()(twoWay(e.any()));
is<unknown>()(value(e.any({ tags: {} })));

is<number[]>()(twoWay(e.vectorOf(e.int())));
is<number[]>()(twoWay(e.listOf(e.int())));
is<[string, number]>()(twoWay(e.tupleOf(e.string(), e.int())));
is<[string, ...number[]]>()(twoWay(e.tupleOf(e.string()).rest(e.int())));
is<Set<number>>()(twoWay(e.setOf(e.int())));
is<Map<number, Date>>()(twoWay(e.mapOf(e.int(), e.inst())));
is<Record<string, number>>()(twoWay(e.recordOf(e.keyword(), e.int())));
is<{ a?: number; b?: number }>()(twoWay(e.recordOf(e.enumOf('a', 'b'), e.int())));

const user = e.mapOf({
  id: e.int(),
  name: e.string().optional(),
  age: e.int().nullable(),
  role: e.keyword().default('a'),
});
is<{ id: number; name?: string; age: number | null; role: string }>()(twoWay(user));
export type User = e.Infer<typeof user>;
is<{ id: string; tag: string }>()(twoWay(user.pick('id').extend({ id: e.string(), tag: e.string() })));
is<{ id?: number }>()(twoWay(user.omit('name', 'age', 'role').partial()));
is<{ id: number }>()(twoWay(user.doc('A user.').named('User').pick('id')));
is<e.EdnMap | undefined>()(twoWay(e.mapOf({}, { unknownKeys: 'keep' }))[e.extra]);
// @ts-expect-error: no such property
user.pick('nmae');
// @ts-expect-error: a refined map can't be extended
user.refine(() => true, '').extend({});
// @ts-expect-error: no such property
user.refine(() => true, '', 'nmae');

is<number>()(twoWay(e.tagged('my/id', e.int())));
is<{ tag: 'a/n'; value: number } | { tag: 'a/s'; value: string }>()(
  twoWay(e.tagged({ 'a/n': e.int(), 'a/s': e.string() })),
);
is<{ type: 'circle'; r: number } | { type: 'dot' }>()(
  twoWay(e.variant('type', { circle: e.mapOf({ r: e.double() }), dot: e.mapOf({}) })),
);
is<number | string>()(twoWay(e.oneOf(e.int(), e.string())));
type Tree = { children: Tree[] };
const tree: e.Schema<Tree> = e.lazy('Tree', () => e.mapOf({ children: e.vectorOf(tree) }));
const depth: e.Decoder<number> = e.lazy('Depth', () => e.vectorOf(depth).map((all) => Math.max(0, ...all) + 1));

class Point {
  constructor(readonly x: number) {}
}
is<Point>()(twoWay(e.mapOf({ x: e.int() }).as(Point, ({ x }) => new Point(x))));
// @ts-expect-error: a Point has no field y, so it needs taking apart
e.mapOf({ y: e.int() }).as(Point, ({ y }) => new Point(y));
is<{ a?: string }>()(twoWay(e.mapOf({ a: e.int().optional().transform(String, Number) })));
is<number>()(twoWay(e.int().key(':a').example(1).deprecated('').secret().env('A').refine(Number.isFinite, '')));
// @ts-expect-error: a default has the schema's type
e.int().default('1');
// @ts-expect-error: so has an example
e.int().example('1');

const oneWay = e.int().map(String);
is<string>()(value(oneWay));
// @ts-expect-error: one-way
e.encode(oneWay, '1');
// @ts-expect-error: one-way, through a modifier
e.encode(oneWay.nullable().transform(Number, String), 1);
// @ts-expect-error: one-way, within a map
e.encode(e.mapOf({ a: e.int(), b: oneWay }).partial(), {});
// @ts-expect-error: one-way, within sequences
e.encode(e.vectorOf(e.tupleOf(e.int()).rest(e.listOf(e.tupleOf(e.int(), oneWay)))), []);
// @ts-expect-error: one-way, within dictionaries and a set
e.encode(e.recordOf(e.string(), e.mapOf(e.setOf(oneWay), e.int())), {});
// @ts-expect-error: one-way, within unions and tags
e.encode(e.oneOf(e.int(), e.tagged({ 'a/b': e.tagged('a/c', e.variant('t', { a: e.mapOf({ oneWay }) })) })), 1);
const lazyOneWay = e.lazy('A', () => oneWay);
// @ts-expect-error: one-way, within lazy
e.encode(lazyOneWay, '1');
// @ts-expect-error: one-way, as a stream
e.encodeStream(oneWay, []);
// @ts-expect-error: a value of another type
e.encode(e.enumOf('a'), 'b');
e.encode(e.mapOf({ a: e.int(), oneWay }).omit('oneWay'), { a: 1 });

is<Either<e.EdnError, number>>()(e.decode(e.int(), ''));
is<Either<e.EdnError, number[]>>()(e.decodeAll(e.int(), new Uint8Array()));
is<AsyncIterableIterator<number>>()(e.decodeStream(e.int(), []));
is<e.EdnValue>()(e.read(''));
is<unknown>()(e.read('', { tags: {} }));
is<e.PlainValue>()(e.parse(''));

const parsed = <A>(step: p.Step<A>) => value(p.custom(step));
is<[e.Token<'keyword'>, number[], string | undefined]>()(
  parsed(p.sequence(p.token('keyword'), p.many(e.int()), p.optional(e.string()))),
);
is<number | e.Token>()(parsed(p.choice(p.lookahead(e.int()), p.satisfy(Boolean, ''), p.fail(''))));
is<e.TokenSeq>()(parsed(p.recursive(p.position)));
is<string>()(parsed(pipe(p.element(e.int()), p.chain(p.of), p.map(String))));
is<{ readonly a: number }>()(
  parsed(
    pipe(
      p.Do,
      p.bind('a', () => e.int()),
    ),
  ),
);
is<number>()(twoWay(p.custom(e.int(), String)));
// @ts-expect-error: without a writer, it is one-way
e.encode(p.custom(e.int()), 1);

// Generic helpers
export const boxOf = <A>(item: e.Schema<A>): e.Schema<{ item: A; others: A[]; spare?: A }> =>
  e.mapOf({ item, others: e.vectorOf(item), spare: item.optional() });
export const unbox = <A>(item: e.Decoder<A>): A => e.decodeOrThrow(e.mapOf({ item }), '').item;
// @ts-expect-error: optional() within tagged leaves the field required, as it is when decoding
e.encode(e.mapOf({ a: e.tagged('a/b', e.int().optional()) }), {});

// A test of refine that TypeScript takes for a type guard
const switches = e.mapOf({ mode: e.string().refine((text) => text === 'on', '') });
export const saveMode = (mode: string): string => e.encode(switches, { mode });

// A program may take apart what it has typed with our names
export const sizeOf = (input: e.Input): number => input.length;
export const listed = (chunks: e.Chunks): (string | Uint8Array)[] => (Symbol.iterator in chunks ? [...chunks] : []);
export const layerSize = (layer: ConfigLayer) => typeof layer === 'object' && 'text' in layer && layer.text?.length;

// A schema without a default stands where one with a default did
[e.int().default(1)].push(e.int());
[e.mapOf({ a: e.int().default(1) })].push(e.mapOf({ a: e.int() }));

const branches = { a: e.mapOf({}) };
is<{ t: 'a' }>()(twoWay(e.variant<'t', typeof branches>('t', branches, { values: 'string' })));
