// A second opinion: EDN as its spec words it, with none of Clojure's extensions and none of the scanner's code.
import * as e from 'edn-codec';
import P from 'parsimmon';

const CONSTITUENT = String.raw`[\p{L}\p{M}\p{N}.*+!\-_?$%&=<>:#']`;
const NAME = String.raw`(?![+.-]?\d)${CONSTITUENT}+`;

/** A token that needs whitespace, a comment, a bracket or a string after it. */
const bare = (pattern: string) =>
  P.regexp(new RegExp(String.raw`(?:${pattern})(?=[\t-\r\x1c-\x1f ,;"()[\]{}]|$)`, 'u'));

/** Clojure, which the spec defers to on these, has no name with a double colon or a colon at the end of a part. */
const wellFormed = (token: string) => !/::|:$|:\//.test(token);

const symbolText = bare(`/|(?![:#'])${NAME}(?:/(?![:#'])${NAME})?`).assert(wellFormed, 'a symbol');

const WORDS = new Map([
  ['nil', null],
  ['true', true],
  ['false', false],
]);
const CHARS: Record<string, string> = { newline: '\n', return: '\r', space: ' ', tab: '\t' };

const INTEGER = String.raw`[+-]?(?:0|[1-9]\d*)`;
const FLOAT = String.raw`${INTEGER}(?:\.\d+)?(?:[eE][+-]?\d+)?`;

/** The value, or a failure if making it throws. */
function making<A>(make: () => A) {
  try {
    return P.succeed(make());
  } catch {
    return P.fail('a value in range');
  }
}

const scalar = P.alt<e.EdnValue>(
  bare(`${INTEGER}N?`).map((text) => BigInt(text.replace('N', ''))),
  bare(`${FLOAT}M`).chain((text) => making(() => new e.Decimal(text.slice(0, -1)))),
  bare(FLOAT).map((text) => new e.Float(Number(text))),
  P.regexp(/"((?:[^"\\]|\\[trn\\"]|\\u[\da-fA-F]{4})*)"/, 1).map((content) =>
    content.replace(/\\u....|\\./g, (escape) => JSON.parse(`"${escape}"`)),
  ),
  bare(String.raw`\\(?:newline|return|space|tab|u(?![dD][89a-fA-F])[\da-fA-F]{4}|[^\s\p{Cs}\u{10000}-\u{10ffff}])`).map(
    (text) => new e.Char(CHARS[text.slice(1)] ?? (text.length > 2 ? JSON.parse(`"${text}"`) : text[1])),
  ),
  bare(`:${NAME}(?:/${NAME})?`)
    .assert(wellFormed, 'a keyword')
    .map((text) => new e.Keyword(text.slice(1))),
  symbolText.map((text) => (WORDS.has(text) ? (WORDS.get(text) as e.EdnValue) : new e.EdnSymbol(text))),
);

function builtIn(tag: string, value: e.EdnValue) {
  const pattern =
    tag === 'inst'
      ? /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/i
      : /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
  if (typeof value !== 'string' || !pattern.test(value)) return P.fail(`an #${tag}`);
  return making(() => (tag === 'inst' ? new e.Timestamp(value) : new e.Uuid(value)));
}

/** The grammar of one element and the blanks after it. In a discard, no tag has a meaning. */
function grammar(discarded: boolean) {
  const discard = P.lazy(() => P.string('#_').then(blanks).then(inDiscard.element));
  // eslint-disable-next-line no-control-regex -- Java counts the separators U+001C to U+001F as whitespace
  const blanks: P.Parser<unknown> = P.alt(P.regexp(/[\t-\r\x1c-\x1f ,]+|;[^\n\r]*/), discard).many();
  const element: P.Parser<e.EdnValue> = P.lazy(() => P.alt(scalar, items('[', ']'), list, set, map, tagged));
  const elements = blanks.then(element.skip(blanks).many());
  const items = (open: string, close: string) => elements.wrap(P.string(open), P.string(close));
  const list = items('(', ')').map((values) => new e.List(values));
  const set = items('#{', '}').chain((values) => {
    const members = new e.EdnSet(values);
    return members.size === values.length ? P.succeed(members) : P.fail('distinct items');
  });
  const map = items('{', '}').chain((values) => {
    const entries = new e.EdnMap();
    for (let index = 0; index + 1 < values.length; index += 2) entries.set(values[index], values[index + 1]);
    return entries.size * 2 === values.length ? P.succeed(entries) : P.fail('distinct keys, each with a value');
  });
  const tag = P.regexp(/#(?=[a-zA-ZÀ-ÖØ-öø-ÿªµº])/)
    .then(symbolText)
    .assert((text) => /\/|^(inst|uuid)$/.test(text), 'a prefix');
  const tagged = P.seq(tag.skip(blanks), element).chain<e.EdnValue>(([name, value]) =>
    name.includes('/') || discarded ? P.succeed(new e.Tagged(name, value)) : builtIn(name, value),
  );
  return { element, elements };
}

const inDiscard: { element: P.Parser<e.EdnValue> } = grammar(true);

/** Every top-level element of a text. */
export const specGrammar = grammar(false).elements;
