import { visible } from '../../../edn/text/source.js';
import type { Inline, Phrase } from './model.js';

const UNSAFE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

const COMMENT_WIDTH = 72;
const COMMENT_LINE = new RegExp(String.raw`\S.{0,${COMMENT_WIDTH - 1}}(?= |$)|\S+`, 'g');

/** Spells out control characters. Joiners stay, since emoji and some scripts need them. */
export function legible(line: string): string {
  return line.replaceAll('\t', ' ').replace(UNSAFE, visible);
}

/** Breaks prose into legible lines. */
export function linesOf(text: string): string[] {
  return text.split(/[ \t]*\r?\n\s*/).map(legible);
}

/** Breaks prose into lines that fit a comment in a file. */
export function wrapped(text: string): string[] {
  return linesOf(text).flatMap((paragraph) => paragraph.match(COMMENT_LINE) ?? []);
}

function textOf(inline: Inline): string {
  if (typeof inline === 'string') return inline;
  if ('code' in inline) return inline.code;
  if ('listing' in inline) return inline.listing;
  if ('items' in inline) return inline.items.flat().map(plainText).join('\n');
  return plainText('to' in inline ? (inline.text ?? inline.to.title) : inline.text);
}

export function plainText(phrase: Phrase): string {
  return phrase.map(textOf).join('');
}

export function joined(phrases: readonly Phrase[], separator: string, last = separator): Phrase {
  return phrases.flatMap((phrase, index) =>
    index === 0 ? phrase : [index === phrases.length - 1 ? last : separator, ...phrase],
  );
}
