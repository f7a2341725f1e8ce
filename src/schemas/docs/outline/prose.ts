// Turns descriptions into phrases. Pages are written from those alone, so no markup of a user's reaches one as it is.
import MarkdownIt from 'markdown-it';
import { once } from '../../../combinators/core/codec.js';
import type { Inline, Phrase } from './model.js';

type Token = ReturnType<MarkdownIt['parse']>[number];

const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const HARMLESS_SCHEME = /^(https?|ftp|mailto):/i;

const parser = once(() => {
  // An image would load something, and a quote, a table or a rule has no room in a table's cell.
  const markdown = new MarkdownIt({ linkify: true }).disable(['image', 'blockquote', 'table', 'hr', 'lheading']);
  markdown.validateLink = (href) => HARMLESS_SCHEME.test(href) || !SCHEME.test(href);
  markdown.normalizeLinkText = (text) => text;
  // Else a file's name such as main.rs is a link.
  markdown.linkify.set({ fuzzyLink: false }).add('//', null);
  return markdown;
});

/** The text, with each URL and mail address in it as a link. */
export function withLinks(text: string): Phrase {
  const phrase: Inline[] = [];
  let position = 0;
  for (const { index, lastIndex, url, raw } of (/[:@]/.test(text) && parser().linkify.match(text)) || []) {
    phrase.push(text.slice(position, index), { href: parser().normalizeLink(url), text: [raw] });
    position = lastIndex;
  }
  return [...phrase, text.slice(position)];
}

/** Takes tokens up to the one that closes what is open, and converts each. */
function untilClosed<A>(tokens: Iterator<Token>, convert: (token: Token, rest: Iterator<Token>) => A): A[] {
  const parts: A[] = [];
  for (let next; !(next = tokens.next()).done && next.value.nesting >= 0;) parts.push(convert(next.value, tokens));
  return parts;
}

function inline(token: Token, rest: Iterator<Token>): Inline {
  if (token.type === 'code_inline') return { code: token.content };
  if (token.type === 'softbreak') return ' ';
  if (token.type === 'hardbreak') return '\n';
  if (token.nesting === 0) return token.content;
  const text = untilClosed(rest, inline);
  return token.tag === 'a' ? { href: token.attrGet('href') ?? '', text } : { style: token.tag as 'em', text };
}

function block(token: Token, rest: Iterator<Token>): Phrase {
  if (token.type === 'inline') return untilClosed((token.children ?? []).values(), inline);
  if (token.nesting === 0)
    return [{ listing: token.content.trimEnd(), language: /^[\w-]*/.exec(token.info)?.[0] ?? '' }];
  if (token.type.endsWith('list_open')) {
    const start = token.tag === 'ol' ? Number(token.attrGet('start') ?? 1) : undefined;
    return [{ items: untilClosed(rest, () => untilClosed(rest, block)), start }];
  }
  const text = untilClosed(rest, block).flat();
  // A heading would pass for a section of the page.
  return token.type === 'heading_open' && text.length > 0 ? [{ style: 'strong', text }] : text;
}

/** The paragraphs of a description. */
export function paragraphsOf(text: string, isMarkdown: boolean): Phrase[] {
  if (isMarkdown) return untilClosed(parser().parse(text, {}).values(), block);
  return text.split(/\r?\n\s*\n/).map((paragraph) => [paragraph.trim()]);
}
