import * as e from 'edn-codec';
import * as assert from 'uvu/assert';

/** The `EdnError` that an action must throw. */
export function errorFrom(action: () => unknown) {
  try {
    action();
  } catch (thrown) {
    if (thrown instanceof e.EdnError) return thrown;
    throw thrown;
  }
  throw new assert.Assertion({ message: `expected an EdnError from ${action}`, operator: 'throws' } as never);
}

/** An issue on one line: `line:column code [path] message`. */
export const brief = ({ line, column, code, path, message }: e.Issue) =>
  `${line === undefined ? '' : `${line}:${column} `}${code} ${path.length > 0 ? `[${path.join(' ')}] ` : ''}${message}`;

export const issuesFrom = (action: () => unknown) => errorFrom(action).issues.map(brief);

export const decodeIssues = (schema: e.Decoder<unknown>, input: e.Input, options?: e.ReadOptions) =>
  issuesFrom(() => e.decodeOrThrow(schema, input, options));

export const encodeIssue = <A>(schema: e.Schema<A>, value: unknown) =>
  issuesFrom(() => e.encode(schema, value as A)).join('\n');
