import * as e from 'edn-codec';
import { compile } from 'edn-codec/compile';
import { update } from 'edn-codec/edit';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorFrom, issuesFrom } from '../../support/issues.js';
import { table } from '../../support/table.js';

const ignoring = { unknownKeys: 'ignore' } as const;

const server = e.mapOf(
  {
    port: e.int({ max: 65535 }),
    ratio: e.double().default(1),
    hosts: e.vectorOf(e.string()).default([]),
    name: e.string().optional(),
    token: e.string({ minLength: 3 }).secret().optional(),
    pool: e.mapOf({ min: e.int().default(1), max: e.int().default(8) }).default({ min: 1, max: 8 }),
  },
  ignoring,
);
type Server = e.Infer<typeof server>;

const TEXT = '\ufeff;; mine\r\n{:name  "a" ; who\r\n :other ^:m (x), #_#_:port 1\r\n :port  0x50\r\n :ratio 2}\r\n';

table('changes only', (_: string, change: (value: Server) => Server | void) => update(server, TEXT, change), [
  ['nothing', (value) => value, TEXT],
  ['one value', (value) => ({ ...value, port: 81 }), TEXT.replace('0x50', '81')],
  ['in place', (value) => void (value.ratio = 3), TEXT.replace(':ratio 2', ':ratio 3.0')],
  ['a default', (value) => void value.hosts.push('h'), TEXT.replace('2}', '2\r\n :hosts ["h"]}')],
  ['part of a default', (value) => void (value.pool.max = 9), TEXT.replace('2}', '2\r\n :pool  {:max 9}}')],
  ['an optional key', (value) => void delete value.name, TEXT.replace(':name  "a" ; who\r\n ', '')],
  ['a value that is now the default', (value) => ({ ...value, ratio: 1 }), TEXT.replace(':ratio 2', ':ratio 1.0')],
]);

test('a defaulted key that the new value leaves out is removed', () => {
  assert.is(
    update(server, '{:port 1 :ratio 2}', ({ port }) => ({ port })),
    '{:port 1}',
  );
});

test('a text or a value that does not fit is refused, without its secrets', () => {
  assert.equal(
    issuesFrom(() => update(server, TEXT, (value) => ({ ...value, port: 70000 }))),
    ['range [:port] expected an integer of at most 65535, found 70000'],
  );
  assert.not.match(errorFrom(() => update(server, TEXT, (value) => ({ ...value, token: 'zq' }))).message, 'zq');
  assert.not.match(errorFrom(() => update(server, '{:token "s3cret"}', (value) => value)).message, 's3cret');
  assert.is(
    update(server, '{:token "s3cret" :port 1}', (value) => ({ ...value, port: 2 })),
    '{:token "s3cret" :port 2}',
  );
  assert.throws(() => update(server, TEXT, (async (value: Server) => value) as never), /must not be async/);
  assert.throws(() => update(server, TEXT, {} as never), /and then a function/);
});

const edited = <A>(schema: e.Schema<A>, text: string, change: (value: A) => A | void) => update(schema, text, change);
const becoming =
  <A>(schema: e.Schema<A>) =>
  (text: string, value: A) =>
    edited(schema, text, () => value);

