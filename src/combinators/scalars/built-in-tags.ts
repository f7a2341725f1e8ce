import { Code } from '../../edn/text/chars.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { printInstant } from '../../edn/write/print-value.js';
import { checkInst, checkUuid, readValue } from '../../edn/read/read-value.js';
import { scanString } from '../../edn/scan/scan-string.js';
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
): Schema<A> {
  const tag = kind === 'uuid' ? '#uuid' : '#inst';
  const word = toWord(tag);
  const advise = (shown: string): string =>
    shown[0] === '"' ? `; put ${tag} before it` : didYouMean(shown.split(/[\s"]/)[0], [tag]);
  return new Schema(
    { kind },
    {
      read(cursor) {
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

/** 1 for a lower-case hex digit, and 2 for a hyphen. */
const classOf = (char: string): number => (/[\da-f]/.test(char) ? 1 : char === '-' ? 2 : 0);
const CLASSES = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) => classOf(String.fromCharCode(code)));
const UUID_FORM = /* @__PURE__ */ Uint8Array.from('00000000-0000-0000-0000-000000000000', classOf);

/** A pattern branches on digit or letter, which no processor can predict, and took three times as long. */
function isCanonical(value: unknown): value is string {
  if (typeof value !== 'string' || value.length !== UUID_FORM.length) return false;
  for (let index = 0; index < UUID_FORM.length; index++) {
    if (CLASSES[value.charCodeAt(index)] !== UUID_FORM[index]) return false;
  }
  return true;
}

/** A `#uuid`, as a lower-case string. */
export function uuid(): Schema<string> {
  return builtIn(
    'uuid',
    (cursor, value, start) => (isCanonical(value) ? value : checkUuid(cursor, value, start)?.toLowerCase()),
    (writer, value) => {
      if (!isCanonical(value)) {
        return writer.mismatch(
          typeof value === 'string' && isUuidText(value) ? 'a UUID in lower case' : 'a UUID',
          value,
        );
      }
      writer.put('#uuid ');
      writer.putString(value);
    },
  );
}
