import { ByteDecoder } from '../text/byte-decoder.js';
import type { EdnError, IssueCode, Path } from '../errors/error.js';
import { toError } from '../errors/report.js';
import { placesIn, type Position, type Source } from '../text/source.js';
import { tooLong } from '../scan/options.js';

/** A bracket, a comma, a colon, a string with its quotes, or any other run of characters. */
const TOKEN = /[ \t\n\r]*("|[[\]{},:]|[^ \t\n\r"[\]{},:]*)/y;

/** An unfinished token beyond this length is looked at again only once it has doubled, to keep the time linear. */
const LONG_TOKEN = 2 ** 16;

/** Splits JSON into tokens, wherever its chunks end. It holds only the last chunk and an unfinished token. */
export class JsonLexer {
  private readonly bytes = new ByteDecoder();
  private text = '';
  private origin: Position = { offset: 0, line: 1, column: 1 };
  /** Where the last token starts and ends in `text`. */
  private start = 0;
  private end = 0;
  private awaitedLength = 0;

  constructor(
    private readonly file: string | undefined,
    private readonly longestToken: number,
  ) {}

  /** Gives each token that the chunk completes. Throws an `EdnError`. */
  *push(chunk: Uint8Array, last: boolean): Generator<string> {
    const { text, problem } = this.bytes.push(chunk, last);
    this.append(text);
    if (this.text.length < this.awaitedLength && !last && problem === undefined) return;
    for (let token; (token = this.next(last && problem === undefined)) !== undefined;) yield token;
    const unfinished = this.text.length - this.start;
    this.awaitedLength = unfinished > LONG_TOKEN ? 2 * unfinished : 0;
    if (problem !== undefined) {
      this.start = this.end = this.text.length;
      throw this.error('encoding', problem);
    }
    if (unfinished > this.longestToken) {
      throw this.error('limit', tooLong(this.longestToken));
    }
    if (last && unfinished > 0) throw this.error('unclosed', 'this string is never closed');
  }

  /** An error at the last token, or after the last chunk, at the end of the input. */
  error(code: IssueCode, message: string, path: Path = []): EdnError {
    return toError([{ code, message, path, at: { source: this.source(), start: this.start, end: this.end } }]);
  }

  private source(): Source {
    return { text: this.text, file: this.file, origin: this.origin };
  }

  private append(text: string): void {
    // A carriage return stays, so that it and a line feed in the next chunk count as one line break.
    const used = this.end > 0 && this.text[this.end - 1] === '\r' ? this.end - 1 : this.end;
    if (used > 0 && text !== '') {
      this.origin = placesIn(this.source())(used);
      this.text = this.text.slice(used);
      this.start = this.end -= used;
    }
    this.text += text;
  }

  /** The next token, if it is whole. If not, `start` and `end` are where it begins. */
  private next(last: boolean): string | undefined {
    const { text } = this;
    TOKEN.lastIndex = this.end;
    const [, found] = TOKEN.exec(text) as RegExpExecArray;
    this.start = this.end = TOKEN.lastIndex - found.length;
    const end = found === '"' ? stringEnd(text, this.start) : TOKEN.lastIndex;
    const mayGoOn = end === text.length && !last && !/^["[\]{},:]/.test(found);
    if (found === '' || end < 0 || mayGoOn) return undefined;
    this.end = end;
    return text.slice(this.start, end);
  }
}

/** Where the string that starts at `start` ends, or -1. */
function stringEnd(text: string, start: number): number {
  for (let quote = start; (quote = text.indexOf('"', quote + 1)) >= 0;) {
    let backslashes = 0;
    while (text[quote - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return -1;
}
