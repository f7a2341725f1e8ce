import { EdnSet } from '../values/collections.js';
import { Cursor } from '../scan/cursor.js';
import type { IssueCode, Path } from '../errors/error.js';
import { publicPart, type Secrecy } from '../read/explain-faults.js';
import { layOut } from './line-layout.js';
import { stringLiteral } from './literals.js';
import { isKeywordText, isLenientName, isSymbolText } from '../text/names.js';
import { NO_LIMITS, resolveLimits, tooDeep, type WriteOptions } from '../scan/options.js';
import { TextBuffer } from './text-buffer.js';
import { readOddValue } from '../read/read-value.js';
import { type Finding, toError } from '../errors/report.js';
import { readUntilFatal, isStackOverflow, STACK_EXHAUSTED } from '../read/read-input.js';
import { clip, MASK } from '../text/source.js';
import { readOne } from '../read/structure.js';
import { type EdnValue, isPlainObject } from '../values/values.js';

/** Why a value can't be written. Its path grows, from the inside out, as the writers return. */
export interface Refusal {
  readonly code: IssueCode;
  readonly value: unknown;
  /** `shown` describes the value, or is a mask. */
  readonly say: (shown: string, secret: boolean) => string;
  readonly steps: readonly Step[];
}

interface Step {
  readonly owner: unknown;
  readonly key: string | number | undefined;
}

/** What stands for the text of a value that was refused. */
export type Refused = '';

/** The state of one write. What writes a value puts or gives its text, or sets `refusal`, which its caller checks. */
export class Writer extends TextBuffer {
  refusal: Refusal | undefined = undefined;
  depth = 0;
  /** Texts that pretty printing must leave as they are. */
  verbatim: Set<string> | undefined = undefined;
  /** The class instance being written as a map, which may have more properties than the map has fields. */
  instance: unknown = undefined;
  /** What the combinators remember of their attempts, by value. */
  attempts: Map<unknown, unknown> | undefined = undefined;
  /** Counts the values that were taken on trust, and may read back changed. If a branch adds to it, a union tries the later ones too. */
  doubts = 0;
  /** Counts the fields that were left out and have a default. */
  defaulted = 0;
  /** Off where the text is read back at once, which finds duplicates anyway. */
  findsDuplicates = true;
  /** Names that only lenient reading takes may be written. */
  lenient = false;
  /** Set where a value has no type to vouch for it: checks one that a conversion wrote from `start` on. */
  vet?: (conversion: unknown, value: unknown, start: number) => void;

  constructor(readonly maxDepth: number) {
    super();
  }

  refuse(code: IssueCode, value: unknown, say: Refusal['say']): Refused {
    this.refusal = { code, value, say, steps: [] };
    return '';
  }

  mismatch(expected: string, value: unknown, code: IssueCode = 'type'): Refused {
    return this.refuse(code, value, (shown) => `expected ${expected}, found ${shown}`);
  }

  /** Whether a colon and this text may be written as a keyword. */
  takesKeyword(text: string): boolean {
    return isKeywordText(text) || (this.lenient && isLenientName(`:${text}`));
  }

  takesSymbol(text: string): boolean {
    return isSymbolText(text) || (this.lenient && text[0] !== ':' && isLenientName(text));
  }

  /** Goes one level down, or refuses. A cycle ends here too, so that no write pays for tracking its ancestors. */
  descend(): boolean {
    if (++this.depth <= this.maxDepth) return true;
    this.refuse('limit', undefined, () => tooDeep(this.maxDepth));
    return false;
  }

  /** Adds to the refusal's path that it arose within `owner`, under `key` if it has one. */
  within(owner: unknown, key?: string | number): Refused {
    const refusal = this.refusal as Refusal;
    this.refusal = { ...refusal, steps: [{ owner, key }, ...refusal.steps] };
    return '';
  }

  /** Refuses if two of a collection's written keys or items are equal in EDN. */
  checkDistinct(texts: readonly string[], what: 'keys' | 'set items'): boolean {
    if (!this.findsDuplicates || texts.length < 2) return true;
    const seen = new EdnSet<unknown>();
    const twice = texts.find((text) => seen.size === seen.add(readBack(text)).size);
    if (twice === undefined) return true;
    this.refuse('duplicate', twice, (_, secret) => `two ${what} are both written as ${secret ? MASK : clip(twice)}`);
    return false;
  }
}

/** A cursor over text that we wrote ourselves. */
export function ownCursor(text: string): Cursor {
  return new Cursor(text, NO_LIMITS, true);
}

/** The value of text that we wrote ourselves. */
export function readBack(text: string): EdnValue | undefined {
  return readUntilFatal(ownCursor(text), (cursor) => readOne(cursor, readOddValue));
}

function describe(value: unknown): string {
  if (typeof value === 'string') return clip(stringLiteral(value.slice(0, 200)));
  if (typeof value === 'bigint') return clip(`${value}n`);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  return isPlainObject(value) ? 'an object' : `an instance of ${value.constructor?.name}`;
}

/** Writes one value, and gives its text or throws its refusal. */
export function writeOrThrow(
  options: WriteOptions | undefined,
  body: (writer: Writer) => string,
  secrecyOf?: () => Secrecy | undefined,
): string {
  const writer = new Writer(resolveLimits(options?.limits).depth);
  writer.lenient = options?.lenient ?? false;
  try {
    const text = body(writer);
    if (writer.refusal === undefined) return options?.pretty ? layOut(text, options.width, writer.verbatim) : text;
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
    writer.refuse('limit', undefined, () => STACK_EXHAUSTED);
  }
  throw toError([explainRefusal(writer.refusal as Refusal, secrecyOf?.())]);
}

/** Words a refusal of the value at `from`, with secrets masked. */
export function explainRefusal(refusal: Refusal, secrecy: Secrecy | undefined, from: Path = []): Finding {
  const { code, value, say, steps } = findCycle(refusal);
  const path = [...from, ...steps.flatMap(({ key }) => key ?? [])];
  const secret = secrecy !== undefined && !secrecy.isPublic(path);
  const message = say(secret && value !== undefined ? MASK : describe(value), secret);
  return { code, message, path: secrecy ? publicPart(path, secrecy, false) : path };
}

function findCycle(refusal: Refusal): Refusal {
  const owners = new Set<unknown>();
  const repeat = refusal.steps.findIndex(({ owner }) => owners.size === owners.add(owner).size);
  if (refusal.code !== 'limit' || repeat < 0) return refusal;
  const say = (): string => 'the value contains itself: EDN has no way to write a cycle';
  return { code: 'cycle', value: undefined, say, steps: refusal.steps.slice(0, repeat) };
}
