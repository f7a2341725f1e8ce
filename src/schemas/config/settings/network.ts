import P from 'parsimmon';
import { fromParsimmon } from '../../../combinators/grammar.js';
import { int } from '../../../combinators/numbers.js';
import type { Schema } from '../../../combinators/schema.js';
import { checked } from './checked.js';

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
  const rest = P.regexp(/[^\s\p{Cc}]+/u).desc('the rest of the URL');
  const parsed = P.seqMap(scheme, rest, (start, end) => parseUrl(start + end));
  return checked(parsed, (value) => (value ? undefined : 'a URL with a valid host and port')) as P.Parser<URL>;
}

function parseUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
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
