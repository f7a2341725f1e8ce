import { Code } from '../text/chars.js';
import type { Cursor } from '../scan/cursor.js';
import { messageOf } from '../errors/error.js';
import { Kind } from '../scan/kind.js';
import { stringLiteral } from '../write/literals.js';
import { readKey, readValue, reportDuplicate, scalarValue, skip } from '../read/read-value.js';
import { likelyKinds, scan } from '../scan/scanner.js';
import { closerOf, enterPrefix, nextItem, nextValue } from '../read/structure.js';
import type { Transform } from '../stream/pull.js';
import { EdnSet } from '../values/collections.js';
import { type EdnValue, Keyword, type TagHandlers } from '../values/values.js';
import { ownCursor } from '../write/writer.js';
import type { JsonForm } from './forms.js';
import { camelCase } from './key-case.js';

/** A user's tag handlers. They work on text, since their values may be those of another copy of this package. */
export interface Readers {
  readonly tags: NonNullable<TagHandlers['tags']>;
  /** The EDN of an element after its handlers have run. What it throws says why they failed. */
  rewrite(edn: string): string;
}

export interface JsonOptions {
  readonly form: JsonForm;
  readonly pretty?: boolean;
  readonly readers?: Readers;
  /** Writes keyword keys in camel case. */
  readonly keys?: 'camel';
}

/** Turns each element into JSON and a line feed. */
export function jsonTransform(options: JsonOptions): Transform {
  const converter = new JsonConverter(options);
  let marks: string[] = [];
  const item = (json: string, index: number): string => (index > 0 ? ',' : '') + converter.lineBreak(1) + json;
  return {
    element: (cursor, code) => `${converter.convert(cursor, code, 0)}\n`,
    large: {
      open({ text }) {
        marks = options.form.marks(text === '(' ? Kind.List : Kind.Vector);
        return `[${marks.map(item).join('')}`;
      },
      item: (cursor, code, index) => item(converter.convert(cursor, code, 1), marks.length + index),
      close: (_, count) => `${marks.length + count > 0 ? converter.lineBreak(0) : ''}]\n`,
    },
    isRepeatable: () => options.readers === undefined,
  };
}

function sayCollision(shown: string): string {
  return `duplicate key ${shown}: an earlier key gives the same JSON property`;
}

/** Turns EDN into JSON token by token, so that a number keeps digits that no JavaScript value would. */
class JsonConverter {
  private readonly form: JsonForm;
  private readonly colon: string;

  constructor(private readonly options: JsonOptions) {
    this.form = options.form;
    this.colon = options.pretty ? ': ' : ':';
  }

  /** Checks an element and gives its JSON, indented for this level of nesting. After a fault, that means nothing. */
  convert(cursor: Cursor, code: number, level: number): string {
    cursor.handlers = this.options.readers;
    return this.element(cursor, code, level);
  }

  /** What stands before an item or a closing bracket at this level. */
  lineBreak(level: number): string {
    return this.options.pretty ? `\n${'  '.repeat(level)}` : '';
  }

  private element(cursor: Cursor, code: number, level: number): string {
    const kind = scan(cursor, code);
    if (kind === Kind.Tag) return this.tagged(cursor, level);
    if (!(kind & Kind.Collection)) return this.scalar(cursor, kind);
    cursor.descend(cursor.start);
    return kind === Kind.Map ? this.object(cursor, level) : this.array(cursor, kind, level);
  }

  private scalar(cursor: Cursor, kind: Kind): string {
    return kind & Kind.Element && !cursor.bailed ? this.form.scalar(cursor, kind) : '';
  }

  private array(cursor: Cursor, kind: Kind, level: number): string {
    const { start } = cursor;
    const parts = this.form.marks(kind);
    const members = kind === Kind.Set ? new EdnSet() : undefined;
    for (let code; (code = nextItem(cursor, start, closerOf(kind))) !== Code.Closed;) {
      parts.push(members ? this.member(cursor, code, level + 1, members) : this.element(cursor, code, level + 1));
    }
    return this.enclose('[]', parts, level);
  }

