/** Tiny pieces are joined now and then, as an array entry per character would take many times their size. */
const MOST_PIECES = 1024;
const LONGEST_JOINED = 1_048_576;

/** The start of an element, from the chunks of a stream that have come so far. */
export class HeldText {
  private pieces: string[] = [];
  /** The pieces from this index on have not been joined yet, and have this length. */
  private loose = 0;
  private looseLength = 0;

  add(piece: string): void {
    this.pieces.push(piece);
    this.looseLength += piece.length;
    if (this.pieces.length - this.loose < MOST_PIECES) return;
    if (this.looseLength < LONGEST_JOINED) this.pieces.push(this.pieces.splice(this.loose).join(''));
    [this.loose, this.looseLength] = [this.pieces.length, 0];
  }

  /** Gives up the text, followed by `last` and cut to a length. */
  take(last: string, length = Infinity): string {
    if (this.pieces.length === 0) return last.length > length ? last.slice(0, length) : last;
    let size = 0;
    const needed = [...this.pieces, last].filter((piece) => (size += piece.length) - piece.length < length);
    [this.pieces, this.loose, this.looseLength] = [[], 0, 0];
    return needed.join('').slice(0, length);
  }
}
