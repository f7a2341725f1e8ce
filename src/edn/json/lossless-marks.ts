// The marks of the lossless form. A string's first character says what it stands for.

/** Starts EDN text: an element that JSON lacks, or as an array's first item, what the array is. */
export const EDN_MARK = '_';
export const KEYWORD_MARK = ':';
export const SYMBOL_MARK = "'";
/** Starts a string that would otherwise start with a mark. */
export const ESCAPE_MARK = '\\';

export const LIST_MARK = `${EDN_MARK}()`;
export const SET_MARK = `${EDN_MARK}#{}`;
/** The tag's name follows it. */
export const TAG_MARK = `${EDN_MARK}#`;

const MARKS = new Set([EDN_MARK, KEYWORD_MARK, SYMBOL_MARK, ESCAPE_MARK]);

export function startsWithMark(text: string): boolean {
  return MARKS.has(text[0]);
}

export function escapeMark(text: string): string {
  return startsWithMark(text) ? ESCAPE_MARK + text : text;
}
