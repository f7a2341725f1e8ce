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

/** Where an entry stands: right after the opener, or right before the closer. */
export interface Ends {
  readonly isFirst: boolean;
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
    const twoBlankLines = before.length > 1 && rest.length > 1 && isBlank(before.at(-1) as string) && isBlank(rest[0]);
    for (const line of rest.slice(Number(twoBlankLines))) before.push(line);
    return before;
  }
  const comment = rest.findIndex(hasComment);
  if (comment < 0) return isLast ? [''] : before;
  return [before[0] + rest[comment].trimStart(), ...rest.slice(comment + 1)];
}

/** How many of the lines before a gap's last are comments on the entry after it. */
export function commentsAbove(gap: Gap, isFirst: boolean): number {
  // A comment after an opener and a space is about the collection.
  const first = isFirst && gap[0].startsWith(';') ? 0 : 1;
  let line = gap.length - 1;
  while (line > first && hasComment(gap[line - 1])) line--;
  return gap.length - 1 - line;
}

/** Takes the comments on an entry that has its lines to itself out of the gaps around it. */
export function takeRemarks(before: Gap, after: Gap, isFirst: boolean): Remarks {
  const count = commentsAbove(before, isFirst);
  const above = before.splice(before.length - 1 - count, count).map((line) => line.trim());
  if (count > 0 && before.length === 1) before[0] = '';
  const [atEnd = ''] = (isFirst || before.length > 1 ? /[ \t]*;[^\n\r]*/.exec(after[0]) : null) ?? [];
  after[0] = after[0].replace(atEnd, '');
  return { above, atEnd };
}
