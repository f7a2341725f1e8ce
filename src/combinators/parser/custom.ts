import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { skip } from '../../edn/read/read-value.js';
import { nextToken, TokenPosition, type Token } from '../../edn/read/tokens.js';
import { equals } from '../../edn/values/equality.js';
import type { Writer } from '../../edn/write/writer.js';
import { alike } from '../core/alike.js';
import { adopt, diagnose, NO_FIT, reread, forgetAttempts } from '../core/attempt.js';
import { alternatives, type Any, expectation, once } from '../core/codec.js';
import { refuseThrown, sayThrown } from '../core/discreet.js';
import { Schema } from '../core/schema.js';
import { isOneElement } from '../scalars/untyped.js';
import { refuseOneWay } from '../core/wrappers.js';
import { Parser, Run } from './parser.js';
import { seek, type Step, toParser } from './primitives.js';

function schemasIn(parser: Parser<unknown>): Any[] {
  const reached = new Set<Parser<unknown> | Any>([parser]);
  for (const part of reached) if (part instanceof Parser) for (const inner of part.parts()) reached.add(inner);
  return [...reached].filter((part) => part instanceof Schema);
}

/** The tokens of the element that runs from `start` to `end`, and then the end. */
function tokensOf(cursor: Cursor, start: number, end: number): TokenPosition {
  const last: Token = { kind: 'end', start: end, end, text: '', value: undefined };
  const scanAt = (offset: number): Token => {
    if (offset >= end) return last;
    cursor.pos = offset;
    return nextToken(cursor);
  };
  return new TokenPosition(scanAt, start);
}

/** Reports why the parser got no further than it did, and leaves the cursor at `end`. */
function reportFurthest(run: Run, at: TokenPosition, end: number): undefined {
  const { cursor, failures } = run;
  const { start, end: tokenEnd, kind } = at.first;
  const expected: string[] = [];
  for (const failure of cursor.quiet ? [] : failures) {
    if ('thrown' in failure) {
      cursor.pos = end;
      return cursor.report('convert', start, Math.max(start, failure.end), sayThrown(failure.thrown));
    }
    const diagnosis = 'schema' in failure ? diagnose(cursor, failure.schema, seek(cursor, at)) : undefined;
    if (diagnosis?.faults.some((fault) => fault.start > start || fault.code !== 'type'))
      return adopt(cursor, { ...diagnosis, end });
    expected.push('schema' in failure ? expectation(failure.schema) : failure.expected);
  }
  cursor.pos = end;
  const found = (shown: string): string => (kind === 'end' ? 'the end of the element' : shown);
  return cursor.report(
    'type',
    start,
    tokenEnd,
    (shown) => `expected ${alternatives(expected) || 'something else'}, found ${found(shown)}`,
  );
}

function readWith(parser: Parser<unknown>, cursor: Cursor, code: number): unknown {
  const { pos: start, faultCount, speculation } = cursor;
  // Checking the element first means that a parser meets only sound tokens, and can't run past its element.
  cursor.speculation++;
  skip(cursor, code);
  if (cursor.faultCount !== faultCount) return void (cursor.speculation = speculation);
  const end = cursor.pos;
  const run = new Run(cursor);
  const input = tokensOf(cursor, start, end);
  const parsed = parser.parse(input, run);
  cursor.speculation = speculation;
  const complete = parsed !== undefined && parsed.rest.offset >= end;
  if (parsed && !complete) run.fail(parsed.rest, { expected: 'the end of what the parser takes' });
  if (complete) cursor.pos = end;
  else reportFurthest(run, run.furthest ?? input, end);
  forgetAttempts(cursor);
  return parsed?.value;
}

function checkedText<A>(print: (value: A) => string, schema: Any, writer: Writer, value: unknown): string {
  let text: unknown;
  try {
    text = print(value as A);
  } catch (thrown) {
    return refuseThrown(writer, 'convert', value, thrown);
  }
  const back = typeof text === 'string' && isOneElement(writer, text) ? reread(schema, text) : NO_FIT;
  if (back !== NO_FIT && (alike(back, value) || equals(back, value))) return text as string;
  const problem = back === NO_FIT ? 'its parser does not take as one element' : 'does not read back as the value';
  return writer.refuse('unwritable', text, (shown) => `the custom writer gave ${shown}, which ${problem}`);
}

/**
 * Makes a schema of a parser, which must consume one whole element. `writer` gives a value's EDN text; `encode`
 * checks that the parser reads it back as that value.
 */
export function custom<A>(parser: Step<A>, writer: (value: A) => string): Schema<A>;
/** Without a writer, the schema is one-way. */
export function custom<A>(parser: Step<A>): Schema<A, 'one-way'>;
export function custom<A>(step: Step<A>, print?: (value: A) => string): Any {
  const parser = toParser(step);
  return new Schema(
    { kind: 'custom', schemas: once(() => schemasIn(parser)) },
    {
      read: (cursor, code) => readWith(parser, cursor, code),
      write(writer, value) {
        writer.doubts++;
        writer.put(print ? checkedText(print, this, writer, value) : refuseOneWay(writer, value));
      },
      starts: () => Kind.Element,
      expected: () => 'an element of a custom form',
    },
  );
}
