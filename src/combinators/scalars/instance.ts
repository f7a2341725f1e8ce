import { Kind } from '../../edn/scan/kind.js';
import { Char, EdnSymbol, Float, Keyword, Uuid } from '../../edn/values/values.js';
import { printValue } from '../../edn/write/print-value.js';
import type { Any } from '../core/codec.js';
import { Schema } from '../core/schema.js';
import { uuid } from './built-in-tags.js';
import { char, keyword, scalar, symbol } from './scalars.js';

type Exact = Keyword | EdnSymbol | Char | Uuid | Float;

/** Unlike `double`, it takes no integer, which would come back as a float. */
function float(): Any {
  return scalar(
    { kind: 'double' },
    Kind.Float,
    'a float such as 1.0',
    (cursor) => cursor.number,
    () => undefined,
  );
}

/**
 * A keyword, symbol, character, UUID or float as an instance of its class, which a union can tell from a string or
 * an integer.
 *
 * @example
 * const id = oneOf(instance(Keyword), string());
 * encode(id, decodeOrThrow(id, ':country/GB')); // ':country/GB'
 */
export function instance<A extends Exact>(Class: new (content: never) => A): Schema<A> {
  const known = [
    [Keyword, 'Keyword', 'keyword', keyword],
    [EdnSymbol, 'EdnSymbol', 'symbol', symbol],
    [Char, 'Char', 'char', char],
    [Uuid, 'Uuid', 'uuid', uuid],
    [Float, 'Float', 'float', float],
  ] as const;
  const [, name, type, plain] = known.find(([each]) => each === (Class as unknown)) ?? [];
  if (!type)
    throw new TypeError('instance takes Keyword, EdnSymbol, Char, Uuid or Float; for your own class, use .as()');
  const { codec } = plain();
  return new Schema(
    { kind: 'instance', type },
    {
      ...codec,
      read(cursor, code) {
        const { faultCount } = cursor;
        const content = codec.read.call(this, cursor, code);
        // A config's variable was converted by this same schema.
        return cursor.faultCount !== faultCount || content instanceof Class ? content : new Class(content as never);
      },
      write: (writer, value) =>
        writer.put(
          value instanceof Class ? printValue(writer, value) : writer.mismatch(`an instance of ${name}`, value),
        ),
    },
  );
}
