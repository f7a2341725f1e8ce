import type { Either } from 'fp-ts/lib/Either.js';
import { textOf } from '../text/bytes.js';
import type { Cursor } from '../scan/cursor.js';
import { EdnError } from '../errors/error.js';
import { type Context, explainFaults } from '../read/explain-faults.js';
import { type TextOrBytes, type ReadOptions, resolveLimits } from '../scan/options.js';
import { type Finding, toError } from '../errors/report.js';
import { isStackOverflow, STACK_EXHAUSTED } from '../read/read-input.js';
import type { MappedText } from '../text/mapped-text.js';
import { clip, MASK, type Source, type Span } from '../text/source.js';
import { linesOf, type Token } from './grammar.js';
import { bestReading, type Reading } from './readings.js';
import { parseSyntax } from './syntax.js';
import type { Origin } from './to-edn.js';

/** Options of everything that reads Cirru. */
export type CirruOptions = Pick<ReadOptions, 'file' | 'limits'>;

/** The text of an input; throws an `EdnError` if it has none. With `masked`, no excerpt shows any of it. */
export function sourceOf(input: TextOrBytes, file: string | undefined, masked = false): Source {
  const { text, problem } = textOf(input);
  const source = { text, file, shown: masked ? [] : undefined };
  if (problem === undefined) return source;
  const at = { source, start: text.length, end: text.length };
  throw toError([{ code: 'encoding', message: problem, path: [], at }]);
}

/** As `readInput`, for Cirru EDN: the reader gets the same data as EDN text, and its faults are traced back. */
export function readCirruInput<A>(
  input: TextOrBytes,
  options: CirruOptions | undefined,
  body: (cursor: Cursor) => A,
  context?: Context,
): Either<EdnError, A> {
  let source: Source;
  let reading: Reading<A>;
  try {
    source = sourceOf(input, options?.file, context?.secrecy?.() !== undefined);
    // A carriage return would end up in the line's last value. A space keeps every offset.
    source = { ...source, text: source.text.replaceAll('\r\n', ' \n') };
    const limits = resolveLimits(options?.limits);
    // A map takes two levels of the tree, and a lone value one more. The decoder then applies the limit exactly.
    reading = bestReading(parseSyntax(source, limits.depth, 2 * limits.depth + 1), limits, body);
  } catch (thrown) {
    if (thrown instanceof EdnError) return { _tag: 'Left', left: thrown };
    if (!isStackOverflow(thrown)) throw thrown;
    return {
      _tag: 'Left',
      left: toError([{ code: 'limit', message: STACK_EXHAUSTED, path: [], file: options?.file }]),
    };
  }
  const { cursor, edn, value } = reading;
  if (cursor.faultCount === 0) return { _tag: 'Right', right: value as A };
  return { _tag: 'Left', left: toError(traceBack(cursor, edn, source, context), cursor.truncated) };
}

function traceBack(cursor: Cursor, edn: MappedText<Origin>, plain: Source, context: Context | undefined): Finding[] {
  for (const fault of cursor.faults) {
    const { start, end, flaw } = edn.pieceAt(fault.start).origin;
    if (flaw) fault.say = (_, { secret }) => flaw(secret ? MASK : clip(plain.text.slice(start, end)));
  }
  const findings = explainFaults(cursor, { text: edn.text }, context) as (Finding & Required<Pick<Finding, 'at'>>)[];
  const { shown } = findings[0].at.source;
  const source = { ...plain, shown: shown && shownInCirru(shown, edn, plain.text) };
  return findings.map(({ at, ...finding }) => {
    const { start } = edn.pieceAt(at.start).origin;
    const { end } = edn.pieceAt(Math.max(at.start, at.end - 1)).origin;
    return { ...finding, at: { source, start, end } };
  });
}

/** What may be shown of the Cirru text: its punctuation, and the leaves whose EDN tokens may be shown. */
function shownInCirru(shownInEdn: readonly Span[], edn: MappedText<Origin>, text: string): Span[] {
  const publicLeaves = new Set<number>();
  for (const { start, end } of shownInEdn) {
    const { start: pieceStart, origin } = edn.pieceAt(start);
    if (start === pieceStart && start < end && origin.start < origin.end) publicLeaves.add(origin.start);
  }
  const shown = [{ start: 0, end: text.length }];
  for (const { tokens } of linesOf(text)) {
    let afterHidden = false;
    for (const token of tokens as readonly Token[]) {
      const hidden = token.kind === 'leaf' && token.text !== '$' && !publicLeaves.has(token.start);
      const last = shown[shown.length - 1];
      // One mask covers a run of leaves, which may be the words of one secret.
      if (hidden && afterHidden) {
        last.start = token.end;
      } else if (hidden) {
        last.end = token.start;
        shown.push({ start: token.end, end: text.length });
      }
      afterHidden = hidden;
    }
  }
  return shown;
}
