import { Code } from '../text/chars.js';
import { floatLiteral, stringLiteral } from './literals.js';

const BUFFER_SIZE = 16_384;
/** Longer text is kept as a piece of its own, which costs less than copying it. */
const LONGEST_COPIED = 128;

const NO_BYTES = /* @__PURE__ */ new DataView(new ArrayBuffer(0));
const ascii = /* @__PURE__ */ new TextDecoder();
/** A buffer that no write is using. */
let spare: DataView<ArrayBuffer> | undefined;

/** Text that is written again and again, such as a key. Short ASCII is also kept four characters to an integer. */
export interface Packed {
  readonly text: string;
  readonly quads: Int32Array | undefined;
}

export function pack(text: string): Packed {
  if (text.length > LONGEST_COPIED || /[^ -~]/.test(text)) return { text, quads: undefined };
  const quads = new Int32Array((text.length + 3) >> 2);
  for (let index = 0; index < text.length; index++) quads[index >> 2] |= text.charCodeAt(index) << ((index & 3) * 8);
  return { text, quads };
}

/**
 * Text being written. Short ASCII goes into a buffer, since joining strings left a node per token for the garbage
 * collector to copy, and took twice as long.
 */
export class TextBuffer {
  private readonly pieces: string[] = [];
  private piecesLength = 0;
  private bytes = NO_BYTES;
  private used = 0;

  /** How much has been written: a mark for `since` and `truncate`. */
  get length(): number {
    return this.piecesLength + this.used;
  }

  putCode(code: Code): void {
    this.room(1).setUint8(this.used++, code);
  }

  putPacked({ text, quads }: Packed): void {
    if (quads === undefined) return this.putPiece(text);
    const bytes = this.room(quads.length * 4);
    for (let index = 0; index < quads.length; index++) bytes.setInt32(this.used + index * 4, quads[index], true);
    this.used += text.length;
  }

  put(text: string): void {
    if (text.length > LONGEST_COPIED) return this.putPiece(text);
    const bytes = this.room(text.length);
    let { used } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > Code.Delete) return this.putPiece(text);
      bytes.setUint8(used++, code);
    }
    this.used = used;
  }

  putString(text: string): void {
    if (text.length > LONGEST_COPIED) return this.putPiece(stringLiteral(text));
    const bytes = this.room(text.length + 2);
    let { used } = this;
    bytes.setUint8(used++, Code.Quote);
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      const plain = code >= Code.Space && code < Code.Delete && code !== Code.Quote && code !== Code.Backslash;
      if (!plain) return this.put(stringLiteral(text));
      bytes.setUint8(used++, code);
    }
    bytes.setUint8(used++, Code.Quote);
    this.used = used;
  }

  /** Takes a safe integer. */
  putInteger(value: number): void {
    if (value < 0) this.putCode(Code.Minus);
    const size = Math.abs(value);
    if (size < 1e9) return this.putDigits(size, 1);
    const low = size % 1e9;
    this.putDigits((size - low) / 1e9, 1);
    this.putDigits(low, 9);
  }

  /** A float of up to 15 digits has no shorter spelling, so most need no search for one. */
  putFloat(value: number): void {
    const size = Math.abs(value);
    const millionths = Math.round(size * 1e6);
    if (!(size < 1e9 && millionths / 1e6 === size) || Object.is(value, -0)) return this.put(floatLiteral(value));
    if (value < 0) this.putCode(Code.Minus);
    const whole = Math.floor(size);
    let fraction = (millionths - whole * 1e6) | 0;
    let places = 6;
    for (; places > 1 && fraction % 10 === 0; places--) fraction = (fraction / 10) | 0;
    this.putDigits(whole, 1);
    this.putCode(Code.Dot);
    this.putDigits(fraction, places);
  }

  /** What was written after a mark. */
  since(mark: number): string {
    let start = this.piecesLength;
    const from = Math.max(0, mark - start);
    let text = ascii.decode(new Uint8Array(this.bytes.buffer, from, this.used - from));
    for (let index = this.pieces.length - 1; start > mark; index--) {
      start -= this.pieces[index].length;
      text = this.pieces[index].slice(Math.max(0, mark - start)) + text;
    }
    return text;
  }

  /** Drops what was written after a mark. */
  truncate(mark: number): void {
    this.used = Math.max(0, mark - this.piecesLength);
    while (this.piecesLength > mark) {
      const piece = this.pieces.pop() as string;
      this.piecesLength -= piece.length;
      if (this.piecesLength < mark) this.putPiece(piece.slice(0, mark - this.piecesLength));
    }
  }

  /** Gives the whole text, and lets another write have the buffer. */
  finish(): string {
    this.flush();
    if (this.bytes !== NO_BYTES) [spare, this.bytes] = [this.bytes, NO_BYTES];
    return this.pieces.join('');
  }

  /** Writes a number below 10^9, with zeros before it up to `width`. */
  private putDigits(value: number, width: number): void {
    let count = 1;
    for (let power = 10; power <= value; power *= 10) count++;
    const bytes = this.room(9);
    const start = this.used;
    this.used += Math.max(count, width);
    for (let index = this.used - 1, rest = value | 0; index >= start; index--, rest = (rest / 10) | 0) {
      bytes.setUint8(index, Code.Zero + (rest % 10));
    }
  }

  private room(count: number): DataView {
    if (this.used + count > BUFFER_SIZE || this.bytes === NO_BYTES) this.makeRoom();
    return this.bytes;
  }

  private makeRoom(): void {
    this.flush();
    if (this.bytes === NO_BYTES) [this.bytes, spare] = [spare ?? new DataView(new ArrayBuffer(BUFFER_SIZE)), undefined];
  }

  private flush(): void {
    if (this.used === 0) return;
    this.pieces.push(this.since(this.piecesLength));
    this.piecesLength += this.used;
    this.used = 0;
  }

  private putPiece(text: string): void {
    this.flush();
    this.pieces.push(text);
    this.piecesLength += text.length;
  }
}
