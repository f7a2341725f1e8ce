import { EdnSet } from '../values/collections.js';
import { Cursor } from '../scan/cursor.js';
import { type IssueCode, messageOf, type Path } from '../errors/error.js';
import { explainFaults } from '../read/explain-faults.js';
import { layOut } from '../write/line-layout.js';
import { stringLiteral } from '../write/literals.js';
import { isKeywordText, isLenientName, isSymbolText, isTagText } from '../text/names.js';
import { type Limits, tooDeep, tooLong, tooManyDigits } from '../scan/options.js';
import { readSource } from '../read/read-value.js';
import { readUntilFatal } from '../read/read-input.js';
import { clip } from '../text/source.js';
import { readOne } from '../read/structure.js';
import { LARGE } from '../stream/frame.js';
import { readBack } from '../write/writer.js';
import {
  EDN_MARK,
  ESCAPE_MARK,
  KEYWORD_MARK,
  LIST_MARK,
  SET_MARK,
  startsWithMark,
  TAG_MARK,
} from './lossless-marks.js';
import { kebabCase } from './key-case.js';
import { ednNumber } from './numbers.js';

export interface BuildOptions {
  readonly lossless?: boolean;
  readonly pretty?: boolean;
  /** Writes the keys that become keywords in kebab case. */
  readonly keys?: 'kebab';
  /** Takes the names that only lenient reading does, in the lossless form. */
  readonly lenient?: boolean;
  readonly limits: Required<Limits>;
}

/** An array or an object that is not yet closed. */
interface Open {
  /** In EDN: a bracket, or a tag and a space. */
  opener: string;
  closer: string;
  /** The EDN of the items, or of the keys and values, that are not yet written. */
  parts: string[];
  size: number;
  /** How many items or values it has had, and the last key. */
  count: number;
  key: string | undefined;
  seen: Set<unknown> | undefined;
  /** Its opener and first items are already written. */
  spilled: boolean;
}

/** Builds EDN text from the parts of valid JSON, in their order. */
export class EdnBuilder {
  private readonly open: Open[] = [];
  private output = '';

  /** `refuse` throws an error that points at the JSON token being added. */
  constructor(
    private readonly options: BuildOptions,
    private readonly refuse: (code: IssueCode, message: string) => never,
  ) {}

  /** The way to the value being read. */
  get path(): Path {
    return this.open.flatMap(({ opener, key, count }) => (opener === '{' ? (key ?? []) : count));
  }

  /** The text that is ready since the last call. */
  take(): string {
    const { output } = this;
    this.output = '';
    return output;
  }

  begin(opener: '[' | '{'): void {
    const { depth } = this.options.limits;
    if (this.open.length >= depth) this.refuse('limit', tooDeep(depth));
    // Keys that are written as EDN may be equal though their texts differ.
    const seen = opener === '[' ? undefined : this.options.lossless ? new EdnSet() : new Set();
    const closer = opener === '[' ? ']' : '}';
    this.open.push({ opener, closer, parts: [], size: 0, count: 0, key: undefined, seen, spilled: false });
  }

