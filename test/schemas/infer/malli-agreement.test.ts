// Random malli schemas, against a naive validator of malli's rules.
import * as e from 'edn-codec';
import { fromMalli } from 'edn-codec/infer';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { seeded } from '../../support/arbitraries.js';
import { assertKeeps } from './outcomes.js';

interface Model {
  form: string;
  /** The elements of one match: one, unless it is a sequence schema. */
  texts: fc.Arbitrary<string[]>;
  /** Where a match that starts at `from` may end. With `lax`, an integer passes for a double. */
  ends(items: e.EdnValue[], from: number, lax: boolean): number[];
  isSequence?: boolean;
}

type Test = (value: e.EdnValue, lax: boolean) => boolean;

const element = (form: string, text: fc.Arbitrary<string>, fits: Test): Model => ({
  form,
  texts: text.map((one) => [one]),
  ends: (items, from, lax) => (from < items.length && fits(items[from], lax) ? [from + 1] : []),
});
const textOf = ({ texts, isSequence }: Model) => texts.map((all) => (isSequence ? `[${all.join(' ')}]` : all[0]));
const fits = ({ ends, isSequence }: Model, value: e.EdnValue, lax: boolean) =>
  isSequence ? Array.isArray(value) && ends(value, 0, lax).includes(value.length) : ends([value], 0, lax).length > 0;
const formsOf = (models: Model[]) => models.map(({ form }) => form).join(' ');
const among = (form: string, ...texts: string[]) =>
  element(form, fc.constantFrom(...texts), (value) => texts.includes(e.print(value)));

const scalars = [
  element(':int', fc.constantFrom('1', '2'), Number.isInteger),
  element(':double', fc.constantFrom('1.0', '1.5'), (value, lax) =>
    /\./.test(e.print(value))
      ? typeof value === 'number' || value instanceof e.Float
      : lax && typeof value === 'number',
  ),
  among(':string', '"a"', '"b"'),
  element(':keyword', fc.constantFrom(':a', ':b'), (value) => value instanceof e.Keyword),
  among(':symbol', 'a', 'b'),
  among('[:= :a]', ':a'),
  among('[:enum "a" b]', '"a"', 'b'),
  among(':nil', 'nil'),
  element('some?', fc.constantFrom('"a"', ':a', '1', '1.0', '["a"]', '{:a "a"}'), (value) => value !== null),
];

const map = (entries: [string, boolean, Model][], closed: boolean) =>
  element(
    `[:map {:closed ${closed}} ${entries.map(([key, optional, { form }]) => `[${key} {:optional ${optional}} ${form}]`).join(' ')}]`,
    fc
      .tuple(
        ...entries.map(([key, optional, model]) =>
          fc.oneof(
            textOf(model).map((text) => `${key} ${text}`),
            ...(optional ? [fc.constant('')] : []),
          ),
        ),
      )
      .map((texts) => `{${texts.join(' ')}}`),
    (value, lax) =>
      value instanceof e.EdnMap &&
      (!closed || [...value.keys()].every((key) => entries.some(([text]) => text === e.print(key)))) &&
      entries.every(([key, optional, model]) =>
        value.has(e.read(key)) ? fits(model, value.get(e.read(key))!, lax) : optional,
      ),
  );

const repeat = (model: Model, [type, min, max]: readonly [string, number, number]): Model => ({
  form: `[${type} ${model.form}]`,
  isSequence: true,
  texts: fc.array(model.texts, { minLength: min, maxLength: Math.min(max, 2) }).map((all) => all.flat()),
  ends(items, from, lax) {
    const found = [[from]];
    while (found.length <= Math.min(max, items.length + 1)) {
      found.push([...new Set(found.at(-1)!.flatMap((at) => model.ends(items, at, lax)))]);
    }
    return found.slice(min).flat();
  },
});

const { model: models } = fc.letrec<{ model: Model }>((tie) => {
  const one = tie('model');
  const some = fc.array(one, { minLength: 1, maxLength: 3 });
  const entries = fc.uniqueArray(fc.tuple(fc.constantFrom(':a', '"a"', ':int'), fc.boolean(), one), {
    selector: ([key]) => key,
  });
  const repeats = fc.constantFrom<[string, number, number]>([':?', 0, 1], [':*', 0, Infinity], [':+', 1, Infinity]);
  return {
    model: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: fc.constantFrom(...scalars), weight: 3 },
      {
        weight: 3,
        arbitrary: some.map((all) =>
          element(`[:or ${formsOf(all)}]`, fc.oneof(...all.map(textOf)), (value, lax) =>
            all.some((each) => fits(each, value, lax)),
          ),
        ),
      },
      fc
        .tuple(one, one)
        .map((all) =>
          element(`[:and ${formsOf(all)}]`, fc.oneof(...all.map(textOf)), (value, lax) =>
            all.every((each) => fits(each, value, lax)),
          ),
        ),
      one.map((item) =>
        element(
          `[:vector ${item.form}]`,
          textOf(item).map((text) => `[${text}]`),
          (value, lax) => Array.isArray(value) && value.every((each) => fits(item, each, lax)),
        ),
      ),
      fc.tuple(fc.constantFrom(...scalars.slice(2, 5)), one).map(([keys, values]) =>
        element(
          `[:map-of ${keys.form} ${values.form}]`,
          fc.tuple(textOf(keys), textOf(values)).map((entry) => `{${entry.join(' ')}}`),
          (value, lax) =>
            value instanceof e.EdnMap &&
            [...value].every(([key, each]) => fits(keys, key, lax) && fits(values, each, lax)),
        ),
      ),
      fc.tuple(entries, fc.boolean()).map(([all, closed]) => map(all, closed)),
      fc.tuple(one, repeats).map(([item, count]) => repeat(item, count)),
      some.map((all): Model => ({
        form: `[:cat ${formsOf(all)}]`,
        isSequence: true,
        texts: fc.tuple(...all.map(({ texts }) => texts)).map((parts) => parts.flat()),
        ends: (items, from, lax) =>
          all.reduce((starts, { ends }) => starts.flatMap((at) => ends(items, at, lax)), [from]),
      })),
      some.map((all): Model => ({
        form: `[:alt ${formsOf(all)}]`,
        isSequence: true,
        texts: fc.oneof(...all.map(({ texts }) => texts)),
        ends: (items, from, lax) => all.flatMap(({ ends }) => ends(items, from, lax)),
      })),
    ),
  };
});

test('what is valid comes back equal, and what is not is refused', () => {
  const cases = fc.tuple(models, models).chain(([model, other]) =>
    fc.tuple(
      fc.constant(model.form),
      fc.constant(() => model),
      fc.array(fc.oneof(textOf(model), textOf(model), textOf(other)), { minLength: 4, maxLength: 6 }),
    ),
  );
  fc.assert(
    fc.property(cases, ([form, model, texts]) => {
      const schema = fromMalli(form);
      // Outside a plain union, a `:double` may take an integer that malli gives to another part, and write it as a float.
      const mayWiden = form.includes(':double') && /:(and|cat|alt)/.test(form);
      for (const text of texts.filter((each) => !mayWiden || !/(?<!\.)\d(?!\.)/.test(each))) {
        if (fits(model(), e.read(text), false)) assertKeeps(schema, text);
        else if (!fits(model(), e.read(text), true)) assert.is(e.decode(schema, text)._tag, 'Left', `it takes ${text}`);
      }
    }),
    seeded(300),
  );
});

test.run();
