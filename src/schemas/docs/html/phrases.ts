import type { Inline, Phrase, Row, Section } from '../outline/model.js';
import { legible, linesOf } from '../outline/phrases.js';
import { withLinks } from '../outline/prose.js';
import { element, escape } from './markup.js';

function text(plain: string): string {
  return linesOf(plain).map(escape).join('<br>');
}

export function code(plain: string): string {
  return element('code', {}, text(plain));
}

function isBlock(inline: Inline): boolean {
  return typeof inline === 'object' && ('items' in inline || 'listing' in inline);
}

/** Writes phrases as HTML in which no text can pass for markup. */
export class PhraseWriter {
  protected readonly ids = new Map<Section | Row, string>();

  protected link(to: Section | Row, content: string, name?: string): string {
    return element('a', { class: name, href: `#${this.ids.get(to)}` }, content);
  }

  protected paragraphs(phrases: readonly Phrase[], name?: string): string {
    return phrases
      .filter(({ length }) => length > 0)
      .map((phrase) => element(phrase.some(isBlock) ? 'div' : 'p', { class: name }, this.phrase(phrase)))
      .join('');
  }

  protected phrase(phrase: Phrase): string {
    const inlines = phrase.flatMap((inline) => (typeof inline === 'string' ? withLinks(inline) : inline));
    return inlines.map((inline) => this.inline(inline, false)).join('');
  }

  /** For the text of a link, which can hold no other. */
  protected label(phrase: Phrase): string {
    return phrase.map((inline) => this.inline(inline, true)).join('');
  }

  private inline(inline: Inline, isLabel: boolean): string {
    if (typeof inline === 'string') return text(inline);
    if ('code' in inline) return code(inline.code);
    if ('to' in inline) return this.link(inline.row ?? inline.to, this.label(inline.text ?? inline.to.title));
    if ('href' in inline) return element('a', { href: inline.href }, this.label(inline.text));
    if ('style' in inline)
      return element(inline.style, {}, isLabel ? this.label(inline.text) : this.phrase(inline.text));
    if ('listing' in inline) {
      return element('pre', {}, element('code', {}, escape(inline.listing.split('\n').map(legible).join('\n'))));
    }
    const items = inline.items.map(([first = [], ...rest]) =>
      element('li', {}, this.phrase(first), this.paragraphs(rest)),
    );
    return element(inline.start === undefined ? 'ul' : 'ol', { start: inline.start?.toString() }, ...items);
  }
}
