import { Kind } from '../../edn/scan/kind.js';
import { Code } from '../../edn/text/chars.js';
import { type Codec, mismatch, once } from '../core/codec.js';
import { closerFor } from './arrays.js';
import { firstState } from './matching/automaton.js';
import { formOf } from './form.js';
import { type SequenceNode, sequencePattern } from './grammar.js';
import { isUnambiguous } from './matching/pattern.js';
import { readSequence } from './read-sequence.js';
import { contentWriter, type Grammar } from './write-sequence.js';

/** Gives a sequence's grammar on first use, when what is lazy within it has been declared. */
export function grammarOf(node: SequenceNode): () => Grammar {
  return once(() => {
    const pattern = sequencePattern(node);
    return { first: firstState(pattern, Kind.Close), unambiguous: isUnambiguous(pattern) };
  });
}

/** The codec of a `seqOf`, or of an array with an `inline` item. */
export function sequenceCodec(node: SequenceNode): Codec {
  const only = node.kind === 'seq' ? node.brackets : undefined;
  const isList = only === '()' || node.kind === 'list';
  const opener = isList ? Code.OpenParen : Code.OpenBracket;
  const grammar = grammarOf(node);
  const writeContent = contentWriter(node, grammar);
  return {
    read(cursor, code) {
      const opens = only ? code === opener : closerFor(code) !== Code.Closed;
      return opens ? readSequence(cursor, code, grammar().first) : mismatch(cursor, this, cursor.pos);
    },
    write(writer, value) {
      if (!writer.descend()) return;
      writer.putCode(opener);
      writeContent(writer, value);
      writer.putCode(closerFor(opener));
      writer.depth--;
    },
    starts: () => (!only ? Kind.Sequence : isList ? Kind.List : Kind.Vector),
    expected: () => `a ${isList ? 'list' : 'vector'}${node.kind === 'seq' ? ` ${formOf(node)}` : ''}`,
  };
}
