import type { Decoder } from '../../../combinators/core/schema.js';
import { Anchors } from '../outline/anchors.js';
import type { Phrase, Row, Section } from '../outline/model.js';
import { outline, type PageOptions } from '../outline/outline.js';
import { joined, plainText } from '../outline/phrases.js';
import { DIAGRAM_HEADING, type Relation, relationsOf, usageOf } from '../outline/relations.js';
import { element, escape, highlight } from './markup.js';
import { code, PhraseWriter } from './phrases.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';

/** The ids that the page itself uses, and the one that no link can reach. */
const OWN_IDS = ['filter', 'theme', 'contents', 'matches', 'diagram', ''];

function badge(name: string, ...content: string[]): string {
  return element('span', { class: `badge ${name}` }, ...content);
}

class PageWriter extends PhraseWriter {
  private readonly relations: readonly Relation[];

  constructor(private readonly sections: readonly Section[]) {
    super();
    this.relations = relationsOf(sections);
    const anchors = new Anchors(OWN_IDS);
    for (const section of sections) this.ids.set(section, anchors.add(plainText(section.title)));
    for (const section of sections) {
      for (const row of section.rows) this.ids.set(row, anchors.add(`${this.ids.get(section)}--${row.key}`));
    }
  }

  write(): string {
    const title = escape(plainText(this.sections[0].title));
    return [
      '<!doctype html>',
      '<html lang="en">',
      '<head>',
      '<meta charset="utf-8">',
      '<meta name="viewport" content="width=device-width, initial-scale=1">',
      '<link rel="icon" href="data:,">',
      `<title>${title}</title>`,
      `<style>${STYLE}</style>`,
      '</head>',
      '<body>',
      '<header>',
      element('a', { class: 'brand', href: '#' }, title),
      '<input id="filter" type="search" placeholder="Filter keys" aria-label="Filter keys" autocomplete="off" hidden>',
      '<button id="theme" type="button" title="Switch between light and dark" aria-label="Switch between light and dark" hidden></button>',
      '</header>',
      this.contents(),
      '<main>',
      '<p id="matches" role="status"></p>',
      ...this.sections.map((section) => this.section(section)),
      this.diagram(),
      '</main>',
      `<script>${SCRIPT}</script>`,
      '</body>',
      '</html>\n',
    ].join('\n');
  }

  private deprecation(warning: Phrase = []): string {
    return this.paragraphs([warning], 'warning');
  }

  private contents(): string {
    const items = this.sections.map((section) => {
      const rows = section.keyHeading === 'Variable' ? [] : section.rows;
      const keys = rows.map((row) => element('li', {}, this.link(row, code(row.key))));
      const link = this.link(section, this.label(section.title));
      return element('li', {}, link, keys.length > 0 ? element('ul', {}, ...keys) : '');
    });
    if (this.relations.length > 0) items.push(`<li class="extra"><a href="#diagram">${DIAGRAM_HEADING}</a></li>`);
    const list = element('ul', {}, items.join('\n'));
    return `<nav aria-label="Contents"><details id="contents" open><summary>Contents</summary>${list}</details></nav>`;
  }

  private section(section: Section): string {
    const { title, doc, deprecated, summary, rows, constraints, example } = section;
    const heading = element(section === this.sections[0] ? 'h1' : 'h2', {}, this.link(section, this.label(title)));
    const rules = constraints.map((rule) => element('li', {}, this.phrase(rule)));
    const details = [
      this.paragraphs(summary, 'summary'),
      rows.length === 0
        ? ''
        : section.keyHeading === 'Variable'
          ? this.table(section)
          : element('dl', {}, rows.map((row) => this.row(row)).join('\n')),
      rules.length > 0 ? element('div', { class: 'rules' }, '<h3>Constraints</h3>', element('ul', {}, ...rules)) : '',
      this.paragraphs([usageOf(section)], 'usage'),
    ];
    const hasDetails = details.some(Boolean);
    const caption = hasDetails ? '<figcaption>Example</figcaption>' : '';
    const listing = example && element('pre', {}, element('code', {}, highlight(example)));
    return element(
      'section',
      { id: this.ids.get(section) },
      element('div', { class: 'intro' }, heading, this.deprecation(deprecated), this.paragraphs(doc)),
      hasDetails ? element('div', { class: 'details' }, ...details) : '',
      listing ? element('figure', {}, caption, listing) : '',
    );
  }

