import type { Any } from '../core/codec.js';
import { coreOf, mayBeAbsent, type Part, type SchemaNode } from '../core/node.js';

/** `*` or `+` after what is repeated, and `…` after other content that stands inline. */
function countMark({ node }: Any): string {
  const core = coreOf(node);
  if (core.kind !== 'inline') return '';
  const content = coreOf(core.content.node);
  return content.kind === 'vector' || content.kind === 'list' ? (content.min ? '+' : '*') : '…';
}

function partForm({ property, key, schema }: Part): string {
  const name = property + countMark(schema);
  if (key !== undefined) return mayBeAbsent(schema) ? `(${key} ${name})?` : `${key} ${name}`;
  return !mayBeAbsent(schema) ? name : name === property ? `${name}?` : name.replace(/\+$/, '*');
}

/** A `seqOf` as a reader would write it down, such as `[tag attributes? children*]`. */
export function formOf({ parts, brackets = '[]' }: Extract<SchemaNode, { kind: 'seq' }>): string {
  return brackets[0] + parts.map(partForm).join(' ') + brackets[1];
}
