import { stringLiteral } from '../write/literals.js';
import { isKeywordText, isSymbolText } from '../text/names.js';
import { MALFORMED_TOKEN, MappedText } from '../text/mapped-text.js';
import type { Span } from '../text/source.js';
import type { Expression, Leaf, Syntax } from './syntax.js';
import { ATOM_TAG, BUFFER_TAG, isRecordName, QUOTE_TAG } from './tags.js';

/** The Cirru text that a piece of EDN came from. */
export interface Origin extends Span {
  /** Set if the text is no data: words the reason, from the text or its mask. */
  readonly flaw?: (shown: string) => string;
}

type Output = MappedText<Origin>;

const COMMENT_RULE = 'a comment needs a line of its own, or parentheses around it';

const WORDS = new Map([
  ['nil', 'nil'],
  ['true', 'true'],
  ['false', 'false'],
  ['inf', '##Inf'],
  ['-inf', '##-Inf'],
  ['NaN', '##NaN'],
]);

/** The EDN text of the nodes of a Cirru EDN text, with a map back to them. */
export function toEdn(nodes: readonly Syntax[]): Output {
  const output: Output = new MappedText();
  output.append('', { start: 0, end: 0 });
  for (const node of withoutComments(nodes)) addValue(output, node);
  return output;
}

function isLeaf(node: Syntax | undefined): node is Leaf {
  return node !== undefined && 'text' in node;
}

function withoutComments(nodes: readonly Syntax[]): Syntax[] {
  return nodes.filter((node) => isLeaf(node) || !isSemicolon(node.items[0]));
}

function isSemicolon(node: Syntax | undefined): boolean {
  return isLeaf(node) && node.text === ';';
}

function addToken(output: Output, token: string, origin: Origin): void {
  output.append(' ');
  output.append(token, origin);
}

function addCloser(output: Output, closer: string, end: number): void {
  output.append(closer, { start: end, end });
}

function addFlaw(output: Output, { start, end }: Span, flaw: Origin['flaw']): void {
  addToken(output, MALFORMED_TOKEN, { start, end, flaw });
}

function addValue(output: Output, node: Syntax): void {
  if (isLeaf(node)) return addLeaf(output, node);
  const [head, ...rest] = node.items;
  if (!isLeaf(head)) return addFlaw(output, node, () => 'an expression must start with an operator, such as [] or {}');
  // Quoted code keeps its comments, and may be just one.
  const operands = head.text === 'quote' && rest.length === 1 ? rest : withoutComments(rest);
  const place = { head, end: node.end };
  switch (head.text) {
    case '[]':
      return addItems(output, ['[', ']'], place, operands, addValue);
    case '#{}':
      return addItems(output, ['#{', '}'], place, operands, addValue);
    case '{}':
      return addItems(output, ['{', '}'], place, operands, addEntry);
    case '%{}':
      return addRecord(output, node, operands);
    case '::':
      if (operands.length === 0) return addFlaw(output, node, () => 'a tuple needs a tag, as in :: :ok 1');
      return addItems(output, ['(', ')'], place, operands, addValue);
    case 'buf':
      addToken(output, `#${BUFFER_TAG}`, head);
      return addItems(output, ['[', ']'], place, operands, addByte);
    case 'do':
    case 'atom':
    case 'quote':
      if (operands.length !== 1) {
        return addFlaw(output, node, () => `${head.text} takes exactly one value, found ${operands.length}`);
      }
      if (head.text !== 'do') addToken(output, `#${head.text === 'atom' ? ATOM_TAG : QUOTE_TAG}`, head);
      return head.text === 'quote' ? addCode(output, operands[0]) : addValue(output, operands[0]);
    default:
      return addFlaw(output, head, (shown) => notAnOperator(shown, head));
  }
}

function notAnOperator(shown: string, head: Leaf): string {
  const advice = leafToken(head.text) === undefined ? '' : '; a value on a line of its own needs do or , before it';
  return `expected [], {}, #{}, %{}, ::, do, quote, buf or atom to start an expression, found ${shown}${advice}`;
}

