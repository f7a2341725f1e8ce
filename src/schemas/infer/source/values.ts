import { extra } from '../../../combinators/keys/extra.js';
import { EdnMap, EdnSet } from '../../../edn/values/collections.js';
import { Decimal, Ratio } from '../../../edn/values/exact-numbers.js';
import { Timestamp } from '../../../edn/values/timestamp.js';
import { Char, EdnSymbol, Float, isPlainObject, Keyword, List, Tagged, Uuid } from '../../../edn/values/values.js';
import { bracketed, call, type Code, object, quote } from './code.js';

/** The classes that are made from their text, by their exported names. */
const FROM_TEXT = Object.entries({ Keyword, EdnSymbol, Char, Uuid, Decimal, Timestamp });

/** An expression for a value that a schema without functions decodes to. */
export function valueCode(value: unknown): Code {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (Array.isArray(value)) return bracketed('[]', value.map(valueCode));
  if (!isPlainObject(value)) return instanceCode(value);
  const fields = object(Object.entries(value).map(([name, field]) => [name, valueCode(field)]));
  return extra in value
    ? bracketed('{}', [
        ['...', fields],
        ['[e.extra]: ', valueCode(value[extra])],
      ])
    : fields;
}

function instanceCode(value: object): Code {
  const construct = (name: string, ...parameters: unknown[]): Code => call(`new ${name}`, ...parameters.map(valueCode));
  if (value instanceof Date) return construct('Date', value.toJSON());
  if (value instanceof Map) return construct(value instanceof EdnMap ? 'e.EdnMap<e.EdnValue>' : 'Map', [...value]);
  if (value instanceof Set) return construct(value instanceof EdnSet ? 'e.EdnSet<e.EdnValue>' : 'Set', [...value]);
  if (value instanceof List) return construct('e.List', value.items);
  if (value instanceof Tagged) return construct('e.Tagged', value.tag, value.value);
  if (value instanceof Float) return construct('e.Float', value.value);
  if (value instanceof Ratio) return construct('e.Ratio', value.numerator, value.denominator);
  for (const [name, Class] of FROM_TEXT) {
    if (value instanceof Class) return construct(`e.${name}`, 'text' in value ? value.text : value.toString());
  }
  throw new TypeError(`an instance of ${value.constructor.name}, as a default or an example, has no source`);
}
