import { open } from '../../edn/read/structure.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { forgetAttempts } from '../core/attempt.js';
import { closerFor } from './arrays.js';
import type { State } from './matching/automaton.js';
import type { Assembly } from './matching/pattern.js';
import { recover } from './matching/recovery.js';
import { nextOffset, Search } from './matching/search.js';
import { assemble, Trail } from './matching/trail.js';

/** Reads the vector or list at the cursor by a grammar. `split` is told where its parts end. */
export function readSequence(cursor: Cursor, code: number, first: State, split?: Assembly['split']): unknown {
  const { faultCount } = cursor;
  const opened = open(cursor);
  const brackets = { cursor, opened, closer: closerFor(code) };
  const search = new Search(brackets, false).from(new Trail(first, nextOffset(brackets), opened + 1, undefined));
  const { found } = search;
  if (cursor.bailed) return undefined;
  if (found) cursor.pos = found.at;
  else if (cursor.quiet) return cursor.report('type', opened, opened, () => '');
  else recover(search);
  cursor.pos++;
  cursor.depth--;
  forgetAttempts(cursor);
  return found && cursor.faultCount === faultCount ? assemble(found, cursor, opened, split) : undefined;
}
