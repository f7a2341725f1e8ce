// Generators for property tests: untyped values, and schemas with values that fit them.
import * as e from 'edn-codec';
import fc from 'fast-check';

/** Fixed, so that a run can be repeated. `FUZZ_SEED` and `FUZZ_RUNS` turn the same tests into a fuzzer. */
export const seeded = (numRuns: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 20_300_131),
  numRuns: Math.ceil(numRuns * Number(process.env.FUZZ_RUNS ?? 1)),
  includeErrorInReport: true,
});

export const names = fc.oneof(
  fc.constantFrom('a', 'b', 'id', 'db/id', 'a.b/c-d', 'ok?', '+', '->x', '__proto__', 'constructor', 'größe'),
  fc.stringMatching(/^[a-k][a-z0-9*!?-]{0,5}$/).filter((name) => name !== 'false'),
);
export const strings = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 8 }),
  fc.string({ unit: fc.constantFrom(...'ab "\\\n\r\t;#{}[]', '\ud800', '\0'), maxLength: 16 }),
);
const chars = fc.oneof(
  fc.constantFrom(...'a \n\\,;"(u'),
  fc.integer({ min: 0, max: 0xd7ff }).map((code) => String.fromCharCode(code)),
);
const tags = fc.constantFrom('my/a', 'my/b', 'geo.app/Point');
const dates = fc.date({ min: new Date('1600-01-01'), max: new Date('9000-01-01'), noInvalidDate: true });
const bigints = fc.bigInt({ min: -(2n ** 80n), max: 2n ** 80n });
const decimals = fc
  .tuple(bigints, fc.integer({ min: -40, max: 40 }))
  .map(([digits, power]) => new e.Decimal(`${digits}e${power}`));
const ratios = fc
  .tuple(bigints, fc.bigInt({ min: 2n, max: 1000n }))
  .map(([top, bottom]) => new e.Ratio(top, bottom))
  .filter(({ denominator }) => denominator > 1n);
const timestamps = fc
  .tuple(dates, fc.constantFrom('001Z', '123456+05:30', '999-08:00'))
  .map(([date, ending]) => new e.Timestamp(date.toISOString().slice(0, -1) + ending));

/** Values as `read` gives them. */
export const ednValues: fc.Arbitrary<e.EdnValue> = fc.letrec<{ value: e.EdnValue }>((tie) => {
  const items = fc.array(tie('value'), { maxLength: 4 });
  const scalar = fc.oneof(
    fc.constantFrom(null, true, false),
    strings,
    fc.maxSafeInteger(),
    fc.double().map((number) => (Number.isSafeInteger(number) ? new e.Float(number) : number)),
    bigints,
    decimals,
    ratios,
    dates,
    timestamps,
    fc.uuid().map((text) => new e.Uuid(text)),
    chars.map((char) => new e.Char(char)),
    names.map((name) => new e.Keyword(name)),
    names.map((name) => new e.EdnSymbol(name)),
  );
  return {
    value: fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      { arbitrary: scalar, weight: 3 },
      items,
      items.map((list) => new e.List(list)),
      items.map((list) => new e.EdnSet(list)),
      fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 4 }).map((entries) => new e.EdnMap(entries)),
      fc.tuple(tags, tie('value')).map(([tag, value]) => new e.Tagged(tag, value)),
    ),
  };
}).value;

/** A two-way schema, and a generator of its values. */
export interface Sampled {
  schema: e.Schema<unknown>;
  values: fc.Arbitrary<unknown>;
}

const sampled = (schema: e.Schema<unknown>, values: fc.Arbitrary<unknown>): Sampled => ({ schema, values });

const stringKeys = [sampled(e.string(), strings), sampled(e.keyword(), names), sampled(e.symbol(), names)];
const integers = sampled(e.int(), fc.maxSafeInteger());

const scalars = fc.constantFrom(
  ...stringKeys,
  integers,
  sampled(e.nil(), fc.constant(null)),
  sampled(e.boolean(), fc.boolean()),
  sampled(e.char(), chars),
  sampled(e.string({ minLength: 2, maxLength: 5 }), fc.string({ unit: 'binary', minLength: 2, maxLength: 5 })),
  sampled(e.int({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 })),
  sampled(e.double(), fc.double()),
  sampled(e.double({ min: -1, max: 1 }), fc.double({ min: -1, max: 1, noNaN: true })),
  sampled(e.bigint(), bigints),
  sampled(e.decimal(), decimals),
  sampled(e.ratio(), ratios),
  sampled(e.enumOf('dev', 'a/prod'), fc.constantFrom('dev', 'a/prod')),
  sampled(e.enumOf(['and', 'a/b'], { values: 'symbol' }), fc.constantFrom('and', 'a/b')),
  sampled(e.enumOf(['', 'a "b"'], { values: 'string' }), fc.constantFrom('', 'a "b"')),
  sampled(
    e.instance(e.Keyword),
    names.map((name) => new e.Keyword(name)),
  ),
  sampled(
    e.instance(e.EdnSymbol),
    names.map((name) => new e.EdnSymbol(name)),
  ),
  sampled(
    e.instance(e.Char),
    chars.map((char) => new e.Char(char)),
  ),
  sampled(
    e.instance(e.Uuid),
    fc.uuid().map((text) => new e.Uuid(text)),
  ),
  sampled(
    e.instance(e.Float),
    fc.double().map((number) => new e.Float(number)),
  ),
  sampled(e.literal('a "b"'), fc.constant('a "b"')),
  sampled(e.literal(2.5), fc.constant(2.5)),
  sampled(e.inst(), dates),
  sampled(e.timestamp(), timestamps),
  sampled(e.uuid(), fc.uuid()),
  sampled(e.any(), ednValues),
  sampled(
    e.raw(),
    ednValues.map((value) => e.print(value)),
  ),
);

