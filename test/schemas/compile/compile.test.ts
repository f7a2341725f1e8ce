import { execFileSync } from 'node:child_process';
import { deepStrictEqual } from 'node:assert';
import * as e from 'edn-codec';
import { compile } from 'edn-codec/compile';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { comparesNatively } from '../../../src/combinators/collections/by-value.js';
import { childrenOf } from '../../../src/combinators/core/node.js';
import { branchesOf, hasTemplate } from '../../../src/schemas/compile/templated.js';
import { mutated, schemasWithValues, seeded } from '../../support/arbitraries.js';

type Any = e.Decoder<unknown>;

/** A value down to the order of its keys and its prototypes. `deepStrictEqual` minds the sign of zero. */
function spelledOut(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  const entries =
    value instanceof Map || value instanceof Set
      ? [...value]
      : Reflect.ownKeys(value).flatMap((key) => [key, Reflect.get(value, key)]);
  return [Object.getPrototypeOf(value)?.constructor, entries.map(spelledOut)];
}

function outcome(action: () => unknown) {
  try {
    return spelledOut(action());
  } catch (thrown) {
    if (!(thrown instanceof e.EdnError)) throw thrown;
    return { message: thrown.message, issues: thrown.issues };
  }
}

function assertAgree(schema: Any, action: (schema: e.Schema<unknown>) => unknown) {
  const [ordinary, compiled] = [schema, compile(schema)].map((each) =>
    outcome(() => action(each as e.Schema<unknown>)),
  );
  deepStrictEqual(compiled, ordinary);
}

const texts = schemasWithValues.map(({ schema, value }) => ({ schema, value, text: e.encode(schema, value) }));

/** The same value in other words: keys sorted, lines broken, or asides between the tokens. */
function respelt(text: string) {
  const withAsides = (aside: string) => {
    let result = '';
    for (let seq = e.tokens(text); seq.first.kind !== 'end'; seq = seq.rest) result += aside + seq.first.text;
    return result;
  };
  return fc.oneof(
    fc.constant(text),
    fc.boolean().map((pretty) => e.print(e.read(text), { sortKeys: true, pretty, width: 20 })),
    fc.constantFrom(', ', ' ;c\n', ' #_ {} ', ' '.repeat(37)).map(withAsides),
  );
}

const options = fc.constantFrom<e.ReadOptions>(
  {},
  {},
  { lenient: true },
  { limits: { depth: 2, digits: 15, issues: 1 } },
);

test('compiled and ordinary decoders agree, on valid and on mutated texts', () => {
  const inputs = texts.chain(({ schema, text }) => mutated(respelt(text)).map((input) => ({ schema, input })));
  fc.assert(
    fc.property(inputs, options, ({ schema, input }, given) => {
      assertAgree(schema, (each) => e.decodeOrThrow(each, input, given));
    }),
    seeded(500),
  );
});

/** A copy with `other` in place of one part, or added. */
const altered = (value: unknown, other: unknown, place: number): unknown => {
  const keys = Array.isArray(value) || value?.constructor === Object ? Object.keys(value) : undefined;
  if (keys === undefined) return other;
  const key = keys[place % (keys.length + 1)] ?? keys.length;
  const part = altered(Reflect.get(value as object, key), other, place >> 2);
  return Array.isArray(value) ? Object.assign([...value], { [key]: part }) : { ...(value as object), [key]: part };
};

test("compiled and ordinary encoders agree, on a schema's own values, on altered ones and on another's", () => {
  fc.assert(
    fc.property(schemasWithValues, schemasWithValues, fc.nat(), ({ schema, value }, other, place) => {
      for (const given of [value, other.value, altered(value, other.value, place), altered(value, undefined, place)]) {
        assertAgree(schema, (each) => e.encode(each, given, { limits: { depth: place % 5 ? 512 : 2 } }));
      }
    }),
    seeded(150),
  );
});

/** The schemas that generated code stands for or calls; nothing if one of them is a kind that it leaves alone. */
function reachedFrom(schema: Any) {
  const reached = new Set([schema]);
  for (const each of reached) {
    const { node } = each;
    if ((/^(seq|tuple|vector|list)$/.test(node.kind) && !hasTemplate(node)) || 'otherwise' in node) return undefined;
    if ('keys' in node && !comparesNatively(node.keys.node)) return undefined;
    const children = node.kind === 'variant' ? branchesOf(each, node).map((one) => one.schema) : childrenOf(node);
    for (const child of children) reached.add(child);
  }
  return reached;
}

