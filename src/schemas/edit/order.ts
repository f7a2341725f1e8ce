// The order of links between the items of two sequences.

/** For each item of the second sequence, an index into the first. No two are the same. */
export type Links = Int32Array;

export const UNLINKED = -1;

/** Marks the most links that are in order. The items of the others have moved. */
export function longestRise(links: Links): Uint8Array {
  /** For each length, where the best rise of that length ends. */
  const ends: number[] = [];
  const previous = new Int32Array(links.length);
  links.forEach((link, index) => {
    if (link === UNLINKED) return;
    let [low, high] = [0, ends.length];
    if (high > 0 && links[ends[high - 1]] < link) low = high;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (links[ends[middle]] < link) low = middle + 1;
      else high = middle;
    }
    previous[index] = low > 0 ? ends[low - 1] : -1;
    ends[low] = index;
  });
  const stays = new Uint8Array(links.length);
  for (let index = ends.at(-1) ?? -1; index >= 0; index = previous[index]) stays[index] = 1;
  return stays;
}

type Likeness = (from: number, to: number) => number;

/** Links the free items between each two links that are in order. */
export function linkInOrder(links: Links, taken: Uint8Array, likeness: Likeness): void {
  const stays = longestRise(links);
  let [from, tos] = [0, [] as number[]];
  for (let to = 0; to <= links.length; to++) {
    if (to < links.length && !stays[to]) {
      if (links[to] === UNLINKED) tos.push(to);
      continue;
    }
    const froms: number[] = [];
    for (const stop = to < links.length ? links[to] : taken.length; from < stop; from++)
      if (!taken[from]) froms.push(from);
    if (froms.length > 0 && tos.length > 0) align(froms, tos, links, likeness);
    tos = [];
  }
  for (const link of links) if (link !== UNLINKED) taken[link] = 1;
}

/** How far an alignment may stray from the straight way, which keeps it linear. */
const BAND = 12;

/** Links two runs in order, for the greatest sum of likenesses. */
function align(froms: readonly number[], tos: readonly number[], links: Links, likeness: Likeness): void {
  const isWide = froms.length >= tos.length;
  const [rows, columns] = isWide ? [froms.length, tos.length] : [tos.length, froms.length];
  const width = 2 * BAND + 1;
  const scores = new Int32Array((rows + 1) * width);
  const firstColumn = (row: number): number => Math.floor((row * columns) / rows) - BAND;
  const scoreAt = (row: number, column: number): number => {
    const offset = column - firstColumn(row);
    return offset < 0 || offset >= width ? -Infinity : scores[row * width + offset];
  };
  for (let row = 1; row <= rows; row++) {
    const first = firstColumn(row);
    for (let column = Math.max(1, first); column <= columns && column < first + width; column++) {
      const gain = isWide ? likeness(froms[row - 1], tos[column - 1]) : likeness(froms[column - 1], tos[row - 1]);
      const best = Math.max(scoreAt(row - 1, column - 1) + gain, scoreAt(row - 1, column), scoreAt(row, column - 1));
      scores[row * width + column - first] = best;
    }
  }
  for (let row = rows, column = columns; row > 0 && column > 0;) {
    const score = scoreAt(row, column);
    if (score === scoreAt(row - 1, column)) row--;
    else if (score === scoreAt(row, column - 1)) column--;
    else if (isWide) links[tos[--column]] = froms[--row];
    else links[tos[--row]] = froms[--column];
  }
}
