import type { Either } from 'fp-ts/lib/Either.js';
import { Code } from '../edn/text/chars.js';
import type { Cursor } from '../edn/scan/cursor.js';
import { equals } from '../edn/values/equality.js';
import type { EdnError, Path } from '../edn/errors/error.js';
import type { Secrecy } from '../edn/read/explain-faults.js';
import { Kind } from '../edn/scan/kind.js';
import { stringLiteral } from '../edn/write/literals.js';
import { print, read } from '../edn/read-print.js';
import type { TextOrBytes, ReadOptions } from '../edn/scan/options.js';
import { readKey, skip } from '../edn/read/read-value.js';
import { readInput } from '../edn/read/read-input.js';
import { scan } from '../edn/scan/scanner.js';
import { closerOf, enterPrefix, nextItem, nextValue, type ReadElement, readOne } from '../edn/read/structure.js';
import type { EdnValue } from '../edn/values/values.js';
import { found } from './core/codec.js';
import { advising } from './core/discreet.js';
import { readerOf } from './decode.js';
import type { Decoder } from './core/schema.js';
import { secrecyOf } from './core/secrecy.js';
import { didYouMean } from './keys/suggest.js';

/**
 * Decodes just the element at a path of keys, as EDN text, and indexes. The rest is checked, but not built.
 * A path goes through tags as if they were not there.
 *
 * @example
 * decodeAt(int(), '{:a "x" :b [7 8]}', [':b', 0]); // { _tag: 'Right', right: 7 }
 */
export function decodeAt<A>(
  schema: Decoder<A>,
  input: TextOrBytes,
  path: Path,
  options?: ReadOptions,
): Either<EdnError, A> {
  const readAt = readerAt(keysOf(path), readerOf(schema));
  const secrecy = (): Secrecy | undefined => {
    const inner = secrecyOf(schema);
    return inner && secrecyAt(path, inner);
  };
  return readInput(input, options, (cursor) => readOne(cursor, readAt), { secrecy });
}

/** The keys and indexes of a user's path. */
export function keysOf(path: Path): EdnValue[] {
  if (typeof path === 'string') throw new TypeError(`a path is an array of steps, such as [':b', 0]`);
  return path.map(keyOf);
}

function keyOf(step: string | number): EdnValue {
  if (Number.isSafeInteger(step)) return step;
  try {
    return read(step as string, { lenient: true });
  } catch {
    const advice = "a step is an index, or a key as EDN text, such as ':b'";
    throw new TypeError(`${stringLiteral(String(step))} can't be in a path: ${advice}`);
  }
}

/** The schema knows only its own element. Around it, just the keys that lead there are known to be no secret. */
function secrecyAt(route: Path, inner: Secrecy): Secrecy {
  const follows = (path: Path): boolean =>
    route.every((step, index) => index >= path.length || String(step) === String(path[index]));
  return {
    isPublic: (path) => follows(path) && path.length >= route.length && inner.isPublic(path.slice(route.length)),
    isPublicKey: (path, key, broken) =>
      path.length < route.length
        ? follows([...path, key])
        : follows(path) && inner.isPublicKey(path.slice(route.length), key, broken),
  };
}

/** Checks a whole element, and then goes back to read what these keys and indexes lead to. */
export function readerAt<A>(keys: readonly EdnValue[], read: ReadElement<A>): ReadElement<A> {
  return (cursor, code) => {
    const { pos: start, depth, faultCount } = cursor;
    skip(cursor, code);
    const end = cursor.pos;
    if (cursor.faultCount !== faultCount) return undefined as A;
    cursor.pos = start;
    const arrived = keys.every((key) => stepInto(cursor, key));
    const value = arrived ? read(cursor, cursor.text.charCodeAt(cursor.pos)) : undefined;
    cursor.pos = end;
    cursor.depth = depth;
    return value as A;
  };
}

/** Moves from the start of a valid element to the start of its part under the key, or notes that it has none. */
function stepInto(cursor: Cursor, key: EdnValue): boolean {
  let kind = scan(cursor, cursor.text.charCodeAt(cursor.pos));
  while (kind === Kind.Tag) kind = scan(cursor, enterPrefix(cursor, cursor.start));
  if (kind === Kind.Map) return findKey(cursor, key);
  if (kind & Kind.Collection && Number.isSafeInteger(key)) return findIndex(cursor, kind, key as number);
  reportWrongKind(cursor, kind, key);
  return false;
}

/** Notes that the token just scanned starts nothing that has this key. */
export function reportWrongKind(cursor: Cursor, kind: Kind, key: EdnValue): void {
  const step = print(key, { lenient: true });
  const expected = Number.isSafeInteger(key) ? `a collection to take item ${step} of` : `a map with the key ${step}`;
  cursor.report('type', cursor.start, cursor.pos, (shown) => `expected ${expected}, found ${found(kind, shown)}`);
}

/** A suggestion is worth this many keys' memory. */
const MOST_CANDIDATES = 1000;

function findKey(cursor: Cursor, wanted: EdnValue): boolean {
  const { start, pos: end } = cursor;
  const namespace = cursor.value as string | undefined;
  const passed: EdnValue[] = [];
  cursor.descend(start);
  for (let code; (code = nextItem(cursor, start, Code.CloseBrace)) !== Code.Closed;) {
    const keyStart = cursor.pos;
    const key = readKey(cursor, code, namespace);
    const first = nextValue(cursor, start, keyStart);
    if (equals(key, wanted)) return true;
    if (passed.length < MOST_CANDIDATES) passed.push(key);
    skip(cursor, first);
  }
  const printed = (key: EdnValue): string => print(key, { limits: cursor.limits, lenient: true });
  const advise = (): string => didYouMean(printed(wanted), passed.map(printed));
  cursor.report(
    'missing-key',
    start,
    end,
    advising(() => `missing key ${printed(wanted)}`, advise),
  );
  return false;
}

function findIndex(cursor: Cursor, kind: Kind, wanted: number): boolean {
  const { start, pos: end } = cursor;
  let count = 0;
  cursor.descend(start);
  for (let code; (code = nextItem(cursor, start, closerOf(kind))) !== Code.Closed; count++) {
    if (count === wanted) return true;
    skip(cursor, code);
  }
  cursor.report('length', start, end, () => noSuchItem(wanted, count));
  return false;
}

export function noSuchItem(index: number, count: number): string {
  return `there is no item ${index}: ${count === 0 ? 'the collection is empty' : `the indexes are 0 to ${count - 1}`}`;
}
