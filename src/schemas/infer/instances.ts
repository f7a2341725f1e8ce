import type { Any } from '../../combinators/core/codec.js';
import { instance } from '../../combinators/scalars/instance.js';
import { Char, EdnSymbol, Float, Keyword, Uuid } from '../../edn/values/values.js';

const CLASSES = { keyword: Keyword, symbol: EdnSymbol, char: Char, uuid: Uuid, float: Float };

/** The names that they are exported under, which a minifier leaves alone. */
export const CLASS_NAMES = { keyword: 'Keyword', symbol: 'EdnSymbol', char: 'Char', uuid: 'Uuid', float: 'Float' };

export function instanceOf(sort: keyof typeof CLASSES): Any {
  return instance<InstanceType<(typeof CLASSES)[typeof sort]>>(CLASSES[sort]);
}
