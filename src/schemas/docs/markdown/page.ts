import type { Decoder } from '../../../combinators/core/schema.js';
import { visible } from '../../../edn/text/source.js';
import { Anchors } from '../outline/anchors.js';
import { columnsOf } from '../outline/columns.js';
import type { Section } from '../outline/model.js';
import { outline, type PageOptions } from '../outline/outline.js';
import { plainText } from '../outline/phrases.js';
import { DIAGRAM_HEADING, ownerOf, type Relation, relationsOf, usageOf } from '../outline/relations.js';
import { codeBlock, escape, PhraseWriter } from './phrases.js';

function mermaid(relations: readonly Relation[]): string {
  const label = (text: string): string =>
    `"${visible(text).replace(/[^\p{L}\p{N} :/.,?!-]/gu, (character) => `#${character.codePointAt(0)};`)}"`;
  const types = [...new Set(relations.flatMap(({ from, to }) => [from, to]))];
  const ids = new Anchors();
  const idOf = new Map(types.map((type) => [type, ids.add(`type_${plainText(type.title).replace(/\W/g, '')}`)]));
  const arrows = relations.map(({ from, to, keys }) => {
    const arrow = keys.length === 0 ? '-->' : `-->|${label(keys.join(', '))}|`;
    return `${idOf.get(from)} ${arrow} ${idOf.get(to)}`;
  });
  const boxes = types.map((type) => `${idOf.get(type)}[${label(plainText(type.title))}]`);
  return codeBlock('mermaid', ['flowchart LR', ...boxes, ...arrows].join('\n  '));
}

/** How the Markdown fits the page that it is for. */
export interface Dialect {
  /** The level of the first heading. */
  readonly level: number;
  /** What code blocks of EDN are marked as. */
  readonly language: string;
  /** For a page that is not GitHub's: headings are plain text, and have anchors that start with this. */
  readonly anchorPrefix?: string;
}

/** Writes sections as Markdown. */
export class MarkdownWriter extends PhraseWriter {
  constructor(
    private readonly sections: readonly Section[],
    private readonly dialect: Dialect,
  ) {
    super();
    const anchors = new Anchors();
    for (const section of sections) {
      this.anchors.set(section, (dialect.anchorPrefix ?? '') + anchors.add(plainText(section.title)));
    }
  }

  write(): string {
    return this.sections.flatMap((section) => this.blocksOf(section)).join('\n\n');
  }

  private heading(section: Section): string {
    const { level, anchorPrefix } = this.dialect;
    const [root] = this.sections;
    const depth = section === root ? 0 : section.parent && ownerOf(section) !== root ? 2 : 1;
    const marks = '#'.repeat(level + depth);
    if (anchorPrefix === undefined) return `${marks} ${this.label(section.title)}`;
    // TypeDoc leaves code out of the headings in its table of contents.
    return `<a id="${this.anchors.get(section)}"></a>\n\n${marks} ${escape(plainText(section.title))}`;
  }

  private blocksOf(section: Section): string[] {
    const { doc, deprecated, summary, constraints, rows, example } = section;
    const caption = rows.length + summary.length === 0 ? '' : 'Example:\n\n';
    return [
      this.heading(section),
      ...[deprecated ?? [], ...doc, ...summary].map((phrase) => this.paragraph(phrase)),
      rows.length === 0 ? '' : this.table(section),
      constraints.length === 0
        ? ''
        : `Constraints:\n\n${this.paragraph([{ items: constraints.map((rule) => [rule]) }])}`,
      example === undefined ? '' : caption + codeBlock(this.dialect.language, example),
      this.paragraph(usageOf(section)),
    ].filter((block) => block !== '');
  }

  private table(section: Section): string {
    const columns = columnsOf(section);
    const head = columns.map(({ heading }) => heading);
    const body = section.rows.map((_, index) => columns.map(({ cells }) => this.cell(cells[index])));
    // Cells are not padded, so that a change to one key changes one line.
    return [head, head.map(() => '---'), ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
  }
}

/**
 * A reference page in GitHub's Markdown: a section with a table of keys and an example for each named type and nested
 * map, and a Mermaid diagram of the named types. The same schema always gives the same text.
 *
 * @example
 * writeFileSync('CONFIG.md', toMarkdown(configSchema, { title: 'Settings' }));
 */
export function toMarkdown(schema: Decoder<unknown>, options?: PageOptions): string {
  const sections = outline(schema, options);
  const relations = relationsOf(sections);
  const body = new MarkdownWriter(sections, { level: 1, language: 'edn' }).write();
  return relations.length === 0 ? `${body}\n` : `${body}\n\n## ${DIAGRAM_HEADING}\n\n${mermaid(relations)}\n`;
}
