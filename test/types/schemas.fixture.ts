// Compiled by types.test.ts, and never run. The older combinators are in test/api/released/program.fixture.ts.
import * as e from 'edn-codec';
import { is, twoWay } from './exactly.js';

export const user = e.mapOf({
  id: e.int(),
  name: e.string().optional(),
  age: e.int().nullable(),
  role: e.keyword().default('a'),
});
export type User = e.Infer<typeof user>;

// Sequences
const ints = e.inline(e.vectorOf(e.int()));
const call = e.seqOf({
  name: e.symbol(),
  doc: e.string().optional(),
  level: e.int().default(1),
  args: ints.key(':args'),
});
is<{ name: string; level: number; args: number[]; doc?: string }>()(twoWay(call));
is<{ some?: number[] }>()(twoWay(e.seqOf({ some: e.inline(e.vectorOf(e.int()).optional()) })));
is<(string | [number, number])[]>()(twoWay(e.vectorOf(e.oneOf(e.string(), e.inline(e.tupleOf(e.int(), e.int()))))));
is<[number, (string | undefined)?]>()(twoWay(e.tupleOf(e.int(), e.string().optional())));
is<[string | undefined, number]>()(twoWay(e.tupleOf(e.string().optional(), e.int())));
is<[]>()(twoWay(e.tupleOf()));
is<number[]>()(twoWay(e.tupleOf(...Array.of(e.int()))));
// @ts-expect-error: one-way, within a sequence
e.encode(e.seqOf({ a: e.inline(e.vectorOf(e.int().map(String))) }), { a: [] });

// Exact names
is<e.Keyword | e.Float | string>()(twoWay(e.oneOf(e.instance(e.Keyword), e.instance(e.Float), e.string())));
// @ts-expect-error: a symbol is no keyword
e.encode(e.instance(e.Keyword), new e.EdnSymbol('a'));
// @ts-expect-error: not one of the five classes
e.instance(Date);
is<'and' | 'or'>()(twoWay(e.enumOf(['and', 'or'], { values: 'symbol' })));
is<string>()(e.edn`[${1}]`);

// Unions
const [empty, sized] = [e.mapOf({}), e.mapOf({ size: e.int() })];
is<{ type: 'ok'; f: 'read' } | { type: 'ok'; f: 'write'; size: number } | { type: 'fail' }>()(
  twoWay(e.variant('type', { ok: e.variant('f', { read: empty, write: sized }), fail: empty })),
);
is<{ ok: true; size: number } | { ok: false }>()(
  twoWay(e.variant('ok', { true: sized, false: empty }, { values: 'boolean', default: false })),
);
is<{ v: 1 } | { v: -2 }>()(twoWay(e.variant('v', { 1: empty, '-2': empty }, { values: 'integer' })));
const open = e.variant('type', { sized }, { otherwise: e.mapOf({ name: e.keyword().key(':type') }) });
is<{ type: 'sized'; size: number } | { type: null; name: string }>()(twoWay(open));
export const sizeOf = (value: e.Infer<typeof open>) => (value.type === 'sized' ? value.size : value.name.length);
const options: e.VariantOptions = { values: 'string' };
is<{ type: 'a' }>()(twoWay(e.variant('type', { a: empty }, options)));
// @ts-expect-error: no such branch
e.variant('type', { sized }, { default: 'other' });
is<{ tag: 'a/n'; value: number } | { tag: null; value: e.Tagged<e.EdnValue> }>()(
  twoWay(e.tagged({ 'a/n': e.int() }, { otherwise: e.any() })),
);

// Brands, guards and derived maps
const userId = e.int().brand<'UserId'>();
export const plain: number = twoWay(userId);
// @ts-expect-error: a plain number has no brand
e.encode(userId, 1);
// @ts-expect-error: nor has another brand's value
e.encode(userId, twoWay(e.int().brand<'OrderId'>()));
is<{ id?: (number & e.Brand<'Id'>) | null }>()(twoWay(e.mapOf({ id: e.int().nullable().optional().brand<'Id'>() })));
is<`#${string}`>()(twoWay(e.string().refine((text): text is `#${string}` => text[0] === '#', '')));
is<number | null>()(twoWay(user.shape.age));
is<{ role?: string }>()(twoWay(user.pick('role').partial({ defaults: false })));

// What encode takes
const frozen = { tags: ['a'], pair: [1, 'b'], inner: { lists: [[1]] } } as const;
const nested = e.mapOf({
  tags: e.vectorOf(e.string()),
  pair: e.tupleOf(e.int(), e.string()),
  inner: e.mapOf({ lists: e.vectorOf(e.vectorOf(e.int())) }),
});
e.encode(nested, frozen);
e.encode(e.setOf(e.vectorOf(e.int())), new Set() as ReadonlySet<readonly number[]>);
e.encode(e.mapOf(e.int(), e.vectorOf(e.int())), new Map() as ReadonlyMap<number, readonly number[]>);
e.encode(e.any(), e.read(''));
type Nested = string | [string, ...Nested[]];
e.encode(e.any() as e.Schema<Nested>, ['a', ['b', 'c']] as const);
e.encode(user, { id: 1, age: null });
e.encode(e.vectorOf(e.mapOf({ user: user.nullable() })), [{ user: { id: 1, age: null } }]);
e.encode(e.recordOf(e.keyword(), e.tagged('a/b', e.oneOf(user, e.int()))), { a: { id: 1, age: null } });
e.encode(e.variant('type', { user, sized }, { default: 'sized' }), { type: 'user', id: 1, age: null });
e.encode(e.variant('type', { user, sized }, { default: 'sized' }), { size: 1 });
e.encode(call, { name: 'f', args: [] });
e.encode(e.tupleOf(e.int(), e.int().default(1)), [1]);
e.mapOf({ role: user.shape.role, name: user.shape.name }).default({});
// @ts-expect-error: a key without a default can't be left out
e.encode(user, { age: null });
// @ts-expect-error: nor in a default
user.default({});
// @ts-expect-error: an item of a vector is never absent
e.encode(e.vectorOf(e.int().default(1)), [undefined]);
const converted = user.transform(structuredClone<User>, structuredClone<User>);
// @ts-expect-error: a conversion counts on every key
e.encode(converted, { id: 1, age: null });
export const save = <A>(schema: e.Schema<A>, value: A): string => e.encode(e.vectorOf(schema), [value]);
export const annotated: e.Schema<User[]> = e.vectorOf(user);

// JavaScript values
export const nameOf = (value: unknown) => (e.is(user, value) ? value.name : undefined);
const checked = e.validate(user, {});
if (checked._tag === 'Right') is<User>()(checked.right);
// @ts-expect-error: a one-way schema knows nothing of its values
e.validate(e.int().map(String), '1');
