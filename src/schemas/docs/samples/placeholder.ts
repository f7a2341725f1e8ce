// What examples have in place of a secret, and what `loadConfig` warns of.
import type { StringOptions } from '../../../combinators/core/node.js';
import { fitted } from './pattern.js';
import { Random } from './random.js';

const STEM = 'replace-me';

/** An example has no more items than this in a collection, unless it must. */
const TURNS = [0, 1, 2, 3];

/** The stand-in for a secret string of this form. Each item of a collection has a turn of its own. */
export function placeholder(options: StringOptions, turn = 0): string {
  const start = turn === 0 ? STEM : `${STEM}-${turn + 1}`;
  return fitted(start, options, { random: new Random(turn), tidy: true, padding: '-' });
}

/** Stand-ins for a secret that must pass a check, which mostly asks for a length, a URL or mixed characters. */
export const OTHER_PLACEHOLDERS = [
  ...[16, 24, 32, 40, 64].flatMap((length) => [STEM.padEnd(length, '-'), `${STEM}-Aa1!`.padEnd(length, '-')]),
  ...['https', 'postgres'].map((scheme) => `${scheme}://${STEM}.example.com`),
  `${STEM}@example.com`,
];

/** Whether a reader sees that the text is to be replaced. */
export function holdsPlaceholder(text: string): boolean {
  return text.includes(STEM);
}

/** Whether a secret was copied from an example. */
export function isPlaceholder(text: string, options: StringOptions): boolean {
  return holdsPlaceholder(text) || TURNS.some((turn) => text === placeholder(options, turn));
}
