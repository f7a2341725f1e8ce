import * as e from 'edn-codec';
import { byteSize, duration, port, url } from 'edn-codec/config';
import { toHtml, toMarkdown } from 'edn-codec/docs';
import MarkdownIt from 'markdown-it';
import { fromIoTs } from 'edn-codec/interop';
import * as t from 'io-ts';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { deployment, HOSTILE, hostile, markup, operation } from './fixtures.js';

const headings = (schema: e.Decoder<unknown>) => toMarkdown(schema).match(/^#+ .*/gm);

const rowOf = (field: e.Decoder<unknown>) => /^\| `:a` \| (.*) \|$/m.exec(toMarkdown(e.mapOf({ a: field })))?.[1];

const ROWS: [schema: e.Decoder<unknown>, row: string][] = [
  [e.int({ min: 1 }).default(2).env('N').doc('Many.'), 'integer | `2` | at least 1 | `N` | Many.'],
  [e.string({ maxLength: 1, pattern: /a|b/ }), 'string | required | at most 1 character; matches `/a\\|b/`'],
  [e.inst().optional().deprecated('Gone.'), '`#inst` | optional | **Deprecated:** Gone.'],
  [e.int().deprecated(''), 'integer | required | **Deprecated.**'],
  [e.oneOf(e.enumOf('x', 'y'), e.literal('z')).nullable(), '`:x`, `:y`, `"z"` or `nil` | required'],
  [
    e.vectorOf(e.int({ max: 9 }).nullable(), { min: 2 }),
    'vector of (integer or `nil`) | required | at least 2 items; each item: at most 9',
  ],
  [e.tupleOf(e.symbol().doc('A name.')).rest(e.char()), 'tuple \\[symbol, character…\\] | required | item 1: A name.'],
  [e.mapOf(e.uuid(), e.setOf(e.ratio())), 'map from `#uuid` to set of ratio | required'],
  [e.tagged({ 'a/b': e.int(), 'a/c': e.any() }), '`#a/b` integer or `#a/c` any element | required'],
  [
    e.int({ min: 1 }).named('Id').refine(Boolean, 'is known').nullable(),
    '[Id](#id) (integer) or `nil` | required | at least 1; is known',
  ],
  [e.oneOf(e.mapOf({ b: e.int() }), e.mapOf({})), '[map with `:b`](#a-with-b) or [map](#a-option-2) | required'],
  [port().default(5432), 'Port (integer) | `5432` | 1 to 65535'],
  [byteSize().doc('At most.'), 'ByteSize (string) | required | such as "512MB" or "1.5GiB" | At most.'],
  [e.int().named('Port'), '[Port](#port) (integer) | required'],
  [e.enumOf(['x', 'y'], { values: 'string' }), '`"x"` or `"y"` | required'],
  [e.oneOf(e.instance(e.EdnSymbol), e.instance(e.Float)), 'symbol or float | required'],
  [e.setOf(e.int(), { min: 1 }), 'set of integer | required | at least 1 item'],
  [e.tupleOf(e.nil(), e.int().default(2)), 'tuple \\[`nil`, integer?\\] | required | item 2: by default `2`'],
  [e.tagged({ a: e.int() }, { otherwise: e.any() }), '`#a` integer or any other tag on any element | required'],
  [e.seqOf({ of: e.symbol().key('list') }, { brackets: '()' }), '[`(list of)`](#a) | required'],
  [e.vectorOf(e.inline(e.seqOf({ b: e.int() }))), 'vector of [`[b]`](#a-item) without its brackets | required'],
  [e.any().map(String), 'custom form | required'],
  [e.string().map(Number).default(1), 'string | has a default'],
  [e.inst().default(() => new Date()), '`#inst` | computed default'],
  [e.inst().default(new Date(0)), '`#inst` | `#inst "1970-01-01T00:00:00.000Z"`'],
];

for (const [schema, row] of ROWS) test(`a row reads: ${row}`, () => assert.is(rowOf(schema), row));

test('there is a section per named type, nested map and branch', () => {
  assert.equal(headings(deployment), [
    '# Deployment',
    '## `:tls`',
    '## `:storage`',
    '## `:storage` with `:type :disk`',
    '## `:window`',
    '## Rule',
    '### Rule with `:all`',
    '## Bucket',
    '## Variables',
    '## How the types fit together',
  ]);
  assert.equal(headings(e.vectorOf(e.mapOf({}))), ['# Reference', '## Top-level item']);
  assert.match(toMarkdown(deployment, { title: 'Settings' }), /^# Settings\n\nOne running service\.\n/);
});

test('variants, checks, unknown keys and recursion are put in words', () => {
  const markdown = toMarkdown(deployment);
  assert.match(markdown, 'A map whose other keys depend on its `:type`.');
  assert.match(markdown, '| `:s3` | [Bucket](#bucket) with `:type :s3` |');
  assert.match(markdown, 'Constraints:\n\n- `:to`: must be after :from');
  assert.match(markdown, 'Recursive: it can hold itself. Used in [Deployment](#deployment).');
  assert.match(markdown, 'type_rule -->|":all"| type_rule');
  assert.match(toMarkdown(e.mapOf({}, { unknownKeys: 'keep' })), 'Other keys are kept.');
});

test('a sequence is shown as a reader would write it, with a row for each part', () => {
  const markdown = toMarkdown(markup);
  assert.match(markdown, 'A vector or a list of the form `[tag attributes? children*]`.');
  assert.match(markdown, '| `tag` | keyword | required | The name of the element. |');
  assert.match(markdown, '| `children` | any number of [Markup](#markup) | optional |');
  const query = e.seqOf({ where: e.inline(e.vectorOf(e.int())).key(':where') });
  assert.match(toMarkdown(query), '| `where` | any number of integer | required | after `:where` |');
});

test('an example of markup is no bare string, and does not multiply with its depth', () => {
  assert.is(exampleOf(markup), '[:div "children" [:div]]');
  const item = e.oneOf(e.nil(), e.vectorOf(e.oneOf(e.int(), e.boolean(), e.char())));
  assert.is(exampleOf(e.vectorOf(item)), '[nil [false]]');
});

test('a variant within a variant has a section for each way down, and an example that takes it', () => {
  const outer = 'Operation with `:type :invoke | :ok`';
  const sections = [
    outer,
    `${outer} and \`:f :read\``,
    `${outer} and \`:f :write\``,
    'Operation with any other `:type`',
  ];
  assert.equal(headings(operation), ['# Operation', ...sections.map((title) => `## ${title}`)]);
  const markdown = toMarkdown(operation);
  for (const text of ['it counts as `:invoke`.', '{:type :invoke :f :write :value 1}', '{:type :type}'])
    assert.match(markdown, text);
});

test('one type has one section, however it is reached', () => {
  const direct: e.Schema<unknown> = e.mapOf({ next: e.lazy('Node', () => direct).optional() });
  const fresh = (): e.Schema<unknown> => e.lazy('Node', () => e.mapOf({ next: fresh().optional() }));
  const checked: e.Schema<unknown> = e
    .mapOf({ next: e.lazy('Node', () => checked).optional() })
    .named('Node')
    .refine(Boolean, 'is fine');
  for (const schema of [direct, fresh(), checked]) {
    assert.equal(headings(schema), ['# Node', '## How the types fit together']);
  }
  const shared = e.mapOf({ x: e.int() });
  assert.equal(headings(e.mapOf({ a: shared, b: shared.optional().nullable() })), ['# Reference', '## `:a`']);
});

test("what wraps a named root stays in the root's section", () => {
  const named = e.mapOf({ a: e.int() }).named('Root');
  const wrapped = named.refine(Boolean, 'is fine').map(String);
  assert.equal(headings(wrapped), ['# Root']);
  assert.match(toMarkdown(wrapped), '- is fine');
  assert.equal(headings(e.mapOf({}).nullable().named('Root')), ['# Root', '## Root map']);
});

test('different types of one name have sections and links of their own', () => {
  const markdown = toMarkdown(e.mapOf({ a: e.boolean().named('A'), b: e.char().named('A') }));
  assert.match(markdown, '| `:a` | [A](#a) | required |\n| `:b` | [A](#a-1) | required |');
});

test("a field's description is not taken for its type's", () => {
  const point = e.mapOf({}).named('Point');
  assert.not.match(toMarkdown(e.mapOf({ a: point.doc('The corner.') })), '## Point\n\nThe corner.');
  assert.match(toMarkdown(e.mapOf({ a: point.doc('A place.').doc('The corner.') })), '## Point\n\nA place.');
});

test('a section without an example says why', () => {
  const schema = e.mapOf({ a: e.int().refine(() => false, 'must be lucky') });
  assert.match(toMarkdown(schema), 'No example: \\[:a\\] found no valid sample in 500 tries (must be lucky)');
});

const exampleOf = (schema: e.Decoder<unknown>) => /```edn\n(.*?)\n```/s.exec(toMarkdown(schema))?.[1];

test('an example has the defaults, and an optional key only with an example of its own', () => {
  const given = { a: port().default(5432), b: port().example(81), c: e.int().example(2).default(3) };
  const optional = { d: port().optional(), e: e.string().optional(), f: e.int().example(7).optional() };
  assert.is(exampleOf(e.mapOf({ ...given, ...optional })), '{:a 5432 :b 81 :c 3 :f 7}');
});

test('ready-made scalars get no section and no diagram', () => {
  const schema = e.mapOf({ a: port().nullable(), b: e.vectorOf(url()), c: duration().optional().doc('Wait.') });
  assert.equal(headings(schema), ['# Reference']);
});

test('long examples come after all keys, and once', () => {
  const wide = (prefix: string) =>
    e.mapOf(Object.fromEntries(Array.from({ length: 50 }, (_, index) => [prefix + index, e.int()])));
  const schema = e.mapOf({ a: wide('a'), b: wide('b').optional() });
  assert.equal(headings(schema), ['# Reference', '## `:a`', '## `:b`', '## Example', '## Example of `:b`']);
  const markdown = toMarkdown(schema);
  assert.ok(markdown.indexOf('| `:b49` |') < markdown.indexOf('```'));
  assert.match(markdown, '| `:a49` | integer | required |\n\nSee the [example](#example).');
  e.decodeOrThrow(schema, exampleOf(schema)!);
});

test('a new key changes only its own lines', () => {
  const fields = { id: e.uuid(), code: e.string({ pattern: /^[A-Z]{30}$/ }), last: e.int() };
  const after = toMarkdown(e.mapOf({ added: e.uuid(), ...fields })).replace(/^[{ ]/gm, '');
  for (const line of toMarkdown(e.mapOf(fields)).replace(/^[{ ]/gm, '').split('\n')) assert.match(after, line);
});

test('descriptions, names and keys stay text', () => {
  const markdown = toMarkdown(hostile);
  const renderer = new MarkdownIt({ html: true });
  const html = renderer.render(markdown);
  const tags = new Set(html.match(/(?<=<)\w+/g));
  assert.equal([...tags].sort().join(' '), 'a br code h1 h2 p pre strong table tbody td th thead tr');
  const text = renderer.utils.escapeHtml(HOSTILE);
  for (const expected of [`<p># ${text}</p>`, `<h2>${text}</h2>`, `<td>${text}</td>`, `<code>${text}</code>`]) {
    assert.match(html, expected);
  }
  assert.match(html, '<p>- item</p>\n<p>1. item</p>\n<p>code</p>\n<p>---</p>');
  assert.match(markdown.split('```mermaid')[1], '["#60;/script#62;#60;img src#61;x onerror#61;#34;');
  for (const output of [markdown, toHtml(hostile)]) assert.not.match(output.replaceAll('\n', ''), /\p{Cc}/u);
});

test('what is not a schema is refused', () => {
  assert.throws(() => toMarkdown(e.int as never), /the first argument must be a schema: call it/);
});

test("a default from a function stays out of the page, unless it is an instance's", () => {
  const page = toMarkdown(
    e.mapOf({ pid: e.int().default(() => process.pid), at: e.inst().default(() => new Date(0)) }),
  );
  assert.match(page, '| `:pid` | integer | computed default |');
  assert.match(page, '`#inst "1970-01-01T00:00:00.000Z"`');
});

test("a named branch tells of its variant's key, secret items are marked, and an io-ts codec is named", () => {
  const shape = e.variant('type', { circle: e.mapOf({ r: e.int() }).named('Circle') }).named('Shape');
  const page = toMarkdown(e.mapOf({ shape, keys: e.vectorOf(e.string().secret()), id: fromIoTs(t.Int) }));
  assert.match(page, '## Circle\n\nIn [Shape](#shape) it also has `:type :circle`.');
  assert.match(page, 'each item: Secret.');
  assert.match(page, '| `:id` | `Int` |');
});

test.run();
