import { Code } from '../../../edn/text/chars.js';
import type { Cursor } from '../../../edn/scan/cursor.js';
import { Kind } from '../../../edn/scan/kind.js';
import { qualify } from '../../../edn/text/names.js';
import { readValue, reportDuplicate, scalarValue } from '../../../edn/read/read-value.js';
import { readUntilFatal } from '../../../edn/read/read-input.js';
import { scan, skipBlanks } from '../../../edn/scan/scanner.js';
import type { Source } from '../../../edn/text/source.js';
import {
  closerOf,
  enterPrefix,
  nextItem,
  nextTopLevel,
  nextValue,
  peek,
  readOne,
} from '../../../edn/read/structure.js';
import { Keyword } from '../../../edn/values/values.js';
import { ownCursor } from '../../../edn/write/writer.js';
import { failed, type Form, NO_ITEMS } from './form.js';
import { keyOf } from './keys.js';

/**
 * The tree of a text of at most one element; a failed form if a fault stopped the cursor. Faults are left in the cursor.
 * The reader won't do for this, since it drops `^:ref` and refuses `#inst #ref […]`.
 */
export function parseForm(cursor: Cursor, source: Source): Form | undefined {
  const from = cursor.pos;
  const form = readUntilFatal(cursor, () => {
    if (nextTopLevel(cursor) === Code.End) return undefined;
    return readOne(cursor, (_, code) => readForm(cursor, code, source, from));
  });
  return cursor.fatalFault || cursor.truncated ? failed([]) : form;
}

/** A copy of a tree in which each form has these marks, and no place unless they give one. */
export function asData(form: Form, marks?: Partial<Form>): Form {
  return { ...form, at: undefined, ...marks, items: form.items.map((item) => asData(item, marks)) };
}

/** The tree of one valid element that is in no file. */
export function dataForm(text: string, marks?: Partial<Form>): Form {
  return asData(parseForm(ownCursor(text), { text }) as Form, marks);
}

const NO_VALUE = Kind.Keyword | Kind.Symbol | Kind.Collection | Kind.Tag | Kind.Invalid;

/** `from` is where the blanks, discards and metadata before the element start. */
function readForm(cursor: Cursor, code: number, source: Source, from: number): Form {
  const kind = scan(cursor, code);
  const { start } = cursor;
  const text = kind === Kind.Map ? '{' : cursor.token();
  const value = kind & NO_VALUE ? undefined : scalarValue(cursor, kind);
  const items =
    kind === Kind.Tag
      ? readArgument(cursor, source)
      : kind & Kind.Collection
        ? readItems(cursor, kind, source)
        : NO_ITEMS;
  const at = { source, start, end: cursor.pos };
  if (kind === Kind.Invalid) return { ...failed([]), at };
  const form = { kind, text, items, value, at };
  if (start - from < 2 || !(kind & (Kind.Vector | Kind.Map))) return form;
  if (kind === Kind.Map)
    return markStart('replace', source.text, from, start) === undefined ? form : { ...form, replaces: true };
  const mark = markStart('ref', source.text, from, start);
  return mark === undefined ? form : { kind: Kind.Tag, text: '#ref', items: [form], at: { ...at, start: mark } };
}

function readArgument(cursor: Cursor, source: Source): Form[] {
  const { start, pos: from } = cursor;
  const argument = readForm(cursor, enterPrefix(cursor, start), source, from);
  cursor.depth--;
  return [argument];
}

function readItems(cursor: Cursor, kind: Kind, source: Source): Form[] {
  const { start: opened } = cursor;
  const namespace = kind === Kind.Map ? (cursor.value as string | undefined) : undefined;
  const closer = closerOf(kind);
  const seen = kind & Kind.Sequence ? undefined : new Set<string>();
  const items: Form[] = [];
  cursor.descend(opened);
  for (let code, from = cursor.pos; (code = nextItem(cursor, opened, closer)) !== Code.Closed; from = cursor.pos) {
    const { pos: start, faultCount } = cursor;
    const written = readForm(cursor, code, source, from);
    const item = namespace === undefined ? written : qualified(written, namespace);
    const end = cursor.pos;
    items.push(item);
    if (seen && cursor.faultCount === faultCount && seen.size === seen.add(keyOf(item)).size) {
      reportDuplicate(cursor, kind === Kind.Map ? 'key' : 'set item', start, end);
    }
    if (kind === Kind.Map) items.push(readForm(cursor, nextValue(cursor, opened, start), source, end));
  }
  return items;
}

function qualified(key: Form, namespace: string): Form {
  return key.kind & (Kind.Keyword | Kind.Symbol) ? { ...key, text: qualify(key.text, namespace) } : key;
}

/** Where metadata such as `^:ref` or `^{:ref true}` starts, if it is among the asides in this stretch. */
function markStart(name: string, text: string, from: number, to: number): number | undefined {
  if (!text.slice(from, to).includes('^')) return undefined;
  const cursor = ownCursor(text);
  // Faults here are noted already, and must not stop this cursor.
  cursor.speculation = 1;
  cursor.pos = from;
  const flag = new Keyword(name);
  for (let code = skipBlanks(cursor); cursor.pos < to; code = skipBlanks(cursor)) {
    const { pos: start } = cursor;
    const prefix = scan(cursor, code);
    const aside = readValue(cursor, peek(cursor));
    const marks = aside instanceof Map ? aside.get(flag) === true : aside instanceof Keyword && aside.text === name;
    if (prefix === Kind.Metadata && marks) return start;
  }
  return undefined;
}
