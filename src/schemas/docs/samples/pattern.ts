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

/**
 * A string that is likely to match; the caller checks it, since lookarounds are left to chance. Each repetition runs
 * about `stretch` times where it may. A `plain` string has lower-case letters or digits wherever they are allowed.
 */
export function textMatching(pattern: RegExp, random: Random, stretch: number, plain: boolean): string {
  const pieces = pattern.source.match(PIECE) ?? [];
  const captures = new Map<string, string>();
  let position = 0;
  let groups = 0;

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
    let made = 0;
    return () => {
      // Only a repetition's first run is long: repetitions within one another would multiply.
      const wanted = made++ === 0 ? stretch : Math.min(stretch, 2);
      const count = most === 1 ? random.between(least, 1) : random.between(Math.ceil(wanted / 2), wanted);
      return Array.from({ length: Math.min(most, Math.max(least, count)) }, make).join('');
    };
  }

  return alternatives()();
}
