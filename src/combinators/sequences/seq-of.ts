import { checkChoice, checkOptions } from '../core/arguments.js';
import type { Part } from '../core/node.js';
import { checkItem, type DirectionOf, type Flat, Schema } from '../core/schema.js';
import type { Properties, Shape, SparseObject } from '../maps/maps.js';
import { sequenceCodec } from './sequence-codec.js';

/** Options of {@link seqOf}. */
export interface SeqOptions {
  /** It reads and writes only these brackets. Without it, it reads both and writes a vector. */
  readonly brackets?: '[]' | '()';
}

/**
 * A vector or list whose parts, in order, are the properties of an object. A part takes one element, unless it is
 * {@link inline}. With `.optional()` or `.default()` it may be absent, and with `.key()` it stands after that key.
 *
 * @example
 * const call = seqOf({ name: symbol(), timeout: int().key(':timeout').optional() }, { brackets: '()' });
 * decodeOrThrow(call, '(ping :timeout 5)'); // { name: 'ping', timeout: 5 }
 */
export function seqOf<S extends Shape>(
  shape: S,
  options: SeqOptions = {},
): Schema<Flat<Properties<S>>, DirectionOf<S[keyof S]>, boolean, SparseObject<S>> {
  if (shape instanceof Schema || Array.isArray(shape) || typeof shape !== 'object') {
    throw new TypeError('seqOf takes an object with a schema for each part: seqOf({ name: symbol() })');
  }
  const { brackets } = checkOptions('seqOf', options, ['brackets']);
  checkChoice('the option brackets', brackets, ['[]', '()']);
  const parts = Object.entries(shape).map(([property, schema]): Part => {
    if (/^(0|[1-9]\d*)$/.test(property)) {
      throw new TypeError(`a part of seqOf can't be named ${property}: JavaScript would move it to the front`);
    }
    const { key } = checkItem(schema, `the part ${property}`).node;
    return { property, ...(key !== undefined && { key }), schema };
  });
  const node = { kind: 'seq', parts, ...(brackets && { brackets }) } as const;
  return new Schema(node, sequenceCodec(node));
}
