import { ABORT, Cursor } from './cursor.js';
import type { Path } from '../errors/error.js';
import { Kind } from './kind.js';
import { qualify } from '../text/names.js';
import { scan, skipBlanks } from './scanner.js';

/** A token, and where it stands. A bracket has the path of its own collection, and a key that of its map. */
export interface Spot {
  readonly kind: Kind;
  readonly start: number;
  readonly end: number;
  /** Changes as the walk goes on; copy it to keep it. It starts with the top-level element's index. */
  readonly path: Path;
  /** Set if the token is a whole key: its text, with the namespace of `#:ns{…}`. */
  readonly key: string | undefined;
  /** Inside a discard, metadata or a composite key. */
  readonly aside: boolean;
}

interface Level {
  readonly kind: Kind;
  readonly start: number;
  readonly namespace: string | undefined;
  readonly aside: boolean;
  /** The length of the path to this level's own element. */
  readonly depth: number;
  count: number;
  key: string;
}

/**
 * Visits each token with its path, until `visit` returns false. It checks no structure, so it gets through broken
 * text; from a token that stops the scanner, the rest of the text comes as one invalid token.
 */
export function walkTokens(text: string, visit: (spot: Spot) => boolean, lenient = false): void {
  const cursor = new Cursor(text, undefined, lenient);
  cursor.speculation = 1;
  const path: (string | number)[] = [];
  const levels: Level[] = [];
  let level: Level = { kind: Kind.List, start: 0, namespace: undefined, aside: false, depth: 0, count: 0, key: '' };

  const finishElement = (start: number, key?: string): void => {
    for (; level.kind === Kind.Tag; level = levels.pop() as Level) start = level.start;
    if (level.kind & Kind.Prefix) level = levels.pop() as Level;
    else if (level.count++ % 2 === 0 && level.kind === Kind.Map) level.key = key ?? text.slice(start, cursor.pos);
  };

  for (;;) {
    const kind = scanOrGiveUp(cursor);
    const { start, pos: end } = cursor;
    while (kind === Kind.Close && level.kind & Kind.Prefix) level = levels.pop() as Level;
    const inKey = level.kind === Kind.Map && level.count % 2 === 0;
    const isAside = (kind & (Kind.Discard | Kind.Metadata)) !== 0;
    if (path.length !== level.depth) path.length = level.depth;
    if (!(level.aside || inKey || isAside || level.kind & Kind.Prefix || kind & (Kind.Close | Kind.End))) {
      path.push(level.kind === Kind.Map ? level.key : level.count);
    }
    const opens = (kind & (Kind.Collection | Kind.Prefix)) !== 0;
    let key = inKey && !opens && kind !== Kind.Close ? cursor.token() : undefined;
    if (key && level.namespace && kind & (Kind.Keyword | Kind.Symbol)) key = qualify(key, level.namespace);
    const aside = level.aside || isAside || (inKey && opens);
    if (!visit({ kind, start, end, path, key, aside }) || kind === Kind.End) return;
    if (opens) {
      levels.push(level);
      const namespace = kind === Kind.Map ? (cursor.value as string | undefined) : undefined;
      level = { kind, start, namespace, aside, depth: path.length, count: 0, key: '' };
    } else if (kind !== Kind.Close) {
      finishElement(start, key);
    } else if (levels.length > 0) {
      const opened = level.start;
      level = levels.pop() as Level;
      finishElement(opened);
    }
  }
}

function scanOrGiveUp(cursor: Cursor): Kind {
  try {
    return scan(cursor, skipBlanks(cursor));
  } catch (thrown) {
    if (thrown !== ABORT) throw thrown;
    cursor.pos = cursor.text.length;
    return Kind.Invalid;
  }
}
