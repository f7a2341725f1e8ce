import { open } from '../../edn/read/structure.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { attempt, forgetAttempts, NO_FIT } from '../core/attempt.js';
import { UNWORDED } from '../core/codec.js';
import { closerFor } from './arrays.js';
import type { State } from './matching/automaton.js';
import type { Assembly } from './matching/pattern.js';
import { recover } from './matching/recovery.js';
import { type Brackets, kindsAt, nextOffset, Search } from './matching/search.js';
import { assemble, Trail } from './matching/trail.js';

/**
 * Builds the value as it reads, for as long as there is just one way on: the trails of a search take as long again as
 * the reading. Gives the trail to search from, unless it got to the closing bracket.
 */
function readSurely(brackets: Brackets, first: State, assembly: Assembly): Trail | undefined {
  const { cursor } = brackets;
  for (let state = first; ;) {
    const at = (assembly.next = nextOffset(brackets));
    if (cursor.bailed) return undefined;
    const code = cursor.text.charCodeAt(at);
    const kinds = kindsAt(brackets, code);
    const edge = state.sureEdge(kinds);
    if (edge === undefined) return new Trail(state, at, assembly.end, undefined);
    const schema = edge.step?.schema;
    // The faults of a collection lie within it, and are final.
    const value = schema && (kinds & ~Kind.Collection ? attempt(cursor, schema, code) : schema.read(cursor, code));
    if (value === NO_FIT) return Object.assign(new Trail(state, at, assembly.end, undefined), { tried: Infinity });
    for (const action of edge.actions) action(assembly);
    if (schema === undefined) return undefined;
    assembly.stack.push(value);
    assembly.end = cursor.pos;
    state = edge.next;
  }
}

/** Reads the vector or list at the cursor by a grammar. `split` is told where its parts end. */
export function readSequence(cursor: Cursor, code: number, first: State, split?: Assembly['split']): unknown {
  const { faultCount } = cursor;
  const opened = open(cursor);
  const brackets = { cursor, opened, closer: closerFor(code) };
  const assembly: Assembly = { cursor, opened, stack: [], next: 0, end: opened + 1, split };
  const rest = readSurely(brackets, first, assembly);
  const search = rest && new Search(brackets, false).from(rest);
  if (cursor.bailed) return undefined;
  if (search?.found) cursor.pos = search.found.at;
  else if (search && cursor.quiet) return cursor.report('type', opened, opened, UNWORDED);
  else if (search) recover(search);
  cursor.pos++;
  cursor.depth--;
  forgetAttempts(cursor);
  if (cursor.faultCount !== faultCount) return undefined;
  return search ? search.found && assemble(search.found, assembly) : assembly.stack[0];
}
