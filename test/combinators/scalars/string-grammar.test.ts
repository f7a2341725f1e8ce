import * as e from 'edn-codec';
import { fromParsimmon } from 'edn-codec/interop';
import P from 'parsimmon';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorFrom } from '../../support/issues.js';
import { refusesDefinitions, refusesTexts, refusesValues, roundTrips } from '../../support/schemas.js';

const digits = P.regexp(/\d+/).desc('digits').map(Number);
const grammar = P.seq(digits.trim(P.optWhitespace).skip(P.string('x')), digits);
const size = fromParsimmon(grammar, (sides) => sides.join('x'));
const throwing = P.all.map(() => {
  throw new Error('too large');
});

roundTrips([
  [size, '"3x4"', [3, 4]],
  [size, '"\\u0033 x4"', [3, 4], '"3x4"'],
  [e.oneOf(size, e.string()), '"3y"', '3y'],
]);

refusesTexts([
  [size, '"3y4"', `1:3 convert expected 'x', found "y4"`],
  [size, '"\\t\\u0033\\ny4"', `1:12 convert expected 'x', found "y4"`],
  [size, '"3\n y"', `2:2 convert expected 'x', found "y"`],
  [size, '"3x"', '1:4 convert expected digits, found the end of the string'],
  [size, '"3x4!"', '1:5 convert expected the end of the string, found "!"'],
  [size.named('Size'), '3', '1:1 type expected Size (a string), found 3'],
  [
    e.vectorOf(size),
    '["" "1x1" "x"]',
    '1:3 convert [0] expected digits, found the end of the string',
    '1:12 convert [2] expected digits, found "x"',
  ],
  [fromParsimmon(throwing), '"1"', '1:1 convert too large'],
]);

refusesValues([
  [size, [3, -4], 'convert "3x-4" does not fit the grammar: expected digits, found "-4"'],
  [
    fromParsimmon(digits, (count) => count as never),
    1,
    'convert the write function of fromParsimmon must return a string',
  ],
  [fromParsimmon(digits), 1, 'unwritable this schema is one-way: it can decode, but not encode'],
]);

refusesDefinitions([[() => fromParsimmon(/a/ as never), 'fromParsimmon takes a parsimmon parser']]);

test('an issue in a secret says neither what nor where', () => {
  for (const schema of [e.mapOf({ a: size.secret() }), e.mapOf({ a: size }).secret()]) {
    const [early, late] = ['{:a "q77x77"}', '{:a "777x7q"}'].map((text) =>
      errorFrom(() => e.decodeOrThrow(schema, text)),
    );
    assert.equal(early.issues, late.issues);
    assert.is(early.message, late.message);
    assert.not.match(early.message, /77|digits/);
    assert.not.match(errorFrom(() => e.encode(schema, { a: [77, -1] })).message, /77/);
  }
});

test('its node is a conversion of a string, both ways', () => {
  const { node } = size;
  if (node.kind !== 'convert') throw new Error(node.kind);
  assert.equal([node.inner.node.kind, node.decode('1x2'), node.encode?.([1, 2])], ['string', [1, 2], '1x2']);
});

test.run();
