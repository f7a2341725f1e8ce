/** Makes the anchors of one page as GitHub does for headings, so that links work there without any HTML. */
export class Anchors {
  private readonly taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.taken = new Set(reserved);
  }

  /** A new anchor for this text. */
  add(text: string): string {
    const slug = text
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{Nd}\p{Pc} -]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let count = 1; this.taken.has(anchor); count++) anchor = `${slug}-${count}`;
    this.taken.add(anchor);
    return anchor;
  }
}
