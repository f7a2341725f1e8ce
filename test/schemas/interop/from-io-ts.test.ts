import * as e from 'edn-codec';
import { fromIoTs } from 'edn-codec/interop';
import { Ord } from 'fp-ts/lib/number.js';
import * as t from 'io-ts';
import {
  date,
  DateFromISOString,
  JsonFromString,
  NumberFromString,
  optionFromNullable,
  setFromArray,
  withMessage,
} from 'io-ts-types';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorFrom } from '../../support/issues.js';
import { refusesDefinitions, refusesTexts, refusesValues, roundTrips } from '../../support/schemas.js';

const user = fromIoTs(t.type({ id: t.Int, tags: t.array(t.string) }, 'User'));
const port = withMessage(t.number, (input) => `${input} is no port`);
const throwing = new t.Type('Throwing', t.number.is, () => assert.unreachable('out of order') as never, t.identity);
const maps = new t.Type('Maps', (value) => value instanceof Map, t.number.validate as never, t.identity);
const numbers = setFromArray(t.number, Ord);
const record = t.record(t.string, t.number, 'Counts');
const isSet = (value: unknown) => value instanceof Set;
const sets = new t.Type(
  'Set',
  isSet,
  (value, at) => (isSet(value) ? t.success(value) : t.failure(value, at)),
  t.identity,
);

roundTrips([
  [
    fromIoTs(t.type({ a: numbers, at: date })),
    '{:a #{1} :at #inst "1970"}',
    { a: new Set([1]), at: new Date(0) },
    '{:a [1] :at #inst "1970-01-01T00:00:00.000Z"}',
  ],
  [fromIoTs(t.union([record, numbers])), '#{1}', new Set([1])],
  [fromIoTs(t.array(t.array(t.number))), '#{#{1}}', [[1]], '[[1]]'],
  [fromIoTs(t.type({ a: sets, b: t.unknown })), '{:a #{1} :b #{2}}', { a: new Set([1]), b: new Set([2]) }],
  [user, '{:id 1 :tags [:a]}', { id: 1, tags: ['a'] }, '{:id 1 :tags ["a"]}'],
  [e.vectorOf(fromIoTs(NumberFromString)), '["1.5"]', [1.5]],
  [fromIoTs(DateFromISOString), '"1970-01-01T00:00:00.000Z"', new Date(0)],
  [fromIoTs(date), '#inst "1970-01-01T00:00:00.000Z"', new Date(0)],
  [e.oneOf(user, e.keyword()), ':nobody', 'nobody'],
]);

refusesTexts([
  [
    e.mapOf({ user }),
    '{:user {:tags ["a" #_ 1 2]\n :id 1.5}}',
    '1:25 type [:user :tags 1] expected string, found 2',
    '2:6 type [:user :id] expected Int, found 1.5',
  ],
  [user, '{:tags []}', '1:1 missing-key missing key :id, which takes Int'],
  [user, '[1]', '1:1 type expected User, found a vector'],
  [user, '{:id 1 "id" 2}', '1:8 duplicate duplicate key "id": an earlier key gives the same property'],
  [fromIoTs(t.type({ 'a/b': t.string })), '#:a{:b 1}', '1:8 type [:a/b] expected string, found 1'],
  [fromIoTs(t.record(t.string, t.string)), '{1 "a" [2] 3}', '1:12 type [[2]] expected string, found 3'],
  [fromIoTs(t.array(t.union([t.string, t.null]))), '(nil 1)', '1:6 type [1] expected string or null, found 1'],
  [fromIoTs(t.union([t.array(t.string), t.array(t.null)])), '[1]', '1:2 type [0] expected string or null, found 1'],
  [
    fromIoTs(t.exact(t.intersection([t.type({ 1: t.number }), t.partial({ b: t.string })]))),
    '{1 1 :b 2}',
    '1:9 type [:b] expected string, found 2',
  ],
  [fromIoTs(t.tuple([t.number, t.string])), '[1]', '1:1 length missing item 1, which takes string'],
  [fromIoTs(t.type({ value: t.string })), '#my/id 7', '1:8 type expected string, found 7'],
  [
    fromIoTs(t.type({ a: t.string.pipe(JsonFromString).pipe(t.type({ n: t.number }) as never) })),
    '{:a "{}"}',
    '1:5 type [:a] expected number, found "{}"',
  ],
  [fromIoTs(t.type({ port })), '{:port "x"}', '1:8 convert [:port] x is no port'],
  [fromIoTs(numbers), '#{1 :a}', '1:5 type [1] expected number, found :a'],
  [fromIoTs(record), '#{1}', '1:1 type expected Counts, found a set'],
  [fromIoTs(optionFromNullable(t.partial({ a: t.number }, 'A'))), '#{}', '1:1 type expected Option<A>, found a set'],
  [
    fromIoTs(t.tuple([date, sets, record])),
    '[#inst "1970" #{} #inst "1970"]',
    '1:19 type [2] expected Counts, found #inst "1970"',
  ],
  [fromIoTs(t.tuple([sets, t.string])), '[#{} 1]', '1:6 type [1] expected string, found 1'],
  [fromIoTs(throwing), '1', '1:1 convert out of order'],
]);

refusesValues([
  [user, { id: 1.5, tags: [] }, 'type expected User, found an object'],
  [fromIoTs(maps), new Map(), 'convert {} does not read as Maps: expected Maps'],
  [fromIoTs(t.undefined), undefined, 'unwritable expected an EDN value, found undefined'],
]);

refusesDefinitions([[() => fromIoTs(e.int() as never), 'fromIoTs takes an io-ts codec, such as t.string']]);

test("no issue shows a secret, even in a codec's own message", () => {
  const schema = e.mapOf({ db: fromIoTs(t.type({ port, pin: t.number })).secret() });
  const error = errorFrom(() => e.decodeOrThrow(schema, '{:db {:port "hunter2" :pin "hunter2"}}'));
  assert.is(error.issues.length, 2);
  assert.not.match(error.message + JSON.stringify(error.issues), 'hunter2');
});

test('its node is a conversion of any element, both ways', () => {
  const { node } = fromIoTs(t.type({ size: NumberFromString }));
  if (node.kind !== 'convert') throw new Error(node.kind);
  assert.equal([node.inner.node.kind, node.decode(e.read('{:size "1"}'))], ['any', { size: 1 }]);
  assert.is(e.print(node.encode?.({ size: 1 })), '{:size "1"}');
});

test.run();
