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

/** Whether a secret was copied from an example. */
export function isPlaceholder(text: string, options: StringOptions): boolean {
  return text.startsWith(STEM) || TURNS.some((turn) => text === placeholder(options, turn));
}
