/** Text, as far as the bytes were valid, and what was wrong after it. */
export interface Decoded {
  readonly text: string;
  readonly problem?: string;
}

const NO_BYTES = new Uint8Array(0);

/** By a byte-order mark, or else by the zero byte that an ASCII character has in UTF-16. */
function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'UTF-16LE';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== undefined) ? 'UTF-16BE' : 'UTF-8';
}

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

function tryDecode(bytes: Uint8Array, encoding: string, stream: boolean): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes, { stream });
  } catch {
    return undefined;
  }
}

/** Turns bytes into text, chunk by chunk, and never puts in a replacement character. */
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
    const whole = bytes.subarray(0, length);
    const text = tryDecode(whole, encoding, false);
    const decoded = text === undefined ? validPrefix(whole, encoding, offset) : { text };
    if (offset > 0) return decoded;
    if (encoding !== 'UTF-8' && /^\ufeff?\0|^[^]\0/.test(decoded.text)) {
      return { text: '', problem: 'the input is UTF-32 or binary; save it as UTF-8' };
    }
    return decoded.text.startsWith('\ufeff') ? { ...decoded, text: decoded.text.slice(1) } : decoded;
  }
}

/** `TextDecoder` does not say where it failed, so this halves its way there. */
function validPrefix(bytes: Uint8Array, encoding: string, offset: number): Decoded {
  let [good, bad] = [0, bytes.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    if (tryDecode(bytes.subarray(0, middle), encoding, true) === undefined) bad = middle;
    else good = middle;
  }
  const at = offset + good - unfinished(bytes.subarray(0, good), encoding);
  const text = tryDecode(bytes.subarray(0, good), encoding, true) as string;
  return { text, problem: `the input is not valid ${encoding} at byte ${at}; save it as UTF-8` };
}

/** The text of a string or of bytes. */
export function textOf(input: unknown): Decoded {
  if (typeof input === 'string') return { text: input };
  const bytes = bytesOf(input);
  return bytes ? new ByteDecoder().push(bytes, true) : { text: '', problem: notText(input) };
}

/** The bytes of a buffer or of any view of one, from any realm. */
export function bytesOf(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return /ArrayBuffer]$/.test(Object.prototype.toString.call(input)) ? new Uint8Array(input as ArrayBuffer) : undefined;
}

export function notText(input: unknown): string {
  return `expected a string or bytes to read, found ${input === null ? 'null' : typeof input}`;
}