table('items', becoming(e.vectorOf(e.oneOf(e.int(), e.keyword()))), [
  ['[:a ; a\n :b ; b\n :c]', ['b', 'c'], '[:b ; b\n :c]'],
  ['[:a ; a\n :b ; b\n :c]', ['b', 'c', 'd'], '[:b ; b\n :c\n :d]'],
  ['[:a ; a\n ;; b\n :b]', ['z', 'a', 'y', 'b'], '[:z\n :a ; a\n :y\n ;; b\n :b]'],
  ['[;; a\n :a\n :b]', ['z', 'a', 'b'], '[:z\n ;; a\n :a\n :b]'],
  ['[\n  :a\n  :b\n]', ['z', 'a', 'b'], '[\n  :z\n  :a\n  :b\n]'],
  ['(0x1, 0x2, 0x3)', [0, 1, 7, 2, 3, 4], '(0, 0x1, 7, 0x2, 0x3, 4)'],
  ['[:c ; c\n ;; a\n :a\n :b ; b\n ]', ['a', 'b', 'c'], '[;; a\n :a\n :b ; b\n :c ; c\n ]'],
  ['[;; c\n :c\n :a]', ['a', 'c'], '[:a\n ;; c\n :c]'],
  ['[1 ; min\n 2] ; max', [2, 3], '[2 ; min\n 3] ; max'],
  ['[00 01 00 01 01 00 00 01]', [0, 0, 1, 1, 0, 1], '[00 00 01 01 00 01]'],
  ['[:a ; a\n :b]', [], '[]'],
  ['[:a ; a\n :b] ; b', ['b', 'a'], '[:b ; b\n :a ; a\n ]'],
  ['[:a ; a\n :b\n :c\n :d]', ['b', 'c', 'a'], '[:b\n :c\n :a ; a\n ]'],
  ['[1 2 3\n 4 5 6]', [1, 2, 3, 7, 8, 9, 4, 5, 6], '[1 2 3\n 7 8 9\n 4 5 6]'],
  ['[1 2 3\n 4 5 6]', [1, 2, 3, 7, 4, 5, 6], '[1 2 3 7\n 4 5 6]'],
]);

table('sets', becoming(e.setOf(e.int())), [
  ['#{0x1 ; one\n  0x2 ; two\n  0x3}', new Set([3, 1]), '#{0x1 ; one\n  0x3}'],
  ['#{0x1 0x2}', new Set([2, 1, 3]), '#{0x1 0x2 3}'],
]);

const people = e.vectorOf(e.mapOf({ id: e.int(), name: e.string(), age: e.int().default(0) }, ignoring));
const person = (id: number, name: string, rest = '') => `{:id ${id} :name "${name}" :note ${name}${rest}} ; ${name}\n `;
const [ann, bob, cy] = [person(1, 'ann'), person(2, 'bob'), person(3, 'cy')];

table(
  'records keep their own comments and keys',
  (_: string, change: Parameters<typeof edited<e.Infer<typeof people>>>[2]) =>
    edited(people, `[${ann}${bob}${cy}]`, change),
  [
    ['reversed', (all) => all.reverse(), `[${cy}${bob}${ann}]`],
    [
      'renumbered',
      (all) => all.map((one) => ({ ...one, id: one.id + 1 })),
      `[${person(2, 'ann')}${person(3, 'bob')}${person(4, 'cy')}]`,
    ],
    [
      'filtered and changed',
      (all) => all.slice(1).map((one) => ({ ...one, age: 5 })),
      `[${person(2, 'bob', ' :age 5')}${person(3, 'cy', ' :age 5')}]`,
    ],
    [
      'moved and changed',
      ([first, ...rest]) => [...rest, { ...first, age: 5 }],
      `[${bob}${cy}${person(1, 'ann', ' :age 5')}]`,
    ],
  ],
);

test('what a conversion reads in two ways stays as it is written', () => {
  const level = e.string().transform(
    (text) => text.toLowerCase(),
    (text) => text,
  );
  const schema = e.mapOf({ level, other: level, n: e.int() });
  assert.is(
    edited(schema, '{:level "INFO" :other "A" :n 1}', (value) => ({ ...value, other: 'B', n: 2 })),
    '{:level "INFO" :other "B" :n 2}',
  );
  assert.is(
    edited(e.mapOf(level, e.int()), '{"A" 1 ; a\n "b" 2 ; b\n "C" 3}', (map) => void map.delete('c')),
    '{"b" 2 ; b\n "a" 1}',
  );
});

test('a conversion that sorts does not mix records up', () => {
  const sorted = people.transform(
    (all) => all.toSorted((a, b) => a.id - b.id),
    (all) => all,
  );
  assert.is(
    edited(sorted, `[${cy}${ann}${bob}]`, (all) => void (all[0].age = 5)),
    `[${cy}${person(1, 'ann', ' :age 5')}${bob}]`,
  );
});