const some = ({ values }: Sampled) => fc.array(values, { maxLength: 3 });

/** Leaves out items whose key is equal in EDN to an earlier one's. */
function distinct<A>(items: A[], { schema }: Sampled, keyOf: (item: A) => unknown) {
  const seen = new e.EdnSet();
  return items.filter((item) => seen.size < seen.add(e.read(e.encode(schema, keyOf(item)))).size);
}

const entriesOf = (key: Sampled, value: Sampled) =>
  fc.array(fc.tuple(key.values, value.values), { maxLength: 3 }).map((all) => distinct(all, key, ([first]) => first));

type FieldPlan = [property: string, field: Sampled, optional: boolean];

function fieldsOf(plans: FieldPlan[], options: e.MapOptions) {
  const shape = Object.fromEntries(
    plans.map(([name, { schema }, optional]) => [name, optional ? schema.optional() : schema]),
  );
  const entries = plans.map(([name, { values }, optional]) => {
    const present = values.map((value) => [[name, value] as const]);
    return optional ? fc.oneof(present, fc.constant([])) : present;
  });
  return { schema: e.mapOf(shape, options), values: fc.tuple(...entries).map((all) => Object.fromEntries(all.flat())) };
}

class Box {
  constructor(readonly content: unknown) {}
}

function tree({ schema, values }: Sampled) {
  const node: e.Schema<unknown> = e.lazy('Tree', () => e.mapOf({ label: schema, children: e.vectorOf(node) }));
  const leaves = fc.array(
    values.map((label) => ({ label, children: [] })),
    { maxLength: 2 },
  );
  return sampled(
    node,
    fc.tuple(values, leaves).map(([label, children]) => ({ label, children })),
  );
}

/** Sequences that can be split in one way only, so that every value can be written. */
function sequences(inner: fc.Arbitrary<Sampled>, maps: fc.Arbitrary<Sampled>): fc.Arbitrary<Sampled>[] {
  const pair = fc.tuple(inner, inner);
  return [
    fc
      .tuple(pair, fc.constantFrom(undefined, '[]', '()'))
      .map(([[a, b], brackets]) =>
        sampled(
          e.seqOf({ head: a.schema, last: b.schema.key('and').optional() }, { brackets }),
          fc.record({ head: a.values, last: b.values }, { requiredKeys: ['head'], noNullPrototype: true }),
        ),
      ),
    pair.map(([a, b]) =>
      sampled(
        e.seqOf({ items: e.inline(e.vectorOf(a.schema)), last: b.schema }),
        fc.record({ items: some(a), last: b.values }, { noNullPrototype: true }),
      ),
    ),
    pair.map(([a, b]) =>
      sampled(
        e.listOf(e.inline(e.tupleOf(a.schema, b.schema))),
        fc.array(fc.tuple(a.values, b.values), { maxLength: 3 }),
      ),
    ),
    fc
      .tuple(inner, maps)
      .map(([a, map]) => sampled(e.tupleOf(a.schema, e.inline(map.schema)), fc.tuple(a.values, map.values))),
    pair.map(([a, b]) =>
      sampled(e.tupleOf(a.schema, b.schema.optional()), fc.oneof(fc.tuple(a.values), fc.tuple(a.values, b.values))),
    ),
  ];
}

function openUnions(inner: fc.Arbitrary<Sampled>, maps: fc.Arbitrary<Sampled>): fc.Arbitrary<Sampled>[] {
  const marked = ({ values }: Sampled, marks: object) => values.map((value) => ({ ...marks, ...(value as object) }));
  return [
    fc.tuple(maps, maps).map(([one, two]) => {
      const [yes, seven] = [one.schema, two.schema] as e.Schema<object>[];
      const within = e.variant('version', { 7: seven }, { values: 'integer', default: 7 });
      const otherwise = e.mapOf({ state: e.string().key(':valid') });
      return sampled(
        e.variant('valid', { true: yes, false: within }, { values: 'boolean', otherwise }),
        fc.oneof(
          marked(one, { valid: true }),
          marked(two, { valid: false, version: 7 }),
          strings.map((state) => ({ state, valid: null })),
        ),
      );
    }),
    fc.tuple(inner, inner).map(([a, b]) =>
      sampled(
        e.tagged({ 'my/a': a.schema }, { otherwise: b.schema }),
        fc.oneof(
          a.values.map((value) => ({ tag: 'my/a', value })),
          b.values.map((value) => ({ tag: null, value: new e.Tagged('my/b', value) })),
        ),
      ),
    ),
  ];
}

