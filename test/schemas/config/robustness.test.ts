import * as e from 'edn-codec';
import { explainConfig, loadConfig } from 'edn-codec/config';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inFolder } from './support.js';

const TAGS = 'env envf or profile user include merge ref join long double boolean keyword read-edn prop inst own other';
const KEYS = [':a', ':b', ':default', '#ref [:a]', '#{:a}'];
const ATOMS = 'nil false 0 1x 1.5 A UNSET :a :b "%s" "config.edn" "gone" [:a] [:b] [:a,:b] [] {}'.split(' ');

const { element } = fc.letrec<{ element: string; map: string }>((tie) => ({
  element: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...ATOMS),
    fc.tuple(fc.constantFrom(...TAGS.split(' ')), tie('element')).map(([tag, argument]) => `#${tag} ${argument}`),
    fc.constantFrom('#ref [:a]', '#ref [:b]', '#ref [:a :b]', '#ref [:b 0]', '#ref []', '#env A', '#env UNSET'),
    fc.array(tie('element'), { maxLength: 3 }).map((items) => `[${items.join(' ')}]`),
    tie('map'),
  ),
  map: fc
    .uniqueArray(fc.tuple(fc.constantFrom(...KEYS), tie('element')), { maxLength: 3, selector: ([key]) => key })
    .map((entries) => `{${entries.flat().join(' ')}}`),
}));

const config = fc.oneof(
  element,
  fc.tuple(element, element).map(([a, b]) => `{:a ${a} :b ${b}}`),
);

const schemas: e.Decoder<unknown>[] = [
  e.any(),
  e.mapOf({ a: e.any().secret(), b: e.any().optional() }),
  e.mapOf({ a: e.mapOf({ b: e.int().env('A') }).optional(), b: e.oneOf(e.int(), e.vectorOf(e.any())).default(1) }),
];

const options = { env: { A: '1' }, tags: { own: (value: unknown) => value } };

test('any mix of tags gives a config with a listing, or a report that says where', () => {
  const holds = (schema: e.Decoder<unknown>, texts: string[]) => {
    const layers = texts.map((text, index) => ({ path: `${index}.edn`, text }));
    const loaded = loadConfig(schema, layers, options);
    const listed = explainConfig(schema, layers, options);
    assert.is(listed._tag, loaded._tag);
    if (listed._tag === 'Right') return assert.ok(listed.right.includes(';'));
    assert.ok(listed.left.issues.length > 0);
    for (const { line, variable, message } of listed.left.issues) {
      assert.ok(line ?? variable, message);
      assert.not.match(message, /undefined|0x\b|call stack/);
    }
  };
  inFolder('{:a #ref [:b] :b [#include "config.edn"]}', () => {
    const property = fc.property(fc.constantFrom(...schemas), fc.array(config, { minLength: 1, maxLength: 2 }), holds);
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

test.run();
