import * as e from 'edn-codec';
import * as p from 'edn-codec/parser';
import { sequenceS } from 'fp-ts/lib/Apply.js';
import { pipe } from 'fp-ts/lib/function.js';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { samples } from '../../../examples/token-parsers.js';
import { decodeIssues } from '../../support/issues.js';
import { refusesTexts, refusesValues, roundTrips } from '../../support/schemas.js';
import { table } from '../../support/table.js';

type Markup = string | { tag: string; attributes: Record<string, string>; children: Markup[] };

const attributes = e.recordOf(e.keyword(), e.string());

const node: p.Parser<Markup> = p.recursive(() =>
  p.choice(
    e.string(),
    pipe(
      p.sequence(p.token('['), e.keyword(), p.optional(attributes), p.many(node), p.token(']')),
      p.map(([, tag, given = {}, children]) => ({ tag, attributes: given, children })),
    ),
  ),
);

function writeNode(markup: Markup): string {
  if (typeof markup === 'string') return e.encode(e.string(), markup);
  const given = Object.keys(markup.attributes).length > 0 ? [e.encode(attributes, markup.attributes)] : [];
  return `[${[e.encode(e.keyword(), markup.tag), ...given, ...markup.children.map(writeNode)].join(' ')}]`;
}

/** Hiccup: `[:div {…}? child*]`. */
const hiccup = p.custom(node, writeNode);

const inVector = <A>(step: p.Step<A>) =>
  p.custom(
    pipe(
      p.sequence(p.token('['), step, p.token(']')),
      p.map(([, value]) => value),
    ),
  );
const counted = inVector(
  pipe(
    e.int(),
    p.chain((count) => p.many(e.keyword(), { min: count, max: count })),
  ),
);
const leaf = (tag: string, ...children: unknown[]) => ({ tag, attributes: {}, children });

roundTrips([
  [samples, '[1 #_ :x 2.5]', Float64Array.of(1, 2.5), '[1.0 2.5]'],
  [hiccup, '[:div {:id "a"} [:b "c"] "d"]', { ...leaf('div', leaf('b', 'c'), 'd'), attributes: { id: 'a' } }],
  [e.mapOf({ a: e.oneOf(samples, hiccup), b: e.int() }), '{:a [:hr] :b 1}', { a: leaf('hr'), b: 1 }],
]);

const int = p.element(e.int());

table('parses', (schema: e.Decoder<unknown>, text: string) => e.decodeOrThrow(schema, text), [
  [counted, '[2 :a :b]', ['a', 'b']],
  [inVector(p.sequence(p.lookahead(e.int()), e.double())), '[1]', [1, 1]],
  [inVector(p.many(p.optional(e.int()))), '[1 2]', [1, 2]],
  [
    p.custom(
      pipe(
        p.token('keyword', ':a'),
        p.map(({ value }) => value),
      ),
    ),
    ':a',
    'a',
  ],
  [
    p.custom(
      pipe(
        p.sequence(p.position(), e.raw()),
        p.map(([seq]) => seq.rest.rest.first.text),
      ),
    ),
    '[1 2]',
    '2',
  ],
  [inVector(sequenceS(p.Applicative)({ a: int, b: int })), '[1 2]', { a: 1, b: 2 }],
  [inVector(p.Monad.chain(int, (n) => p.Monad.of(n + 1))), '[1]', 2],
  [inVector(p.Alternative.alt(p.Alternative.zero<number>(), () => int)), '[3]', 3],
  [
    inVector(
      pipe(
        p.Do,
        p.bind('low', () => e.int()),
        p.bind('high', ({ low }) => e.int({ min: low })),
      ),
    ),
    '[1 2]',
    { low: 1, high: 2 },
  ],
]);

