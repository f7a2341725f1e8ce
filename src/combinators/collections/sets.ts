import { Code } from '../../edn/text/chars.js';
import { Kind } from '../../edn/scan/kind.js';
import { reportDuplicate } from '../../edn/read/read-value.js';
import { nextItem } from '../../edn/read/structure.js';
import { comparesNatively, findByValue } from './by-value.js';
import { checkOptions } from '../core/arguments.js';
import { countPhrase, mismatch } from '../core/codec.js';
import type { Bounds } from '../core/node.js';
import { refuseCount, reportCount } from './counts.js';
import { checkSchema, type Direction, type IfSparse, type Present, Schema } from '../core/schema.js';

/** A set. Items that are equal once decoded are duplicates, and `has` finds a composite item by value. */
export function setOf<A, Way extends Direction, Sparse = never>(
  item: Schema<A, Way, boolean, Sparse>,
  count: Bounds = {},
): Schema<Set<A>, Way, boolean, IfSparse<Sparse, Set<A | Present<Sparse>>>> {
  const { min = 0, max = Infinity } = checkOptions('setOf', count, ['min', 'max']);
  const expected = `a set${countPhrase(count, 'item')}`;
  const native = comparesNatively(checkSchema(item, 'the item of setOf').node);
  return new Schema(
    { kind: 'set', item, min: count.min, max: count.max },
    {
      read(cursor) {
        const start = cursor.pos;
        if (!cursor.text.startsWith('#{', start)) return mismatch(cursor, this, start);
        cursor.pos += 2;
        cursor.descend(start);
        const set = native ? new Set() : findByValue(new Set(), item);
        let size = 0;
        for (let code; (code = nextItem(cursor, start, Code.CloseBrace)) !== Code.Closed; size++) {
          const { pos, faultCount } = cursor;
          const value = item.read(cursor, code);
          if (cursor.faultCount === faultCount && set.size === set.add(value).size) {
            reportDuplicate(cursor, 'set item', pos, cursor.pos);
          }
        }
        return size < min || size > max ? reportCount(cursor, this, start, size) : set;
      },
      write(writer, value) {
        if (!(value instanceof Set)) return writer.mismatch('a Set', value);
        if (value.size < min || value.size > max) return refuseCount(writer, expected, value, value.size);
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
      expected: () => expected,
    },
  );
}
