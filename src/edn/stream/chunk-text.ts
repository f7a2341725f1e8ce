import type { TextOrBytes } from '../scan/options.js';
import { ByteDecoder } from '../text/byte-decoder.js';
import { bytesOf, type Decoded, notText } from '../text/bytes.js';
import { isLineBreak } from './line-breaks.js';

/** Some text of a stream. After a `problem` nothing more can be read, unless it only `endsLine`. */
export interface Piece extends Decoded {
  readonly endsLine?: boolean;
}

/** A larger chunk is taken in pieces, so that the values which wait to be taken stay few. */
const PIECE_SIZE = 65_536;

const NO_BYTES = new Uint8Array(0);

/** Turns the chunks of a stream, strings and bytes in any mix, into pieces of text. */
export class ChunkText {
  private decoder = new ByteDecoder();

  /** With `byLine`, bytes that are no UTF-8 spoil their line alone: a writer may stop within a character. */
  constructor(private readonly byLine: boolean) {}

  /** Whether it holds part of a character. */
  get pending(): boolean {
    return this.decoder.pending;
  }

  /** Any string, also an empty one, ends the character that bytes have begun. */
  *piecesOf(chunk: TextOrBytes): Generator<Piece> {
    if (typeof chunk === 'string') {
      if (this.pending) yield* this.decode(NO_BYTES, true);
      for (let at = 0; at < chunk.length; at += PIECE_SIZE) yield { text: chunk.slice(at, at + PIECE_SIZE) };
      return;
    }
    const bytes = bytesOf(chunk);
    if (bytes === undefined) return void (yield { text: '', problem: notText(chunk) });
    for (let at = 0; at < bytes.length; at += PIECE_SIZE)
      yield* this.decode(bytes.subarray(at, at + PIECE_SIZE), false);
  }

  private decode(bytes: Uint8Array, last: boolean): Iterable<Piece> {
    const before = this.byLine && Object.assign(new ByteDecoder(), this.decoder);
    const decoded = this.decoder.push(bytes, last);
    if (!before || !decoded.problem?.includes('valid UTF-8')) return [decoded];
    this.decoder = before;
    return this.decodeByLine(bytes, last);
  }

  private *decodeByLine(bytes: Uint8Array, last: boolean): Generator<Piece> {
    let end = 0;
    do {
      const start = end;
      while (end < bytes.length && !isLineBreak(bytes[end++]));
      const line = bytes.subarray(start, end);
      const decoded = this.decoder.push(line, last);
      yield { ...decoded, endsLine: true };
      if (decoded.problem === undefined) continue;
      // The rest of a spoilt line is never read; it only keeps the offsets and brings the line break.
      const rest = new TextDecoder().decode(line).slice(decoded.text.length);
      // Bad bytes from an earlier chunk take a place too, or the line breaks around them would pass for one CR LF.
      yield { text: rest.startsWith('\ufffd') ? rest : `\ufffd${rest}` };
    } while (end < bytes.length);
  }
}
