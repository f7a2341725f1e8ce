import type { Cursor, Fault } from '../scan/cursor.js';
import type { Path } from '../errors/error.js';
import { Kind } from '../scan/kind.js';
import { type Finding, WINDOW } from '../errors/report.js';
import { unicodePattern } from '../text/chars.js';
import { blanksBetween, clip, maskedSlice, placesIn, type Source, type Span } from '../text/source.js';
import { type Spot, walkTokens } from '../scan/token-paths.js';

/** Tells what may be shown of a text that holds secrets. Paths start at one top-level element. */
export interface Secrecy {
  /** The element at this path is known to neither be nor hold a secret. */
  isPublic(path: Path): boolean;
  /** This key of the map at this path is known to be no secret. In `broken` text, only a declared key is. */
  isPublicKey(path: Path, key: string, broken: boolean): boolean;
}

export interface Context {
  /** Asked only once there is a fault. */
  readonly secrecy?: () => Secrecy | undefined;
  /** Set where the text holds several elements: paths then start with an index, counted from this one. */
  readonly firstIndex?: number;
}

/** Turns a cursor's faults into findings, in source order: works out paths, masks secrets and words messages. */
export function explainFaults(cursor: Cursor, plainSource: Source, context: Context = {}): Finding[] {
  const faults = distinctFaults(cursor);
  const secrecy = context.secrecy?.();
  const broken = faults.some(({ code }) => /^(syntax|unclosed|trailing|encoding|limit)$/.test(code));
  const { text } = plainSource;
  const paths: Path[] = [];
  const shown: Span[] = [];
  let near = 0;
  let previousEnd = 0;
  let afterAside = false;
  walkTokens(
    text,
    (spot) => {
      while (paths.length < faults.length && (faults[paths.length].start < spot.end || spot.kind === Kind.End)) {
        paths.push([...spot.path]);
      }
      while (near < faults.length && faults[near].start + WINDOW < previousEnd) near++;
      if (secrecy && near < faults.length && spot.end >= faults[near].start - WINDOW) {
        for (const blank of blanksBetween(text, previousEnd, spot.start)) shown.push(blank);
        // A discard may have taken a secret's key, and left its value in another's place.
        if (mayShow(spot, secrecy, broken || afterAside)) shown.push(spot);
      }
      previousEnd = spot.end;
      afterAside = spot.aside;
      return near < faults.length;
    },
    cursor.lenient,
  );

  const source = secrecy ? { ...plainSource, shown } : plainSource;
  const place = (offset: number): string => {
    const { line, column } = placesIn(source)(offset);
    return `line ${line}, column ${column}`;
  };
  return faults.map((fault, index) => {
    const [top, ...inner] = paths[index];
    const secret = secrecy !== undefined && (broken || !secrecy.isPublic(inner));
    const { start, end } = (secret && fault.whole) || fault;
    const found = clip(maskedSlice(source, start, Math.min(end, start + 200)));
    const message = fault.say(found, { secret, place }) + hint(text, fault);
    const path = (secrecy ? publicPart(inner, secrecy, broken) : inner).map(oneLine);
    if (context.firstIndex !== undefined && top !== undefined) path.unshift(context.firstIndex + (top as number));
    return { code: fault.code, message, path, at: { source, start, end } };
  });
}

/** Looking ahead can note one fault twice. */
function distinctFaults({ faults, fatalFault, limits }: Cursor): Fault[] {
  const noted = new Set<string>();
  const distinct = faults.filter(
    ({ code, start, end }) => /key|refine|convert/.test(code) || noted.size < noted.add(`${code}${start}-${end}`).size,
  );
  const all = fatalFault ? [...distinct.slice(0, limits.issues - 1), fatalFault] : distinct;
  return all.sort((a, b) => a.start - b.start);
}

function mayShow({ kind, start, end, path, key, aside }: Spot, secrecy: Secrecy, broken: boolean): boolean {
  // In broken text, even a bracket may be part of a string that lost its quote; it says next to nothing, though.
  if (kind & (Kind.Collection | Kind.Close | Kind.Discard | Kind.Metadata) && end - start <= 2) return true;
  if (aside || kind === Kind.Invalid) return false;
  const inner = path.slice(1);
  return key === undefined ? !broken && secrecy.isPublic(inner) : secrecy.isPublicKey(inner, key, broken);
}

/** Cuts a path before the first key that may be a secret. */
export function publicPart(path: Path, secrecy: Secrecy, broken: boolean): Path {
  const end = path.findIndex(
    (step, index) => typeof step === 'string' && !secrecy.isPublicKey(path.slice(0, index), step, broken),
  );
  return end < 0 ? path : path.slice(0, end);
}

function oneLine(step: string | number): string | number {
  return typeof step === 'string' && step[0] !== '"' ? step.replace(/[\n\r]\s*/g, ' ') : step;
}

const INVISIBLE_NAMES: Partial<Record<string, string>> = {
  '001B': "a terminal's escape character",
  '00A0': 'a no-break space',
  '202F': 'a narrow no-break space',
  '200B': 'a zero-width space',
  '00AD': 'a soft hyphen',
  FEFF: 'a byte-order mark',
};

/** Names a character that Clojure takes as part of a symbol, where its author meant something else. */
function hint(text: string, { code, start, end, suspectFrom = start }: Fault): string {
  if (code === 'refine' || code === 'convert' || code === 'limit') return '';
  const colon = code === 'unknown-key' && text[start] === '"' ? end : end > start + 1 ? start : 0;
  if (text[colon - 1] === '"' && text[colon] === ':') {
    return '; this looks like JSON, and EDN has no colon between a key and its value';
  }
  const suspect = text
    .slice(suspectFrom, Math.min(end, suspectFrom + 100_000))
    .replace(/\\[^]|"(?:[^"\\]|\\[^])*"?|;.*/g, ' ');
  if (/[“”„‘’]/.test(suspect)) return `; curly quotes (“ ”) don't make a string, use straight ones (")`;
  const invisible = unicodePattern('[\\u00a0\\u2007\\u202f\\p{Cf}]|(?![\\t-\\r])\\p{Cc}').exec(suspect);
  if (invisible) {
    const point = (invisible[0].codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0');
    return `; there is ${INVISIBLE_NAMES[point] ?? 'an invisible character'} (U+${point}) here, which is not whitespace`;
  }
  return /(^|[\s[({])'(?![^\s[({])/.test(suspect)
    ? "; a quote (') is Clojure code, and in EDN a symbol of its own"
    : '';
}
