import * as e from 'edn-codec';
import { redact, url } from 'edn-codec/config';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load } from '../support.js';

const secret = e.string().secret();
const login = e.mapOf({ user: e.string(), pw: secret.optional() });
const LOGIN = '{:user "ada" :pw "hunter2"}';
const masked = { user: 'ada', pw: '***' };

class Login {
  constructor(
    readonly user: string,
    readonly pw?: string,
  ) {}
}

const tree: e.Decoder<unknown> = e.lazy('Tree', () => e.mapOf({ pw: secret, next: tree.optional() }));

const cases: [e.Decoder<unknown>, string, unknown][] = [
  [secret, '"hunter2"', '***'],
  [login, LOGIN, masked],
  [login.nullable(), 'nil', null],
  [login, '{:user "ada"}', { user: 'ada' }],
  [login.secret(), LOGIN, '***'],
  [e.vectorOf(login), `[${LOGIN}]`, [masked]],
  [e.setOf(login), `#{${LOGIN}}`, new Set([masked])],
  [e.tupleOf(e.int(), secret), '[1 "hunter2"]', [1, '***']],
  [e.recordOf(e.keyword(), secret), '{:a "hunter2"}', { a: '***' }],
  [e.recordOf(secret, e.int()), '{"hunter2" 1}', '***'],
  [e.mapOf(e.int(), login), `{1 ${LOGIN}}`, new Map([[1, masked]])],
  [e.tagged({ a: login, b: e.int() }), `#a ${LOGIN}`, { tag: 'a', value: masked }],
  [e.tagged({ a: login, b: e.int() }), '#b 1', { tag: 'b', value: 1 }],
  [e.tagged({ b: e.int() }, { otherwise: login }), `#a ${LOGIN}`, { tag: null, value: '***' }],
  [e.variant('t', { a: login, b: e.mapOf({ pw: e.int() }) }), '{:t :b :pw 1}', { t: 'b', pw: 1 }],
  [
    e.variant('t', { a: e.variant('u', { b: login }) }),
    '{:t :a :u :b :user "ada" :pw "x"}',
    { t: 'a', u: 'b', ...masked },
  ],
  [e.oneOf(e.int(), login), LOGIN, masked],
  [e.oneOf(e.int(), login), '1', 1],
  [e.seqOf({ name: e.symbol(), with: e.inline(login) }), '[a :user "ada" :pw "hunter2"]', { name: 'a', with: masked }],
  [tree, '{:pw "a" :next {:pw "b"}}', { pw: '***', next: { pw: '***' } }],
  [login.as(Login, ({ user, pw }) => new Login(user, pw)), LOGIN, masked],
  [
    e.oneOf(
      e.int(),
      login.as(Login, ({ user, pw }) => new Login(user, pw)),
    ),
    LOGIN,
    '***',
  ],
  [login.map(({ pw }) => `x${pw}`), LOGIN, '***'],
  [
    e.mapOf({ pw: secret, at: url(), copy: e.any() }),
    '{:pw "hunter2" :at "pg://u:hunter2@h" :copy [1 "hunter2"]}',
    { pw: '***', at: '***', copy: [1, '***'] },
  ],
  [e.mapOf({ pw: secret, at: url() }), '{:pw "hunter2" :at "pg://h"}', { pw: '***', at: new URL('pg://h') }],
];

test('it masks the secrets of every kind of schema, and leaves the value as it was', () => {
  for (const [schema, text, expected] of cases) {
    const value = e.decodeOrThrow(schema, text);
    assert.equal(redact(schema, value), expected, text);
    assert.equal(value, e.decodeOrThrow(schema, text));
  }
});

test('it masks what the schema does not declare', () => {
  const open = e.mapOf({ pw: secret }, { unknownKeys: 'keep' });
  const copy = redact(open, e.decodeOrThrow(open, '{:pw "a" :pww "hunter2"}')) as { [e.extra]: Map<unknown, unknown> };
  assert.equal([...copy[e.extra]], [[new e.Keyword('pww'), '***']]);
  assert.equal(redact(login, { user: 'ada', other: 'hunter2' } as never), { user: 'ada', other: '***' });
});

test('of a loaded config, it masks what was made from a secret, even from one that is overridden', () => {
  const schema = e.mapOf({ pw: secret, a: e.string(), b: e.string(), c: e.string() });
  const files = { a: '{:pw "hunter2" :a #join ["x" #ref [:pw]] :b #base64 #ref [:pw] :c "open"}', b: '{:pw "other"}' };
  const config = load(schema, files, { layers: ['a', 'b'], tags: { base64: (text) => btoa(text as string) } });
  assert.equal(redact(schema, config), { pw: '***', a: '***', b: '***', c: 'open' });
});

test('without secrets it is a copy', () => {
  const value = { a: [1] };
  const copy = redact(e.mapOf({ a: e.vectorOf(e.int()) }), value) as typeof value;
  assert.equal(copy, value);
  assert.is.not(copy.a, value.a);
});

test.run();
