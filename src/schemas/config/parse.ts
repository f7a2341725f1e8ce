import type { Cursor } from '../../edn/cursor.js';
import { Kind } from '../../edn/kind.js';
import { qualify } from '../../edn/names.js';
import { scalarValue } from '../../edn/reader.js';
import { scan, skipBlanks } from '../../edn/scanner.js';
import type { Source } from '../../edn/source.js';
import { ownCursor } from '../../edn/writer.js';
import { entriesOf, failed, type Form, keywordForm, NO_ITEMS } from './form.js';

/**
 * The tree of a text whose structure is sound, or `undefined` if it has no element. It is built from raw tokens,
 * since the reader drops `^:ref` and refuses `#inst #ref […]`.
 */
export function parseForm(source: Source): Form | undefined {
  const cursor = ownCursor(source.text);
  // Malformed tokens were reported when the text was checked; here they must not count towards the limit on issues.
  cursor.speculation = 1;
  return nextForm(cursor, source);
}

/** The tree of one valid element that is in no file. Each of its forms gets these marks. */
export function dataForm(text: string, marks?: Partial<Form>): Form {
  const mark = (form: Form): Form => ({ ...form, at: undefined, ...marks, items: form.items.map(mark) });
  return mark(parseForm({ text }) as Form);
}

/** `undefined` at a closer or the end. */
function nextForm(cursor: Cursor, source: Source): Form | undefined {
  let kind: Kind;
  while ((kind = scan(cursor, skipBlanks(cursor))) === Kind.Discard) nextForm(cursor, source);
  if (kind & (Kind.Close | Kind.End)) return undefined;
  const { start } = cursor;
  let text = cursor.token();
  if (kind === Kind.Invalid) return { ...failed([]), at: { source, start, end: cursor.pos } };
  if (!(kind & (Kind.Collection | Kind.Prefix))) {
    return { kind, text, items: NO_ITEMS, value: scalarValue(cursor, kind), at: { source, start, end: cursor.pos } };
  }
  const namespace = kind === Kind.Map ? (cursor.value as string | undefined) : undefined;
  const items: Form[] = [];
  if (kind === Kind.Metadata) {
    const metadata = nextForm(cursor, source) as Form;
    const target = nextForm(cursor, source) as Form;
    if (!marksReference(metadata) || target.kind !== Kind.Vector) return target;
    [kind, text] = [Kind.Tag, '#ref'];
    items.push(target);
  } else if (kind === Kind.Tag) {
    items.push(nextForm(cursor, source) as Form);
  } else {
    for (let item; (item = nextForm(cursor, source));) {
      items.push(namespace !== undefined && items.length % 2 === 0 ? qualified(item, namespace) : item);
    }
  }
  return { kind, text: kind === Kind.Map ? '{' : text, items, at: { source, start, end: cursor.pos } };
}

function marksReference(metadata: Form): boolean {
  if (metadata.kind !== Kind.Map) return metadata.text === ':ref';
  return entriesOf(metadata).some(([key, value]) => key.text === ':ref' && value.value === true);
}

function qualified(key: Form, namespace: string): Form {
  if (!(key.kind & (Kind.Keyword | Kind.Symbol))) return key;
  const text = qualify(key.text, namespace);
  return { ...(key.kind === Kind.Keyword ? keywordForm(text.slice(1)) : dataForm(text)), at: key.at };
}
