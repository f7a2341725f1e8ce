import { parse as parseByReference } from '@cirru/parser.ts';
import { type CirruNode, formatCirru, parseCirru } from 'edn-codec/cirru';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { seeded } from '../../support/arbitraries.js';
import { errorFrom, issuesFrom } from '../../support/issues.js';

const TREES: [string, CirruNode[]][] = [
  ['', []],
  ['\n   \n', []],
  ['a b\nc', [['a', 'b'], ['c']]],
  ['a\n  b\n\n  c\nd', [['a', ['b'], ['c']], ['d']]],
  ['a (b (c)) ()', [['a', ['b', ['c']], []]]],
  ['a $ b $ c\n  d', [['a', ['b', ['c', ['d']]]]]],
  ['a $', [['a', []]]],
  ['a$b a,b', [['a$b', 'a,b']]],
  ['a\n  b\n  , c d', [['a', ['b'], 'c', 'd']]],
  [', a', ['a']],
  ['a , b', [['a', ',', 'b']]],
  ['  a\n  b\nc', [[['a'], ['b']], ['c']]],
  ['a\n    b\n  c', [['a', [['b']], ['c']]]],
  ['a (b\n  c)', [['a', ['b', ['c']]]]],
  ['a"b c"d ""', [['a', 'b c', 'd', '']]],
  [String.raw`"\n\r\t\"\'\\"`, [['\n\r\t"\'\\']]],
  ['; note', [[';', 'note']]],
];

test('gives the trees that the reference parser gives', () => {
  for (const [text, tree] of TREES) {
    assert.equal(parseCirru(text), tree, text);
    assert.equal(parseByReference(text), tree, text);
  }
});

test('agrees with the reference parser on any text, or refuses as it does', () => {
  const pieces = [...'ab$,()() \r', ' ', ' $ ', ', ', '\n', '\n  ', '\n    ', '"', '"a b"', '"$"', '\\', '\\n'];
  const outcome = (parse: (text: string) => unknown, text: string, refusal?: string) => {
    try {
      return parse(text);
    } catch (thrown) {
      if (refusal) assert.is((thrown as Error).name, refusal);
      return 'refused';
    }
  };
  const { log } = console;
  // The reference parser logs before it throws.
  console.log = () => undefined;
  try {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 12 }), (text) => {
        assert.equal(outcome(parseCirru, text, 'EdnError'), outcome(parseByReference, text));
      }),
      seeded(5000),
    );
  } finally {
    console.log = log;
  }
});

test('takes bytes and a byte-order mark, and leaves \\u as it is', () => {
  assert.equal(parseCirru(Buffer.from('é')), [['é']]);
  assert.equal(parseCirru('\ufeffa "\\u0041"'), [['a', '\\u0041']]);
});

test('says what is wrong, and where', () => {
  const cases: [string | Uint8Array, string][] = [
    ['a\n   b', '2:1 syntax odd indentation (3): Cirru takes two spaces for each level'],
    ['a\n \tb', '2:2 syntax a tab is not indentation: Cirru takes two spaces for each level'],
    ['a (b (c)\nd', '1:3 unclosed this ( is never closed: expected )'],
    ['a b)', '1:4 syntax unexpected ): nothing is open here'],
    ['a) b) c', '1:2 syntax unexpected ): nothing is open here'],
    ['a "b\nc"', '1:3 unclosed this string is not closed on its line: write \\n for a line break'],
    ['a "b\\q"', '1:5 syntax this is not a valid escape in a string: write \\\\ for a backslash'],
    [Uint8Array.of(97, 32, 0xff), '1:3 encoding the input is not valid UTF-8 at byte 2; save it as UTF-8'],
  ];
  for (const [text, issue] of cases) {
    assert.equal(
      issuesFrom(() => parseCirru(text)),
      [issue],
    );
  }
  assert.match(errorFrom(() => parseCirru('a)', { file: 'x.cirru' })).message, /^x\.cirru:1:2: /);
});

test('limits every kind of nesting, and overflows no stack when the limit is raised', () => {
  const nestings = [
    (depth: number) => '('.repeat(depth - 1) + ')'.repeat(depth - 1),
    (depth: number) => `${'a $ '.repeat(depth - 1)}a`,
    (depth: number) => `${'  '.repeat(depth - 1)}a`,
  ];
  for (const nest of nestings) {
    assert.is(parseCirru(nest(512)).length, 1);
    assert.match(issuesFrom(() => parseCirru(nest(513)))[0], 'limit nested more than 512 levels deep (limits.depth)');
    assert.is(parseCirru(nest(20_000), { limits: { depth: Infinity } }).length, 1);
  }
  assert.equal(parseCirru(`a ${'(, '.repeat(2000)}b${')'.repeat(2000)}`, { limits: { depth: 1 } }), [['a', 'b']]);
});

test('writes an indented text', () => {
  const tree = [
    ['defn', 'f', ['x'], ['if', ['<', 'x', '2'], '1', ['g', ['h', 'x'], ['k']], 'a b']],
    ['print', ['+', '1', '2']],
  ];
  const text = 'defn f\n  x\n  if (< x 2) 1\n    g\n      h x\n      k\n    , "a b"\nprint $ + 1 2\n';
  assert.fixture(formatCirru(tree), text);
  assert.is(formatCirru([]), '');
});

test('wraps a long line', () => {
  const tree = [Array.from({ length: 100 }, (_, index) => String(index))];
  const text = formatCirru(tree);
  assert.ok(text.split('\n').every((line) => line.length <= 80));
  assert.equal(parseCirru(text), tree);
});

test('both parsers read back any tree that is written', () => {
  const leaf = fc.oneof(
    fc.constantFrom('a', ',', '', ';', ')', 'a b', '\\u', '\ufeff', 'x'.repeat(50), '$a', ' $ '),
    fc.string({ unit: fc.constantFrom(...'a"\\\n\r\t (),é\x1b'), maxLength: 4 }),
  );
  const { node } = fc.letrec<{ node: CirruNode }>((tie) => ({
    node: fc.oneof({ maxDepth: 5 }, leaf, fc.array(tie('node'), { maxLength: 4 })),
  }));
  fc.assert(
    fc.property(fc.array(node, { maxLength: 3 }), (tree) => {
      const text = formatCirru(tree);
      assert.equal(parseCirru(text), tree);
      assert.equal(parseByReference(text), tree);
    }),
    seeded(1000),
  );
});

test('refuses a tree that has no text', () => {
  const cycle: CirruNode[] = [];
  cycle.push(cycle);
  const cases: [unknown, string][] = [
    [[['a', '$']], 'unwritable [0 1] Cirru has no way to write the leaf $: even in quotes it is an operator'],
    [[['\ud800']], 'unwritable [0 0] "\\ud800" holds half a surrogate pair, which Cirru has no escape for'],
    [[['a', 1]], 'type [0 1] expected an array of strings and arrays, found 1'],
    ['a', 'type expected an array of strings and arrays, found "a"'],
    [cycle, 'cycle [0] the value contains itself: EDN has no way to write a cycle'],
  ];
  for (const [tree, issue] of cases) {
    assert.equal(
      issuesFrom(() => formatCirru(tree as CirruNode[])),
      [issue],
    );
  }
  assert.match(issuesFrom(() => formatCirru([[['a']]], { limits: { depth: 1 } }))[0], /^limit/);
});

test.run();
