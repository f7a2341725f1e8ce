import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { refusesDefinitions, refusesTexts, refusesValues, roundTrips } from '../../support/schemas.js';

const [empty, sized] = [e.mapOf({}), e.mapOf({ size: e.int() })];
const other = e.mapOf({ name: e.keyword().key(':type') }, { unknownKeys: 'keep' });
const operation = e.variant('type', { ok: e.variant('f', { read: empty, write: sized }), fail: empty });
const open = e.variant('type', { sized }, { otherwise: other });
const loose = e.variant('type', { sized }, { otherwise: e.mapOf({}, { unknownKeys: 'ignore' }) });
const defaulted = e.variant('type', { sized, empty }, { default: 'sized' });
const tags = e.tagged({ 'my/id': e.int() }, { otherwise: e.any() });
const id = e.oneOf(e.instance(e.Keyword), e.instance(e.EdnSymbol), e.instance(e.Char), e.instance(e.Uuid), e.string());
const UUID = '00000000-0000-4000-8000-00000000000a';

class Unknown {
  constructor(readonly name: string) {}
}

roundTrips([
  [operation, '{:size 1 :f :write :type :ok}', { type: 'ok', f: 'write', size: 1 }, '{:type :ok :f :write :size 1}'],
  [
    e.variant('type', { ok: e.lazy('A', () => e.variant('f', { a: empty })).refine(Boolean, '') }),
    '{:type :ok :f :a}',
    { type: 'ok', f: 'a' },
  ],
  [defaulted, '{:size 1}', { type: 'sized', size: 1 }, '{:type :sized :size 1}'],
  [open, '{:type :sized :size 1}', { type: 'sized', size: 1 }],
  [open, '{:type :new 1 2}', { name: 'new', [e.extra]: new e.EdnMap([[1, 2]]), type: null }],
  [e.variant('f', { a: open }), '{:f :a :type :new}', { f: 'a', name: 'new', type: null }],
  [
    e.variant('type', { sized }, { otherwise: e.mapOf({ name: e.keyword().key(':type').optional() }) }),
    '{}',
    { type: null },
  ],
  [
    e.variant('type', { sized }, { otherwise: other.as(Unknown, ({ name }) => new Unknown(name)) }),
    '{:type :new}',
    Object.assign(new Unknown('new'), { type: null }),
  ],
  [e.variant('op', { '+': sized }, { values: 'symbol' }), '{:op + :size 1}', { op: '+', size: 1 }],
  [e.variant('ok', { true: sized, false: empty }, { values: 'boolean' }), '{:ok false}', { ok: false }],
  [
    e.variant('v', { 1: empty, '-2': sized }, { values: 'integer' }),
    '{:size 1 :v -2N}',
    { v: -2, size: 1 },
    '{:v -2 :size 1}',
  ],
  [tags, '#my/id 1', { tag: 'my/id', value: 1 }],
  [tags, '#my/ids [1]', { tag: null, value: new e.Tagged('my/ids', [1]) }],
  [
    e.vectorOf(id),
    `[:a a \\a #uuid "${UUID}" "a"]`,
    [new e.Keyword('a'), new e.EdnSymbol('a'), new e.Char('a'), new e.Uuid(UUID), 'a'],
  ],
  [e.vectorOf(e.oneOf(e.instance(e.Float), e.int())), '[1.0 1 ##Inf]', [new e.Float(1), 1, new e.Float(Infinity)]],
  [e.enumOf(['a', 'b']), ':b', 'b'],
  [e.enumOf(['and', 'or'], { values: 'symbol' }), 'or', 'or'],
  [e.enumOf(['a b', 'é'], { values: 'string' }), '"\\u00e9"', 'é', '"é"'],
]);

