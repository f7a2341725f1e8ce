// The grammar of one line. How lines nest is not context-free, so `syntax.ts` works it out from their indentation.
import P from 'parsimmon';
import type { IssueCode } from '../errors/error.js';
import type { Span } from '../text/source.js';

export interface Token extends Span {
  readonly kind: 'leaf' | 'open' | 'close';
  readonly text: string;
}

/** What is wrong with a stretch of Cirru text. The message never quotes it, as it may be a secret. */
export interface Mistake extends Span {
  readonly kind: 'mistake';
  readonly code: IssueCode;
  readonly message: string;
}

export interface Line {
  readonly indentation: Span;
  readonly tokens: readonly (Token | Mistake)[];
}

/** `P.index` would count lines too, and keep every input in a table for good. */
function located<A, B>(parser: P.Parser<A>, build: (value: A, start: number, end: number) => B): P.Parser<B> {
  const offset = P((_, index) => P.makeSuccess(index, index));
  return P.seqMap(offset, parser, offset, (start, value, end) => build(value, start, end));
}

function token(kind: Token['kind'], parser: P.Parser<string>): P.Parser<Token> {
  return located(parser, (text, start, end) => ({ kind, text, start, end }));
}

function mistake(pattern: RegExp, code: IssueCode, message: string): P.Parser<Mistake> {
  return located(P.regexp(pattern), (_, start, end) => ({ kind: 'mistake', code, message, start, end }));
}

/** Cirru has no escape for a code point: `\u` stands for itself. */
const ESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t', u: '\\u', '"': '"', "'": "'", '\\': '\\' };

const spaces = P.regexp(/ */);
const escape = P.regexp(/\\([nrtu"'\\])/, 1).map((char) => ESCAPED[char]);
const stringContent = P.regexp(/[^"\\\n]+/)
  .or(escape)
  .many()
  .tie();
const quote = P.string('"');

const word = token('leaf', P.regexp(/[^ \n"()]+/));
const string = token('leaf', stringContent.wrap(quote, quote));
const badEscape = mistake(/\\[^\n]?/, 'syntax', 'this is not a valid escape in a string: write \\\\ for a backslash');
const unclosedString = mistake(/"/, 'unclosed', 'this string is not closed on its line: write \\n for a line break');
const brokenString = quote.then(stringContent).then(badEscape).or(unclosedString).skip(P.all);

const item = P.alt<Token | Mistake>(
  word,
  token('open', P.string('(')),
  token('close', P.string(')')),
  string,
  brokenString,
);

const firstItem = P.alt<Token | Mistake>(
  mistake(/\t/, 'syntax', 'a tab is not indentation: Cirru takes two spaces for each level'),
  // As in Cirru's own parser, a parenthesis that starts a line closes nothing.
  token('leaf', P.regexp(/\)[^ \n"()]*/)),
  item,
);

const tokens = P.seqMap(firstItem.skip(spaces), item.skip(spaces).many(), (first, rest) => [first, ...rest]);
const indentation = located(spaces, (_, start, end): Span => ({ start, end }));
const line = P.seqMap(indentation, tokens.fallback([]), (indentation, tokens): Line => ({ indentation, tokens }));
const lines = line.sepBy(P.string('\n'));
const document = P.regexp(/\ufeff?/).then(lines);

/** Splits any text into lines of tokens. What is malformed comes as a `Mistake` among them. */
export function linesOf(text: string): Line[] {
  return document.tryParse(text);
}
