/** Text, as far as the bytes were valid, and what was wrong after it. */
export interface Decoded {
  readonly text: string;
  readonly problem?: string;
}

/** By a byte-order mark, or else by the zero byte that an ASCII character has in UTF-16. */
export function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'UTF-16LE';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== undefined) ? 'UTF-16BE' : 'UTF-8';
}

function tryDecode(bytes: Uint8Array, encoding: string, stream: boolean): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes, { stream });
  } catch {
    return undefined;
  }
}

/** Decodes whole characters that stand at this offset of the input, and never puts in a replacement character. */
export function decodeBytes(bytes: Uint8Array, encoding: string, offset: number): Decoded {
  const { text, problem } = validPrefix(bytes, encoding, offset);
  if (offset === 0 && encoding !== 'UTF-8' && /^\ufeff?\0|^[^]\0/.test(text)) {
    return { text: '', problem: 'the input is UTF-32 or binary; save it as UTF-8' };
  }
  return { text: offset === 0 && text.startsWith('\ufeff') ? text.slice(1) : text, problem };
}

/** `TextDecoder` does not say where it failed, so this halves its way there. */
function validPrefix(bytes: Uint8Array, encoding: string, offset: number): Decoded {
  const whole = tryDecode(bytes, encoding, false);
  if (whole !== undefined) return { text: whole };
  let [good, bad] = [0, bytes.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    if (tryDecode(bytes.subarray(0, middle), encoding, true) === undefined) bad = middle;
    else good = middle;
  }
  const text = tryDecode(bytes.subarray(0, good), encoding, true) as string;
  const at = offset + (encoding === 'UTF-8' ? new TextEncoder().encode(text).length : text.length * 2);
  return { text, problem: `the input is not valid ${encoding} at byte ${at}; save it as UTF-8` };
}

/** The text of a string or of bytes. */
export function textOf(input: unknown): Decoded {
  if (typeof input === 'string') return { text: input };
  const bytes = bytesOf(input);
  return bytes ? decodeBytes(bytes, detectEncoding(bytes), 0) : { text: '', problem: notText(input) };
}

/** The bytes of a buffer or of any view of one, from any realm. */
export function bytesOf(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return /ArrayBuffer]$/.test(Object.prototype.toString.call(input)) ? new Uint8Array(input as ArrayBuffer) : undefined;
}

export function notText(input: unknown): string {
  return `expected a string or bytes to read, found ${input === null ? 'null' : typeof input}`;
}
