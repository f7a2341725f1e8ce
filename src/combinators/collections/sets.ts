import { Code } from '../../edn/text/chars.js';
import { Kind } from '../../edn/scan/kind.js';
import { reportDuplicate } from '../../edn/read/read-value.js';
import { nextItem } from '../../edn/read/structure.js';
import { comparesNatively, findByValue } from './by-value.js';
import { mismatch } from '../core/codec.js';
import { checkSchema, type Direction, Schema } from '../core/schema.js';

/** A set. Items that are equal once decoded are duplicates, and `has` finds a composite item by value. */
export function setOf<A, Way extends Direction>(item: Schema<A, Way>): Schema<Set<A>, Way> {
  const native = comparesNatively(checkSchema(item, 'the item of setOf').node);
  return new Schema(
    { kind: 'set', item },
    {
      read(cursor) {
        const start = cursor.pos;
        if (!cursor.text.startsWith('#{', start)) return mismatch(cursor, this, start);
        cursor.pos += 2;
        cursor.descend(start);
        const set = native ? new Set() : findByValue(new Set(), item);
        for (let code; (code = nextItem(cursor, start, Code.CloseBrace)) !== Code.Closed;) {
          const { pos, faultCount } = cursor;
          const value = item.read(cursor, code);
          if (cursor.faultCount === faultCount && set.size === set.add(value).size) {
            reportDuplicate(cursor, 'set item', pos, cursor.pos);
          }
        }
        return set;
      },
      write(writer, value) {
        if (!(value instanceof Set)) return writer.mismatch('a Set', value);
        if (!writer.descend()) return;
        const texts: string[] = [];
        let index = 0;
        writer.put('#{');
        for (const member of value) {
          if (index > 0) writer.putCode(Code.Space);
          const start = writer.length;
          item.write(writer, member);
          if (writer.refusal) return writer.within(value, index);
          if (!native) texts.push(writer.since(start));
          index++;
        }
        writer.putCode(Code.CloseBrace);
        writer.depth--;
        writer.checkDistinct(texts, 'set items');
      },
      starts: () => Kind.Set,
      expected: () => 'a set',
    },
  );
}