  /** Finding a set's duplicates takes the items' values, which only a scalar's token gives on the way. */
  private member(cursor: Cursor, code: number, level: number, members: EdnSet): string {
    const { pos: start, faultCount } = cursor;
    const nests = likelyKinds(cursor, code) & (Kind.Collection | Kind.Tag);
    const kind = nests ? undefined : scan(cursor, code);
    const value = kind === undefined ? readValue(cursor, code) : scalarValue(cursor, kind);
    if (members.size === members.add(value).size) reportDuplicate(cursor, 'set item', start, cursor.pos);
    if (cursor.faultCount !== faultCount) return '';
    if (kind !== undefined) return this.scalar(cursor, kind);
    cursor.pos = start;
    return this.element(cursor, code, level);
  }

  private object(cursor: Cursor, level: number): string {
    const { start } = cursor;
    const namespace = cursor.value as string | undefined;
    const keysByName = new Map<string, EdnValue>();
    // Other keys can be equal though their names differ: [1] and (1).
    let otherKeys: EdnSet | undefined;
    const parts: string[] = [];
    for (let code; (code = nextItem(cursor, start, Code.CloseBrace)) !== Code.Closed;) {
      const { pos: keyStart, faultCount } = cursor;
      const key = readKey(cursor, code, namespace);
      const keyEnd = cursor.pos;
      const name = cursor.faultCount === faultCount ? this.nameOf(cursor, key, keyStart) : undefined;
      const value = this.element(cursor, nextValue(cursor, start, keyStart), level + 1);
      if (name === undefined) continue;
      const earlier = keysByName.get(name);
      const isPlain = code === Code.Colon || code === Code.Quote;
      const repeats = isPlain ? earlier === key : (otherKeys ??= new EdnSet()).size === otherKeys.add(key).size;
      if (repeats) reportDuplicate(cursor, 'key', keyStart, keyEnd);
      else if (earlier !== undefined) cursor.report('duplicate', keyStart, keyEnd, sayCollision);
      keysByName.set(name, key);
      parts.push(stringLiteral(name) + this.colon + value);
    }
    return this.enclose('{}', parts, level);
  }

  /** The property for the key that runs from `start` to the cursor. */
  private nameOf(cursor: Cursor, key: EdnValue, start: number): string {
    const mayHoldTag = cursor.handlers && /^[#[({]/.test(cursor.text[start]);
    const rewritten = mayHoldTag ? this.rewrite(cursor, start) : undefined;
    const name = this.form.name(rewritten ? readValue(rewritten, rewritten.text.charCodeAt(0)) : key);
    return this.options.keys && key instanceof Keyword ? camelCase(name) : name;
  }

  private tagged(cursor: Cursor, level: number): string {
    const { start, handlers, faultCount } = cursor;
    const tag = cursor.value as string;
    if (handlers?.tags && Object.hasOwn(handlers.tags, tag)) {
      cursor.pos = start;
      skip(cursor, Code.Hash);
      const rewritten = cursor.faultCount === faultCount ? this.rewrite(cursor, start) : undefined;
      if (rewritten === undefined) return '';
      const json = this.element(rewritten, rewritten.text.charCodeAt(0), level);
      if (rewritten.faultCount > 0) {
        cursor.report('duplicate', start, cursor.pos, () => `in what #${tag} gives, two keys are one JSON property`);
      }
      return json;
    }
    if (tag === 'inst' || tag === 'uuid') {
      cursor.pos = start;
      const value = readValue(cursor, Code.Hash);
      return cursor.faultCount === faultCount ? stringLiteral(this.form.name(value)) : '';
    }
    const json = this.element(cursor, enterPrefix(cursor, start), level + 1);
    cursor.depth--;
    const { brackets, parts } = this.form.tagged(tag, json, this.colon);
    return this.enclose(brackets, parts, level);
  }

  /** A cursor over what the readers make of the element that runs from `start` to the cursor. */
  private rewrite(cursor: Cursor, start: number): Cursor | undefined {
    try {
      return ownCursor((this.options.readers as Readers).rewrite(cursor.text.slice(start, cursor.pos)));
    } catch (thrown) {
      return cursor.report('tag', start, cursor.pos, () => messageOf(thrown));
    }
  }

  private enclose(brackets: string, parts: readonly string[], level: number): string {
    if (parts.length === 0) return brackets;
    const lineBreak = this.lineBreak(level + 1);
    return brackets[0] + lineBreak + parts.join(`,${lineBreak}`) + this.lineBreak(level) + brackets[1];
  }
}