function compound(inner: fc.Arbitrary<Sampled>): fc.Arbitrary<Sampled>[] {
  const pair = fc.tuple(inner, inner);
  const maps = fc
    .tuple(
      fc.uniqueArray(fc.tuple(names, inner, fc.boolean()), { maxLength: 4, selector: ([name]) => name }),
      fc.constantFrom<e.MapOptions>({}, { namespace: 'my.app' }, { unknownKeys: 'keep' }, { unknownKeys: 'ignore' }),
    )
    .map(([plans, options]) => fieldsOf(plans, options));
  return [
    maps,
    maps,
    inner.map((item) => sampled(e.vectorOf(item.schema, { max: 3 }), some(item))),
    inner.map((item) => sampled(e.listOf(item.schema), some(item))),
    pair.map(([a, b]) => sampled(e.tupleOf(a.schema, b.schema), fc.tuple(a.values, b.values))),
    pair.map(([a, b]) =>
      sampled(
        e.tupleOf(a.schema).rest(b.schema),
        fc.tuple(a.values, some(b)).map(([first, rest]) => [first, ...rest]),
      ),
    ),
    inner.map((item) =>
      sampled(
        e.setOf(item.schema, { max: 3 }),
        some(item).map((items) => new Set(distinct(items, item, (each) => each))),
      ),
    ),
    pair.map(([key, value]) =>
      sampled(
        e.mapOf(key.schema, value.schema),
        entriesOf(key, value).map((entries) => new Map(entries)),
      ),
    ),
    fc
      .tuple(fc.constantFrom(...stringKeys), inner)
      .map(([key, value]) =>
        sampled(
          e.recordOf(key.schema as e.Schema<string>, value.schema),
          entriesOf(key, value).map(Object.fromEntries),
        ),
      ),
    fc.tuple(tags, inner).map(([tag, { schema, values }]) => sampled(e.tagged(tag, schema), values)),
    pair.map(([a, b]) =>
      sampled(
        e.tagged({ 'my/a': a.schema, 'my/b': b.schema }),
        fc.oneof(
          a.values.map((value) => ({ tag: 'my/a', value })),
          b.values.map((value) => ({ tag: 'my/b', value })),
        ),
      ),
    ),
    fc.tuple(maps, maps, fc.constantFrom('keyword', 'string')).map(([one, two, values]) =>
      sampled(
        e.variant('type', { one: one.schema, two: two.schema }, { values }),
        fc.oneof(
          one.values.map((value) => ({ type: 'one', ...value })),
          two.values.map((value) => ({ type: 'two', ...value })),
        ),
      ),
    ),
    // The first two branches start alike, so the union has to backtrack.
    pair.map(([a, b]) =>
      sampled(
        e.oneOf(e.tupleOf(a.schema, e.enumOf('one')), e.tupleOf(b.schema, e.enumOf('two')), e.int()),
        fc.oneof(fc.tuple(a.values, fc.constant('one')), fc.tuple(b.values, fc.constant('two')), integers.values),
      ),
    ),
    inner.map((item) => sampled(e.vectorOf(item.schema).nullable(), fc.option(some(item)))),
    inner.map((item) =>
      sampled(
        e.mapOf({ content: item.schema }).as(Box, ({ content }) => new Box(content)),
        item.values.map((content) => new Box(content)),
      ),
    ),
    inner.map(tree),
    ...sequences(inner, maps),
    ...openUnions(inner, maps),
  ];
}

function schemasOfDepth(depth: number): fc.Arbitrary<Sampled> {
  return depth === 0 ? scalars : fc.oneof({ arbitrary: scalars, weight: 6 }, ...compound(schemasOfDepth(depth - 1)));
}

/** Schemas of every kind, nested up to three deep. */
export const schemas = schemasOfDepth(3);

export const schemasWithValues = schemas.chain(({ schema, values }) => values.map((value) => ({ schema, value })));

const FRAGMENTS = String.raw`{ } [ ] ( ) #{ " \ ; , # #_ ^ ^:m : / . - + 0 1 e N M r x _ #:a ## #inst #uuid #my/a nil :a \u @ ' é`;
const fragments = fc.constantFrom(...FRAGMENTS.split(' '), ' ', '\n', '\r', '');

/** The texts, each with up to three small edits. */
export function mutated(texts: fc.Arbitrary<string>) {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fragments), { maxLength: 3 });
  return fc.tuple(texts, edits).map(([text, all]) =>
    all.reduce((edited, [place, cut, added]) => {
      const at = place % (edited.length + 1);
      return edited.slice(0, at) + added + edited.slice(at + cut);
    }, text),
  );
}

/** Texts that are valid EDN or close to it. */
export const nearlyEdn = fc.oneof(
  mutated(ednValues.map((value) => e.print(value))),
  fc.array(fc.oneof(fragments, fc.constant(' ')), { maxLength: 12 }).map((parts) => parts.join('')),
);
