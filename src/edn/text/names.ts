import { tokenEnd, unicodePattern } from './chars.js';

const NAME_PARTS = /^:?([^\d/].*\/)?(\/|[^\d/][^/]*)$/;

let digitFirst: RegExp | undefined;

function startsLikeNumber(token: string): boolean {
  return token.search((digitFirst ??= unicodePattern('^[+-]?\\p{Nd}'))) === 0;
}

/** Whether Clojure takes this whole token, with its colon if it has one, as a keyword or a symbol. */
export function isNameToken(token: string): boolean {
  const parts = NAME_PARTS.exec(token);
  return parts !== null && !parts[1]?.endsWith(':/') && !/::|:$|[@`~]/.test(token) && !startsLikeNumber(token);
}

/** Most names are like this, and the full rules take ten times as long. */
const ORDINARY_NAME = /^[a-z][\w.*+!?-]*(?:\/[a-z][\w.*+!?-]*)?$/i;

/** Whether a colon and this text make a keyword. */
export function isKeywordText(text: string): boolean {
  return ORDINARY_NAME.test(text) || (tokenEnd(text, 0) === text.length && isNameToken(`:${text}`));
}

export function isSymbolText(text: string): boolean {
  if (ORDINARY_NAME.test(text)) return text !== 'nil' && text !== 'true' && text !== 'false';
  return tokenEnd(text, 0) === text.length && isNameToken(text) && !/^[:#\ufeff]/.test(text);
}

/** Whether this is one token that can only be a keyword or a symbol. Clojure prints any name, also one that it can't read. */
export function isLenientName(token: string): boolean {
  return (
    tokenEnd(token, 0) === token.length &&
    !/^(:?$|::|[#@`~\ufeff]|(nil|true|false)$)/.test(token) &&
    !startsLikeNumber(token)
  );
}

/** What to add to the refusal to write this token. */
export function adviceOnName(token: string, secret: boolean): string {
  return !secret && isLenientName(token) ? '; the option lenient writes it' : '';
}

/** Whether a hash and this text make a tag. Clojure wants a Latin-1 letter first. */
export function isTagText(text: string): boolean {
  return /^[a-zA-ZªµºÀ-ÖØ-öø-ÿ]/.test(text) && isSymbolText(text);
}

/** Where the namespace of a keyword's or symbol's text ends, or -1. */
export function namespaceEnd(text: string): number {
  return text === '/' ? -1 : text.indexOf('/');
}

/** A keyword or symbol token as it reads when it is a key of `#:namespace{…}`. */
export function qualify(token: string, namespace: string): string {
  const colon = token.startsWith(':') ? ':' : '';
  const text = token.slice(colon.length);
  if (namespaceEnd(text) < 0) return `${colon}${namespace}/${text}`;
  return text.startsWith('_/') ? colon + text.slice(2) : token;
}
