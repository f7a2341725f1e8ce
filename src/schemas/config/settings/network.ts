import P from 'parsimmon';
import { fromParsimmon } from '../../../combinators/scalars/string-grammar.js';
import { int } from '../../../combinators/scalars/numbers.js';
import type { Schema } from '../../../combinators/core/schema.js';

/**
 * A TCP or UDP port: an integer from 1 to 65535.
 *
 * @example
 * decodeOrThrow(port(), '80800'); // throws: expected Port (an integer from 1 to 65535), found 80800
 */
export function port(): Schema<number> {
  return int({ min: 1, max: 65_535 }).named('Port').doc('A TCP or UDP port.').example(8080);
}

function urlGrammar(): P.Parser<URL> {
  // `URL` alone would take the host of "localhost:8080" for a scheme, and drop blanks and line breaks.
  const scheme = P.regexp(/[a-z][a-z\d+.-]*:(?!\d+(?:[/?#]|$))/i).desc('a scheme such as https://');
  // eslint-disable-next-line no-control-regex -- the same as \p{Cc}, which is slow to compile
  const rest = P.regexp(/[^\s\0-\x1f\x7f-\x9f]+/).desc('the rest of the URL');
  return P.seqMap(scheme, rest, P.eof, (start, end) => parseUrl(start + end));
}

function parseUrl(text: string): URL {
  try {
    return new URL(text);
  } catch {
    throw new TypeError('expected a URL with a valid host and port');
  }
}

function writeUrl(value: URL): string {
  if (!(value instanceof URL)) throw new TypeError('expected an instance of URL');
  return value.href;
}

/**
 * An absolute URL in a string, as a `URL`.
 *
 * @example
 * decodeOrThrow(url(), '"https://example.com/api"').hostname; // 'example.com'
 * decodeOrThrow(url(), '"localhost:8080"'); // throws: expected a scheme such as https://, found "localhost:8080"
 */
export function url(): Schema<URL> {
  return fromParsimmon(urlGrammar(), writeUrl)
    .named('URL')
    .doc('An absolute URL, with its scheme.')
    .example(new URL('https://example.com/'));
}
