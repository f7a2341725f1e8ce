import { tokenEnd } from '../../edn/text/chars.js';
import { Kind } from '../../edn/scan/kind.js';
import { stringLiteral } from '../../edn/write/literals.js';
import { isTagText } from '../../edn/text/names.js';
import { pack, type Packed } from '../../edn/write/text-buffer.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { likelyKinds, scan } from '../../edn/scan/scanner.js';
import { enterPrefix } from '../../edn/read/structure.js';
import { Tagged } from '../../edn/values/values.js';
import type { Writer } from '../../edn/write/writer.js';
import { checkOptions } from '../core/arguments.js';
import { alternatives, type Any, type Codec, expectation, mismatch } from '../core/codec.js';
import type { Branch } from '../core/node.js';
import {
  checkSchema,
  type Decoder,
  type Direction,
  type DirectionOf,
  type IfSparse,
  type Infer,
  type Present,
  Schema,
  type SparseOf,
} from '../core/schema.js';
import { didYouMean, nearest } from '../keys/suggest.js';
import { Words } from '../keys/words.js';

const isBuiltIn = (tag: string): boolean => tag === 'inst' || tag === 'uuid';

function readUnder(cursor: Cursor, start: number, schema: Any): unknown {
  const value = schema.read(cursor, enterPrefix(cursor, start));
  cursor.depth--;
  return value;
}

/** With `sum`, values are `{tag, value}`; without, there is one branch, and its value stands alone. */
function taggedCodec(branches: readonly Branch[], sum: boolean, otherwise?: Any): Codec {
  for (const { name, schema } of branches) {
    if (!isTagText(name)) throw new TypeError(`${stringLiteral(name)} is not a tag: name it without its #`);
    if (isBuiltIn(name)) throw new TypeError(`#${name} is built in: use ${name}()`);
    checkSchema(schema, `what is under #${name}`);
  }
  const tags = new Words(branches.map(({ name }) => `#${name}`));
  const prefixes = tags.texts.map((tag) => pack(`${tag} `));
  const indexByName = new Map<unknown, number>(branches.map(({ name }, index) => [name, index]));

  const writeUnder = (writer: Writer, prefix: Packed, schema: Any, value: unknown): void => {
    if (!writer.descend()) return;
    writer.putPacked(prefix);
    schema.write(writer, value);
    writer.depth--;
  };

  return {
    read(cursor, code) {
      const { text, pos: start } = cursor;
      let index = tags.take(cursor);
      if (index < 0) {
        if (likelyKinds(cursor, code) !== Kind.Tag) return mismatch(cursor, this, start);
        if (otherwise && scan(cursor, code) && !isBuiltIn(cursor.value as string)) {
          return { tag: null, value: new Tagged(cursor.value as string, readUnder(cursor, start, otherwise)) };
        }
        const end = tokenEnd(text, start + 1);
        const written = text.slice(start, end);
        index =
          cursor.quiet || !isTagText(written.slice(1))
            ? -1
            : tags.texts.indexOf(nearest(written, tags.texts) as string);
        if (index < 0) return mismatch(cursor, this, start, 'tag');
        // The tag that was meant is known, so what is under it can be checked too.
        cursor.pos = end;
        cursor.report(
          'tag',
          start,
          end,
          (shown) => `expected ${expectation(this)}, found ${shown}${didYouMean(shown, tags.texts)}`,
        );
      }
      const { name: tag, schema } = branches[index];
      const value = readUnder(cursor, start, schema);
      return sum ? { tag, value } : value;
    },
    write(writer, given) {
      if (!sum) return writeUnder(writer, prefixes[0], branches[0].schema, given);
      if (typeof given !== 'object' || given === null)
        return writer.mismatch('an object with a tag and a value', given);
      const { tag, value } = given as { tag?: unknown; value?: unknown };
      const index = indexByName.get(tag);
      if (index !== undefined) writeUnder(writer, prefixes[index], branches[index].schema, value);
      else if (tag !== null || !otherwise) {
        return writer.mismatch(`the tag ${alternatives(branches.map(({ name }) => stringLiteral(name)))}`, tag, 'tag');
      } else if (
        value instanceof Tagged &&
        isTagText(value.tag) &&
        !isBuiltIn(value.tag) &&
        !indexByName.has(value.tag)
      ) {
        writeUnder(writer, pack(`#${value.tag} `), otherwise, value.value);
      } else writer.mismatch('a Tagged with an unknown tag', value, 'tag');
      if (writer.refusal) writer.within(given);
    },
    starts: () => Kind.Tag,
    expected: () => (otherwise ? 'any tag but #inst or #uuid' : `the tag ${alternatives(tags.texts)}`),
  };
}

/**
 * An element under this tag, which is named without its `#`.
 *
 * @example
 * decodeOrThrow(tagged('my/id', int()), '#my/id 7'); // 7
 */
export function tagged<A, Way extends Direction, Sparse = never>(
  tag: string,
  inner: Schema<A, Way, boolean, Sparse>,
): Schema<A, Way, boolean, Present<Sparse>>;
/**
 * An element under one of these tags, as `{tag, value}`. `otherwise` takes what is under any other tag but `#inst` and `#uuid`, which gives
 * `{tag: null, value: Tagged}`.
 */
export function tagged<
  Tags extends { readonly [tag: string]: Decoder<unknown> },
  Other extends Decoder<unknown> = never,
>(
  tags: Tags,
  options?: { readonly otherwise?: Other },
): Schema<
  | { [Tag in keyof Tags]: { tag: Tag; value: Infer<Tags[Tag]> } }[keyof Tags]
  | ([Other] extends [never] ? never : { tag: null; value: Tagged<Infer<NoInfer<Other>>> }),
  DirectionOf<Tags[keyof Tags] | NoInfer<Other>>,
  boolean,
  { [Tag in keyof Tags]: IfSparse<SparseOf<Tags[Tag]>, { tag: Tag; value: Present<SparseOf<Tags[Tag]>> }> }[keyof Tags]
>;
export function tagged(tags: string | Record<string, Any>, second?: Any | { readonly otherwise?: Any }): unknown {
  if (typeof tags === 'string') {
    const inner = second as Any;
    return new Schema({ kind: 'tagged', tag: tags, inner }, taggedCodec([{ name: tags, schema: inner }], false));
  }
  const { otherwise } = checkOptions('tagged', (second ?? {}) as { otherwise?: Any }, ['otherwise']);
  if (otherwise !== undefined) checkSchema(otherwise, 'the option otherwise');
  const branches = Object.entries(tags).map(([name, schema]) => ({ name, schema }));
  return new Schema(
    { kind: 'tags', branches, ...(otherwise && { otherwise }) },
    taggedCodec(branches, true, otherwise),
  );
}