  private row(row: Row): string {
    const { key, type, presence, isSecret, constraints, variables = [], deprecated, description } = row;
    const term = [
      this.link(row, code(key), deprecated === undefined ? 'key' : 'key deprecated'),
      element('span', { class: 'type' }, this.phrase(type)),
      presence.length === 1 ? this.presence(presence[0]) : '',
      isSecret ? badge('secret', 'secret') : '',
    ];
    const facts = [...constraints, ...variables.map((variable) => ['variable ', ...variable])];
    const definition = [
      this.deprecation(deprecated),
      this.paragraphs(description),
      this.paragraphs([joined(facts, ' · ')], 'facts'),
      presence.length > 1 ? element('div', { class: 'defaults' }, this.paragraphs(presence)) : '',
    ];
    const parts = [element('dt', {}, term.join(' ')), element('dd', {}, ...definition)];
    return element('div', { class: 'row', id: this.ids.get(row) }, ...parts);
  }

  private presence(phrase: Phrase): string {
    const name = phrase[0] === 'required' ? 'required' : 'optional';
    return badge(name, typeof phrase[0] === 'object' ? 'default ' : '', this.phrase(phrase));
  }

  /** Three columns, since a variable's name and its key are both too long to share a line with much else. */
  private table({ rows }: Section): string {
    const head = ['Variable', 'Default', 'Description'].map((heading) => element('th', { scope: 'col' }, heading));
    const body = rows.map((row) => this.variable(row)).join('\n');
    return element('table', {}, element('thead', {}, element('tr', {}, ...head)), element('tbody', {}, body));
  }

  private variable(row: Row): string {
    const { key, sets = [], type, presence, isSecret, constraints, profiles, deprecated, description } = row;
    const facts = [type, ...constraints, ...(profiles === undefined ? [] : [[`read in ${profiles}`]])];
    const name = [this.link(row, code(key), 'key'), isSecret ? ` ${badge('secret', 'secret')}` : ''];
    const about = [
      this.deprecation(deprecated),
      this.paragraphs(description),
      this.paragraphs([joined(facts, ' · ')], 'facts'),
    ];
    return element(
      'tr',
      { class: 'row', id: this.ids.get(row) },
      element('th', { scope: 'row' }, ...name, this.paragraphs(sets, 'sets')),
      element('td', {}, this.paragraphs(presence)),
      element('td', {}, ...about),
    );
  }

  /** A tree, since a drawn graph would need a library, and would not fit a phone. */
  private diagram(): string {
    if (this.relations.length === 0) return '';
    const expanded = new Set<Section>();
    const branch = (type: Section, keys: readonly string[], around: readonly Section[]): string => {
      const held = expanded.has(type) ? [] : this.relations.filter(({ from }) => from === type);
      expanded.add(type);
      const children = held.map((relation) => branch(relation.to, relation.keys, [...around, type]));
      const label = [
        this.link(type, this.label(type.title), 'box'),
        ...keys.map(code),
        around.includes(type) ? badge('optional', 'recursive') : '',
      ];
      return element('li', {}, label.join(' '), children.length > 0 ? element('ul', {}, ...children) : '');
    };
    const tree = element('ul', { class: 'tree' }, branch(this.sections[0], [], []));
    return `<aside id="diagram"><h2><a href="#diagram">${DIAGRAM_HEADING}</a></h2>${tree}</aside>`;
  }
}

/**
 * The reference of {@link toMarkdown} as one HTML page that loads nothing else. It has a table of contents, a link to
 * each key, a filter, and light and dark colours.
 *
 * @example
 * writeFileSync('config.html', toHtml(configSchema));
 */
export function toHtml(schema: Decoder<unknown>, options?: PageOptions): string {
  return new PageWriter(outline(schema, options)).write();
}