test('a default that is computed anew each time is not written', () => {
  let count = 0;
  const schema = e.mapOf({ id: e.int().default(() => count++), n: e.int() });
  assert.is(
    edited(schema, '{:n 1}', (value) => ({ ...value, n: 2 })),
    '{:n 2}',
  );
  assert.is(
    edited(schema, '{:n 1}', (value) => ({ ...value, id: -1 })),
    '{:n 1 :id -1}',
  );
});

test('a default of a whole map may differ from those of its keys', () => {
  const pool = e.mapOf({ min: e.int().default(0), max: e.int() }).default({ min: 2, max: 4 });
  assert.is(
    edited(e.mapOf({ pool }), '{}', (value) => void (value.pool.max = 5)),
    '{:pool {:min 2 :max 5}}',
  );
});

const store = e.variant('type', {
  file: e.mapOf({ size: e.int().default(1) }, ignoring),
  cache: e.mapOf({ size: e.int().default(2), ttl: e.int().optional() }, ignoring),
  none: e.mapOf({}),
});

table(
  'another branch',
  (text: string, value: e.Infer<typeof store>) => edited(e.mapOf({ store }, ignoring), text, () => ({ store: value })),
  [
    ['{:x 0 :store {:type :file :y 0}}', { type: 'cache', size: 1 }, '{:x 0 :store {:type :cache :y 0 :size 1}}'],
    ['{:x 0 :store {:type :file :ttl 9}}', { type: 'cache', size: 2 }, '{:x 0 :store {:type :cache :size 2}}'],
    ['{:x 0 :store {:type :file ; c\n :y 0}}', { type: 'none' }, '{:x 0 :store {:type :none ; c\n }}'],
  ],
);

test('sequences with a grammar', () => {
  const options = e.inline(e.mapOf({ a: e.boolean().optional(), b: e.boolean().optional(), c: e.int().default(1) }));
  const dependency = e.seqOf({ name: e.symbol(), version: e.string(), options });
  const text = '[lib "1" ; why\n :b true\n :a true]';
  assert.is(
    edited(dependency, text, (value) => void (value.version = '2')),
    text.replace('1', '2'),
  );
  assert.is(
    edited(dependency, text, (value) => void (value.options.a = false)),
    text.replace(':a true', ':a false'),
  );
  assert.is(
    edited(dependency, text, (value) => void (value.options.c = 2)),
    text.replace(']', '\n :c 2]'),
  );
  assert.is(
    edited(dependency, text, (value) => void delete value.options.b),
    text.replace(' :b true\n', ''),
  );

  const flags = e.seqOf({ all: e.inline(e.mapOf({ a: e.int().default(1), b: e.int().default(2) }, ignoring)) });
  assert.is(
    edited(flags, '[:x 8 :y 9]', ({ all }) => void (all.b = 3)),
    '[:x 8 :y 9 :b 3]',
  );
  assert.is(
    edited(flags, '[:x 8]', ({ all }) => void (all.b = 3)),
    '[:x 8 :b 3]',
  );

  const markup = e.seqOf({
    tag: e.keyword(),
    attributes: e.recordOf(e.keyword(), e.string()).default({}),
    children: e.inline(e.vectorOf(e.oneOf(e.string(), e.instance(e.Keyword)))),
  });
  assert.is(
    edited(markup, '(:p "a" ; c\n "b")', (value) => void value.children.push('c')),
    '(:p "a" ; c\n "b"\n "c")',
  );
  assert.is(
    edited(markup, '[:p "a"]', (value) => void (value.attributes.id = 'x')),
    '[:p {:id "x"} "a"]',
  );

  const range = e.tupleOf(e.int(), e.int().default(10), e.int().default(1));
  assert.is(
    edited(range, '[0x0]', (value) => void (value[0] = 1)),
    '[1]',
  );
  assert.is(
    edited(range, '[0x0]', (value) => void (value[2] = 2)),
    '[0x0 10 2]',
  );
});

const bindings = e.vectorOf(e.inline(e.seqOf({ name: e.symbol(), value: e.int() })));
const [a, b, c, d] = ['a', 'bb', 'ccc', 'd'].map((name) => ({ name, value: 1 }));

