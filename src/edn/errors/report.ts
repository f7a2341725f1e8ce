import { EdnError, type Issue, type IssueCode, type Path } from './error.js';
import { unicodePattern } from '../text/chars.js';
import { clip, MASK, maskedSlice, type Place, placesIn, type Source, visible } from '../text/source.js';

/** A worded problem, and the text that it points into, if any. */
export interface Finding {
  readonly code: IssueCode;
  readonly message: string;
  readonly path: Path;
  readonly at?: { readonly source: Source; readonly start: number; readonly end: number };
  /** For a problem with a whole file, which has no `at`. */
  readonly file?: string;
  readonly variable?: string;
}

/** How much of a long line is shown on each side of a fault's start. */
export const WINDOW = 60;

/** The one error renderer. `truncated` says that there were more findings than these. */
export function toError(findings: readonly Finding[], truncated = false): EdnError {
  const places = new Map<Source, (offset: number) => Place>();
  const lines: string[] = [];
  const issues = findings.map(({ code, message, path, at, file = at?.source.file, variable }): Issue => {
    const issue = { code, message: visible(message), path, ...(file && { file }), ...(variable && { variable }) };
    if (at === undefined) {
      lines.push(headline(issue));
      return issue;
    }
    const { source, start, end } = at;
    const placeOf = places.get(source) ?? placesIn(source);
    places.set(source, placeOf);
    const place = placeOf(start);
    const placed = {
      ...issue,
      offset: place.offset,
      end: place.offset + end - start,
      line: place.line,
      column: place.column,
    };
    lines.push(headline(placed), excerpt(source, place, start, end));
    return placed;
  });
  if (truncated) lines.push(`stopped after ${issues.length} issues (limits.issues)`);
  return new EdnError(lines.join('\n'), issues);
}

function headline({ file, line, column, variable, path, message }: Issue): string {
  const place = [file, line, column].filter(Boolean).join(':') || (variable && `$${variable}`);
  const steps = path.length > 16 ? [...path.slice(0, 8), '…', ...path.slice(-7)] : path;
  const route = steps.map((step) => clip(String(step))).join(' ');
  return visible(`${place ? `${place}: ` : ''}${route && `[${route}] `}${message}`);
}

function excerpt(source: Source, { line, lineStart }: Place, start: number, end: number): string {
  const { text } = source;
  const whole = (offset: number): number => (/[\udc00-\udfff]/.test(text.charAt(offset)) ? offset + 1 : offset);
  const from = whole(Math.max(lineStart, start - WINDOW));
  const lineEnd = start + text.slice(start, start + WINDOW + 1).search(/[\n\r]|$/);
  const to = whole(Math.min(lineEnd, start + WINDOW));
  const show = (a: number, b: number): string => visible(maskedSlice(source, a, b).replaceAll('\t', ' '));
  // An element of a stream comes without what stands before it on its line.
  const isCut = from > lineStart || (line === source.origin?.line && source.origin.column > 1);
  const lead = (isCut ? '…' : '') + show(from, start);
  const marked = show(start, Math.min(end, to));
  const before = source.shown && lead.endsWith(MASK) && marked.startsWith(MASK) ? lead.slice(0, -MASK.length) : lead;
  const rest = show(Math.min(end, to), to) + (to < lineEnd ? '…' : '');
  const after = source.shown && marked.endsWith(MASK) && rest.startsWith(MASK) ? rest.slice(MASK.length) : rest;
  const gutter = ' '.repeat(String(line).length);
  const caret = ' '.repeat(widthOf(before)) + '^'.repeat(widthOf(marked) || 1);
  return `  ${line} | ${before}${marked}${after}\n  ${gutter} | ${caret}`;
}

/** Terminal cells: two for East Asian characters and emoji, none for combining marks. */
function widthOf(text: string): number {
  const wide = unicodePattern('[\\u2e80-\\ud7a3\\uff01-\\uff60\\p{Emoji_Presentation}]');
  return [...text.replace(unicodePattern('\\p{M}'), '').replace(wide, '..')].length;
}
