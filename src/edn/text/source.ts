import { Code, unicodePattern } from './chars.js';

export interface Position {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A text that issues point into. */
export interface Source {
  readonly text: string;
  readonly file?: string;
  /** Where the text starts, when it is part of a stream. */
  readonly origin?: Position;
  /** When the text may hold secrets: the spans, in order, that may be shown. All else is masked. */
  readonly shown?: readonly Span[];
}

/** A position, and the offset in its text at which its line starts. */
export interface Place extends Position {
  readonly lineStart: number;
}

const START: Position = { offset: 0, line: 1, column: 1 };

/** Finds lines and columns. It goes on from its last answer, so rising offsets cost one pass in all. */
export function placesIn({ text, origin = START }: Source): (offset: number) => Place {
  const first = text.startsWith('\ufeff') ? 1 : 0;
  let [pos, line, lineStart] = [0, 0, first];
  return (offset) => {
    if (offset < pos) [pos, line, lineStart] = [0, 0, first];
    for (; pos < offset; pos++) {
      const code = text.charCodeAt(pos);
      if (code === Code.Newline || (code === Code.Return && text[pos + 1] !== '\n')) {
        line++;
        lineStart = pos + 1;
      }
    }
    const column = Math.max(0, offset - lineStart) + (line === 0 ? origin.column : 1);
    return { offset: origin.offset + offset, line: origin.line + line, column, lineStart };
  };
}

export const MASK = '***';

/** A slice of the source, with one mask of a fixed length for each stretch that may not be shown. */
export function maskedSlice({ text, shown }: Source, from: number, to: number): string {
  if (shown === undefined) return text.slice(from, to);
  let result = '';
  let pos = from;
  for (const { start, end } of shown) {
    if (end <= pos || start >= to) continue;
    result += (start > pos ? MASK : '') + text.slice(Math.max(start, pos), Math.min(end, to));
    pos = end;
  }
  return pos < to ? result + MASK : result;
}

/** The stretches between two tokens that are no comment, and so hold no secret. */
export function blanksBetween(text: string, from: number, to: number): Span[] {
  const runs = [...text.slice(from, to).matchAll(/;[^\n\r]*|[^;]+/g)].filter(([run]) => run[0] !== ';');
  return runs.map(({ 0: run, index }) => ({ start: from + index, end: from + index + run.length }));
}

/** Escapes what a terminal would obey, or a reader could not see. */
export function visible(text: string): string {
  return text.replace(unicodePattern('[^\\S ]|[\\p{Cc}\\p{Cf}\\p{Cs}]'), (char) =>
    char.split('').map(unicodeEscape).join(''),
  );
}

export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Shortens text to fit on one line of a message. */
export function clip(text: string): string {
  const line = text.slice(0, 200).replace(/[\t\n\r][\t\n\r ]*/g, ' ');
  return line.length > 60 ? `${line.slice(0, 57).replace(/[\ud800-\udbff]$/, '')}…` : line;
}
