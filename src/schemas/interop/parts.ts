import { Code } from '../../edn/text/chars.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { propertyName } from '../../edn/parse-stringify.js';
import { readKey, skip } from '../../edn/read/read-value.js';
import { scan } from '../../edn/scan/scanner.js';
import type { Span } from '../../edn/text/source.js';
import { closerOf, kindAhead, nextItem, peek } from '../../edn/read/structure.js';
import { ownCursor } from '../../edn/write/writer.js';

export interface Element extends Span {
  readonly kind: Kind;
}

/** Finds the elements of a valid text by the properties that `parse` gives them. Each collection is scanned once. */
export class Parts {
  private readonly cursor: Cursor;
  private readonly byStart = new Map<number, ReadonlyMap<string, Element>>();

  constructor(text: string) {
    this.cursor = ownCursor(text);
  }

  /** The next element from this offset. The cursor ends up after it. */
  elementAt(offset: number): Element {
    const { cursor } = this;
    cursor.pos = offset;
    const code = peek(cursor);
    const [start, kind] = [cursor.pos, kindAhead(cursor, code)];
    skip(cursor, code);
    return { kind, start, end: cursor.pos };
  }

  /** The element that a property or an index of this one's plain value was read from. */
  of({ start }: Element, property: string): Element | undefined {
    const parts = this.byStart.get(start) ?? this.partsAt(start);
    this.byStart.set(start, parts);
    return parts.get(property);
  }

  private partsAt(start: number): ReadonlyMap<string, Element> {
    const { cursor } = this;
    const parts = new Map<string, Element>();
    cursor.pos = start;
    const kind = scan(cursor, peek(cursor));
    if (kind === Kind.Tag) return parts.set('value', this.elementAt(cursor.pos));
    if (!(kind & Kind.Collection)) return parts;
    const namespace = cursor.value as string | undefined;
    for (let code; (code = nextItem(cursor, start, closerOf(kind))) !== Code.Closed;) {
      const property = kind === Kind.Map ? propertyName(readKey(cursor, code, namespace)) : String(parts.size);
      parts.set(property, this.elementAt(cursor.pos));
    }
    return parts;
  }
}
