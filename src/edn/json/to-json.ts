import { Code } from '../text/chars.js';
import type { Cursor } from '../scan/cursor.js';
import { messageOf } from '../errors/error.js';
import { Kind } from '../scan/kind.js';
import { stringLiteral } from '../write/literals.js';
import { readKey, readValue, skip } from '../read/read-value.js';
import { scan } from '../scan/scanner.js';
import { closerOf, enterPrefix, nextItem, nextValue } from '../read/structure.js';
import type { Transform } from '../stream/text-transform.js';
import type { EdnValue, TagHandlers } from '../values/values.js';
import { ownCursor } from '../write/writer.js';
import type { JsonForm } from './forms.js';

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
}

/** Turns each element into JSON and a line feed. */
export function jsonTransform(options: JsonOptions): Transform {
  const converter = new JsonConverter(options);
  let empty = true;
  const item = (json: string): string => {
    const comma = empty ? '' : ',';
    empty = false;
    return comma + converter.lineBreak(1) + json;
  };
  return {
    element: (cursor, code) => `${converter.convert(cursor, code, 0)}\n`,
    large: {
      open({ text }) {
        empty = true;
        const marks = options.form.marks(text === '(' ? Kind.List : Kind.Vector);
        return `[${marks.map(item).join('')}`;
      },
      item: (cursor, code) => item(converter.convert(cursor, code, 1)),
      close: () => `${empty ? '' : converter.lineBreak(0)}]\n`,
    },
  };
}

/** Turns EDN into JSON token by token, so that a number keeps digits that no JavaScript value would. */
class JsonConverter {
  private readonly form: JsonForm;
  private readonly colon: string;

  constructor(private readonly options: JsonOptions) {
    this.form = options.form;
    this.colon = options.pretty ? ': ' : ':';
  }

  /** Consumes an element and gives its JSON, indented for this level of nesting. */
  convert(cursor: Cursor, code: number, level: number): string {
    const { pos, faultCount } = cursor;
    // Checking first leaves the conversion with only its own faults to find.
    cursor.handlers = this.options.readers;
    skip(cursor, code);
    if (cursor.faultCount !== faultCount) return '';
    cursor.pos = pos;
    return this.element(cursor, code, level);
  }

  /** What stands before an item or a closing bracket at this level. */
  lineBreak(level: number): string {
    return this.options.pretty ? `\n${'  '.repeat(level)}` : '';
  }

  private element(cursor: Cursor, code: number, level: number): string {
    const kind = scan(cursor, code);
    if (kind === Kind.Tag) return this.tagged(cursor, level);
    if (!(kind & Kind.Collection)) return this.form.scalar(cursor, kind);
    cursor.descend(cursor.start);
    return kind === Kind.Map ? this.object(cursor, level) : this.array(cursor, kind, level);
  }

  private array(cursor: Cursor, kind: Kind, level: number): string {
    const { start } = cursor;
    const parts = this.form.marks(kind);
    for (let code; (code = nextItem(cursor, start, closerOf(kind))) !== Code.Closed;) {
      parts.push(this.element(cursor, code, level + 1));
    }
    return this.enclose('[]', parts, level);
  }

  private object(cursor: Cursor, level: number): string {
    const { start } = cursor;
    const namespace = cursor.value as string | undefined;
    const names = new Set<string>();
    const parts: string[] = [];
    for (let code; (code = nextItem(cursor, start, Code.CloseBrace)) !== Code.Closed;) {
      const keyStart = cursor.pos;
      const name = this.form.name(this.key(cursor, code, namespace));
      if (names.size === names.add(name).size) {
        const say = (shown: string): string => `duplicate key ${shown}: an earlier key gives the same JSON property`;
        cursor.report('duplicate', keyStart, cursor.pos, say);
      }
      const value = this.element(cursor, nextValue(cursor, start, keyStart), level + 1);
      parts.push(stringLiteral(name) + this.colon + value);
    }
    return this.enclose('{}', parts, level);
  }

  private key(cursor: Cursor, code: number, namespace: string | undefined): EdnValue {
    const start = cursor.pos;
    const key = readKey(cursor, code, namespace);
    const mayHoldTag = cursor.handlers && /^[#[({]/.test(cursor.text[start]);
    const rewritten = mayHoldTag ? this.rewrite(cursor, start) : undefined;
    return rewritten ? readValue(rewritten, rewritten.text.charCodeAt(0)) : key;
  }

  private tagged(cursor: Cursor, level: number): string {
    const { start, handlers } = cursor;
    const tag = cursor.value as string;
    if (handlers?.tags && Object.hasOwn(handlers.tags, tag)) {
      cursor.pos = start;
      skip(cursor, Code.Hash);
      const rewritten = this.rewrite(cursor, start);
      if (rewritten === undefined) return '';
      const json = this.element(rewritten, rewritten.text.charCodeAt(0), level);
      if (rewritten.faultCount > 0) {
        cursor.report('duplicate', start, cursor.pos, () => `in what #${tag} gives, two keys are one JSON property`);
      }
      return json;
    }
    if (tag === 'inst' || tag === 'uuid') {
      cursor.pos = start;
      return stringLiteral(this.form.name(readValue(cursor, Code.Hash)));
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
