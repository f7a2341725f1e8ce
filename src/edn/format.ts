import { layOut } from './write/line-layout.js';
import type { Input, ReadOptions } from './scan/options.js';
import { skip } from './read/read-value.js';
import { orThrow, readInput } from './read/read-input.js';
import { readEach } from './read/structure.js';

/** Options of {@link format}. */
export interface FormatOptions extends ReadOptions {
  /** A collection that is on one line and runs past this width is broken up. 80 by default. */
  readonly width?: number;
}

/**
 * Re-indents EDN text. It keeps line breaks, comments, discards, metadata, commas, key order and the spelling of
 * literals, and ends the text with a line feed. Throws an `EdnError` if the text is not valid.
 *
 * @example
 * format('{ :a  0x1F ; mask\n:b 2 }'); // '{:a 0x1F ; mask\n :b 2}\n'
 */
export function format(input: Input, options?: FormatOptions): string {
  const text = orThrow(
    readInput(input, options, (cursor) => {
      readEach(cursor, skip);
      return cursor.faultCount === 0 ? layOut(cursor.text, options?.width) : '';
    }),
  );
  return text && `${text}\n`;
}