/** The kinds whose ordinary decoder read an element during the action. */
function ordinaryKinds(schema: Any, action: () => void) {
  const reached = reachedFrom(schema);
  if (reached === undefined) return undefined;
  const ran = new Set<string>();
  const restores = [...reached].flatMap((each) =>
    [each, each.codec].map((holder) => {
      const { read } = holder;
      const spy: typeof read = function (cursor, code) {
        const { faultCount } = cursor;
        const value = read.call(this, cursor, code);
        // A union may try a branch that does not fit.
        if (cursor.faultCount === faultCount) ran.add(each.node.kind);
        return value;
      };
      Object.assign(holder, { read: spy });
      return () => Object.assign(holder, { read });
    }),
  );
  try {
    action();
  } finally {
    for (const restore of restores.reverse()) restore();
  }
  return [...ran];
}

test('no valid collection is left to the ordinary decoder, however it is spelt', () => {
  const inputs = texts.chain(({ schema, text }) => respelt(text).map((input) => ({ schema, input })));
  fc.assert(
    fc.property(inputs, ({ schema, input }) => {
      const compiled = compile(schema);
      const kinds = ordinaryKinds(schema, () => e.decode(compiled, input));
      fc.pre(kinds !== undefined && e.decode(schema, input)._tag === 'Right');
      assert.equal(
        kinds.filter((kind) => /^(map|vector|list|tuple|seq|variant|tagged|tags)$/.test(kind)),
        [],
      );
    }),
    seeded(250),
  );
});

test('plain scalars are read by generated code, and an odd one costs only itself', () => {
  const shape = {
    i: e.int({ min: -9 }),
    d: e.double(),
    s: e.string(),
    b: e.boolean().nullable(),
    k: e.enumOf('a', 'b'),
  };
  const schema = e.vectorOf(e.mapOf(shape, { namespace: 'n', unknownKeys: 'ignore' }));
  const compiled = compile(schema);
  const kindsFor = (text: string) => ordinaryKinds(schema, () => e.decodeOrThrow(compiled, text));
  assert.equal(
    kindsFor('[{:n/i -9 :n/d 1.5 :n/s "é\\n" :n/b nil :n/k :b} ; c\n #:n{:x 1 :i 0 :d 2 :s "" :b true :k :a}]'),
    [],
  );
  assert.equal(kindsFor('[{:n/i 0x10 :n/d 1 :n/s "" :n/b false :n/k :a}]'), ['int']);
});

const markup: e.Schema<unknown> = e.lazy('Markup', () =>
  e.oneOf(
    e.string(),
    e.seqOf({
      tag: e.keyword(),
      attributes: e.recordOf(e.keyword(), e.int()).optional(),
      children: e.inline(e.vectorOf(markup, { max: 3 })),
    }),
  ),
);
const SEQUENCES_AND_UNIONS: e.Schema<unknown>[] = [
  markup,
  e.seqOf({ a: e.int().optional(), b: e.string().default('b'), c: e.keyword().optional() }),
  e.seqOf({ a: e.nil().optional(), b: e.boolean().optional(), c: e.inline(e.listOf(e.int(), { min: 1 })) }),
  e.seqOf({ a: e.keyword(), b: e.int().optional(), c: e.double() }, { brackets: '()' }),
  e.vectorOf(e.oneOf(e.enumOf('a'), e.int({ min: 1 }), e.mapOf({ a: e.int() }), e.vectorOf(e.string()), e.nil())),
  e.vectorOf(e.oneOf(e.variant('a', { a: e.mapOf({}) }), e.tupleOf(e.keyword()), e.string(), e.keyword())),
];

test('sequences and unions agree both ways, on any few elements', () => {
  const tokens = fc.constantFrom(':a', ':a', '"b"', '"b"', '0', '1', '1.5', 'nil', 'true', '{:a 1}', '{:a :a}', '#_ 1');
  const { form } = fc.letrec<{ form: string }>((tie) => ({
    form: fc
      .tuple(
        fc.array(fc.oneof({ maxDepth: 2 }, { arbitrary: tokens, weight: 4 }, tie('form')), { maxLength: 4 }),
        fc.nat(3),
      )
      .map(([items, kind]) => (kind ? `[${items.join(' ')}]` : `(${items.join(' ')})`)),
  }));
  const others = fc.constantFrom<unknown>(undefined, null, 0, 1, 'a', 'a b', [], ['a'], {}, { a: 1 }, { tag: 'a' });
  fc.assert(
    fc.property(form, others, fc.nat(), (text, other, place) => {
      for (const schema of SEQUENCES_AND_UNIONS) {
        assertAgree(schema, (each) => e.decodeOrThrow(each, text));
        const result = e.decode(schema, text);
        if (result._tag === 'Left') continue;
        for (const value of [result.right, altered(result.right, other, place)]) {
          assertAgree(schema, (each) => e.encode(each, value));
        }
      }
    }),
    seeded(300),
  );
});

