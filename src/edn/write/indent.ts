import { Forms } from '../scan/forms.js';
import { Kind } from '../scan/kind.js';
import { Lines, linesOf } from './lines.js';
import { type Parent, Respacer } from './respacer.js';

/** Re-indents valid EDN text, and changes nothing else but what cljfmt changes by default. */
export function indent(text: string): string {
  return new Indenter(new Forms(text), new Lines(text)).result();
}

class Indenter extends Respacer {
  protected keepsSpace(): boolean {
    return true;
  }

  protected gap(parent: Parent, previous: number, part: number, from: number, to: number): string {
    const gap = this.text.slice(from, to);
    const isEdge = !previous || !part;
    if (isEdge && parent.kind & Kind.Collection && !gap.includes(';')) return '';
    if (gap === '') return isEdge || /^'+$/.test(this.forms.source(previous)) ? '' : ' ';
    if (!/[\n\r]/.test(gap) && !(isEdge && parent.form === 0)) return gap;

    const isTextEnd = !part && parent.form === 0;
    const lines = linesOf(gap);
    const lastStart = to - lines[lines.length - 1].length;
    const codeStart = lastStart + lines[lines.length - 1].search(/[^ \t]|$/);
    const codeIndent = this.indentAt(parent, codeStart);
    // Blank lines at the end of the text stay.
    const keptFrom = isTextEnd ? from + gap.trimEnd().length : to;
    let [start, blankLines] = [from, 0];
    const indented = lines.map((line, index) => {
      const [, blanks, content, lineEnd] = /^([ \t]*)([^\n\r]*)([^]*)$/.exec(line) as string[];
      const offset = start + blanks.length;
      const isComment = content.includes(';');
      const trimmed = isComment ? content : content.replace(/(?<![ \t])[ \t]+$/, '');
      start += line.length;
      if (index === 0 && (previous || parent.form)) return (trimmed && blanks + trimmed) + lineEnd;
      if (lineEnd === '' && !isTextEnd) return ' '.repeat(codeIndent) + content;
      blankLines = content === '' && index > 0 ? blankLines + 1 : 0;
      if (content === '') return blankLines > 1 && start <= keptFrom ? '' : lineEnd;
      // A comment moves only with the code that it was lined up with.
      const stays = isComment && (isTextEnd || this.sourceColumn(offset) !== this.sourceColumn(codeStart));
      return (stays ? blanks : ' '.repeat(codeIndent)) + trimmed + lineEnd;
    });
    return indented.join('');
  }

  /** Under a tag, `#_` or metadata, cljfmt has a place for each, and all of those stay. */
  protected override indentAt(parent: Parent, offset: number): number {
    if (!(parent.kind & Kind.Prefix)) return super.indentAt(parent, offset);
    const depth = this.depthIn(parent, offset);
    const isUsual = depth >= 0 ? depth <= 2 : parent.indent + depth === parent.margin;
    return parent.indent + (isUsual ? depth : 0);
  }
}
