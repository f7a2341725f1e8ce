import { EdnError } from './errors/error.js';
import { toError } from './errors/report.js';
import { stringify } from './parse-stringify.js';
import { read } from './read-print.js';
import { tokens } from './read/tokens.js';
import type { Span } from './text/source.js';

/** JavaScript hands one template the same array each time. */
const checked = /* @__PURE__ */ new WeakMap<TemplateStringsArray, readonly string[]>();

/** Throws unless each hole, with a symbol in it, is a token of its own, outside comments, discards and metadata. */
function checkHoles(pieces: readonly string[]): void {
  const holes: Span[] = [];
  const text = pieces.reduce((before, piece) => {
    const standIn = `$${holes.length + 1}`;
    holes.push({ start: before.length, end: before.length + standIn.length });
    return before + standIn + piece;
  });
  let seq = tokens(text);
  for (const hole of holes) {
    try {
      while (seq.first.end <= hole.start && seq.first.kind !== 'end') seq = seq.rest;
      if (seq.first.start === hole.start && seq.first.end === hole.end) continue;
    } catch (thrown) {
      // A token that is malformed with the hole in it would be reported with the stand-in, which no one typed.
      if (!(thrown instanceof EdnError) || (thrown.issues[0].end ?? 0) <= hole.start) throw thrown;
    }
    const message = 'a ${…} must be one whole element: not in a string, a name, a comment, a discard or metadata';
    throw toError([{ code: 'syntax', message, path: [], at: { source: { text }, ...hole } }]);
  }
}

/**
 * Checked EDN text of one element. Each `${…}` is one element, written as `stringify` writes it, so a user's string
 * never becomes syntax. Backslashes stay as typed. Throws an `EdnError`.
 *
 * @example
 * edn`[:find ?e :where [?e :name ${'A "B"'}]]`; // '[:find ?e :where [?e :name "A \\"B\\""]]'
 */
export function edn(template: TemplateStringsArray, ...values: readonly unknown[]): string {
  if (!Array.isArray(template?.raw)) throw new TypeError('edn is a template tag: edn`[:a ${value}]`');
  let pieces = checked.get(template);
  if (pieces === undefined) {
    // JavaScript has no other way to spell these two in a template.
    pieces = template.raw.map((piece: string) =>
      piece.replace(/\\(`|\$\{)|\\[^]/g, (all: string, escaped?: string) => escaped ?? all),
    );
    checkHoles(pieces);
    checked.set(template, pieces);
  }
  const text = pieces.reduce((before, piece, index) => before + stringify(values[index - 1]) + piece);
  read(text);
  return text;
}
