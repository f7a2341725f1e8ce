import * as e from 'edn-codec';
import { sample, toExample, toHtml, toJsonSchema, toMarkdown } from 'edn-codec/docs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { plainForm } from '../../../src/edn/json/forms.js';
import { jsonTransform } from '../../../src/edn/json/to-json.js';
import { ownCursor } from '../../../src/edn/write/writer.js';
import { schemas as basic, seeded } from '../../support/arbitraries.js';
import { grammars, sequences } from './grammars.js';
import { validatorFor } from './validator.js';

const schemas = fc.oneof(basic, grammars);

const jsonForm = (text: string): unknown =>
  JSON.parse(jsonTransform({ form: plainForm }).element(ownCursor(text), text.charCodeAt(0)));

test('a sample is the same for the same seed, and encodes to text that decodes', () => {
  const property = fc.property(schemas, fc.integer(), ({ schema }, seed) => {
    const text = e.encode(schema, sample(schema, { seed }));
    assert.is(e.encode(schema, sample(schema, { seed })), text);
    assert.is(e.encode(schema, e.decodeOrThrow(schema, text)), text);
  });
  fc.assert(property, seeded(120));
});

test('an example file decodes, and is formatted', () => {
  const property = fc.property(schemas, ({ schema }) => {
    const text = toExample(schema);
    e.decodeOrThrow(schema, text);
    assert.is(e.format(text), text);
  });
  fc.assert(property, seeded(100));
});

test("a page's own example decodes, and its links all lead somewhere", () => {
  const property = fc.property(schemas, ({ schema }) => {
    const markdown = toMarkdown(schema);
    assert.not.match(markdown, 'No example');
    e.decodeOrThrow(schema, /```edn\n(.*?)```/s.exec(markdown.split('## Example\n').at(-1)!)?.[1] ?? '');
    const html = toHtml(schema);
    const ids = [...html.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id);
    assert.is(new Set(ids).size, ids.length);
    for (const [, target] of html.matchAll(/ href="#([^"]+)"/g)) assert.ok(ids.includes(target), target);
  });
  fc.assert(property, seeded(60));
});

// ajv passes over a declared property named __proto__, and then takes it for an undeclared one.
const knownToAjv = schemas.filter(({ schema }) => !JSON.stringify(toJsonSchema(schema)).includes('__proto__'));

test('ajv accepts samples', () => {
  const property = fc.property(knownToAjv, fc.integer(), ({ schema }, first) => {
    const accepts = validatorFor(schema);
    for (let seed = first; seed < first + 5; seed++) {
      const text = e.encode(schema, sample(schema, { seed }));
      assert.ok(accepts(jsonForm(text)), text);
    }
  });
  fc.assert(property, seeded(50));
});

test('ajv judges a sequence as the schema does, or takes more and says so', () => {
  const items = fc.array(fc.constantFrom('1', 'true', 'nil', ':k'), { maxLength: 5 });
  const property = fc.property(sequences, fc.array(items, { minLength: 20, maxLength: 20 }), (schema, lists) => {
    const accepts = validatorFor(schema);
    const isExact = !JSON.stringify(toJsonSchema(schema)).includes('the order');
    for (const text of lists.map((list) => `[${list.join(' ')}]`)) {
      const decodes = e.decode(schema, text)._tag === 'Right';
      if (decodes || isExact) assert.is(accepts(jsonForm(text)), decodes, text);
    }
  });
  fc.assert(property, seeded(100));
});

type Place = (
  inner: e.Schema<unknown>,
  beside: e.Schema<unknown>,
) => [e.Schema<unknown>, (a: string, b: string) => string];

const places = fc.constantFrom<Place>(
  (inner, beside) => [e.mapOf({ a: inner.optional(), b: beside }), (a, b) => `{:a ${a} :b ${b}}`],
  (inner, beside) => [e.tupleOf(beside).rest(inner.named('Inner')), (a, b) => `[${b} ${a}]`],
  (inner) => [e.setOf(inner.nullable()), (a) => `#{${a}}`],
  (inner) => [e.mapOf(e.keyword(), inner), (a) => `{:k ${a}}`],
  (inner, beside) => [e.tagged({ 'x/a': inner, 'x/b': beside }), (a) => `#x/a ${a}`],
  (inner) => [e.variant('t', { a: e.lazy('A', () => e.mapOf({ inner })) }), (a) => `{:t :a :inner ${a}}`],
  (inner) => [
    e.oneOf(
      e.boolean(),
      inner.refine(() => true, 'is fine'),
    ),
    (a) => a,
  ],
);

/** A schema with bounds, and the text of an element of a given size. */
const bounded = fc.constantFrom<(min: number, max: number) => [e.Schema<unknown>, (size: number) => string]>(
  (min, max) => [e.int({ min, max }), String],
  (min, max) => [e.double({ min: min / 4, max: max / 4 }), (size) => String(size / 4)],
  (minLength, maxLength) => [e.string({ minLength, maxLength }), (size) => `"${'🙂'.repeat(size)}"`],
  (min, max) => [e.string({ pattern: new RegExp(`^a{${min},${max}}$`) }), (size) => `"${'a'.repeat(size)}"`],
  (min, max) => [e.vectorOf(e.nil(), { min, max }), (size) => `[${'nil '.repeat(size)}]`],
  (min, max) => [e.listOf(e.nil(), { min, max }), (size) => `(${'nil '.repeat(size)})`],
);

test('ajv accepts what is on a bound and rejects what is past it, as the schema does', () => {
  const nesting = fc.array(fc.tuple(places, knownToAjv), { maxLength: 3 });
  const property = fc.property(
    bounded,
    fc.integer({ min: 1, max: 5 }),
    fc.nat(5),
    nesting,
    (make, min, span, layers) => {
      const max = min + span;
      let [schema, textOf] = make(min, max);
      for (const [place, { schema: beside }] of layers) {
        const [outer, wrap] = place(schema, beside);
        const [innerText, besideText] = [textOf, e.encode(beside, sample(beside))];
        [schema, textOf] = [outer, (size) => wrap(innerText(size), besideText)];
      }
      const accepts = validatorFor(schema);
      const texts = [min - 1, min, max, max + 1].map((size) => textOf(size));
      assert.equal(
        texts.map((text) => accepts(jsonForm(text))),
        [false, true, true, false],
      );
      assert.equal(
        texts.map((text) => e.decode(schema, text)._tag),
        ['Left', 'Right', 'Right', 'Left'],
      );
    },
  );
  fc.assert(property, seeded(40));
});

test.run();
