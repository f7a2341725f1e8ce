import type { Writer } from '../write/writer.js';
import type { CirruNode } from './syntax.js';

const WIDTH = 80;
const ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Whether a leaf can be written; if not, the writer says why. */
export function checkLeaf(writer: Writer, leaf: string): boolean {
  if (leaf === '$') {
    writer.refuse('unwritable', leaf, () => 'Cirru has no way to write the leaf $: even in quotes it is an operator');
  } else if (/\p{Cs}/u.test(leaf)) {
    writer.refuse('unwritable', leaf, (shown) => `${shown} holds half a surrogate pair, which Cirru has no escape for`);
  }
  return writer.refusal === undefined;
}

/** Whether a user's value is a tree that can be written; if not, the writer says why and where. */
export function checkTree(writer: Writer, tree: unknown): boolean {
  if (!Array.isArray(tree)) {
    writer.mismatch('an array of strings and arrays', tree);
    return false;
  }
  for (const [index, node] of (tree as unknown[]).entries()) {
    const { depth } = writer;
    if (!(typeof node === 'string' ? checkLeaf(writer, node) : writer.descend() && checkTree(writer, node))) {
      writer.within(tree, index);
      return false;
    }
    writer.depth = depth;
  }
  return true;
}

function leafText(leaf: string): string {
  return /^[^\s"()\p{C}]+$/u.test(leaf) ? leaf : `"${leaf.replace(/["\\\n\r\t]/g, (char) => ESCAPES[char])}"`;
}

function isLeaf(node: CirruNode): node is string {
  return typeof node === 'string';
}

/** A comma that starts an expression would unfold it, so that one is itself unfolded from `(, ,)`. */
function itemText(node: CirruNode, index: number): string {
  if (!isLeaf(node)) return `(${node.map(itemText).join(' ')})`;
  return node === ',' && index === 0 ? '(, ,)' : leafText(node);
}

/** Whether the item stays on its expression's line: the head, a leaf, or a short expression that leaves follow. */
function staysInLine(items: readonly CirruNode[], index: number, column: number): boolean {
  const node = items[index];
  if (index === 0 || node.length === 0) return true;
  if (isLeaf(node)) return index === 1 || column + node.length < WIDTH;
  return typeof items[index + 1] === 'string' && node.every(isLeaf) && column + node.join(' ').length + 2 < WIDTH;
}

/** Adds the lines of a non-empty expression. Its first line starts with `lead`, and the others with `indent`. */
function addExpression(lines: string[], items: readonly CirruNode[], lead: string, indent: string): void {
  let line = lead;
  let index = 0;
  for (; index < items.length && staysInLine(items, index, line.length); index++) {
    line += (index > 0 ? ' ' : '') + itemText(items[index], index);
  }
  const rest = items.slice(index);
  const folds = rest.length === 1 && !lead.endsWith('$ ');
  if (folds && !isLeaf(rest[0])) return addExpression(lines, rest[0], `${line} $ `, indent);
  lines.push(line);
  addLines(lines, rest, indent);
}

/** Adds each expression on a line of its own, and the rest on lines that start with a comma. */
function addLines(lines: string[], items: readonly CirruNode[], indent: string): void {
  let unfolding = false;
  for (const node of items) {
    if (!isLeaf(node) && node.length > 0) {
      addExpression(lines, node, indent, `${indent}  `);
      unfolding = false;
      continue;
    }
    const text = isLeaf(node) ? leafText(node) : '()';
    if (unfolding && lines[lines.length - 1].length + text.length < WIDTH) lines[lines.length - 1] += ` ${text}`;
    else lines.push(`${indent}, ${text}`);
    unfolding = true;
  }
}

/** Lays out a tree whose leaves are known to be writable. */
export function layOutTree(tree: readonly CirruNode[]): string {
  const lines: string[] = [];
  addLines(lines, tree, '');
  return lines.map((line) => `${line}\n`).join('');
}
