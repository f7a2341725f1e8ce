/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    [before, previous] = [previous, row];
  }
  return previous[b.length];
}

/** Case, separators, and quotes in place of a colon are slips that cost nothing. */
function essence(text: string): string {
  return text.toLowerCase().replace(/[-_:"#]/g, '');
}

function nameOf(text: string): string {
  return text.slice(text.lastIndexOf('/') + 1);
}

/** The candidate that `written` is most likely a misspelling of. All are EDN texts. */
export function nearest(written: string, candidates: readonly string[]): string | undefined {
  const typed = essence(written);
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const meant = essence(candidate);
    const { length } = nameOf(meant);
    const allowed =
      length < 3 ? Number(typed.includes(meant) || meant.includes(typed)) : length < 6 ? 1 : length < 12 ? 2 : 3;
    const edits = Math.abs(typed.length - meant.length) > allowed ? Infinity : editDistance(typed, meant);
    const distance = edits <= allowed ? edits : nameOf(typed) === nameOf(meant) ? 4 : Infinity;
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}

/** The end of a message that suggests `meant`. A question mark of ours must not pass for part of a name. */
export function suggestion(written: string, meant: string): string {
  if (meant.endsWith('?')) return `; did you mean ${meant} (with the "?")`;
  return written.endsWith('?') ? `; did you mean ${meant} (without the "?")` : `; did you mean ${meant}?`;
}

export function didYouMean(written: string, candidates: readonly string[]): string {
  const meant = nearest(written, candidates);
  return meant === undefined ? '' : suggestion(written, meant);
}
