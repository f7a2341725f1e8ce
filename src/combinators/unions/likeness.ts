// How near an element comes to a schema that doesn't take it, by which a report picks the schema that was meant.
import type { Cursor, Fault } from '../../edn/scan/cursor.js';
import { stringLiteral } from '../../edn/write/literals.js';
import type { Diagnosis } from '../core/attempt.js';
import type { Any } from '../core/codec.js';
import { coreOf, nameText } from '../core/node.js';

/** The weight from which an element is nothing like a branch. */
export const UNLIKE = 1000;

/** How strongly a fault speaks against a branch. A wrong tag, keyword or literal is what tells branches apart. */
function weightOf({ code, start, depth }: Fault, cursor: Cursor): number {
  if (depth > cursor.depth + 1) return 0;
  if (start === cursor.pos && /^(type|value|tag|variable)$/.test(code)) return UNLIKE;
  return code === 'value' || code === 'tag' ? 5 : /key|length/.test(code) ? 2 : code === 'type' ? 1.5 : 1;
}

/** How strongly its diagnosis of the element at the cursor speaks against a schema. */
export function weigh({ faults }: Diagnosis, cursor: Cursor): number {
  return faults.reduce((sum, fault) => sum + weightOf(fault, cursor), 0);
}

/** The keywords, strings and tags that a schema names outright, as EDN text. */
export function wordsOf({ node }: Any): string[] {
  const core = coreOf(node);
  if (core.kind === 'enum') return core.values.map((value) => nameText(value, core.type));
  if (core.kind === 'literal') return typeof core.value === 'string' ? [stringLiteral(core.value)] : [];
  if (core.kind === 'tags') return core.branches.map(({ name }) => `#${name}`);
  return core.kind === 'tagged' ? [`#${core.tag}`] : core.kind === 'oneOf' ? core.options.flatMap(wordsOf) : [];
}