refusesTexts([
  [samples, '[1 :a]', '1:4 type [1] expected a number or ], found :a'],
  [samples, '[1 2x]', '1:4 syntax [1] 2x is not a valid number'],
  [hiccup, '[:p [:b {:id 1}]]', '1:14 type [1 1 :id] expected a string, found 1'],
  [hiccup, '[:p 1]', '1:5 type [1] expected a map, a string, [ or ], found 1'],
  [counted, '[2 :a]', '1:6 type expected a keyword, found ]'],
  [inVector(e.int({ max: 1 })), '[2]', '1:2 range [0] expected an integer of at most 1, found 2'],
  [inVector(e.int()), '[1.5]', '1:2 type [0] expected an integer, found 1.5'],
  [inVector(p.lookahead(p.token('integer'))), '[nil]', '1:2 type [0] expected an integer, found nil'],
  [p.custom(p.token('[')), '[1]', '1:2 type [0] expected the end of what the parser takes, found 1'],
  [p.custom(p.sequence(e.int(), p.token('nil'))), '1', '1:2 type expected nil, found the end of the element'],
  [p.custom(p.satisfy(({ text }) => text.length > 1, 'a long token')), '1', '1:1 type expected a long token, found 1'],
  [p.custom(p.choice()), '1', '1:1 type expected something else, found 1'],
  [inVector(pipe(e.string(), p.map(BigInt))), '["a"]', '1:2 convert [0] Cannot convert a to a BigInt'],
  [
    e.vectorOf(samples),
    '[:a [:b]]',
    '1:2 type [0] expected [, found :a',
    '1:6 type [1 0] expected a number or ], found :b',
  ],
  [e.mapOf({ samples }), '{}', '1:1 missing-key missing key :samples, which takes an element of a custom form'],
]);

refusesValues([
  [counted, [], 'unwritable this schema is one-way: it can decode, but not encode'],
  [
    p.custom(e.int(), () => '1 2'),
    1,
    'unwritable the custom writer gave "1 2", which its parser does not take as one element',
  ],
  [
    p.custom(e.int(), () => ':a'),
    1,
    'unwritable the custom writer gave ":a", which its parser does not take as one element',
  ],
  [
    p.custom(e.int(), (n) => String(BigInt(n))),
    1.5,
    'convert The number 1.5 cannot be converted to a BigInt because it is not an integer',
  ],
]);

test('alternatives of a recursive parser try each position once', () => {
  let work = 0;
  const open = p.satisfy(({ kind }) => ++work > 0 && kind === '[', '[');
  const ending = (name: string) => p.sequence(open, node, e.enumOf(name), p.token(']'));
  const node: p.Parser<unknown> = p.recursive(() => p.choice(ending('a'), ending('b'), e.nil()));
  assert.is(e.decode(p.custom(node), '['.repeat(50) + 'nil' + ' :b]'.repeat(50))._tag, 'Right');
  assert.is(work, 102);
});

test('a parser of plain maps refuses a namespaced one, and does not lose its namespace', () => {
  const entries = p.custom(p.sequence(p.token('{'), p.many(p.sequence(e.keyword(), e.int())), p.token('}')));
  assert.equal(e.decodeOrThrow(entries, '{:a/b 1}')[1], [['a/b', 1]]);
  assert.equal(decodeIssues(entries, '#:a{:b 1}'), ['1:1 type expected {, found #:a{']);
});

test('a custom writer whose text reads back as another value is refused', () => {
  const strings = pipe(
    p.sequence(p.token('['), p.many(e.string()), p.token(']')),
    p.map(([, all]) => all),
  );
  const quoted = (all: Iterable<string>) => `[${[...all].map((text) => `"${text}"`).join(' ')}]`;
  assert.is(e.encode(p.custom(strings, quoted), ['a', 'b']), '["a" "b"]');
  assert.throws(() => e.encode(p.custom(strings, quoted), ['a" "b']), /which does not read back as the value/);
  const sorted = p.custom(
    pipe(
      strings,
      p.map((all) => new Set(all)),
    ),
    (set) => quoted([...set].sort()),
  );
  assert.is(e.encode(sorted, new Set(['b', 'a'])), '["a" "b"]');
});

test.run();