refusesTexts([
  [operation, '{:type :ok :f :raed}', '1:15 value [:f] expected :read or :write, found :raed; did you mean :read?'],
  [operation, '{:type :ok}', '1:1 missing-key missing key :f, which takes :read or :write'],
  [open, '{:type :sized :size "x"}', '1:21 type [:size] expected an integer, found "x"'],
  [open, '{:size "x" :type :sized}', '1:8 type [:size] expected an integer, found "x"'],
  [open, '{:typ :sized :size 1}', '1:2 unknown-key unknown key :typ; did you mean :type?'],
  [open, '{:type "sized"}', '1:8 type [:type] expected a keyword, found "sized"'],
  [defaulted, '{:typ :empty :size 1}', '1:2 unknown-key unknown key :typ; did you mean :type?'],
  [defaulted, '{:type :other}', '1:8 value [:type] expected :sized or :empty, found :other'],
  [e.variant('v', { 1: empty }, { values: 'integer' }), '{:v 1.0}', '1:5 type [:v] expected 1, found 1.0'],
  [tags, '#my/id "x"', '1:8 type expected an integer, found "x"'],
  [tags, '#inst "2030"', '1:1 tag expected any tag but #inst or #uuid, found #inst'],
  [e.instance(e.Float), '1', '1:1 type expected a float such as 1.0, found 1'],
  [e.instance(e.Keyword).named('Id'), '"a"', '1:1 type expected Id (a keyword), found "a"'],
  [e.enumOf(['and'], { values: 'symbol' }), ':and', '1:1 type expected and, found :and; did you mean and?'],
]);

refusesValues([
  [operation, { type: 'ok', f: 'x' }, 'value [:f] expected "read" or "write", found "x"'],
  [open, { type: 'x' }, 'value [:type] expected "sized" or null, found "x"'],
  [
    open,
    { type: null, name: 'sized' },
    'unwritable the map for other values of :type would read back as a known branch',
  ],
  [loose, { type: null }, 'unwritable the map for other values of :type would be written without that key'],
  [
    tags,
    { tag: null, value: new e.Tagged('my/id', 'x') },
    'tag expected a Tagged with an unknown tag, found an instance of Tagged',
  ],
  [
    tags,
    { tag: null, value: new e.Tagged('a b', 1) },
    'tag expected a Tagged with an unknown tag, found an instance of Tagged',
  ],
  [e.instance(e.Keyword), 'a', 'type expected an instance of Keyword, found "a"'],
  [e.instance(e.Keyword), new e.Keyword('a b'), 'unwritable "a b" is not a valid keyword'],
]);

refusesDefinitions([
  [() => e.variant('type', { a: e.variant('type', { b: empty }) }), 'needs another property than "type"'],
  [() => e.variant('type', { a: empty }, { default: 'b' as never }), 'the option default must be a, not "b"'],
  [
    () => e.variant('type', { a: empty }, { otherwise: e.mapOf({ type: e.keyword() }) }),
    'read the key into another property',
  ],
  [
    () => e.variant('type', { a: empty }, { otherwise: e.recordOf(e.keyword(), e.int()) }),
    'the option otherwise of a variant must be',
  ],
  [() => e.variant('ok', { yes: empty }, { values: 'boolean' }), 'the branch "yes" of a variant is no boolean'],
  [() => e.variant('v', { '1.5': empty }, { values: 'integer' }), 'the branch "1.5" of a variant is no integer'],
  [() => e.instance(Unknown as never), 'for your own class, use .as()'],
  [() => e.enumOf(['nil'], { values: 'symbol' }), 'enumOf takes symbols, not "nil"'],
  [() => e.enumOf([]), 'enumOf needs at least one value'],
]);

test('the default branch may be encoded without its property', () => {
  assert.is(e.encode(defaulted, { size: 1 }), '{:size 1}');
});

test('a union writes the keys that an earlier branch would ignore', () => {
  const ignore = { unknownKeys: 'ignore' } as const;
  const [a, b, c] = [e.int(), e.int(), e.int()];
  const union = e.oneOf(e.mapOf({ a }, ignore), e.mapOf({ a, b }, ignore), e.mapOf({ a, b, c }, ignore));
  assert.is(e.encode(union, { a: 1 }), '{:a 1}');
  assert.is(e.encode(union, { a: 1, b: 2 }), '{:a 1 :b 2}');
  assert.is(e.encode(union, { a: 1, b: 2, c: 3, d: 4 } as never), '{:a 1 :b 2 :c 3}');
  const within = e.oneOf(e.vectorOf(e.mapOf({ a }, ignore)), e.vectorOf(e.mapOf({ a, b })));
  assert.is(e.encode(within, [{ a: 1, b: 2 }]), '[{:a 1 :b 2}]');
});

test.run();
