import type { IssueCode } from '../errors/error.js';
import { type ReadOptions, resolveLimits } from '../scan/options.js';
import { clip } from '../text/source.js';
import { type BuildOptions, EdnBuilder } from './edn-builder.js';
import { JsonLexer } from './lexer.js';

export type FromJsonOptions = Pick<ReadOptions, 'file' | 'limits'> & Omit<BuildOptions, 'limits'>;

/** What may come next. A first item or key may also be the closing bracket. */
type Awaited = 'value' | 'first item' | 'key' | 'first key' | 'colon' | 'comma';

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** Checks JSON's grammar token by token. `JSON.parse` would round numbers, hide duplicates and hold the whole text. */
class JsonReader {
  private readonly lexer: JsonLexer;
  readonly builder: EdnBuilder;
  private readonly closers: string[] = [];
  private awaited: Awaited = 'value';

  constructor(options: FromJsonOptions) {
    const limits = resolveLimits(options.limits);
    this.lexer = new JsonLexer(options.file, limits.elementSize);
    this.builder = new EdnBuilder({ ...options, limits }, (code, message) => this.refuse(code, message));
  }

  push(chunk: Uint8Array, last: boolean): void {
    for (const token of this.lexer.push(chunk, last)) this.step(token);
    if (last && this.closers.length > 0) this.unexpected('the end of the input', 'unclosed');
  }

  private step(token: string): void {
    const { awaited, builder, closers } = this;
    const mayClose = awaited === 'comma' || awaited === 'first item' || awaited === 'first key';
    if (mayClose && token === closers.at(-1)) {
      closers.pop();
      builder.end();
      this.afterValue();
    } else if (awaited === 'value' || awaited === 'first item') {
      this.value(token);
    } else if (awaited === 'comma' && token === ',') {
      this.awaited = closers.at(-1) === '}' ? 'key' : 'value';
    } else if (awaited === 'colon' && token === ':') {
      this.awaited = 'value';
    } else if ((awaited === 'key' || awaited === 'first key') && token[0] === '"') {
      builder.addKey(this.stringOf(token));
      this.awaited = 'colon';
    } else {
      this.unexpected(token);
    }
  }

  private value(token: string): void {
    const { builder } = this;
    if (token === '[' || token === '{') {
      builder.begin(token);
      this.closers.push(token === '[' ? ']' : '}');
      this.awaited = token === '[' ? 'first item' : 'first key';
      return;
    }
    if (token[0] === '"') builder.addString(this.stringOf(token));
    else if (token === 'true' || token === 'false') builder.add(token);
    else if (token === 'null') builder.add('nil');
    else if (NUMBER.test(token)) builder.addNumber(token);
    else this.unexpected(token);
    this.afterValue();
  }

  private afterValue(): void {
    this.awaited = this.closers.length > 0 ? 'comma' : 'value';
  }

  private stringOf(token: string): string {
    try {
      return JSON.parse(token) as string;
    } catch {
      this.refuse('syntax', 'this JSON string has a bad escape, or a line break or control character with none');
    }
  }

  private unexpected(found: string, code: IssueCode = 'syntax'): never {
    const expected: Record<Awaited, string> = {
      value: 'a JSON value',
      'first item': 'a JSON value or ]',
      key: 'a key in double quotes',
      'first key': 'a key in double quotes or }',
      colon: 'a colon',
      comma: `a comma or ${this.closers.at(-1)}`,
    };
    this.refuse(code, `expected ${expected[this.awaited]}, found ${clip(found)}`);
  }

  private refuse(code: IssueCode, message: string): never {
    throw this.lexer.error(code, message, this.builder.path);
  }
}

/** Turns JSON values into EDN text, a line each, as their bytes come. Throws an `EdnError`. */
export async function* jsonToEdn(chunks: AsyncIterable<Uint8Array>, options: FromJsonOptions): AsyncGenerator<string> {
  const reader = new JsonReader(options);
  try {
    for await (const chunk of chunks) {
      reader.push(chunk, false);
      yield reader.builder.take();
    }
    reader.push(new Uint8Array(0), true);
  } finally {
    // The values before a bad one are still given, however the chunks fell.
    yield reader.builder.take();
  }
}
