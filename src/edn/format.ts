import type { TextOrBytes, ReadOptions } from './scan/options.js';
import { skip } from './read/read-value.js';
import { orThrow, readInput } from './read/read-input.js';
import { readEach } from './read/structure.js';
import { indent } from './write/indent.js';
import { tidy } from './write/tidy.js';

/** Options of {@link format}. */
export interface FormatOptions extends ReadOptions {
  /** A collection that is on one line and runs past this width is broken up. 80 by default. */
  readonly width?: number;
  /** Breaks no line, and keeps the spacing within lines, the line ends and the end of the text, as cljfmt does. */
  readonly indentOnly?: boolean;
}

/**
 * Re-indents EDN text. It keeps line breaks, comments, discards, metadata, commas, key order, the spelling of literals
 * and what is lined up in columns, and ends the text with a line feed. Throws an `EdnError` if the text is not valid.
 *
 * @example
 * format('{ :a  0x1F ; mask\n:b 2 }'); // '{:a 0x1F ; mask\n :b 2}\n'
 */
export function format(input: TextOrBytes, options?: FormatOptions): string {
  return reformat(input, options, false);
}

export function reformat(input: TextOrBytes, options: FormatOptions | undefined, keepsLineEnds: boolean): string {
  return orThrow(
    readInput(input, options, (cursor) => {
      readEach(cursor, skip);
      if (cursor.faultCount > 0) return '';
      return options?.indentOnly ? indent(cursor.text) : tidy(cursor.text, options?.width, keepsLineEnds);
    }),
  );
}
