// Compares the matcher with a naive one, which lists every way to split a sequence in order of preference.
import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { childrenOf } from '../../../src/combinators/core/node.js';
import { seeded } from '../../support/arbitraries.js';
import { encodeIssue } from '../../support/issues.js';
import { assertSame } from '../../support/same.js';

type Element = number | string | boolean;
type Matches = Iterable<[value: unknown, rest: Element[]]>;

/** A sequence or an item of one, with its naive matcher. */
interface Item {
  schema: e.Schema<unknown>;
  match: (input: Element[]) => Matches;
}

const element = (schema: e.Schema<unknown>, takes: (value: Element) => boolean): Item => ({
  schema,
  match: (input) => (input.length > 0 && takes(input[0]) ? [[input[0], input.slice(1)]] : []),
});

const elements = fc.constantFrom(
  element(e.int(), (value) => typeof value === 'number'),
  element(e.int({ max: 1 }), (value) => value === 1),
  element(e.string(), (value) => typeof value === 'string'),
  element(e.oneOf(e.int(), e.boolean()), (value) => typeof value !== 'string'),
);

function* filled({ match }: Item, input: Element[]): Matches {
  for (const found of match(input)) if (found[1].length < input.length) yield found;
}

function repeated(item: Item, min: number, max: number): Item {
  function* match(input: Element[], count = 0): Matches {
    for (const [value, rest] of count >= max ? [] : count < min ? item.match(input) : filled(item, input)) {
      for (const [others, end] of match(rest, count + 1)) yield [[value, ...(others as unknown[])], end];
    }
    if (count >= min) yield [[], input];
  }
  return { schema: e.vectorOf(item.schema, { min, max: max === Infinity ? undefined : max }), match };
}

function inOrder(parts: [Item, optional: boolean, keyed: boolean][]): Item {
  function* match(input: Element[], index = 0): Matches {
    if (index === parts.length) return yield [{}, input];
    const [item, optional, keyed] = parts[index];
    const own = keyed
      ? input[0] === 'k'
        ? item.match(input.slice(1))
        : []
      : optional
        ? filled(item, input)
        : item.match(input);
    for (const [value, rest] of own) {
      for (const [others, end] of match(rest, index + 1)) yield [{ [`p${index}`]: value, ...(others as object) }, end];
    }
    if (optional) yield* match(input, index + 1);
  }
  const shape = parts.map(([{ schema }, optional, keyed], index) => {
    const part = keyed ? schema.key('"k"') : schema;
    return [`p${index}`, optional ? part.optional() : part];
  });
  return { schema: e.seqOf(Object.fromEntries(shape)) as e.Schema<unknown>, match };
}

/** Each branch marks its value, so that an encoder can tell which one it came from. */
const either = (options: Item[]): Item => ({
  schema: e.oneOf(
    ...options.map(({ schema }, index) => e.inline(e.seqOf({ [`o${index}`]: schema })) as e.Schema<unknown>),
  ),
  *match(input) {
    for (const [index, option] of options.entries()) {
      for (const [value, rest] of option.match(input)) yield [{ [`o${index}`]: value }, rest];
    }
  },
});

const hasEvenSum = (value: unknown) => (JSON.stringify(value).match(/(?<![a-z])1/g) ?? []).length % 2 === 0;

const refined = ({ schema, match }: Item): Item => ({
  schema: schema.refine(hasEvenSum, 'must be even'),
  match: (input) => [...match(input)].filter(([value]) => hasEvenSum(value)),
});

const { sequence: grammars } = fc.letrec<{ item: Item; sequence: Item }>((tie) => ({
  item: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'grammar' },
    { arbitrary: elements, weight: 4 },
    { arbitrary: tie('sequence').map((content) => ({ ...content, schema: e.inline(content.schema) })), weight: 3 },
    tie('sequence').map((content) => ({ ...content, schema: e.inline(e.lazy('Later', () => content.schema)) })),
    tie('sequence').map((content) => refined({ ...content, schema: e.inline(content.schema) })),
    fc.array(tie('item'), { minLength: 2, maxLength: 2 }).map(either),
  ),
  sequence: fc.oneof(
    fc
      .tuple(tie('item'), fc.constantFrom(0, 0, 1, 2), fc.constantFrom(2, 3, Infinity, Infinity))
      .map((all) => repeated(...all)),
    fc
      .array(fc.tuple(tie('item'), fc.boolean(), fc.constantFrom(false, false, false, true)), { maxLength: 3 })
      .map(inOrder),
  ),
}));

/** A grammar in short, for the report of a failure. */
function sketch({ node }: e.Decoder<unknown>): string {
  const marks = (node.key ? ' keyed' : '') + (node.optional ? '?' : '');
  const bounds = 'max' in node ? `{${node.min ?? ''},${node.max ?? ''}}` : '';
  return `${node.kind}${bounds}(${childrenOf(node).map(sketch).join(', ')})${marks}`;
}

const sequence = grammars.map((item) => ({ ...item, [fc.toStringMethod]: () => sketch(item.schema) }));

const inputs = fc.array(fc.array(fc.constantFrom<Element>(1, 1, 2, 2, 'a', 'k', true), { maxLength: 5 }), {
  minLength: 8,
  maxLength: 8,
});

/** The value of the first split that takes all the input. Some grammars have too many splits to list. */
function naive({ match }: Item, input: Element[]) {
  let tried = 0;
  for (const [value, rest] of match(input)) {
    if (rest.length === 0) return [value];
    fc.pre(++tried < 2000);
  }
  return [];
}

test('a sequence decodes to the first split that a naive matcher finds, and that encodes to the same text', () => {
  let matched = 0;
  fc.assert(
    fc.property(sequence, inputs, (grammar, all) => {
      for (const input of all) {
        const text = e.print(input);
        const result = e.decode(grammar.schema, text);
        assertSame(result._tag === 'Right' ? [result.right] : [], naive(grammar, input));
        if (result._tag === 'Left')
          assert.ok(result.left.issues.length > 0 && !/something else/.test(result.left.message), text);
        else assert.is(e.encode(grammar.schema, result.right), text);
        if (result._tag === 'Right' && input.length > 1) matched++;
      }
    }),
    seeded(600),
  );
  assert.ok(matched > seeded(100).numRuns, `${matched} matched`);
});

test('any other split of the same elements is refused by encode', () => {
  let refused = 0;
  fc.assert(
    fc.property(sequence, inputs, (grammar, all) => {
      for (const input of all) {
        const [preferred] = naive(grammar, input);
        let tried = 0;
        for (const [value, rest] of grammar.match(input)) {
          if (tried++ > 20) break;
          if (rest.length > 0 || e.equals(value, preferred)) continue;
          assert.match(encodeIssue(grammar.schema, value), /read back/);
          refused++;
        }
      }
    }),
    seeded(400),
  );
  assert.ok(refused > seeded(50).numRuns, `${refused} refused`);
});

test.run();
