/** What kind of problem an issue is. Later releases may add codes. */
export type IssueCode =
  | 'syntax'
  | 'unclosed'
  | 'empty'
  | 'trailing'
  | 'encoding'
  | 'extension'
  | 'limit'
  | 'duplicate'
  | 'type'
  | 'value'
  | 'range'
  | 'length'
  | 'pattern'
  | 'tag'
  | 'missing-key'
  | 'unknown-key'
  | 'refine'
  | 'convert'
  | 'cycle'
  | 'unwritable'
  | 'file'
  | 'reference'
  | 'variable'
  | 'deprecated';

/** The way to an element: indexes, and keys as EDN text, such as `[':hosts', 0]`. */
export type Path = readonly (string | number)[];

/** One problem, as plain data. An issue from writing a value has no position. */
export interface Issue {
  /** What kind of problem it is. */
  readonly code: IssueCode;
  /** The cause, in words that need no excerpt. */
  readonly message: string;
  /** The element at fault; for a missing or unknown key, its map. */
  readonly path: Path;
  /** Where the faulty text starts, in UTF-16 units from 0. */
  readonly offset?: number;
  /** Where the faulty text ends, exclusive. */
  readonly end?: number;
  /** The line, from 1. */
  readonly line?: number;
  /** The column, in UTF-16 units from 1. */
  readonly column?: number;
  /** The file, where one is known. */
  readonly file?: string;
  /** The environment variable that the value came from. */
  readonly variable?: string;
}

/** The one error that bad input or an unwritable value causes. Its `message` is a report of all its issues. */
export class EdnError extends Error {
  /** Every problem found, in source order. */
  readonly issues: readonly Issue[];

  /** An error with this report and these issues. */
  constructor(message: string, issues: readonly Issue[]) {
    super(message);
    this.name = 'EdnError';
    this.issues = issues;
  }
}

/** The message of whatever a user's function threw. */
export function messageOf(thrown: unknown): string {
  // Its message is a whole report, with excerpts of another text.
  if (thrown instanceof EdnError && thrown.issues.length > 0) {
    return thrown.issues.map(({ path, message }) => (path.length ? `[${path.join(' ')}] ` : '') + message).join('; ');
  }
  return thrown instanceof Error ? thrown.message : typeof thrown === 'string' ? thrown : 'an exception was thrown';
}
