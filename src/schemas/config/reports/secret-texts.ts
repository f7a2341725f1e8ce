import { MASK, type Span } from '../../../edn/text/source.js';

/** A text that is shorter than this counts only as a word of its own, or it would be found everywhere. */
const SHORT = 4;

const WORD = /[\p{L}\p{N}]/u;

/** The texts that secrets have. A search takes time by the text that is searched, and not by their number. */
export class SecretTexts {
  private readonly texts = new Set<string>();
  /** The lengths of the texts that are not short, by how they start. */
  private readonly lengths = new Map<string, Set<number>>();

  /** Adds a text, also as a URL and as a quoted string would have it. */
  add(text: string | undefined): void {
    const bare = text?.trim();
    if (!bare) return;
    const inUrl = encodeURIComponent(bare.replace(/\p{Cs}/gu, ''));
    for (const spelling of [bare, inUrl, JSON.stringify(bare).slice(1, -1)]) {
      this.texts.add(spelling);
      if (spelling.length < SHORT) continue;
      const start = spelling.slice(0, SHORT);
      this.lengths.set(start, (this.lengths.get(start) ?? new Set<number>()).add(spelling.length));
    }
  }

  occurIn(text: string): boolean {
    return this.texts.size > 0 && (this.spansIn(text).length > 0 || this.hasShortWord(text));
  }

  /** The text with a mask in place of each secret that is not short. */
  masked(text: string): string {
    let [result, pos] = ['', 0];
    for (const { start, end } of this.spansIn(text)) {
      if (start >= pos) result += text.slice(pos, start) + MASK;
      pos = Math.max(pos, end);
    }
    return result + text.slice(pos);
  }

  private spansIn(text: string): Span[] {
    const spans: Span[] = [];
    for (let start = 0; start + SHORT <= text.length; start++) {
      for (const length of this.lengths.get(text.slice(start, start + SHORT)) ?? []) {
        if (this.texts.has(text.slice(start, start + length))) spans.push({ start, end: start + length });
      }
    }
    return spans;
  }

  private hasShortWord(text: string): boolean {
    for (let start = 0; start < text.length; start++) {
      if (WORD.test(text.charAt(start - 1))) continue;
      for (let end = start + 1; end < start + SHORT && end <= text.length; end++) {
        if (this.texts.has(text.slice(start, end)) && !WORD.test(text.charAt(end))) return true;
      }
    }
    return false;
  }
}
