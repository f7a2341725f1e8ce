// What becomes of the blanks, commas and comments between entries when one is taken out or put in.

/** The text between two entries or brackets, as `linesOf` cuts it. */
export type Gap = string[];

/** The comments that go with an entry when it moves. */
export interface Remarks {
  readonly above: readonly string[];
  /** With the blanks before it. */
  readonly atEnd: string;
}

export const isBlank = (line: string): boolean => /^[\s,]*$/.test(line);
export const hasComment = (line: string): boolean => line.includes(';');

/** Where an entry stands. */
export interface Ends {
  /** Right after the opener, or first of several that hang in one column. */
  readonly isFirst: boolean;
  /** Right before the closer. */
  readonly isLast: boolean;
}

/** Whether the closer after this gap is on the next line only because of a comment. */
export function isPushedDown(gap: Gap, indentation: string): boolean {
  return gap.length === 2 && hasComment(gap[0]) && gap[1] === indentation;
}

/** The one gap that is left of those around a removed entry. It may change `before`. */
export function closeUp(before: Gap, after: Gap, { isFirst, isLast }: Ends): Gap {
  const startsLine = before.length > 1;
  if (isLast && startsLine && isPushedDown(after, before[before.length - 1])) after = [''];
  if (after.length === 1) {
    if (isLast) return before.some(hasComment) ? before : isFirst ? [''] : [after[0].replaceAll(',', '')];
    return isFirst || startsLine || before[0] !== '' ? before : [after[0] || ' '];
  }
  if (!startsLine && !isFirst) return after;
  // The entry had its lines to itself, but for an opener.
  const rest = after.slice(1);
  if (startsLine) {
    before.pop();
    // One blank line is enough, and the closer needs none.
    const isParted = rest.length > 1 ? isBlank(rest[0]) : isLast;
    if (isParted && before.length > 1 && isBlank(before[before.length - 1])) before.pop();
    for (const line of rest) before.push(line);
    return before;
  }
  const comment = rest.findIndex(hasComment);
  if (comment < 0) return isLast ? [''] : before;
  return [before[0] + rest[comment].trimStart(), ...rest.slice(comment + 1)];
}

/** Takes the comments right above an entry out of the gap before it. */
export function takeAbove(gap: Gap, isFirst: boolean): string[] {
  // A comment after an opener and a space is about the collection.
  const first = isFirst && gap[0].startsWith(';') ? 0 : 1;
  let line = gap.length - 1;
  while (line > first && hasComment(gap[line - 1])) line--;
  const above = gap.splice(line, gap.length - 1 - line);
  if (above.length > 0 && line === 0) gap[0] = '';
  return above.map((comment) => comment.trim());
}

/** Takes the comment at the end of an entry's line out of the gap after it. */
export function takeAtEnd(gap: Gap): string {
  const [atEnd = ''] = /[ \t]*;[^\n\r]*/.exec(gap[0]) ?? [];
  gap[0] = gap[0].replace(atEnd, '');
  return atEnd;
}
