import type { Inline, List, Phrase, Section } from '../outline/model.js';
import { legible, linesOf, plainText } from '../outline/phrases.js';
import { withLinks } from '../outline/prose.js';

const MARKS = { em: '*', strong: '**', s: '~~' };

/** Also what would start a link by itself, since that link would take in the backslashes after it. */
const SYNTAX = /[\\`*_[\]<>&|~#$]|!$|:(?=\/\/)|(?<=www)\./gi;

export function escape(text: string): string {
  return linesOf(text)
    .map((line) => line.replace(SYNTAX, '\\$&'))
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

export function codeBlock(language: string, text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** What a renderer would not leave as it is in a link's address. */
const ADDRESS_SYNTAX = /[()]|&(?=#?\w+;)/g;

interface Within {
  readonly table?: boolean;
  readonly link?: boolean;
}

/** Writes phrases as Markdown in which no text can pass for syntax. */
export class PhraseWriter {
  protected readonly anchors = new Map<Section, string>();

  protected paragraph(phrase: Phrase): string {
    const [only] = phrase;
    if (phrase.length === 1 && typeof only === 'object') {
      if ('listing' in only) return codeBlock(only.language, only.listing.split('\n').map(legible).join('\n'));
      if ('items' in only) return this.list(only);
    }
    return escapeStart(this.phrase(phrase, {}));
  }

  protected cell(paragraphs: readonly Phrase[]): string {
    return this.lines(paragraphs, { table: true });
  }

  /** For a heading, which is a link's target and holds none. */
  protected label(phrase: Phrase): string {
    return this.phrase(phrase, { link: true });
  }

  private list({ items, start }: List): string {
    const written = items.map((paragraphs, index) => {
      const marker = start === undefined ? '- ' : `${start + index}. `;
      const text = paragraphs.map((phrase) => this.paragraph(phrase)).join('\n\n');
      return marker + text.replace(/\n(?=.)/g, `\n${' '.repeat(marker.length)}`);
    });
    return written.join('\n');
  }

  private lines(paragraphs: readonly Phrase[], within: Within): string {
    const text = paragraphs.map((phrase) => this.phrase(phrase, within)).join('<br>');
    return text.replace(/<br>(?=<[uo]l)|(?<=<\/[uo]l>)<br>/g, '');
  }

  private phrase(phrase: Phrase, within: Within): string {
    const inlines = phrase.flatMap((inline) =>
      typeof inline === 'string' && !within.link ? withLinks(inline) : inline,
    );
    return inlines.map((inline) => this.inline(inline, within)).join('');
  }

  private inline(inline: Inline, within: Within): string {
    if (typeof inline === 'string') return escape(inline);
    const code = (text: string): string => text && codeSpan(text, within.table === true);
    if ('code' in inline) return code(inline.code);
    if ('listing' in inline) return inline.listing.split('\n').map(code).join('<br>');
    if ('style' in inline) return MARKS[inline.style] + this.phrase(inline.text, within) + MARKS[inline.style];
    if ('items' in inline) {
      // Within a line, as in a table's cell, only HTML can make a list.
      const items = inline.items.map((item) => `<li>${this.lines(item, within)}</li>`).join('');
      return inline.start === undefined ? `<ul>${items}</ul>` : `<ol start="${inline.start}">${items}</ol>`;
    }
    const label = (text: Phrase): string => this.phrase(text, { ...within, link: true });
    if ('to' in inline) return `[${label(inline.text ?? inline.to.title)}](#${this.anchors.get(inline.to)})`;
    const address = inline.href.replace(ADDRESS_SYNTAX, '\\$&');
    const isBare = address === plainText(inline.text) && address.includes('://');
    return isBare ? `<${address}>` : `[${label(inline.text)}](${address})`;
  }
}
