import type { Schema } from '../../../combinators/core/schema.js';
import type { Path } from '../../../edn/errors/error.js';
import { orThrow, readInput } from '../../../edn/read/read-input.js';
import { readValue } from '../../../edn/read/read-value.js';
import { readOne } from '../../../edn/read/structure.js';
import type { Cursor } from '../../../edn/scan/cursor.js';
import { Kind } from '../../../edn/scan/kind.js';
import type { TextOrBytes } from '../../../edn/scan/options.js';
import { walkTokens } from '../../../edn/scan/token-paths.js';
import type { Span } from '../../../edn/text/source.js';
import type { EdnValue } from '../../../edn/values/values.js';
import type { Form } from './forms.js';
import { defaulted } from './notes.js';
import { type Problem, Translator } from './translator.js';

/** Options of {@link fromMalli}. */
export interface MalliOptions {
  /** The name to show in messages. */
  readonly file?: string;
}

/**
 * The schema for one in malli's vector syntax, as `m/form` prints it. Throws an `EdnError` with an issue for each part
 * that can't be carried over.
 *
 * @example
 * fromMalli('[:map {:closed true} [:id pos-int?]]'); // mapOf({ id: int({ min: 1 }) })
 */
export function fromMalli(text: TextOrBytes, options: MalliOptions = {}): Schema<unknown> {
  // Clojure prints patterns and vars, which only lenient reading takes.
  return orThrow(readInput(text, { file: options.file, lenient: true }, translate)) as Schema<unknown>;
}

function translate(cursor: Cursor): unknown {
  const value = readOne<EdnValue>(cursor, readValue);
  if (cursor.faultCount > 0) return undefined;
  const root: Form = { value, path: [], id: '', registry: new Map() };
  const exact = new Set<string>();
  for (;;) {
    const translator = new Translator(exact);
    const schema = defaulted(translator.schemaOf(root), new Map(), root, translator);
    const clashing = translator.finish();
    if (translator.problems.size > 0) return report(cursor, [...translator.problems.values()]);
    if (clashing.length === 0) return schema;
    for (const id of clashing) exact.add(id);
  }
}

function report(cursor: Cursor, problems: readonly Problem[]): void {
  const spans = spansIn(cursor.text);
  const spanAt = (path: Path): Span => spans.get(JSON.stringify(path)) ?? spanAt(path.slice(0, -1));
  for (const { form, message } of problems) {
    const { start, end } = spanAt(form.path);
    cursor.report('value', start, end, () => message);
  }
}

/** Where each element stands, by its path as JSON. */
function spansIn(text: string): ReadonlyMap<string, Span> {
  const spans = new Map<string, Span>();
  walkTokens(
    text,
    ({ kind, start, end, path, aside }) => {
      const key = JSON.stringify(path.slice(1));
      if (!aside && kind !== Kind.End) spans.set(key, { start: spans.get(key)?.start ?? start, end });
      return true;
    },
    true,
  );
  return spans;
}
