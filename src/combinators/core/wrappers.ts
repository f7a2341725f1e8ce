import { Code } from '../../edn/text/chars.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { skip } from '../../edn/read/read-value.js';
import { type Spot, walkTokens } from '../../edn/scan/token-paths.js';
import { readBack, type Refused, type Writer } from '../../edn/write/writer.js';
import { NO_FIT, reread } from './attempt.js';
import { type Any, type Codec, expectation, once } from './codec.js';
import { refuseThrown, sayThrown } from './discreet.js';
import { keyText } from '../keys/map-entries.js';
import { coreOf, type SchemaNode } from './node.js';
import { takeWord, toWord } from '../keys/words.js';

/** The modifiers that do work of their own around another schema. */
export type WrapperNode = Extract<SchemaNode, { kind: 'nullable' | 'refine' | 'convert' }>;

export function wrapperCodec(node: WrapperNode): Codec {
  const { inner } = node;
  const { splicer } = inner.codec;
  if (node.kind === 'nullable') return { ...nullableCodec(inner), splicer };
  const work = node.kind === 'refine' ? refineCodec(node) : convertCodec(node);
  return { ...work, splicer, starts: () => inner.codec.starts(), expected: () => inner.codec.expected() };
}

/** A mismatch that the inner schema just noted at `start` is reworded as the outer one's, to show its name or its nil. */
function reword(cursor: Cursor, start: number, inner: Any, outer: Any): undefined {
  const fault = cursor.faults.at(-1);
  if (cursor.quiet || fault?.start !== start) return;
  const { say } = fault;
  fault.say = (shown, scene) =>
    say(shown, scene).replace(`expected ${expectation(inner)},`, () => `expected ${expectation(outer)},`);
}

const NIL = toWord('nil');

function nullableCodec(inner: Any): Codec {
  const takesNil = once(() => inner.codec.starts() & Kind.Nil);
  return {
    read(cursor, code) {
      if (code === Code.LowerN && takeWord(cursor, NIL)) return null;
      const { pos, faultCount } = cursor;
      const value = inner.read(cursor, code);
      return cursor.faultCount === faultCount ? value : reword(cursor, pos, inner, this);
    },
    write(writer, value) {
      if (value === null) return writer.put('nil');
      const start = writer.length;
      inner.write(writer, value);
      if (!writer.refusal && writer.length - start === NIL.length && takesNil() && writer.since(start) === 'nil') {
        writer.refuse('unwritable', value, (shown) => `${shown} would read back as null`);
      }
    },
    starts: () => inner.codec.starts() | Kind.Nil,
    expected: () => `${inner.codec.expected()} or nil`,
  };
}

function refineCodec({
  inner,
  test,
  message,
  property,
}: WrapperNode & { kind: 'refine' }): Pick<Codec, 'read' | 'write'> {
  const keyAtFault = (): string | undefined => {
    const core = coreOf(inner.node);
    return core.kind === 'map' ? core.fields.find((field) => field.property === property)?.key : undefined;
  };
  return {
    read(cursor, code) {
      const { pos: start, faultCount } = cursor;
      const value = inner.read(cursor, code);
      if (cursor.faultCount !== faultCount) return reword(cursor, start, inner, this);
      try {
        if (test(value)) return value;
      } catch (thrown) {
        return cursor.report('refine', start, cursor.pos, sayThrown(thrown));
      }
      return reportAtKey(cursor, start, keyAtFault(), message);
    },
    write(writer, value) {
      const { defaulted, length: start } = writer;
      inner.write(writer, value);
      if (writer.refusal) return;
      // The test counts on the defaults that the value left out.
      const whole = writer.defaulted === defaulted ? value : reread(inner, writer.since(start));
      try {
        if (whole === NO_FIT || test(whole)) return;
      } catch (thrown) {
        return refuseThrown(writer, 'refine', value, thrown);
      }
      writer.refuse('refine', value, () => message);
      if (keyAtFault()) writer.within(value, keyAtFault());
    },
  };
}

/** Points at the value under `key` in the map that was just read; failing that, at the whole element. */
function reportAtKey(cursor: Cursor, start: number, key: string | undefined, message: string): undefined {
  const { text, pos: end } = cursor;
  let offset = -1;
  let isNext = false;
  const visit = (spot: Spot): boolean => {
    if (isNext && !spot.aside) offset = start + spot.start;
    if (spot.key && !spot.aside && spot.path.length === 1) isNext = keyText(readBack(spot.key)) === key;
    return offset < 0;
  };
  if (key && !cursor.quiet) walkTokens(text.slice(start, end), visit, cursor.lenient);
  if (offset < 0) return cursor.report('refine', start, end, () => (key ? `${key}: ${message}` : message));
  skip(cursor, text.charCodeAt((cursor.pos = offset)));
  const valueEnd = cursor.pos;
  cursor.pos = end;
  return cursor.report('refine', offset, valueEnd, () => message);
}

export function refuseOneWay(writer: Writer, value: unknown): Refused {
  return writer.refuse('unwritable', value, () => 'this schema is one-way: it can decode, but not encode');
}

function convertCodec({
  inner,
  decode,
  encode,
  instanceOf,
}: WrapperNode & { kind: 'convert' }): Pick<Codec, 'read' | 'write'> {
  return {
    read(cursor, code) {
      const { pos: start, faultCount } = cursor;
      const value = inner.read(cursor, code);
      if (cursor.faultCount !== faultCount) return reword(cursor, start, inner, this);
      try {
        return decode(value);
      } catch (thrown) {
        return cursor.report('convert', start, cursor.pos, sayThrown(thrown));
      }
    },
    write(writer, value) {
      if (encode === undefined) return refuseOneWay(writer, value);
      if (instanceOf && !(value instanceof instanceOf))
        return writer.mismatch(`an instance of ${instanceOf.name}`, value);
      let parts: unknown;
      try {
        parts = encode(value);
      } catch (thrown) {
        return refuseThrown(writer, 'convert', value, thrown);
      }
      if (instanceOf) writer.instance = parts;
      writer.doubts++;
      const { defaulted, length: start } = writer;
      inner.write(writer, parts);
      if (!instanceOf) writer.vet?.(this, value, start);
      // What the conversion left out is not missing from the value.
      writer.defaulted = defaulted;
    },
  };
}
