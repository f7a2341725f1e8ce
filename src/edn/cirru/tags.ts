import { isTagText } from '../text/names.js';

/** The tags that stand for what Cirru has and EDN lacks. */
export const QUOTE_TAG = 'cirru/quote';
export const BUFFER_TAG = 'cirru/buf';
export const ATOM_TAG = 'cirru/atom';
/** For a map's key only: Calcit keys its definitions by their names, and EDN can't spell one like `js{}`. */
export const SYMBOL_TAG = 'cirru/symbol';

/** The name of a record or an enum is its tag in EDN, so it can't be one that means something else. */
export function isTypeName(name: string): boolean {
  return isTagText(name) && !['inst', 'uuid', QUOTE_TAG, BUFFER_TAG, ATOM_TAG].includes(name);
}