table(
  'pairs keep their lines',
  (value: e.Infer<typeof bindings>) => becoming(bindings)('[a   1 ; a\n bb  01 ; b\n ccc 1]', value),
  [
    [[a, b, c, d], '[a   1 ; a\n bb  01 ; b\n ccc 1\n d   1]'],
    [[d, a, b, c], '[d   1\n a   1 ; a\n bb  01 ; b\n ccc 1]'],
    [[a, c], '[a   1 ; a\n ccc 1]'],
    [[c, b, a], '[ccc 1\n bb  01 ; b\n a   1 ; a\n ]'],
  ],
);

const names = e.inline(e.vectorOf(e.symbol()));
const query = e.seqOf({
  find: names.key(':find'),
  in: names.key(':in').optional(),
  where: e.inline(e.vectorOf(e.vectorOf(e.symbol()))).key(':where'),
  order: names.key(':order').optional(),
});
const QUERY = '[:find ?a ; out\n :where [?a]\n        [?b]]';

table(
  'clauses keep their lines',
  (parts: Partial<e.Infer<typeof query>>) => update(query, QUERY, (value) => ({ ...value, ...parts })),
  [
    [{ find: ['?a', '?b'] }, QUERY.replace('?a', '?a ?b')],
    [{ in: ['$', '?x'] }, QUERY.replace('out', 'out\n :in $ ?x')],
    [{ find: ['?a', '?b'], in: ['$'] }, QUERY.replace('; out', '?b ; out\n :in $')],
    [{ order: ['?a'] }, QUERY.replace(']]', ']\n :order ?a]')],
    [{ where: [['?b']] }, '[:find ?a ; out\n :where [?b]]'],
  ],
);

test('another tag keeps what it applies to, with the defaults that it had', () => {
  const sized = (size: number) => e.mapOf({ size: e.int().default(size) }, ignoring);
  const shape = e.tagged({ 'my/a': sized(1), 'my/b': sized(2) }, { otherwise: e.any() });
  assert.is(
    edited(shape, '#my/a {:x 1 ; c\n}', () => ({ tag: 'my/b' as const, value: { size: 1 } })),
    '#my/b {:x 1 ; c\n       :size 1\n}',
  );
});

test('a compiled schema edits as its source does', () => {
  assert.is(
    update(compile(server), TEXT, (value) => void (value.pool.max = 9)),
    TEXT.replace('2}', '2\r\n :pool  {:max 9}}'),
  );
});

test('nested variants, and a branch for all else', () => {
  const inner = e.variant(
    'kind',
    { a: e.mapOf({ n: e.int().default(0) }), b: e.mapOf({ n: e.int().default(1) }) },
    { default: 'a' },
  );
  const schema = e.variant(
    'type',
    { known: inner },
    { otherwise: e.mapOf({ name: e.keyword().key(':type') }, ignoring) },
  );
  assert.is(
    edited(schema, '{:type :known}', (value) => void Object.assign(value, { n: 5 })),
    '{:type :known :n 5}',
  );
  assert.is(
    edited(schema, '{:type :known}', (value) => void Object.assign(value, { kind: 'b' })),
    '{:type :known :kind :b :n 0}',
  );
  assert.is(
    edited(schema, '{:x 1 :type :odd}', (value) => void Object.assign(value, { name: 'new' })),
    '{:x 1 :type :new}',
  );
});

test('raw text is written as it is given, and kept keys can change', () => {
  const schema = e.mapOf({ code: e.raw() }, { unknownKeys: 'keep' });
  assert.is(
    edited(schema, '{:x 0x1, :y 2, :code [1 2]}', (value) => {
      value.code = '[1   2 ; c\n]';
      value[e.extra]?.delete(new e.Keyword('y'));
    }),
    '{:x 0x1, :code [1   2 ; c\n]}',
  );
});

test('tags and namespaced maps are edited within', () => {
  const schema = e.tagged('my/user', e.mapOf({ id: e.int(), name: e.string().optional() }, { namespace: 'user' }));
  assert.is(
    edited(schema, '#my/user  #:user{:id 1}', () => ({ id: 2, name: 'a' })),
    '#my/user  #:user{:id 2 :name "a"}',
  );
});

test.run();
