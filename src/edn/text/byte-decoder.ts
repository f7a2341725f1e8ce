import { decodeBytes, type Decoded, detectEncoding } from './bytes.js';

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

/** How many bytes at the end belong to a character that is not yet whole. */
function unfinished(bytes: Uint8Array, encoding: string): number {
  const { length } = bytes;
  if (encoding !== 'UTF-8') {
    const odd = length % 2;
    return (bytes[length - odd - (encoding === 'UTF-16LE' ? 1 : 2)] & 0xfc) === 0xd8 ? odd + 2 : odd;
  }
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[length - back];
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? back : 0;
    if (byte < 0x80) break;
  }
  return 0;
}

/** Turns bytes into text, chunk by chunk. */
export class ByteDecoder {
  private encoding: string | undefined;
  private held: Uint8Array = NO_BYTES;
  private offset = 0;

  /** Whether it holds part of a character. */
  get pending(): boolean {
    return this.held.length > 0;
  }

  push(chunk: Uint8Array, last: boolean): Decoded {
    let bytes = chunk;
    if (this.pending) {
      bytes = new Uint8Array(this.held.length + chunk.length);
      bytes.set(this.held);
      bytes.set(chunk, this.held.length);
    }
    if (bytes.length >= 2 || last) this.encoding ??= detectEncoding(bytes);
    const { encoding, offset } = this;
    const length = encoding === undefined ? 0 : bytes.length - (last ? 0 : unfinished(bytes, encoding));
    // A copy, since the caller may reuse its buffer.
    this.held = length === bytes.length ? NO_BYTES : Uint8Array.from(bytes.subarray(length));
    if (encoding === undefined) return { text: '' };
    this.offset += length;
    return decodeBytes(bytes.subarray(0, length), encoding, offset);
  }
}
