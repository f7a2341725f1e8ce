import { Kind } from '../../edn/scan/kind.js';
import { expectation, once } from './codec.js';
import { checkSchema, type Direction, Schema } from './schema.js';

/**
 * A schema that is looked up on first use, so that it can hold itself.
 *
 * @example
 * type Tree = { children: Tree[] };
 * const tree: Schema<Tree> = lazy('Tree', () => mapOf({ children: vectorOf(tree) }));
 */
export function lazy<A, Way extends Direction, Sparse = never>(
  name: string,
  define: () => Schema<A, Way, boolean, Sparse>,
): Schema<A, Way, boolean, Sparse> {
  if (typeof define !== 'function') throw new TypeError("lazy takes a name and a function: lazy('Node', () => …)");
  const resolve = once(() => checkSchema(define(), `what lazy('${name}') returns`));
  let asking = false;
  /** A schema that starts with itself would ask itself for ever. */
  const ask = <Answer>(question: () => Answer, circular: Answer): Answer => {
    if (asking) return circular;
    asking = true;
    try {
      return question();
    } finally {
      asking = false;
    }
  };
  return new Schema(
    { kind: 'lazy', name, resolve },
    {
      read: (cursor, code) => resolve().read(cursor, code),
      write: (writer, value) => resolve().write(writer, value),
      starts: () => ask(() => resolve().codec.starts(), Kind.Element),
      expected: () => ask(() => expectation(resolve()), name),
    },
  );
}
