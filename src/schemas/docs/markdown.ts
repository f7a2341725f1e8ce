import type { Decoder } from '../../combinators/core/schema.js';
import { visible } from '../../edn/text/source.js';
import { Anchors } from './outline/anchors.js';
import { outline, type PageOptions, type Row, type Section } from './outline/outline.js';
import { type Inline, joined, linesOf, type Phrase, plainText } from './outline/phrases.js';
import { DIAGRAM_HEADING, ownerOf, type Relation, relationsOf, usageOf } from './outline/relations.js';

function escape(text: string): string {
  return linesOf(text)
    .map((line) => line.replace(/[\\`*_[\]<>&|~#$]/g, '\\$&'))
    .join('<br>');
}

/** What would start a list or a rule, or indent the line into a code block. */
function escapeStart(line: string): string {
  return line.trimStart().replace(/^(\d+(?=[.)](?: |$))|(?=[-+=]))/, '$1\\');
}

/** A run of backticks that the text doesn't hold. */
function fenceFor(text: string, least: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(Math.max(least, ...runs.map(({ length }) => length + 1)));
}

function codeSpan(code: string, inTable: boolean): string {
  const text = linesOf(code).join(' ');
  // In a table, no spelling of a backslash before a bar within backticks means the same to every renderer.
  if (inTable && text.includes('\\|')) return `<code>${escape(text)}</code>`;
  const fence = fenceFor(text, 1);
  const padding = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  return fence + padding + (inTable ? text.replaceAll('|', '\\|') : text) + padding + fence;
}

function codeBlock(language: string, text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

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
export class MarkdownWriter {
  private readonly anchors = new Map<Section, string>();

  constructor(
    private readonly sections: readonly Section[],
    private readonly dialect: Dialect,
  ) {
    const anchors = new Anchors();
    for (const section of sections) {
      this.anchors.set(section, (dialect.anchorPrefix ?? '') + anchors.add(plainText(section.title)));
    }
  }

  write(): string {
    return this.sections.flatMap((section) => this.blocksOf(section)).join('\n\n');
  }

  private phrase(phrase: Phrase, inTable = false): string {
    const write = (inline: Inline): string => {
      if (typeof inline === 'string') return escape(inline);
      if ('code' in inline) return codeSpan(inline.code, inTable);
      const text = this.phrase(inline.text ?? inline.to.title, inTable);
      return `[${text}](#${this.anchors.get(inline.to)})`;
    };
    return phrase.map(write).join('');
  }

  private heading(section: Section): string {
    const { level, anchorPrefix } = this.dialect;
    const [root] = this.sections;
    const depth = section === root ? 0 : section.parent && ownerOf(section) !== root ? 2 : 1;
    const marks = '#'.repeat(level + depth);
    if (anchorPrefix === undefined) return `${marks} ${this.phrase(section.title)}`;
    // TypeDoc leaves code out of the headings in its table of contents.
    return `<a id="${this.anchors.get(section)}"></a>\n\n${marks} ${escape(plainText(section.title))}`;
  }

  private blocksOf(section: Section): string[] {
    const { doc, deprecated, summary, constraints, rows, example } = section;
    const paragraphs = doc?.split(/\r?\n\s*\n/).map((paragraph) => [paragraph.trim()]) ?? [];
    const line = (phrase: Phrase): string => escapeStart(this.phrase(phrase));
    return [
      this.heading(section),
      deprecated === undefined ? '' : `**Deprecated:** ${escape(deprecated)}`,
      ...[...paragraphs, ...summary].map(line),
      rows.length === 0 ? '' : this.table(section),
      constraints.length === 0 ? '' : `Constraints:\n\n${constraints.map((rule) => `- ${line(rule)}`).join('\n')}`,
      example === undefined ? '' : `Example:\n\n${codeBlock(this.dialect.language, example)}`,
      line(usageOf(section)),
    ].filter((block) => block !== '');
  }

  private table({ keyHeading, rows }: Section): string {
    const cell = (phrase: Phrase | undefined): string => this.phrase(phrase ?? [], true);
    const description = ({ deprecated, isSecret, description: phrases }: Row): string[] => [
      ...(deprecated === undefined ? [] : [`**Deprecated:** ${escape(deprecated)}`]),
      ...phrases.map(cell),
      ...(isSecret ? ['**Secret.**'] : []),
    ];
    const columns = [
      [keyHeading, ...rows.map(({ key }) => cell([{ code: key }]))],
      ['Type', ...rows.map(({ type }) => cell(type))],
      ['Default', ...rows.map(({ presence }) => cell(presence))],
      ['Constraints', ...rows.map(({ constraints }) => cell(joined(constraints, '; ')))],
      ['Variable', ...rows.map(({ variable }) => (variable === undefined ? '' : cell([{ code: variable }])))],
      ['Description', ...rows.map((row) => description(row).join('<br>'))],
    ].filter((column) => column.slice(1).some((text) => text !== ''));
    const [head, ...body] = columns[0].map((_, index) => columns.map((column) => column[index]));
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
