import { Code, unitAt } from '../../edn/text/chars.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { printInstant } from '../../edn/write/print-value.js';
import { checkInst, checkUuid, readValue } from '../../edn/read/read-value.js';
import { scanString } from '../../edn/scan/scan-string.js';
import { UNITS, windowAt } from '../../edn/scan/window.js';
import { BYTES, pack } from '../../edn/write/text-buffer.js';
import type { Writer } from '../../edn/write/writer.js';
import { enterPrefix } from '../../edn/read/structure.js';
import { Timestamp } from '../../edn/values/timestamp.js';
import { isUuidText } from '../../edn/values/values.js';
import { type Codec, mismatch } from '../core/codec.js';
import { Schema } from '../core/schema.js';
import { didYouMean } from '../keys/suggest.js';
import { takeWord, toWord } from '../keys/words.js';

function builtIn<A>(
  kind: 'inst' | 'timestamp' | 'uuid',
  take: (cursor: Cursor, value: unknown, start: number) => A | undefined,
  write: Codec['write'],
  takePlain?: (cursor: Cursor) => A | undefined,
): Schema<A> {
  const tag = kind === 'uuid' ? '#uuid' : '#inst';
  const word = toWord(tag);
  const advise = (shown: string): string =>
    shown[0] === '"' ? `; put ${tag} before it` : didYouMean(shown.split(/[\s"]/)[0], [tag]);
  return new Schema(
    { kind },
    {
      read(cursor) {
        const plain = takePlain?.(cursor);
        if (plain !== undefined) return plain;
        const { pos: start, faultCount } = cursor;
        if (!takeWord(cursor, word)) return mismatch(cursor, this, start, 'type', advise);
        const code = enterPrefix(cursor, start);
        const valueStart = cursor.pos;
        const value = code === Code.Quote ? scanString(cursor) : readValue(cursor, code);
        cursor.depth--;
        return cursor.faultCount === faultCount ? take(cursor, value, valueStart) : undefined;
      },
      write,
      starts: () => Kind.Tag,
      expected: () => (kind === 'uuid' ? 'a #uuid' : 'an #inst'),
    },
  );
}

/** An `#inst`, as a `Date`. Like Clojure, it drops digits past the millisecond; {@link timestamp} keeps them. */
export function inst(): Schema<Date> {
  return builtIn(
    'inst',
    (cursor, value, start) => checkInst(cursor, value, start)?.toDate(),
    (writer, value) =>
      writer.put(value instanceof Date ? printInstant(writer, value) : writer.mismatch('a Date', value)),
  );
}

/** An `#inst`, with its offset and nanoseconds. */
export function timestamp(): Schema<Timestamp> {
  return builtIn('timestamp', checkInst, (writer, value) =>
    writer.put(value instanceof Timestamp ? printInstant(writer, value) : writer.mismatch('a Timestamp', value)),
  );
}

/** 1 for a lower-case hex digit, and 2 for a hyphen. A pattern's branches on these are unpredictable, and slow. */
const classOf = (char: string): number => (/[\da-f]/.test(char) ? 1 : char === '-' ? 2 : 0);
const CLASSES = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) => classOf(String.fromCharCode(code)));
const UUID_FORM = /* @__PURE__ */ Uint8Array.from('00000000-0000-0000-0000-000000000000', classOf);

const UUID_TAG = /* @__PURE__ */ pack('#uuid "');
const UUID_WORD = /* @__PURE__ */ toWord('#uuid');

/** Takes `#uuid "…"` as we write it, straight from the window. */
function takeCanonical(cursor: Cursor): string | undefined {
  const { pos } = cursor;
  const from = windowAt(cursor, pos) + UUID_TAG.text.length;
  const end = pos + UUID_TAG.text.length + UUID_FORM.length;
  if (UNITS[from - 2] !== Code.Space || UNITS[from - 1] !== Code.Quote || UNITS[from + UUID_FORM.length] !== Code.Quote)
    return undefined;
  for (let index = 0; index < UUID_FORM.length; index++) {
    if (CLASSES[UNITS[from + index]] !== UUID_FORM[index]) return undefined;
  }
  if (cursor.depth >= cursor.limits.depth || !takeWord(cursor, UUID_WORD)) return undefined;
  cursor.pos = end + 1;
  return cursor.text.slice(end - UUID_FORM.length, end);
}

/** Checks a UUID as it copies it. */
function putCanonical(writer: Writer, text: string): boolean {
  if (text.length !== UUID_FORM.length) return false;
  writer.putPacked(UUID_TAG);
  const at = writer.reserve(UUID_FORM.length);
  for (let index = 0; index < UUID_FORM.length; index++) {
    const code = unitAt(text, index);
    if (CLASSES[code] !== UUID_FORM[index]) return false;
    BYTES[at + index] = code;
  }
  writer.used += UUID_FORM.length;
  writer.putCode(Code.Quote);
  return true;
}

/** A `#uuid`, as a lower-case string. */
export function uuid(): Schema<string> {
  return builtIn(
    'uuid',
    (cursor, value, start) => checkUuid(cursor, value, start)?.toLowerCase(),
    (writer, value) => {
      if (typeof value === 'string' && putCanonical(writer, value)) return;
      return writer.mismatch(typeof value === 'string' && isUuidText(value) ? 'a UUID in lower case' : 'a UUID', value);
    },
    takeCanonical,
  );
}
