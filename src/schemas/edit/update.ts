import { type Any, encodedText } from '../../combinators/core/codec.js';
import { childrenOf } from '../../combinators/core/node.js';
import type { Encodable, Schema } from '../../combinators/core/schema.js';
import { fieldsWithin, schemasWithin, secrecyOf } from '../../combinators/core/secrecy.js';
import { decode, decodeOrThrow } from '../../combinators/decode.js';
import { Forms } from '../../edn/scan/forms.js';
import { Kind } from '../../edn/scan/kind.js';
import type { TextOrBytes } from '../../edn/scan/options.js';
import { writeOrThrow } from '../../edn/write/writer.js';
import { Draft, type EditOptions, wholeText } from './draft.js';
import { conform, Merge, type MergeOptions, type Written } from './merge.js';

/**
 * Decodes a text, lets `change` return a new value or change the one that it is given, and rewrites only what differs.
 * Throws an `EdnError` if the text or the new value does not fit the schema.
 *
 * @example
 * update(mapOf({ port: int() }), '{:port 80} ; dev', (server) => ({ port: server.port + 1 })); // '{:port 81} ; dev'
 */
export function update<A, Sparse = never>(
  schema: Schema<A, 'two-way', boolean, Sparse>,
  text: TextOrBytes,
  change: (value: NoInfer<A>) => NoInfer<Encodable<A, Sparse>> | void,
  options?: EditOptions,
): string {
  if (typeof change !== 'function') throw new TypeError('update takes a schema, a text and then a function');
  const value = decodeOrThrow(schema, text, options);
  const old = write(schema, value, options);
  const changed = change(value);
  // It would pass for an object with no properties.
  if (changed instanceof Promise) throw new TypeError('the function given to update must not be async');
  const now = write(schema, changed === undefined ? value : changed, options);
  if (now.text === old.text) return wholeText(text);
  return new Rewrite(schema, now, options).of(new Forms(wholeText(text)), old);
}

function write(schema: Any, value: unknown, options: EditOptions | undefined): Written {
  let verbatim: Written['verbatim'];
  const text = writeOrThrow(
    { limits: options?.limits, lenient: options?.lenient },
    (writer) => {
      const encoded = encodedText(writer, schema, value);
      ({ verbatim } = writer);
      return encoded;
    },
    () => secrecyOf(schema),
  );
  return { text, verbatim };
}

const THOROUGH: MergeOptions = { locatesItems: true, writesDefaults: true };

/** Where a text does not read back as the new value. */
interface Misreading {
  readonly forms: Forms;
  readonly collections: ReadonlySet<number>;
  /** If it decodes at all: the text with the difference carried over once more. */
  readonly mended?: string;
}

/**
 * Finds the smallest edit that reads back as the new value. The first nearly always does. It may not where a change
 * chooses another branch of a union, with other defaults and keys, or where a conversion sorts or renames.
 */
class Rewrite {
  constructor(
    private readonly schema: Any,
    private readonly now: Written,
    private readonly options: EditOptions | undefined,
  ) {}

  of(source: Forms, old: Written): string {
    const first = this.merge(source, old, this.now, {});
    let { text } = first;
    let wrong = first.hasGuessed || !readsPartByPart(this.schema) ? this.misreading(text) : undefined;
    const conformed = (last: Misreading): string => this.conform(last.forms, last.collections, false);
    const mended = (last: Misreading): string => last.mended ?? conformed(last);
    // Each gives up more of the text than the one before. One mend may show the need for a second.
    const attempts = [
      (): string => this.merge(source, old, this.now, { locatesItems: true }).text,
      (): string => this.merge(source, old, this.now, THOROUGH).text,
      mended,
      mended,
      conformed,
      (last: Misreading): string => this.conform(last.forms, last.collections, true),
      (): string => this.conform(source, new Set([0]), true),
    ];
    for (const attempt of attempts) {
      if (wrong === undefined) return text;
      const next = attempt(wrong);
      if (next !== text) wrong = this.misreading((text = next));
    }
    if (wrong === undefined) return text;
    const draft = new Draft(source, this.options);
    draft.verbatim = this.now.verbatim;
    draft.replace(draft.whole, this.now.text, new Forms(this.now.text).kind(1), 0);
    return draft.result();
  }

  private merge(
    forms: Forms,
    old: Written,
    now: Written,
    options: MergeOptions,
  ): { text: string } & Pick<Merge, 'differing' | 'hasGuessed'> {
    const draft = new Draft(forms, this.options);
    const { differing, hasGuessed } = new Merge(draft, draft.whole, old, now, options);
    return { text: draft.result(), differing, hasGuessed };
  }

  /** Gives these collections just the entries that `encode` writes; if `deep`, all within them too. */
  private conform(forms: Forms, collections: ReadonlySet<number>, deep: boolean): string {
    const draft = new Draft(forms, this.options);
    conform(draft, draft.whole, this.now);
    const chosen = new Uint8Array(forms.next(0));
    for (const form of collections) chosen.fill(1, form, deep ? forms.next(form) : form + 1);
    return draft.result(draft.edits.filter(({ owner }) => chosen[owner]));
  }

  private misreading(text: string): Misreading | undefined {
    const { schema, now, options } = this;
    const reading = { limits: { ...options?.limits, issues: Infinity }, lenient: options?.lenient };
    const result = decode(schema, text, reading);
    if (result._tag === 'Left') {
      const forms = new Forms(text);
      const offsets = result.left.issues.map(({ offset = 0 }) => offset);
      return { forms, collections: collectionsAt(forms, offsets) };
    }
    const reread = write(schema, result.right, options);
    if (reread.text === now.text) return undefined;
    // A value need not read back as it was: a deleted property gets its default, and a conversion may tidy it.
    const expected = write(schema, decodeOrThrow(schema, now.text, reading), options);
    if (reread.text === expected.text) return undefined;
    const forms = new Forms(text);
    const mending = this.merge(forms, reread, expected, { ...THOROUGH, unsteadyKeys: computedKeys(schema) });
    return mending.differing.size === 0 ? undefined : { forms, collections: mending.differing, mended: mending.text };
  }
}

const PLAIN_HOLDERS = /^(map|dictionary|record|vector|list|tuple|set|tagged|tags|nullable|refine|lazy)$/;

/** Whether no change to one element can change how another reads, so that an edit needs no second reading. */
function readsPartByPart(schema: Any): boolean {
  return schemasWithin(schema).every(
    ({ node }) => PLAIN_HOLDERS.test(node.kind) || (node.kind !== 'custom' && childrenOf(node).length === 0),
  );
}

/** The keys whose defaults are functions, which may give another value at each reading. */
function computedKeys(schema: Any): Set<string> {
  const fields = fieldsWithin(schema);
  return new Set(fields.filter((field) => field.schema.node.default?.computed).map(({ key }) => key));
}

/** The innermost collection around each of these rising offsets. */
function collectionsAt(forms: Forms, offsets: readonly number[]): Set<number> {
  const open = [0];
  let form = 1;
  return new Set(
    offsets.map((offset) => {
      for (; form < forms.next(0) && forms.start(form) <= offset; form++) {
        if (forms.kind(form) & Kind.Collection) open.push(form);
      }
      while (open.length > 1 && forms.end(open[open.length - 1]) <= offset) open.pop();
      return open[open.length - 1];
    }),
  );
}
