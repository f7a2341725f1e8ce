import type { Any, Codec } from '../../combinators/core/codec.js';
import { isStackOverflow } from '../../edn/read/read-input.js';
import { ABORT, type Cursor } from '../../edn/scan/cursor.js';
import { forgetAttempts } from '../../combinators/core/attempt.js';
import { LONGEST_NUMBER } from './read-scalars.js';

/** The cursor that the outermost compiled schema is reading, and whether that is its second, ordinary read. */
let busy: Cursor | undefined;
let isRetry = false;

/**
 * Reads quietly with generated code, and after a fault again with the ordinary codec, which words the issues. Only
 * the outermost compiled schema goes back, so no element is read more than twice.
 */
export function retrying(fast: () => Any, ordinary: Codec): Codec['read'] {
  return function read(cursor, code) {
    if (cursor === busy) return isRetry ? ordinary.read.call(this, cursor, code) : fast().read(cursor, code);
    if (cursor.variables || cursor.bailed || cursor.limits.digits < LONGEST_NUMBER) {
      return ordinary.read.call(this, cursor, code);
    }
    const { pos, depth, quiet, faultCount, fatalFault, speculation, discarding } = cursor;
    const outer = busy;
    const outerIsRetry = isRetry;
    busy = cursor;
    isRetry = false;
    try {
      try {
        cursor.quiet = true;
        const value = fast().read(cursor, code);
        if (!cursor.bailed) return value;
      } catch (thrown) {
        if (thrown !== ABORT && !isStackOverflow(thrown)) throw thrown;
      } finally {
        cursor.quiet = quiet;
      }
      Object.assign(cursor, { pos, depth, faultCount, fatalFault, speculation, discarding, bailed: false });
      forgetAttempts(cursor);
      isRetry = true;
      return ordinary.read.call(this, cursor, code);
    } finally {
      busy = outer;
      isRetry = outerIsRetry;
    }
  };
}