function addItems(
  output: Output,
  [opener, closer]: [string, string],
  { head, end }: { head: Span; end: number },
  items: readonly Syntax[],
  addItem: (output: Output, item: Syntax) => void,
): void {
  addToken(output, opener, head);
  for (const item of items) addItem(output, item);
  addCloser(output, closer, end);
}

function addEntry(output: Output, entry: Syntax, addKey = addValue): void {
  const pair = isLeaf(entry) ? [] : withoutComments(entry.items);
  if (pair.length === 2) {
    addKey(output, pair[0]);
    addValue(output, pair[1]);
  } else if (pair.length > 2) {
    const advice = pair.some(isSemicolon)
      ? COMMENT_RULE
      : 'put $ before a collection, and quotes around a string with spaces';
    addKey(output, pair[0]);
    addFlaw(output, { start: pair[1].start, end: entry.end }, () => `a key takes exactly one value: ${advice}`);
  } else {
    addFlaw(output, entry, (shown) => `expected a key and its value, as in (:a 1), found ${shown}`);
    addToken(output, 'nil', { start: entry.end, end: entry.end });
  }
}

/** Older files write a record's name and fields without a colon. */
function bareName(leaf: Leaf): string {
  return leaf.text.replace(/^:/, '');
}

function addRecord(output: Output, record: Expression, [name, ...fields]: readonly Syntax[]): void {
  if (!isLeaf(name) || fields.length === 0) {
    return addFlaw(output, record, () => 'a record needs a name and at least one field, as in %{} :Point (:x 1)');
  }
  if (!isRecordName(bareName(name))) return addFlaw(output, name, (shown) => `${shown} can't be a record's tag in EDN`);
  addToken(output, `#${bareName(name)}`, name);
  addItems(output, ['{', '}'], { head: name, end: record.end }, fields, (_, field) =>
    addEntry(output, field, addFieldName),
  );
}

function addFieldName(output: Output, node: Syntax): void {
  if (isLeaf(node) && /^[^|"']/.test(node.text)) addLeaf(output, { ...node, text: `:${bareName(node)}` });
  else addFlaw(output, node, (shown) => `expected a keyword to name a record's field, found ${shown}`);
}

function addByte(output: Output, node: Syntax): void {
  if (isLeaf(node) && /^[\da-f]{2}$/i.test(node.text)) addToken(output, String(parseInt(node.text, 16)), node);
  else addFlaw(output, node, (shown) => `expected a byte as two hex digits, found ${shown}`);
}

function addCode(output: Output, node: Syntax): void {
  if (isLeaf(node)) return addToken(output, stringLiteral(node.text), node);
  addToken(output, '[', { start: node.start, end: node.start });
  for (const item of node.items) addCode(output, item);
  addCloser(output, ']', node.end);
}

function addLeaf(output: Output, leaf: Leaf): void {
  const token = leafToken(leaf.text);
  if (token !== undefined) return addToken(output, token, leaf);
  if (isSemicolon(leaf)) return addFlaw(output, leaf, () => COMMENT_RULE);
  const noun = leaf.text[0] === ':' ? 'keyword' : leaf.text[0] === "'" ? 'symbol' : undefined;
  addFlaw(output, leaf, (shown) =>
    noun
      ? `${shown} is not a valid ${noun} in EDN`
      : `${shown} is not a value: a string starts with |, a keyword with : and a symbol with '`,
  );
}

function leafToken(text: string): string | undefined {
  const rest = text.slice(1);
  if (text[0] === '|' || text[0] === '"') return stringLiteral(rest);
  if (text[0] === ':') return isKeywordText(rest) ? text : undefined;
  if (text[0] === "'") return isSymbolText(rest) ? rest : undefined;
  return WORDS.get(text) ?? numberToken(text);
}

/** Cirru's numbers are all decimal, so a leading zero must go before EDN takes it for octal. */
function numberToken(text: string): string | undefined {
  const parts = /^([+-]?)(?=\.?\d)(\d*)((?:\.\d*)?(?:e[+-]?\d+)?)$/i.exec(text);
  if (parts === null) return undefined;
  const [, sign, whole, rest] = parts;
  return sign + (whole.replace(/^0+/, '') || '0') + rest;
}
