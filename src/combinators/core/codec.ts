import { tokenEnd } from '../../edn/text/chars.js';
import type { Cursor, Say } from '../../edn/scan/cursor.js';
import type { IssueCode } from '../../edn/errors/error.js';
import { collectionName, Kind } from '../../edn/scan/kind.js';
import { skip } from '../../edn/read/read-value.js';
import { readUntilFatal } from '../../edn/read/read-input.js';
import { likelyKinds } from '../../edn/scan/scanner.js';
import { clip, MASK } from '../../edn/text/source.js';
import { readOne } from '../../edn/read/structure.js';
import type { Refused, Writer } from '../../edn/write/writer.js';
import { advising } from './discreet.js';
import type { Bounds, SchemaNode } from './node.js';
import type { Decoder } from './schema.js';
import { convertVariable } from './variables.js';

export type Any = Decoder<unknown>;

/** The working parts of a schema. `this` is the schema, with whatever notes it has gained. */
export interface Codec {
  /** Consumes the element at the cursor, whose first character is `code`. After a fault the result means nothing. */
  read(this: Any, cursor: Cursor, code: number): unknown;
  /** Checks the value and puts its text, or sets the writer's refusal. */
  write(this: Any, writer: Writer, value: unknown): void | Refused;
  /** The kinds of token that its element may start with. */
  starts(): Kind;
  /** What it takes, as in "expected …". */
  expected(): string;
  /** Reads an array of only this schema's elements, up to its closer, where that beats the general loop. */
  readonly readItems?: (cursor: Cursor, opened: number, closer: number, item: Any) => unknown[];
  /** It does just what its `nullable`, `refine` or `convert` node says, and so may be made again around another schema. */
  readonly wraps?: true;
  /** Set where the schema is or offers an `inline`, which only a sequence can read. */
  readonly splicer?: Splicer | undefined;
}

/** What an `inline` brings to the sequence that holds it, so that a bundle without one has no matcher. */
export interface Splicer {
  /** The codec of a vector, list or tuple that has such an item. */
  codecOf(node: SchemaNode): Codec;
  /** A tuple with this one item. */
  enclose(item: Any): Any;
  /** What such an item makes of elements that we wrote, or `NO_FIT`. */
  reread(item: Any, text: string): unknown;
  /** Throws, for a place that takes exactly one element. */
  refuse(where: string): never;
}

/** Whether a schema is or offers an `inline`. */
export function isInline(schema: Any): boolean {
  return schema.codec.splicer !== undefined;
}

/** The text of a value, from a writer that holds nothing else. */
export function encodedText(writer: Writer, schema: Any, value: unknown): string {
  schema.write(writer, value);
  return writer.finish();
}

/** The value of a cursor's one element. It means nothing if the cursor then has faults. */
export function decodedValue(cursor: Cursor, schema: Any): unknown {
  return readUntilFatal(cursor, () => readOne(cursor, (_, code) => schema.read(cursor, code)));
}

/** What a schema takes, with its name if it has one. */
export function expectation(schema: Any): string {
  const { node, codec } = schema;
  return node.name === undefined || node.kind === 'lazy' ? codec.expected() : `${node.name} (${codec.expected()})`;
}

/** How a message names an element: a collection by its kind, and anything else by its text. */
export function found(kind: Kind, shown: string): string {
  return kind & Kind.Collection ? collectionName(kind) : shown;
}

/** For a fault in a quiet attempt, which is counted and never kept. */
export const UNWORDED: Say = () => '';

/**
 * Notes that the element at `start` is not what the schema takes, and moves past it.
 * `advise` may add to the message; it is not asked about a secret.
 */
export function mismatch(
  cursor: Cursor,
  schema: Any,
  start: number,
  code: IssueCode = 'type',
  advise?: (shown: string) => string,
): unknown {
  if (cursor.bailed) return undefined;
  cursor.pos = start;
  const converted = convertVariable(cursor, schema);
  if (converted) return converted.value;
  if (cursor.quiet) return cursor.report(code, start, start, UNWORDED);
  const first = cursor.text.charCodeAt(start);
  const kind = likelyKinds(cursor, first);
  const { faultCount } = cursor;
  skip(cursor, first);
  // A malformed token has a fault of its own, and is of no type.
  if (cursor.faultCount !== faultCount && !(kind & (Kind.Collection | Kind.Tag))) return undefined;
  const end = code === 'tag' ? tokenEnd(cursor.text, start + 1) : cursor.pos;
  return cursor.report(code, start, end, sayMismatch(schema, kind, advise));
}

/** Words a mismatch, and tells a union which schema it was. */
export type SayMismatch = Say & { readonly schema?: Any };

export function sayMismatch(schema: Any, kind: Kind, advise?: (shown: string) => string): SayMismatch {
  const say: Say = (shown) => `expected ${expectation(schema)}, found ${found(kind, shown)}`;
  return Object.assign(advising(say, advise), { schema });
}

/** Shows `text` in place of the source's, as for a key that gets its namespace from its map; but no masked one. */
export function showing(text: string, say: Say): Say {
  return (shown, scene) => say(shown.includes(MASK) ? shown : clip(text), scene);
}

/** "a, b or c" */
export function alternatives(words: readonly string[]): string {
  const distinct = [...new Set(words)];
  const listed = distinct.length > 12 ? [...distinct.slice(0, 10), `${distinct.length - 10} others`] : distinct;
  return listed.length < 2 ? listed.join('') : `${listed.slice(0, -1).join(', ')} or ${listed.at(-1)}`;
}

/** " of 1 to 3 items" and its like, or nothing. */
export function countPhrase({ min, max }: Bounds, noun: string): string {
  if (min === undefined && max === undefined) return '';
  const count =
    max === undefined
      ? `at least ${min}`
      : min === undefined
        ? `at most ${max}`
        : min === max
          ? max
          : `${min} to ${max}`;
  return ` of ${count} ${noun}${(max ?? min) === 1 ? '' : 's'}`;
}

/** Calls `compute` once, on first use. A `lazy` schema can't be asked anything while it is being declared. */
export function once<A>(compute: () => A): () => A {
  let value: A | undefined;
  return () => (value ??= compute());
}
