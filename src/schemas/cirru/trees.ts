import { checkTree, layOutTree } from '../../edn/cirru/write-tree.js';
import { type CirruOptions, sourceOf } from '../../edn/cirru/read-input.js';
import { type CirruNode, parseSyntax, treeOf } from '../../edn/cirru/syntax.js';
import { type TextOrBytes, resolveLimits, type WriteOptions } from '../../edn/scan/options.js';
import { writeOrThrow } from '../../edn/write/writer.js';

/**
 * Reads Cirru text as a tree: an array for each expression, and a string for each leaf. Throws an `EdnError`.
 *
 * @example
 * parseCirru('print $ + 1 2'); // [['print', ['+', '1', '2']]]
 */
export function parseCirru(input: TextOrBytes, options?: CirruOptions): CirruNode[] {
  return treeOf(parseSyntax(sourceOf(input, options?.file), resolveLimits(options?.limits).depth));
}

/**
 * Writes a tree as text that {@link parseCirru} reads back. Throws an `EdnError` for a tree that has no such text.
 *
 * @example
 * formatCirru([['print', ['+', '1', '2']]]); // 'print $ + 1 2\n'
 */
export function formatCirru(tree: readonly CirruNode[], options?: Pick<WriteOptions, 'limits'>): string {
  return writeOrThrow({ limits: options?.limits }, (writer) => (checkTree(writer, tree) ? layOutTree(tree) : ''));
}
