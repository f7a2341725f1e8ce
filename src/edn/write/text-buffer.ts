import { Code, isDigit, unitAt } from '../text/chars.js';
import { stringLiteral } from './literals.js';

const enum Size {
  Buffer = 16_384,
  /** Longer text is kept as it is, which costs less than copying it. */
  Copied = 96,
}

/** All writes share one buffer. One that starts within another takes it over, and the other takes it back. */
export const BYTES = /* @__PURE__ */ new Uint8Array(Size.Buffer);
export const BYTE_VIEW = /* @__PURE__ */ new DataView(BYTES.buffer);
const ascii = /* @__PURE__ */ new TextDecoder();
let owner: TextBuffer | undefined;

/** Text that is written again and again, such as a key. Short ASCII is also kept four characters to an integer. */
export interface Packed {
  readonly text: string;
  readonly quads: readonly number[] | undefined;
}

export function pack(text: string): Packed {
  if (text.length > Size.Copied || /[^ -~]/.test(text)) return { text, quads: undefined };
  const quads: number[] = [];
  for (let index = 0; index < text.length; index++) quads[index >> 2] |= text.charCodeAt(index) << ((index & 3) * 8);
  return { text, quads };
}

/**
 * Text being written. Short ASCII goes into the buffer, since joining strings left a node per token for the garbage
 * collector to copy, and took twice as long.
 */
export class TextBuffer {
  /** How many bytes of the buffer are this text's. */
  used = 0;
  /** The buffer's size while this text has it, and otherwise none. */
  private size = 0;
  private readonly pieces: string[] = [];
  /** Text that is not for the buffer, each after the index that it belongs at. */
  private inserts: (number | string)[] | undefined = undefined;
  /** The length of the pieces and the inserts. */
  private held = 0;

  /** How much has been written: a mark for `since` and `truncate`. */
  get length(): number {
    return this.held + this.used;
  }

  /** Makes room for some bytes, and gives the index for the first. Set `used` after writing them. */
  reserve(count: number): number {
    if (this.used + count > this.size) this.takeBuffer();
    return this.used;
  }

  putCode(code: Code): void {
    BYTES[this.reserve(1)] = code;
    this.used++;
  }

  putPacked({ text, quads }: Packed): void {
    if (quads === undefined) return this.insert(text);
    const at = this.reserve(Size.Copied);
    for (let index = 0; index < quads.length; index++) BYTE_VIEW.setInt32(at + index * 4, quads[index], true);
    this.used = at + text.length;
  }

  put(text: string): void {
    const { length } = text;
    if (length > Size.Copied) return this.insert(text);
    const at = this.reserve(length);
    for (let index = 0; index < length; index++) {
      const code = unitAt(text, index);
      if (code > Code.Delete) return this.insert(text);
      BYTES[at + index] = code;
    }
    this.used = at + length;
  }

  putString(text: string): void {
    const { length } = text;
    if (length > Size.Copied) return this.insert(stringLiteral(text));
    let at = this.reserve(length + 2);
    BYTES[at++] = Code.Quote;
    for (let index = 0; index < length; index++) {
      const code = unitAt(text, index);
      const plain = code >= Code.Space && code < Code.Delete && code !== Code.Quote && code !== Code.Backslash;
      if (!plain) return this.insert(stringLiteral(text));
      BYTES[at++] = code;
    }
    BYTES[at] = Code.Quote;
    this.used = at + 1;
  }

  /** What was written after a mark. */
  since(mark: number): string {
    this.flush();
    let text = '';
    for (let index = this.pieces.length - 1, start = this.held; start > mark; index--) {
      start -= this.pieces[index].length;
      text = this.pieces[index].slice(Math.max(0, mark - start)) + text;
    }
    return text;
  }

  /** Drops what was written after a mark. */
  truncate(mark: number): void {
    if (mark === this.length) return;
    if (this.inserts) this.flush();
    this.used = Math.max(0, mark - this.held);
    while (this.held > mark) {
      const piece = this.pieces.pop() as string;
      const kept = piece.slice(0, Math.max(0, mark - (this.held -= piece.length)));
      this.held += kept.length;
      if (kept) this.pieces.push(kept);
    }
  }

  /** Gives what was written after a mark, and drops it. */
  take(mark: number): string {
    const text = this.since(mark);
    this.truncate(mark);
    return text;
  }

  /** Gives the whole text, and lets go of the buffer. */
  finish(): string {
    this.flush();
    if (owner === this) owner = undefined;
    this.size = 0;
    return this.pieces.length === 1 ? this.pieces[0] : this.pieces.join('');
  }

  private takeBuffer(): void {
    if (owner) {
      owner.flush();
      owner.size = 0;
    }
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the buffer has one owner at a time
    owner = this;
    this.size = Size.Buffer;
  }

  private flush(): void {
    const { used, inserts = [] } = this;
    const copied = used > 0 ? ascii.decode(BYTES.subarray(0, used)) : '';
    let piece = '';
    let from = 0;
    for (let index = 0; index < inserts.length; index += 2) {
      piece += copied.slice(from, (from = inserts[index] as number)) + (inserts[index + 1] as string);
    }
    piece += copied.slice(from);
    if (piece) this.pieces.push(piece);
    this.held += used;
    this.used = 0;
    this.inserts = undefined;
  }

  private insert(text: string): void {
    (this.inserts ??= []).push(this.used, text);
    this.held += text.length;
  }
}

/** Puts a keyword of just small letters, digits and hyphens, as most are, checking it as it copies. */
export function putPlainKeyword(buffer: TextBuffer, text: string): boolean {
  const { length } = text;
  if (length === 0 || length > Size.Copied) return false;
  const at = buffer.reserve(length + 1);
  BYTES[at] = Code.Colon;
  for (let index = 0; index < length; index++) {
    const code = unitAt(text, index);
    if (!((code >= Code.LowerA && code <= Code.LowerZ) || code === Code.Minus || isDigit(code))) return false;
    BYTES[at + index + 1] = code;
  }
  buffer.used = at + length + 1;
  return true;
}