  end(): void {
    const { opener, closer, parts, spilled } = this.open.pop() as Open;
    if (spilled) {
      this.output += `${closer}\n`;
      return;
    }
    if (closer === '' && parts.length !== 1) this.refuse('length', `the tag ${opener}takes exactly one value`);
    const edn = opener + parts.join(' ') + closer;
    this.add(closer === '' && /^#(inst|uuid) /.test(opener) ? this.checked(edn) : edn);
  }

  addKey(name: string): void {
    const parent = this.open[this.open.length - 1];
    const isKeyword = !this.options.lossless && isKeywordText(name) && !/\p{C}/u.test(name);
    const recased = isKeyword && this.options.keys ? kebabCase(name) : name;
    const key = isKeyword ? `:${recased}` : this.stringEdn(name);
    this.checkNew(
      parent,
      key,
      'key',
      this.options.keys && `: an earlier key gives the same as ${clip(stringLiteral(name))}`,
    );
    parent.key = key;
    parent.parts.push(key);
  }

  addString(text: string): void {
    const parent = this.open.at(-1);
    const isFirst = parent?.opener === '[' && parent.count === 0;
    if (!(this.options.lossless && isFirst && retype(parent, text))) this.add(this.stringEdn(text));
  }

  addNumber(token: string): void {
    const { digits } = this.options.limits;
    if (token.length > digits && token.replace(/\D/g, '').length > digits) {
      this.refuse('limit', tooManyDigits(digits));
    }
    let edn: string;
    try {
      edn = ednNumber(token);
    } catch (thrown) {
      this.refuse('range', `${clip(token)} is too large for EDN: ${messageOf(thrown)}`);
    }
    this.add(edn);
  }

  /** Adds the EDN of a whole value. */
  add(edn: string): void {
    const parent = this.open.at(-1);
    if (parent === undefined) {
      this.output += `${this.options.pretty ? layOut(edn) : edn}\n`;
      return;
    }
    if (parent.opener === '#{') this.checkNew(parent, edn, 'set item');
    parent.parts.push(edn);
    parent.size += edn.length;
    parent.count++;
    parent.key = undefined;
    const { elementSize } = this.options.limits;
    if (this.open.length === 1 && /[[(]/.test(parent.opener) && (parent.spilled || parent.size > LARGE)) {
      this.spill(parent);
    } else if (parent.size > elementSize) {
      this.refuse('limit', tooLong(elementSize));
    }
  }

  private spill(outer: Open): void {
    const { pretty } = this.options;
    for (const item of outer.parts.splice(0)) {
      // Laid out within a bracket, the item's later lines are indented as they must be.
      const text = pretty ? layOut(`[${item}]`).slice(1, -1) : item;
      this.output += (outer.spilled ? (pretty ? '\n ' : ' ') : outer.opener) + text;
      outer.spilled = true;
    }
  }

  private checkNew({ seen }: Open, edn: string, what: string, why = ''): void {
    const known = seen as Set<unknown>;
    const identity = known instanceof EdnSet ? readBack(edn) : edn;
    if (known.size === known.add(identity).size) this.refuse('duplicate', `duplicate ${what} ${clip(edn)}${why}`);
  }

  private stringEdn(text: string): string {
    if (!this.options.lossless || !startsWithMark(text)) return stringLiteral(text);
    const [mark, rest] = [text[0], text.slice(1)];
    if (mark === ESCAPE_MARK) return stringLiteral(rest);
    if (mark === EDN_MARK) return this.checked(rest);
    const [noun, token] = mark === KEYWORD_MARK ? ['keyword', text] : ['symbol', rest];
    if (mark === KEYWORD_MARK ? isKeywordText(rest) : isSymbolText(rest)) return token;
    const isLenient = isLenientName(token) && (mark === KEYWORD_MARK || token[0] !== ':');
    if (isLenient && this.options.lenient) return token;
    const advice = isLenient ? 'the option lenient reads it' : 'for a string, put \\\\ first';
    this.refuse('value', `${clip(stringLiteral(text))} is not a valid ${noun}; ${advice}`);
  }

  /** The one element of a text, without any comment around it that would swallow what follows. */
  private checked(text: string): string {
    const cursor = new Cursor(text, this.options.limits, this.options.lenient);
    cursor.depth = this.open.length;
    const element = readUntilFatal(cursor, () => readOne(cursor, readSource));
    if (cursor.faultCount === 0) return element as string;
    const [{ code, message }] = explainFaults(cursor, { text });
    this.refuse(code, `this is not the EDN of one element: ${message}`);
  }
}

/** Makes an array a list, a set or a tagged element, if its first item is the mark of one. */
function retype(array: Open, first: string): boolean {
  const tag = first.slice(TAG_MARK.length);
  if (first === LIST_MARK) Object.assign(array, { opener: '(', closer: ')' });
  else if (first === SET_MARK) Object.assign(array, { opener: '#{', closer: '}', seen: new EdnSet() });
  else if (first.startsWith(TAG_MARK) && isTagText(tag)) Object.assign(array, { opener: `#${tag} `, closer: '' });
  else return false;
  array.count++;
  return true;
}
