import { isSymbolText } from '../text/names.js';
import { clip, MASK } from '../text/source.js';
import { Decimal, Ratio } from '../values/exact-numbers.js';
import { floatLiteral } from '../write/literals.js';
import { printValue } from '../write/print-value.js';
import { Char, EdnSymbol, type EdnValue, Float, Keyword, List, Tagged, Uuid } from '../values/values.js';
import { Writer } from '../write/writer.js';
import { checkLeaf, checkTree, layOutTree } from './write-tree.js';
import type { CirruNode } from './syntax.js';
import { ATOM_TAG, BUFFER_TAG, QUOTE_TAG, SYMBOL_TAG } from './tags.js';

/** The Cirru EDN of a value. It means nothing once the writer has a refusal. */
export function fromEdn(writer: Writer, value: EdnValue): CirruNode {
  if (Array.isArray(value)) return ['[]', ...itemsOf(writer, value, value)];
  if (value instanceof List) {
    return [value.items[0] instanceof Keyword ? '::' : '[]', ...itemsOf(writer, value, value.items)];
  }
  if (value instanceof Set) {
    const items = itemsOf(writer, value, [...value]);
    checkDistinct(writer, items, 'set items');
    return ['#{}', ...items];
  }
  if (value instanceof Map) {
    const entries = entriesOf(writer, value);
    checkDistinct(
      writer,
      entries.map(([key]) => key),
      'keys',
    );
    return ['{}', ...entries];
  }
  if (value instanceof Tagged) return taggedNode(writer, value);
  const leaf = leafOf(writer, value);
  checkLeaf(writer, leaf);
  return leaf;
}

function refuse(writer: Writer, reason: string): string {
  return writer.refuse('unwritable', undefined, () => reason);
}

function leafOf(writer: Writer, value: EdnValue): string {
  if (value === null) return 'nil';
  if (typeof value === 'string') return `|${value}`;
  if (typeof value === 'boolean' || value instanceof Keyword) return value.toString();
  if (value instanceof EdnSymbol) return `'${value.text}`;
  if (value instanceof Float) return floatLiteral(value.value);
  if (typeof value === 'number') return numberLeaf(value);
  if (typeof value !== 'bigint') return refuse(writer, `Cirru has no ${pluralName(value)}`);
  if (Number.isFinite(Number(value)) && BigInt(Number(value)) === value) return String(value);
  return refuse(writer, "Cirru's numbers are doubles, which would round this integer");
}

function numberLeaf(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'inf');
  return Number.isSafeInteger(value) ? String(value) : floatLiteral(value);
}

function pluralName(value: EdnValue): string {
  if (value instanceof Decimal) return 'exact decimals';
  if (value instanceof Ratio) return 'ratios';
  if (value instanceof Char) return 'characters';
  return value instanceof Uuid ? 'UUIDs' : 'instants';
}

function itemsOf(writer: Writer, owner: object, items: readonly EdnValue[]): CirruNode[] {
  const nodes: CirruNode[] = [];
  for (let index = 0; index < items.length && !writer.refusal; index++) {
    nodes.push(fromEdn(writer, items[index]));
    if (writer.refusal) writer.within(owner, index);
  }
  return nodes;
}

function keyOf(writer: Writer, key: EdnValue): CirruNode {
  const name: unknown = key instanceof Tagged && key.tag === SYMBOL_TAG && key.value;
  if (typeof name !== 'string' || name === '' || isSymbolText(name)) return fromEdn(writer, key);
  checkLeaf(writer, `'${name}`);
  return `'${name}`;
}

function entriesOf(writer: Writer, map: Map<EdnValue, EdnValue>): CirruNode[] {
  const entries: CirruNode[] = [];
  for (const [key, value] of map) {
    const keyNode = keyOf(writer, key);
    if (writer.refusal) {
      // Issues give no path into a key.
      writer.refusal = { ...writer.refusal, steps: [] };
      break;
    }
    entries.push([keyNode, fromEdn(writer, value)]);
    if (writer.refusal) {
      writer.within(map, printValue(new Writer(Infinity), key));
      break;
    }
  }
  return entries;
}

/** A text that is the same for all nodes that Calcit takes for one value. */
function identityOf(node: CirruNode): string {
  if (typeof node === 'string') return /^-?\d/.test(node) ? String(Number(node)) : JSON.stringify(node);
  if (node[0] === 'quote' || node[0] === 'buf') return JSON.stringify(node);
  const parts = node.map(identityOf);
  return `(${(node[0] === '#{}' || node[0] === '{}' || node[0] === '%{}' ? parts.sort() : parts).join(' ')})`;
}

function checkDistinct(writer: Writer, nodes: readonly CirruNode[], what: 'keys' | 'set items'): void {
  const seen = new Set<string>();
  if (writer.refusal || nodes.length < 2) return;
  const twice = nodes.findIndex((node) => seen.size === seen.add(identityOf(node)).size);
  if (twice < 0) return;
  const text = clip(layOutTree([[nodes[twice]].flat()]).trim());
  const say = (secret: boolean): string =>
    `Cirru has one kind of number, so two ${what} would both be ${secret ? MASK : text}`;
  writer.refuse('duplicate', undefined, (_, secret) => say(secret));
}

function isByte(value: EdnValue): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 0xff;
}

function taggedNode(writer: Writer, { tag, value }: Tagged): CirruNode {
  if (tag === ATOM_TAG) return ['atom', fromEdn(writer, value)];
  if (tag === QUOTE_TAG) {
    if (typeof value === 'string') checkLeaf(writer, value);
    else checkTree(writer, value);
    return ['quote', value as CirruNode];
  }
  if (tag === BUFFER_TAG) {
    if (!Array.isArray(value) || !value.every(isByte)) return refuse(writer, `#${tag} takes integers from 0 to 255`);
    return ['buf', ...value.map((byte) => byte.toString(16).padStart(2, '0'))];
  }
  if (value instanceof Map && value.size > 0 && [...value.keys()].every((key) => key instanceof Keyword)) {
    return ['%{}', `:${tag}`, ...entriesOf(writer, value)];
  }
  const items = value instanceof List ? value.items : value;
  if (Array.isArray(items) && items[0] instanceof Keyword) return ['%::', `:${tag}`, ...itemsOf(writer, items, items)];
  const forms = 'on a map of keyword fields or a sequence that starts with a keyword';
  return refuse(writer, `Cirru has no tagged elements but records and enums, and #${tag} is not ${forms}`);
}
