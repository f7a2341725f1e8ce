import { tokenEnd } from '../../edn/text/chars.js';
import { Kind } from '../../edn/scan/kind.js';
import { stringLiteral } from '../../edn/write/literals.js';
import { isTagText } from '../../edn/text/names.js';
import { pack } from '../../edn/write/text-buffer.js';
import { likelyKinds } from '../../edn/scan/scanner.js';
import { enterPrefix } from '../../edn/read/structure.js';
import type { Writer } from '../../edn/write/writer.js';
import { alternatives, type Any, type Codec, expectation, mismatch } from '../core/codec.js';
import type { Branch } from '../core/node.js';
import { checkSchema, type Decoder, type Direction, type DirectionOf, type Infer, Schema } from '../core/schema.js';
import { didYouMean, nearest } from '../keys/suggest.js';
import { Words } from '../keys/words.js';

/** With `sum`, values are `{tag, value}`; without, there is one branch, and its value stands alone. */
function taggedCodec(branches: readonly Branch[], sum: boolean): Codec {
  for (const { name, schema } of branches) {
    if (!isTagText(name)) throw new TypeError(`${stringLiteral(name)} is not a tag: name it without its #`);
    if (name === 'inst' || name === 'uuid') throw new TypeError(`#${name} is built in: use ${name}()`);
    checkSchema(schema, `what is under #${name}`);
  }
  const tags = new Words(branches.map(({ name }) => `#${name}`));
  const prefixes = tags.texts.map((tag) => pack(`${tag} `));
  const indexByName = new Map<unknown, number>(branches.map(({ name }, index) => [name, index]));

  const writeBranch = (writer: Writer, index: number, value: unknown): void => {
    if (!writer.descend()) return;
    writer.putPacked(prefixes[index]);
    branches[index].schema.write(writer, value);
    writer.depth--;
  };

  return {
    read(cursor, code) {
      const { text, pos: start } = cursor;
      let index = tags.take(cursor);
      if (index < 0) {
        if (likelyKinds(cursor, code) !== Kind.Tag) return mismatch(cursor, this, start);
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
      const value = schema.read(cursor, enterPrefix(cursor, start));
      cursor.depth--;
      return sum ? { tag, value } : value;
    },
    write(writer, given) {
      if (!sum) return writeBranch(writer, 0, given);
      if (typeof given !== 'object' || given === null)
        return writer.mismatch('an object with a tag and a value', given);
      const { tag, value } = given as { tag?: unknown; value?: unknown };
      const index = indexByName.get(tag);
      if (index === undefined)
        return writer.mismatch(`the tag ${alternatives(branches.map(({ name }) => stringLiteral(name)))}`, tag, 'tag');
      writeBranch(writer, index, value);
      if (writer.refusal) writer.within(given);
    },
    starts: () => Kind.Tag,
    expected: () => `the tag ${alternatives(tags.texts)}`,
  };
}

/**
 * An element under this tag, which is named without its `#`.
 *
 * @example
 * decodeOrThrow(tagged('my/id', int()), '#my/id 7'); // 7
 */
export function tagged<A, Way extends Direction>(tag: string, inner: Schema<A, Way>): Schema<A, Way>;
/** An element under one of these tags, as `{tag, value}`. */
export function tagged<Tags extends { readonly [tag: string]: Decoder<unknown> }>(
  tags: Tags,
): Schema<{ [Tag in keyof Tags]: { tag: Tag; value: Infer<Tags[Tag]> } }[keyof Tags], DirectionOf<Tags[keyof Tags]>>;
export function tagged(tags: string | Record<string, Any>, inner?: Any): Any {
  if (typeof tags === 'string') {
    return new Schema(
      { kind: 'tagged', tag: tags, inner: inner as Any },
      taggedCodec([{ name: tags, schema: inner as Any }], false),
    );
  }
  const branches = Object.entries(tags).map(([name, schema]) => ({ name, schema }));
  return new Schema({ kind: 'tags', branches }, taggedCodec(branches, true));
}
