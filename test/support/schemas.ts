// Tables of what a schema does, each row run as a test.
import * as e from 'edn-codec';
import { decodeIssues, encodeIssue } from './issues.js';
import { assertSame } from './same.js';
import { table } from './table.js';

/** Rows of a schema, a text, its value, and the text that the value encodes to if that differs. */
export function roundTrips(rows: [schema: e.Schema<unknown>, text: string, value: unknown, written?: string][]) {
  const check = (schema: e.Schema<unknown>, text: string, value: unknown) => {
    assertSame(e.decodeOrThrow(schema, text), value);
    return e.encode(schema, value);
  };
  table(
    'decodes and encodes',
    check,
    rows.map(([schema, text, value, written = text]) => [schema, text, value, written]),
  );
}

/** Rows of a schema, a text, and all its issues. */
export function refusesTexts(rows: [schema: e.Decoder<unknown>, text: string, ...issues: string[]][]) {
  table(
    'refuses',
    (schema: e.Decoder<unknown>, text: string) => decodeIssues(schema, text),
    rows.map(([schema, text, ...issues]) => [schema, text, issues]),
  );
}

/** Rows of a schema, a value, and the issue of encoding it. */
export function refusesValues(rows: [schema: e.Decoder<unknown>, value: unknown, issue: string][]) {
  table(
    'will not encode',
    (schema: e.Decoder<unknown>, value: unknown) => encodeIssue(schema as e.Schema<unknown>, value),
    rows,
  );
}

/** Rows of a faulty definition, and part of the message of its `TypeError`. */
export function refusesDefinitions(rows: [define: () => unknown, message: string][]) {
  const outcome = (define: () => unknown, part: string) => {
    try {
      return define();
    } catch (thrown) {
      return (thrown instanceof TypeError && thrown.message.includes(part)) || thrown;
    }
  };
  table(
    'will not define',
    outcome,
    rows.map(([define, message]) => [define, message, true]),
  );
}
