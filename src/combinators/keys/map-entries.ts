import { Code } from '../../edn/text/chars.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { stringLiteral } from '../../edn/write/literals.js';
import { qualify } from '../../edn/text/names.js';
import { skip } from '../../edn/read/read-value.js';
import { likelyKinds, scan } from '../../edn/scan/scanner.js';
import { nextItem, nextValue, open } from '../../edn/read/structure.js';
import { EdnSymbol, Keyword } from '../../edn/values/values.js';
import { readBack } from '../../edn/write/writer.js';
import { takeWord, type Word } from './words.js';

/** The one spelling of a keyword, symbol or string, by which declared keys are known. */
export function keyText(key: unknown): string | undefined {
  if (typeof key === 'string') return stringLiteral(key);
  return key instanceof Keyword || key instanceof EdnSymbol ? key.toString() : undefined;
}

export function normalKey(text: string): string {
  const normal = keyText(readBack(text));
  if (normal !== undefined && (normal === text || /^".*"$/s.test(text))) return normal;
  throw new TypeError(`${stringLiteral(text)} is not a key: write a keyword, a symbol or a "string" as EDN text`);
}

export function startsMap(cursor: Cursor, code: number): boolean {
  return code === Code.OpenBrace || (code === Code.Hash && likelyKinds(cursor, code) === Kind.Map);
}

/** Consumes `{` or `#:namespace{`, and returns that namespace. */
export function openMap(cursor: Cursor, code: number): string | undefined {
  if (code === Code.OpenBrace) return void open(cursor);
  scan(cursor, code);
  cursor.descend(cursor.start);
  return cursor.value as string;
}

/**
 * Looks ahead in the map at the cursor for the value under a key, and gives the value's offset, or -1.
 * It leaves the cursor as it was. Faults on the way are left for the map's own reader.
 */
export function findValue(
  cursor: Cursor,
  key: string,
  word: Word,
  passed?: (key: string, start: number) => void,
): number {
  const { text, pos: start, depth, faultCount, faults } = cursor;
  const noted = faults.length;
  const namespace = openMap(cursor, text.charCodeAt(start));
  let offset = -1;
  cursor.speculation++;
  for (let code; offset < 0 && (code = nextItem(cursor, start, Code.CloseBrace)) !== Code.Closed;) {
    const keyStart = cursor.pos;
    let matches = namespace === undefined && takeWord(cursor, word);
    if (!matches) {
      skip(cursor, code);
      if (namespace !== undefined || code === Code.Quote || passed) {
        const written = text.slice(keyStart, cursor.pos);
        const plain =
          code === Code.Quote
            ? (keyText(readBack(written)) ?? written)
            : namespace
              ? qualify(written, namespace)
              : written;
        matches = plain === key;
        passed?.(plain, keyStart);
      }
    }
    const first = nextValue(cursor, start, keyStart);
    if (matches) offset = cursor.pos;
    else skip(cursor, first);
  }
  cursor.speculation--;
  if (cursor.bailed) return -1;
  if (cursor.faultCount !== faultCount) faults.length = noted;
  cursor.faultCount = faultCount;
  cursor.pos = start;
  cursor.depth = depth;
  return offset;
}
