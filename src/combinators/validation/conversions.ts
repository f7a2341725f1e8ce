// The inverse of a conversion trusts its argument's type: `String` writes anything, where only a `URL` was meant.
import { isPlainObject } from '../../edn/values/values.js';
import type { Writer } from '../../edn/write/writer.js';
import { NO_FIT, reread } from '../core/attempt.js';
import type { Any } from '../core/codec.js';
import { refuseThrown } from '../core/discreet.js';

/** The type of `model` in words, unless `value` is of that type too. */
function typeLacked(value: unknown, model: unknown): string | undefined {
  if (model === null || model === undefined) return value === model ? undefined : String(model);
  if (typeof model !== 'object') return typeof value === typeof model ? undefined : `a ${typeof model}`;
  if (Array.isArray(model)) return Array.isArray(value) ? undefined : 'an array';
  if (isPlainObject(model))
    return typeof value === 'object' && value && !Array.isArray(value) ? undefined : 'an object';
  const { name } = model.constructor;
  // By name, as a conversion may declare its class anew each time.
  const isOfClass = value instanceof model.constructor || (value instanceof Object && value.constructor?.name === name);
  return isOfClass ? undefined : `an instance of ${name}`;
}

/** Refuses a value unless the conversion takes the text that was written from `start` on, and gives that type. */
export function vetConverted(writer: Writer, { node }: Any, value: unknown, start: number): void {
  if (writer.refusal || node.kind !== 'convert') return;
  const parts = reread(node.inner, writer.since(start));
  if (parts === NO_FIT) return;
  try {
    const lacked = typeLacked(value, node.decode(parts));
    if (lacked) writer.mismatch(lacked, value);
  } catch (thrown) {
    refuseThrown(writer, 'convert', value, thrown);
  }
}
