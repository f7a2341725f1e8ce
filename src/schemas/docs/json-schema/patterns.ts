// JSON Schema reads a pattern as if it had the `u` flag, and no other flag that changes what matches.
import { piecesOf } from '../samples/pattern.js';
import { type JsonSchema, unexpressed } from './keywords.js';

/** Finds what a pattern without the `u` flag sees as halves of a character. */
const BEYOND_BASIC_PLANE = String.raw`[^\u0000-\uD7FF\uE000-\uFFFF]`;

const SPELLS_SURROGATE = /[\ud800-\udfff]|\\u[dD][89a-fA-F]/;
const HALVES = ['\ud83d', '\ude00'];

function compilesAsUnicode(source: string): boolean {
  try {
    return new RegExp(source, 'u').unicode;
  } catch {
    return false;
  }
}

/** How many of these a class, an escape or a dot matches: an emoji, and each of its halves. */
function widthOf(piece: string): number {
  if (!/^(\.|\[|\\[DSW])/.test(piece)) return 0;
  const halves = HALVES.filter((half) => new RegExp(piece).test(half));
  return halves.length + Number(new RegExp(piece, 'u').test(HALVES.join('')));
}

/** Whether the `u` flag surely changes nothing: no part counts the halves of an emoji, or can stop between them. */
function ignoresHalves(source: string): boolean {
  const pieces = piecesOf(source);
  if (pieces.every((piece) => widthOf(piece) === 0)) {
    const isAnchored = pieces[0] === '^' && !pieces.includes('|');
    return isAnchored || !pieces.some((piece) => /^(\\B|\(\?<?!)$/.test(piece));
  }
  return pieces.every((piece, index) => {
    if (/^(\\[Bk1-9]|\(\?<?[=!])/.test(piece)) return false;
    if (widthOf(piece) === 0) return true;
    const [quantifier = '', next = '$', after = ''] = pieces.slice(index + 1);
    const endsTheRun = widthOf(next) === 0 && !/^[()|]/.test(next) && !/^([*?]|\{0)/.test(after);
    return widthOf(piece) === 3 && /^[*+]/.test(quantifier) && endsTheRun;
  });
}

/** Keywords that take each string that the pattern matches, and say so where they take others too. */
export function matching(pattern: RegExp): JsonSchema {
  const { source, flags, unicode } = pattern;
  const meansOtherwise = !unicode && (/\\[pPu]\{/.test(source) || SPELLS_SURROGATE.test(source));
  if (/[imsvy]/.test(flags) || meansOtherwise || !compilesAsUnicode(source)) return unexpressed(`matches ${pattern}`);
  if (unicode || ignoresHalves(source)) return { pattern: source };
  return {
    anyOf: [{ pattern: source }, { pattern: BEYOND_BASIC_PLANE }],
    ...unexpressed(`matches ${pattern} also where it has a character past U+FFFF, which the pattern counts as two`),
  };
}
