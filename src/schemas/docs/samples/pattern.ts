import type { StringOptions } from '../../../combinators/core/node.js';
import type { Random } from './random.js';

/** Makes the text for one part of a pattern. */
type Maker = () => string;

const CLASS = String.raw`\[(?:\\.|[^\]\\])*\]`;
const ESCAPE = String.raw`\\(?:[pPu]\{[^}]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[A-Za-z]|k<[^>]*>|[1-9]\d*|.)`;
const OPENER = String.raw`\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?`;
const QUANTIFIER = String.raw`(?:[*+?]|\{\d+(?:,\d*)?\})\??`;
const PIECE = new RegExp([CLASS, ESCAPE, OPENER, QUANTIFIER, '.'].join('|'), 'gsu');
const IS_QUANTIFIER = new RegExp(`^${QUANTIFIER}$`);

/** Ranges of code points, in the order in which they are searched for what a class allows. */
const ALPHABETS = [
  [0x21, 0x7e],
  [0x20, 0x20],
  [0xa0, 0x7ff],
  [0, 0xd7ff],
  [0xe000, 0x1ffff],
];

/** A pattern's source, cut into classes, escapes, openers of groups, quantifiers and single characters. */
export function piecesOf(source: string): string[] {
  return source.match(PIECE) ?? [];
}

const charactersByPiece = new WeakMap<RegExp, Map<string, string[]>>();

/** The engine itself says what a class or an escape matches, so that `\p{Lu}` and flags need no code here. */
function searchCharacters(piece: string, flags: string): string[] {
  let matcher: RegExp;
  try {
    matcher = new RegExp(`^${piece}$`, flags.replace(/[gym]/g, ''));
  } catch {
    // A class within a class, which only the `v` flag allows, was cut short.
    return [''];
  }
  for (const [first, last] of ALPHABETS) {
    const alphabet = Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));
    const matching = alphabet.filter((character) => matcher.test(character));
    if (matching.length > 0) return matching;
  }
  return [''];
}

function charactersOf(pattern: RegExp, piece: string): string[] {
  const known = charactersByPiece.get(pattern) ?? new Map<string, string[]>();
  charactersByPiece.set(pattern, known);
  if (!known.has(piece)) known.set(piece, searchCharacters(piece, pattern.flags));
  return known.get(piece) as string[];
}

function countsOf(quantifier: string): [least: number, most: number] {
  if (quantifier[0] !== '{') return [quantifier[0] === '+' ? 1 : 0, quantifier[0] === '?' ? 1 : Infinity];
  const [least, most = least] = quantifier.replace(/[{}?]/g, '').split(',');
  return [Number(least), most === '' ? Infinity : Number(most)];
}

/** How long a text should be. Each repetition runs about `stretch` times where it may. */
interface Length {
  readonly stretch: number;
  readonly minLength: number;
  readonly maxLength: number;
}

/**
 * A string that is likely to match; the caller checks it, since lookarounds are left to chance.
 * A `plain` string has lower-case letters or digits wherever they are allowed.
 */
function textMatching(pattern: RegExp, random: Random, length: Length, plain: boolean): string {
  const { stretch, minLength, maxLength } = length;
  const pieces = piecesOf(pattern.source);
  const captures = new Map<string, string>();
  let position = 0;
  let groups = 0;
  /** The count of each repetition's first run, kept so that it can be adjusted. */
  const runs: { count: number; made: boolean; readonly least: number; readonly most: number }[] = [];

  function alternatives(): Maker {
    const options: Maker[][] = [[]];
    for (let piece; (piece = pieces[position++]) !== undefined && piece !== ')';) {
      if (piece === '|') options.push([]);
      else options[options.length - 1].push(repeated(atom(piece)));
    }
    return () => random.pick(options).reduce((text, make) => text + make(), '');
  }

  function group(opener: string): Maker {
    const name = /^\(\?<(.+)>$/.exec(opener)?.[1];
    const labels = opener === '(' || name ? [`\\${++groups}`, `\\k<${name}>`] : [];
    const make = alternatives();
    if (/[=!]$/.test(opener)) return () => '';
    return () => {
      const text = make();
      for (const label of labels) captures.set(label, text);
      return text;
    };
  }

  function atom(piece: string): Maker {
    if (piece[0] === '(') return group(piece);
    if (/^(\^|\$|\\[bB])$/.test(piece)) return () => '';
    if (/^\\([1-9]|k<)/.test(piece)) return () => captures.get(piece) ?? '';
    if (!/^[[\\.]/.test(piece)) return () => piece;
    const allowed = charactersOf(pattern, piece);
    const preferred = (plain ? [/[a-z]/, /[A-Z\d]/] : []).map((kind) => allowed.filter((text) => kind.test(text)));
    const characters = preferred.find(({ length }) => length > 0) ?? allowed;
    return () => random.pick(characters);
  }

  function repeated(make: Maker): Maker {
    if (!IS_QUANTIFIER.test(pieces[position] ?? '')) return make;
    const [least, most] = countsOf(pieces[position++]);
    const pick = (wanted: number): number => {
      const count = most === 1 ? random.between(least, 1) : random.between(Math.ceil(wanted / 2), wanted);
      return Math.min(most, Math.max(least, count));
    };
    const run = { count: pick(stretch), made: false, least, most };
    runs.push(run);
    return () => {
      // Only a repetition's first run is long: repetitions within one another would multiply.
      const count = run.made ? pick(Math.min(stretch, 2)) : run.count;
      run.made = true;
      return Array.from({ length: count }, make).join('');
    };
  }

  const make = alternatives();
  let text = make();
  // An inner repetition comes before the one around it, and mostly adds one character a turn.
  for (const run of runs) {
    const size = [...text].length;
    const lack = Math.max(0, minLength - size) + Math.min(0, maxLength - size);
    if (lack === 0) break;
    run.count = Math.min(run.most, Math.max(run.least, run.count + lack));
    for (const each of runs) each.made = false;
    text = make();
  }
  return text;
}

/** The text, cut or padded to a length that is allowed; or else one that is made to match the pattern. */
export function fitted(
  start: string,
  { minLength = 0, maxLength = Infinity, pattern }: StringOptions,
  { random, tidy, padding = 'x' }: { readonly random: Random; readonly tidy: boolean; readonly padding?: string },
): string {
  const characters = [...start].slice(0, maxLength);
  const sized = characters.join('') + padding.repeat(Math.max(0, minLength - characters.length));
  if (!pattern || (tidy && sized.search(pattern) >= 0)) return sized;
  const stretch = tidy ? Math.max(3, minLength) : random.between(0, Math.min(maxLength, minLength * 2 + 8));
  const text = textMatching(pattern, random, { stretch, minLength, maxLength }, tidy);
  // A pattern without an anchor at one end leaves room to reach the least length.
  const filling = 'x'.repeat(Math.max(0, minLength - [...text].length));
  return pattern.source.endsWith('$') ? filling + text : text + filling;
}
