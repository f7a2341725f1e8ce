import * as e from 'edn-codec';
import { type PageOptions, toHtml, toMarkdown } from 'edn-codec/docs';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { marked } from 'marked';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { seeded } from '../../../support/arbitraries.js';

const MARKDOWN = { descriptions: 'markdown' } as const;
const asTypeDoc = new MarkdownIt({ html: true, linkify: true });

/** A description as a section's and as a key's: on the HTML page, through a GFM renderer, and through TypeDoc's. */
function renderings(doc: string, options?: PageOptions) {
  return [e.nil().doc(doc), e.mapOf({ a: e.nil().doc(doc) })].flatMap((schema) => {
    const markdown = toMarkdown(schema, options);
    const html = /<main>(.*)<\/main>/s.exec(toHtml(schema, options))![1];
    return [html, marked.parse(markdown, { async: false, gfm: true }), asTypeDoc.render(markdown)];
  });
}

const URLS = [
  'https://example.com/A_B#c',
  'https://example.com/_a_/*b*/~c?d=1&e=$2',
  'https://en.wikipedia.org/wiki/Lisp_(programming_language)',
  'http://localhost:8080/a_b',
];

for (const url of URLS) {
  test(`${url} is a link, as it was typed`, () => {
    const written = url.replaceAll('&', '&amp;');
    for (const html of [undefined, MARKDOWN].flatMap((options) => renderings(`See ${url}.`, options))) {
      assert.match(html.replace(/&(?!amp;)/g, '&amp;'), `See <a href="${written}">${written}</a>.`);
    }
  });
}

test('whatever else may pass for an address gets no backslash', () => {
  for (const doc of ['www.example.com/a_b', 'https://<host>/a_b', 'https://my_host/a_b', 'first_last@example.com']) {
    for (const html of renderings(doc)) assert.not.match(html, /\\|%5C/, html);
  }
});

const FORMS: [source: string, html: RegExp][] = [
  ['a `b | c` d', /a <code>b \| c<\/code> d/],
  ['_a_ **b**\nc', /<em>a<\/em> <strong>b<\/strong> c/],
  ['[the *guide*](../guide.md#a_b)', /<a href="..\/guide.md#a_b">the <em>guide<\/em><\/a>/],
  ['One of:\n- a\n- `b`', /<ul>\s*<li>a<\/li>\s*<li><code>b<\/code><\/li>\s*<\/ul>/],
  ['3. a\n   - b', /<ol start="3">\s*<li>.*a.*<ul>\s*<li>b<\/li>/s],
  ['```edn\n{:a 1}\n```', /<code[^>]*>\{:a 1\}\s*<\/code>/],
  ['# Note', /<strong>Note<\/strong>/],
  ['<b onclick=x>a</b>', /&lt;b onclick=x&gt;a&lt;\/b&gt;/],
  ['[a](javascript:alert(1))', /\[a\]\(javascript:alert\(1\)\)/],
  ['![a](https://example.com/a.png)', /!<a href="https:\/\/example.com\/a.png">a<\/a>/],
  ['main.rs', /(?<!">)main\.rs/],
];

for (const [source, expected] of FORMS) {
  test(`as Markdown: ${JSON.stringify(source)}`, () => {
    for (const html of renderings(source, MARKDOWN)) assert.match(html, expected, html);
  });
}

test('no description brings in an element or a script link of its own', () => {
  const pieces = '<img src=x> <script> [a]( javascript:x &amp;#58; ) ` ``` * _ \\ | ! < > https://a.com/ [ ] : ~~ a';
  const piece = fc.constantFrom(...pieces.split(' '), ' ', '\n', '\n\n', '\n- ', '<img src=x>');
  const property = fc.property(fc.array(piece, { maxLength: 12 }), fc.boolean(), (parts, isMarkdown) => {
    for (const html of renderings(parts.join(''), isMarkdown ? MARKDOWN : {})) {
      assert.not.match(html, /<img|<script|href="javascript/, html);
    }
  });
  fc.assert(property, seeded(150));
});

test('an unknown way to read descriptions is refused', () => {
  assert.throws(() => toHtml(e.nil(), { descriptions: 'html' as never }), /'text' or 'markdown'/);
});

test.run();
