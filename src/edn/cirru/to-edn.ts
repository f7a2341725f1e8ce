import { stringLiteral } from '../write/literals.js';
import { MALFORMED_TOKEN, MappedText } from '../text/mapped-text.js';
import type { Span } from '../text/source.js';
import { leafToken, numberReadings, type Readings, variantReadings } from './leaves.js';
import type { Expression, Leaf, Syntax } from './syntax.js';
import { ATOM_TAG, BUFFER_TAG, isTypeName, QUOTE_TAG, SYMBOL_TAG } from './tags.js';

/** The Cirru text that a piece of EDN came from. */
export interface Origin extends Span {
  /** Set if the text is no data: words the reason, from the text or its mask. */
  readonly flaw?: (shown: string) => string;
}

/** Picks the EDN for a leaf that has two meanings. */
export type Choose = (readings: Readings, leaf: Leaf) => string;

class Output extends MappedText<Origin> {
  constructor(readonly choose: Choose) {
    super();
  }
}

const COMMENT_RULE = 'a comment needs a line of its own, or parentheses around it';

/** The EDN text of the nodes of a Cirru EDN text, with a map back to them. */
export function toEdn(nodes: readonly Syntax[], choose: Choose): MappedText<Origin> {
  const output = new Output(choose);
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
      return addItems(output, ['{', '}'], place, operands, (_, entry) => addEntry(output, entry, addMapKey));
    case '%{}':
      return addRecord(output, node, operands);
    case '::':
      if (operands.length === 0) return addFlaw(output, node, () => 'a tuple needs a tag, as in :: :ok 1');
      return addItems(output, ['(', ')'], place, operands, addTupleItem);
    case '%::':
      return addEnum(output, node, operands);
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
  return `expected [], {}, #{}, %{}, ::, %::, do, quote, buf or atom to start an expression, found ${shown}${advice}`;
}

function addItems(
  output: Output,
  [opener, closer]: [string, string],
  { head, end }: { head: Span; end: number },
  items: readonly Syntax[],
  addItem: (output: Output, item: Syntax, index: number) => void,
): void {
  addToken(output, opener, head);
  items.forEach((item, index) => addItem(output, item, index));
  addCloser(output, closer, end);
}

function addEntry(output: Output, entry: Syntax, addKey: typeof addValue): void {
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

function addMapKey(output: Output, node: Syntax): void {
  if (!isLeaf(node) || !/^'[^]/.test(node.text) || leafToken(node.text) !== undefined) return addValue(output, node);
  addToken(output, `#${SYMBOL_TAG} ${stringLiteral(node.text.slice(1))}`, node);
}

/** Calcit writes a type's name as a symbol; it used to write a keyword, and before that the bare name. */
function bareName(leaf: Leaf): string {
  return leaf.text.replace(/^[:']/, '');
}

/** Adds the name of a record or an enum as a tag, or else a flaw. */
function addTypeName(output: Output, name: Leaf, noun: string): boolean {
  const isValid = isTypeName(bareName(name));
  if (isValid) addToken(output, `#${bareName(name)}`, name);
  else addFlaw(output, name, (shown) => `${shown} can't be ${noun}'s tag in EDN`);
  return isValid;
}

function addRecord(output: Output, record: Expression, [name, ...fields]: readonly Syntax[]): void {
  if (!isLeaf(name) || fields.length === 0) {
    return addFlaw(output, record, () => 'a record needs a name and at least one field, as in %{} :Point (:x 1)');
  }
  if (!addTypeName(output, name, 'a record')) return;
  addItems(output, ['{', '}'], { head: name, end: record.end }, fields, (_, field) =>
    addEntry(output, field, addFieldName),
  );
}

function addFieldName(output: Output, node: Syntax): void {
  if (isLeaf(node) && /^[^|"]/.test(node.text)) addLeaf(output, { ...node, text: `:${bareName(node)}` });
  else addFlaw(output, node, (shown) => `expected a keyword to name a record's field, found ${shown}`);
}

function addEnum(output: Output, whole: Expression, [name, ...items]: readonly Syntax[]): void {
  if (!isLeaf(name) || !isLeaf(items[0]) || !/^[:']/.test(items[0].text)) {
    return addFlaw(output, whole, () => "an enum needs a name and a variant, as in %:: 'Result 'ok 1");
  }
  if (!addTypeName(output, name, 'an enum')) return;
  addItems(output, ['(', ')'], { head: name, end: whole.end }, items, addTupleItem);
}

function addTupleItem(output: Output, node: Syntax, index: number): void {
  if (index === 0 && isLeaf(node)) addLeaf(output, node, variantReadings(node.text));
  else addValue(output, node);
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

function addLeaf(output: Output, leaf: Leaf, readings = numberReadings(leaf.text)): void {
  const token = readings ? output.choose(readings, leaf) : leafToken(leaf.text);
  if (token !== undefined) return addToken(output, token, leaf);
  if (isSemicolon(leaf)) return addFlaw(output, leaf, () => COMMENT_RULE);
  const noun = leaf.text[0] === ':' ? 'keyword' : leaf.text[0] === "'" ? 'symbol' : undefined;
  addFlaw(output, leaf, (shown) =>
    noun
      ? `${shown} is not a valid ${noun} in EDN`
      : `${shown} is not a value: a string starts with |, a keyword with : and a symbol with '`,
  );
}
