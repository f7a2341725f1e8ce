import * as e from 'edn-codec';
import fc from 'fast-check';
import { ednValues, schemas } from '../../support/arbitraries.js';

const anyValues = fc
  .array(ednValues, { maxLength: 6 })
  .map((values) => values.map((value) => e.print(value)).join(' '));

const likeValues = schemas.chain(({ schema, values }) =>
  fc.array(values, { minLength: 1, maxLength: 8 }).map((all) => all.map((value) => e.encode(schema, value)).join(' ')),
);

/** Few keys and values, so that variants, recursion and clashing properties come up often. */
const clashingValues = fc.letrec<{ value: string }>((tie) => {
  const keys = fc.constantFrom(...':type :tag :value :a-b :aB :x/a-b :x/type :y/type :text "type" 1'.split(' '));
  const items = fc.array(tie('value'), { maxLength: 3 }).map((all) => all.join(' '));
  const maps = fc
    .uniqueArray(fc.tuple(keys, tie('value')), { maxLength: 3, selector: ([key]) => key })
    .map((entries) => `{${entries.flat().join(' ')}}`);
  return {
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...':a :b :__proto__ "a" a ?a 1 1.0 -0.0 nil'.split(' ')),
      { arbitrary: maps, weight: 3 },
      items.map((text) => `[${text}]`),
      fc.tuple(fc.constantFrom('', 'value', 'tag', 'a-b'), items).map(([head, text]) => `(${head} ${text})`),
      fc.tuple(fc.constantFrom(':a', ':a ?a :value', '"a"'), items).map(([head, text]) => `[${head} ${text}]`),
      tie('value').map((text) => `#a ${text}`),
    ),
  };
}).value;

export const samples = fc.oneof(
  anyValues,
  likeValues,
  fc.array(clashingValues, { maxLength: 8 }).map((all) => all.join(' ')),
);
