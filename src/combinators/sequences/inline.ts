import { Kind } from '../../edn/scan/kind.js';
import { NO_FIT, reread } from '../core/attempt.js';
import type { Any, Codec, Splicer } from '../core/codec.js';
import { notesOf } from '../core/node.js';
import { checkSchema, type Direction, Schema } from '../core/schema.js';
import { checkContent, isSequence, type SequenceNode } from './grammar.js';
import { grammarOf, sequenceCodec } from './sequence-codec.js';
import { tupleOf } from './tuples.js';
import { contentWriter, markRelative, type WriteContent } from './write-sequence.js';

const enclosures = /* @__PURE__ */ new WeakMap<Codec, Any>();

const splicer: Splicer = {
  codecOf: (node) => sequenceCodec(node as SequenceNode),
  enclose({ codec, node }) {
    // Whether it may be absent is no concern here.
    const tuple = enclosures.get(codec) ?? tupleOf(new Schema({ ...node, optional: false, default: undefined }, codec));
    enclosures.set(codec, tuple);
    return tuple;
  },
  reread(item, text) {
    const items = reread(splicer.enclose(item), `[${text}]`);
    return items === NO_FIT ? items : (items as unknown[])[0];
  },
  refuse(where) {
    throw new TypeError(`${where} can't be inline(…), which stands only in a vectorOf, listOf, tupleOf or seqOf`);
  },
};

/** Lets the content write itself, and takes its brackets off. */
function unbracketed(content: Any): WriteContent {
  return (writer, value) => {
    const start = writer.length;
    writer.depth--;
    content.write(writer, value);
    writer.depth++;
    if (writer.refusal) return;
    const text = writer.since(start);
    writer.truncate(start);
    writer.put(text.slice(1, -1));
  };
}

/**
 * The content of a vector, list, tuple, `seqOf`, map or record, without its brackets. It stands wherever a sequence
 * takes an item, also within a `oneOf` there. A repetition takes as much as it can, and gives back what later parts need.
 *
 * @example
 * decodeOrThrow(seqOf({ head: symbol(), rest: inline(vectorOf(int())) }), '(+ 1 2)'); // { head: '+', rest: [1, 2] }
 */
export function inline<A, Way extends Direction, Optional extends boolean, Sparse = never>(
  content: Schema<A, Way, Optional, Sparse>,
): Schema<A, Way, Optional, Sparse> {
  const { node } = checkContent(checkSchema(content, 'the content of inline'));
  const writeContent = isSequence(node) ? contentWriter(node, grammarOf(node)) : unbracketed(content);
  return new Schema(
    { ...notesOf({ ...node, name: undefined, typeDoc: undefined }), kind: 'inline', content },
    {
      read() {
        throw new TypeError('inline(…) stands only in a vectorOf, listOf, tupleOf or seqOf');
      },
      write(writer, value) {
        writeContent(writer, value);
        if (writer.refusal) markRelative(writer.refusal);
      },
      starts: () => Kind.Element,
      expected: () => content.codec.expected(),
      splicer,
    },
  );
}
