import type { Either } from 'fp-ts/lib/Either.js';
import { decode } from '../../combinators/decode.js';
import type { Decoder } from '../../combinators/core/schema.js';
import { whenAbsent } from '../../combinators/validate.js';
import type { EdnError } from '../../edn/errors/error.js';
import type { TextOrBytes, ReadOptions } from '../../edn/scan/options.js';
import { bytesOf } from '../../edn/text/bytes.js';
import { toError } from '../../edn/errors/report.js';

/** `decode` for validators, which are given anything and must not throw. */
export function decodeUnknown<A>(schema: Decoder<A>, input: unknown, options?: ReadOptions): Either<EdnError, A> {
  if (typeof input === 'string' || bytesOf(input)) return decode(schema, input as TextOrBytes, options);
  const absent = whenAbsent(schema, input);
  if (absent) return absent;
  // The value may hold a secret, so only its type is named.
  const found = input === null || input === undefined ? String(input) : `a value of type ${typeof input}`;
  return { _tag: 'Left', left: toError([{ code: 'type', message: `expected EDN text, found ${found}`, path: [] }]) };
}
