/** Written for what has failed. Every schema notes one fault for it and goes on, and runs no check around it. */
export const MALFORMED_TOKEN = '0x';

/** Builds EDN text from another notation, and remembers where each piece came from. */
export class MappedText<Origin> {
  text = '';
  private readonly starts: number[] = [];
  private readonly origins: Origin[] = [];

  /** Appends a piece. Without an origin, it counts as part of the piece before it. */
  append(piece: string, origin?: Origin): void {
    if (origin !== undefined) {
      this.starts.push(this.text.length);
      this.origins.push(origin);
    }
    this.text += piece;
  }

  /** The piece that holds this offset: where it starts in the built text, and where it came from. */
  pieceAt(offset: number): { readonly start: number; readonly origin: Origin } {
    let [low, high] = [0, this.starts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { start: this.starts[low], origin: this.origins[low] };
  }
}
