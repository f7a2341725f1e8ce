import { Kind } from '../../../edn/scan/kind.js';
import { entriesOf, type Form, type Site } from '../forms/form.js';
import type { ConfigFile } from '../sources/files.js';

/** A key and the start of a value, as in an entry that is commented out. */
const ENTRY = /^[{]?:\S+(?:\s+(?:["#[{(:\d-]|(?:true|false|nil|\S+)$)|$)/;

/** What stands above an entry that is commented out is about that entry. */
function prose(lines: readonly string[]): string | undefined {
  const texts = lines.map((line) => line.replace(/^\s*;+ ?/, '').trimEnd());
  const own = texts.slice(texts.findLastIndex((text) => ENTRY.test(text.trim())) + 1);
  return own.join('\n').trim() || undefined;
}

/** The lines of comment that end a gap, with no blank line among them. The gap's first line is another form's. */
function above(gap: string, ownsFirstLine: boolean): string | undefined {
  const lines = gap.split(/\r\n?|\n/).slice(ownsFirstLine ? 0 : 1, -1);
  return prose(lines.slice(lines.findLastIndex((line) => !/^\s*;/.test(line)) + 1));
}

/** The comment after an offset, on its line, with only what `between` matches before it. */
function beside(text: string, offset: number, between: RegExp): string | undefined {
  between.lastIndex = offset;
  const comment = between.exec(text)?.[1];
  return comment === undefined ? undefined : prose([comment]);
}

const AFTER_BLANKS = /[ \t,]*(;.*)/y;
const AFTER_CLOSERS = /[ \t,)\]}]*(;.*)/y;

/** The comment of each key of a file, and that of its root. */
export function commentsIn({ source: { text }, root }: ConfigFile): [Form, string | undefined][] {
  if (root?.at === undefined) return [];
  const found: [Form, string | undefined][] = [[root, above(text.slice(0, root.at.start), true)]];
  const forms = [root];
  for (const form of forms) {
    for (const item of form.items) forms.push(item);
    if (form.kind !== Kind.Map) continue;
    let previousEnd = (form.at as Site).start + 1;
    for (const [index, [key, value]] of entriesOf(form).entries()) {
      const [{ start, end: keyEnd }, { end }] = [key.at as Site, value.at as Site];
      const gap = text.slice(previousEnd, start);
      // After a closer, a comment is the entry's only if that has its line to itself.
      const startsLine = /(^|[\n\r])[ \t{[]*$/.test(text.slice(Math.max(0, start - 200), start));
      const isOneLine = !/[\n\r]/.test(text.slice(start, end));
      const after = isOneLine ? beside(text, end, startsLine ? AFTER_CLOSERS : AFTER_BLANKS) : undefined;
      const comments = [above(gap, index === 0), beside(text, keyEnd, AFTER_BLANKS), after];
      found.push([key, comments.filter(Boolean).join('\n') || undefined]);
      previousEnd = end;
    }
  }
  return found;
}
