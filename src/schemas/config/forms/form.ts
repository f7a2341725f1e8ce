import type { IssueCode } from '../../../edn/errors/error.js';
import { Kind } from '../../../edn/scan/kind.js';
import { stringLiteral } from '../../../edn/write/literals.js';
import type { Source, Span } from '../../../edn/text/source.js';
import type { EdnValue } from '../../../edn/values/values.js';

/** A stretch of a file. */
export interface Site extends Span {
  readonly source: Source;
}

/** An element of a config, as it is written or as it is resolved. One that failed has the kind `Invalid`. */
export interface Form {
  readonly kind: Kind;
  /** A scalar's token, a collection's opener, or a tag with its `#`. */
  readonly text: string;
  /** A map's keys and values in turn; a tag's one argument. */
  readonly items: readonly Form[];
  /** A scalar's value. A keyword or a symbol has only its text. */
  readonly value?: EdnValue;
  /** Where issues point. What comes from the schema alone has none. */
  readonly at?: Site;
  /** The written form that it was computed from. A form that has one is data: its tags are never evaluated. */
  readonly origin?: Form;
  /** The environment variable that it comes from. */
  readonly variable?: string;
  /** It is a variable's own text, which the schema converts. */
  readonly convertible?: boolean;
  /** It stands for no value at all, and leaves a field absent. Elsewhere it is what it is: `nil`, `false` or a failure. */
  readonly unset?: boolean;
  /** It is unset, but its `nil` was asked for, so it is `nil` wherever that will do. */
  readonly orNil?: boolean;
  /** The variables that it would be made from, were they set. */
  readonly lacks?: readonly string[];
  /** What a conversion would make of those variables. */
  readonly becomes?: Kind;
  /** It is made from a string with nothing in the place of such a variable. */
  readonly gapped?: boolean;
  /** It has `^:replace`, so it is not merged with an earlier layer. */
  readonly replaces?: boolean;
  /** It is in place of a missing file, so all paths into it are unset too. */
  readonly standsIn?: boolean;
  /** Why it is `nil`. */
  readonly reason?: string;
  /** What a message should add, such as which variables its text is put together from. */
  readonly note?: string;
  /** Set if it failed or, once resolved, holds what failed. Empty where the cause is reported with a file's syntax. */
  readonly problems?: readonly Problem[];
  /** The length of a resolved collection's text. */
  readonly size?: number;
}

/** Gives a message the parts of a config, with secrets masked. */
export interface View {
  /** Whether the form is, holds or is made from a secret. */
  hides(form: Form): boolean;
  /** A resolved form's value. */
  show(form: Form): string;
  /** A written form's text. */
  quote(form: Form): string;
  /** Words that are not our own, such as what a user's function threw. */
  scrub(text: string): string;
}

/** A mistake in the use of a tag. It is worded later, once it is known what is secret. */
export interface Problem {
  readonly code: IssueCode;
  readonly form: Form;
  readonly say: (view: View) => string;
  /** A reference or an include leads nowhere, which `#or` passes over. */
  readonly missing?: boolean;
}

export type Entry = readonly [key: Form, value: Form];

export const NO_ITEMS: readonly Form[] = [];

export const NIL: Form = { kind: Kind.Nil, text: 'nil', items: NO_ITEMS, value: null };

export const EMPTY_MAP: Form = { kind: Kind.Map, text: '{', items: NO_ITEMS };

export function failed(problems: readonly Problem[]): Form {
  return { kind: Kind.Invalid, text: '…', items: NO_ITEMS, problems };
}

export function failure(code: IssueCode, form: Form, say: Problem['say']): Form {
  return failed([{ code, form, say }]);
}

/** Stands for entries that are unknown, so that the rest of a map is checked and no key is called missing. */
export function failedEntry(problems: readonly Problem[] = []): Entry {
  return [failed(problems), failed([])];
}

export function stringForm(value: string): Form {
  return { kind: Kind.String, text: stringLiteral(value), items: NO_ITEMS, value };
}

/** The value as the result of a tag. */
export function madeBy(tag: Form, value: Form): Form {
  return { ...value, at: tag.at, origin: tag };
}

/** Whether it comes from a file or a variable, and not from a default. */
export function isGiven({ at, variable }: Form): boolean {
  return at !== undefined || variable !== undefined;
}

export function entriesOf({ items }: Form): Entry[] {
  const entries: Entry[] = [];
  for (let index = 0; index < items.length; index += 2) entries.push([items[index], items[index + 1]]);
  return entries;
}

/** The entries of a map, or of what has failed and may have been one. */
export function knownEntries(form: Form): Entry[] {
  return form.kind === Kind.Map ? entriesOf(form) : [failedEntry(form.problems)];
}

export function sizeOf(form: Form): number {
  return form.size ?? form.text.length;
}

export function closerText(kind: Kind): string {
  return kind === Kind.Vector ? ']' : kind === Kind.List ? ')' : kind & Kind.Collection ? '}' : '';
}

/** The EDN text of a resolved form. */
export function toText({ kind, text, items }: Form): string {
  return (kind === Kind.Tag ? `${text} ` : text) + items.map(toText).join(' ') + closerText(kind);
}

/** Whether `inner` is written within `outer`. */
export function encloses({ at: outer }: Form, { at: inner }: Form): boolean {
  if (outer === undefined || outer.source !== inner?.source) return false;
  return outer.start <= inner.start && inner.end <= outer.end;
}