test('Hiccup is read by generated code', () => {
  const kinds = ordinaryKinds(markup, () => e.decodeOrThrow(compile(markup), '[:p {:a 1} "x" (:br)]'));
  assert.equal(kinds, ['keyword']);
});

test('numbers agree in every spelling', () => {
  const spellings = fc.stringMatching(/^[-+]?[0-9]{0,17}(\.[0-9]{0,17})?[eNM#]?$/);
  const schemas = [e.int(), e.double(), e.int({ min: 0, max: 99 }), e.double({ max: 0 })].map((item) =>
    e.vectorOf(item),
  );
  fc.assert(
    fc.property(fc.oneof(spellings, fc.constantFrom('-0', '-0.0', '-0.', '00', '-')), (token) => {
      for (const schema of schemas) assertAgree(schema, (each) => e.decodeOrThrow(each, `[${token}]`));
    }),
    seeded(300),
  );
});

test('keys, names and tags stay text in generated code', () => {
  const names = [
    '"',
    "'",
    '\\',
    '`${x}`',
    '*/',
    '\n',
    '\u2028',
    '"]);throw 1;//',
    '__proto__',
    '$0',
    '\0\0\0\0',
    '\ud800',
  ];
  const values = e.enumOf(names, { values: 'string' });
  const map = e.mapOf(Object.fromEntries(names.map((name) => [name, values.key(e.print(name))])));
  const schema = e.tagged("a'b*", e.variant('"k', { [names[7]]: map }, { key: '"k\\""', values: 'string' }));
  const value = { '"k': names[7], ...Object.fromEntries(names.map((name) => [name, name])) } as never;
  const text = e.encode(compile(schema), value);
  assert.is(text, e.encode(schema, value));
  deepStrictEqual(spelledOut(e.decodeOrThrow(compile(schema), text)), spelledOut(value));
});

test('wide maps agree, with and without generated code', () => {
  for (const width of [31, 70, 400]) {
    const keys = Array.from({ length: width }, (_, index) => `k${index}`);
    const schema = e.mapOf(Object.fromEntries(keys.map((key) => [key, e.int()])));
    for (const given of [keys, keys.slice(0, -1), [...keys, keys[30]]]) {
      assertAgree(schema, (each) => e.decodeOrThrow(each, `{${given.map((key) => `:${key} 1`).join(' ')}}`));
    }
  }
});

test('a mistake deep in nested compiled schemas has each element read twice at most', () => {
  let reads = 0;
  const counted = e.int().refine(() => ++reads > 0, 'counted');
  const tree: Any = e.lazy('Tree', () => compile(e.tupleOf(counted, e.seqOf({ next: tree.nullable() }))));
  const text = `${'[1 ['.repeat(40)}:wrong${']]'.repeat(40)}`;
  const plain: Any = e.lazy('Tree', () => e.tupleOf(counted, e.seqOf({ next: plain.nullable() })));
  const expected = outcome(() => e.decodeOrThrow(plain, text));
  const ordinaryReads = reads;
  reads = 0;
  deepStrictEqual(
    outcome(() => e.decodeOrThrow(tree, text)),
    expected,
  );
  assert.ok(reads <= 2 * ordinaryReads);
});

test('a compiled schema keeps its class and notes, and works within others and in streams', () => {
  const user = compile(e.mapOf({ id: e.int() }).named('User'));
  assert.equal(e.decodeOrThrow(user.extend({ on: e.boolean() }), '{:id 1 :on true}'), { id: 1, on: true });
  assert.equal(e.decodeOrThrow(e.oneOf(user, e.recordOf(e.keyword(), e.string())), '{:id "a"}'), { id: 'a' });
  assertAgree(user, (each) => {
    const decoder = e.pushDecoder(each);
    const results = ['{:id 1} {:i', 'd 2} {:id :x} 3 {:id'].flatMap((chunk) => decoder.push(chunk));
    return [...results, ...decoder.end()].map((result) =>
      result._tag === 'Left' ? result.left.message : result.right,
    );
  });
  assert.throws(() => compile(e.int as never), /must be a schema/);
});

test('where code may not be generated, it gives the schema as it is', () => {
  const script = `import { int, vectorOf } from 'edn-codec'; import { compile } from 'edn-codec/compile';
    const schema = vectorOf(int()); console.log(compile(schema) === schema);`;
  const flags = ['--disallow-code-generation-from-strings', '--import', 'tsx', '--input-type=module', '-e', script];
  assert.is(execFileSync(process.execPath, flags, { encoding: 'utf8' }), 'true\n');
});

test.run();
