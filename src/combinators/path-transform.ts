import { print } from '../edn/read-print.js';
import type { WriteOptions } from '../edn/scan/options.js';
import { readValue, skip } from '../edn/read/read-value.js';
import { scan } from '../edn/scan/scanner.js';
import type { ReadElement } from '../edn/read/structure.js';
import type { Transform } from '../edn/stream/pull.js';
import type { EdnValue } from '../edn/values/values.js';
import { noSuchItem, readerAt, reportWrongKind } from './decode-at.js';

/** Prints a line for what these keys and indexes lead to in each element of a stream. */
export function pathTransform(keys: readonly EdnValue[], options: WriteOptions): Transform {
  const printed: ReadElement<string> = (cursor, code) => `${print(readValue(cursor, code), options)}\n`;
  const element = readerAt(keys, printed);
  const isRepeatable = (): boolean => true;
  if (keys.length === 0) return { element, isRepeatable };
  const [wanted, ...rest] = keys;
  const readWanted = readerAt(rest, printed);
  const large: Transform['large'] = {
    open(cursor) {
      if (!Number.isSafeInteger(wanted)) reportWrongKind(cursor, scan(cursor, cursor.text.charCodeAt(0)), wanted);
      return '';
    },
    item(cursor, code, index) {
      if (index === wanted) return readWanted(cursor, code);
      skip(cursor, code);
      return '';
    },
    close(cursor, count) {
      const index = wanted as number;
      if (index < 0 || index >= count) cursor.report('length', 0, 1, () => noSuchItem(index, count));
      return '';
    },
  };
  return { element, large, isRepeatable };
}
