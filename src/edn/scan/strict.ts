import { unicodePattern } from '../text/chars.js';
import type { Cursor } from './cursor.js';
import { Kind } from './kind.js';
import { type Spot, walkTokens } from './token-paths.js';

const PART = "(?![+.-]?\\d)[\\p{L}\\p{M}\\p{N}.*+!\\-_?$%&=<>:#']+";
const SPEC_SYMBOL = `^(?:/|(?![:#'])${PART}(?:/(?![:#'])${PART})?)$`;
// The public test suite for EDN holds that `:#foo` and `:#/:a` are keywords.
const SPEC_KEYWORD = `^:${PART}(?:/${PART})?$`;
const RFC_3339 = /^"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)"$/i;

function numberExtension(token: string): string | false {
  if (token[0] === '#') return 'a symbolic number';
  if (token.includes('/')) return 'a ratio';
  if (/^[+-]?0x/i.test(token)) return 'a hexadecimal integer';
  if (/r/i.test(token)) return 'a radix integer';
  if (/^[+-]?0\d/.test(token)) return 'a leading zero';
  return /\.(?!\d)/.test(token) && 'a point with no digit after it';
}

function nameExtension(token: string, noun: string): string | false {
  if (unicodePattern(noun === 'keyword' ? SPEC_KEYWORD : SPEC_SYMBOL).test(token)) return false;
  if (/\/.*\/|^:\//.test(token)) return `a ${noun} with an extra slash`;
  return `a ${noun} ${/(^:?|\/)[+.-]?\d/.test(token) ? 'that starts like a number' : 'with such a character'}`;
}

function extensionOf(kind: Kind, token: string): string | false {
  if (kind & Kind.Number) return numberExtension(token);
  if (kind === Kind.Keyword) return nameExtension(token, 'keyword');
  if (kind === Kind.Symbol) return nameExtension(token, 'symbol');
  if (kind === Kind.Metadata) return 'metadata';
  if (kind === Kind.Map) return token !== '{' && 'a namespaced map';
  if (kind === Kind.Char) return /^\\(\s|o\d|formfeed|backspace)/.test(token) && 'this spelling of a character';
  if (kind === Kind.String) {
    return /\\[bf\d]/.test(token.replaceAll('\\\\', '')) && 'a \\b, \\f or octal escape in a string';
  }
  if (kind !== Kind.Tag) return false;
  return nameExtension(token.slice(1), 'tag') || (!/\/|^#(inst|uuid)$/.test(token) && 'a tag with no prefix');
}

/** Notes each use of a Clojure extension. It is a pass of its own, so that other reads pay nothing for it. */
export function reportExtensions(cursor: Cursor): void {
  if (cursor.lenient) throw new TypeError('the options strict and lenient exclude each other');
  const { text } = cursor;
  const bare = Kind.Element & ~(Kind.Collection | Kind.String);
  let afterInst = false;
  walkTokens(text, ({ kind, start, end, aside, path }: Spot) => {
    const token = text.slice(start, end);
    const extension =
      extensionOf(kind, token) ||
      (kind & bare && /[\\#]/.test(text.charAt(end)) && 'an element that touches the next') ||
      (afterInst && kind === Kind.String && !RFC_3339.test(token) && 'an #inst that is not a full RFC 3339 time');
    if (!aside) afterInst = token === '#inst';
    if (extension) {
      cursor.report(
        'extension',
        start,
        end,
        (shown) => `${extension} is a Clojure extension, not strict EDN: ${shown}`,
      );
    }
    return path.length <= cursor.limits.depth + 1;
  });
}
