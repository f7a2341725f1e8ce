// Sequences and unions that are free to be ambiguous, since docs need no generator of their values.
import * as e from 'edn-codec';
import fc from 'fast-check';

type Any = e.Schema<unknown>;

const element = fc.constantFrom<Any>(e.int(), e.boolean(), e.nil(), e.enumOf('k'), e.oneOf(e.int(), e.boolean()));

function sequencesOf(item: fc.Arbitrary<Any>): fc.Arbitrary<Any> {
  const maybe: fc.Arbitrary<Any> = fc.oneof(
    item,
    item.map((schema) => schema.optional()),
    fc.constant(e.int().default(1)),
  );
  const part = fc.oneof(
    maybe,
    maybe,
    maybe.map((schema) => schema.key(':k')),
  );
  const bounds = fc.constantFrom({}, { min: 1 }, { max: 2 });
  return fc.oneof(
    fc
      .array(part, { maxLength: 3 })
      .map((parts) => e.seqOf(Object.fromEntries(parts.map((schema, index) => [`p${index}`, schema])))),
    fc.array(maybe, { maxLength: 3 }).map((items) => e.tupleOf(...items)),
    fc.tuple(maybe, item).map(([first, rest]) => e.tupleOf(first).rest(rest)),
    fc.tuple(item, bounds).map(([each, counts]) => e.vectorOf(each, counts)),
  ) as fc.Arbitrary<Any>;
}

const chain: Any = e.lazy('Chain', () => e.seqOf({ head: e.int(), tail: e.inline(chain).optional() }));

function itemsOf(depth: number): fc.Arbitrary<Any> {
  if (depth === 0) return element;
  const others = fc.constantFrom<Any>(chain, e.mapOf({ k: e.int() }), e.mapOf(e.int(), e.boolean()));
  const inline = fc
    .oneof(sequencesOf(itemsOf(depth - 1)), sequencesOf(element), others)
    .map((content) => e.inline(content));
  return fc.oneof(
    element,
    element,
    inline,
    inline,
    inline.map((each) => e.oneOf(e.nil(), each)),
  );
}

export const sequences = sequencesOf(itemsOf(2));

const leaf = fc.oneof(
  sequences,
  fc.constantFrom<Any>(
    ...[e.Keyword, e.EdnSymbol, e.Char, e.Uuid, e.Float].map((type) => e.instance(type as typeof e.Keyword)),
    e.enumOf(['a', 'b'], { values: 'symbol' }),
    e.enumOf(['a b'], { values: 'string' }),
    e.setOf(e.int(), { min: 3, max: 4 }),
  ),
);

const map = leaf.map((value) => e.mapOf({ value }));

function variantsOf(key: string, branch: fc.Arbitrary<e.Schema<object>>): fc.Arbitrary<e.Schema<object>> {
  const names = fc.constantFrom(
    ['keyword', 'a', 'b'],
    ['symbol', 'a', 'b'],
    ['string', 'a', 'b'],
    ['boolean', 'true', 'false'],
    ['integer', '1', '-2'],
  );
  const otherwise = fc.constantFrom(
    undefined,
    e.mapOf({}, { unknownKeys: 'keep' }),
    e.mapOf({ [`${key}Name`]: e.keyword().key(`:${key}`) }),
  );
  return fc
    .tuple(names, branch, fc.option(branch), fc.boolean(), otherwise)
    .map(([[values, one, two], first, second, hasDefault, other]) =>
      e.variant(key, { [one]: first, [two]: second ?? first }, {
        values,
        default: hasDefault ? one : undefined,
        otherwise: other,
      } as never),
    );
}

export const grammars = fc
  .oneof(
    leaf,
    variantsOf('type', fc.oneof(map, variantsOf('f', map))),
    fc.tuple(leaf, leaf).map(([known, otherwise]) => e.tagged({ 'my/a': known }, { otherwise })),
  )
  .map((schema) => ({ schema: schema as Any }));
