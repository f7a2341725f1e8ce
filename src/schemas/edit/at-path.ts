import type { Left } from 'fp-ts/lib/Either.js';
import { keysOf, readerAt } from '../../combinators/decode-at.js';
import type { EdnError, IssueCode, Path } from '../../edn/errors/error.js';
import { print } from '../../edn/read-print.js';
import type { Context } from '../../edn/read/explain-faults.js';
import { orThrow, readInput } from '../../edn/read/read-input.js';
import { skip } from '../../edn/read/read-value.js';
import { readOne } from '../../edn/read/structure.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Forms } from '../../edn/scan/forms.js';
import { Kind } from '../../edn/scan/kind.js';
import type { TextOrBytes } from '../../edn/scan/options.js';
import type { EdnValue } from '../../edn/values/values.js';
import { Draft, type EditOptions, wholeText } from './draft.js';
import { bare, elementsOf, KeyFinder, operandOf } from './elements.js';
import { conform } from './merge.js';
import { Reshaping } from './reshape.js';

/**
 * Puts a value at a path of keys, as EDN text, and indexes. It makes missing maps on the way, and appends at a vector's
 * length. Throws an `EdnError` if the text is not valid or the path does not fit it.
 *
 * @example
 * setAt('{:a 1} ; mine', [':b', ':c'], 2); // '{:a 1 :b {:c 2}} ; mine'
 */
export function setAt(text: TextOrBytes, path: Path, value: EdnValue, options?: EditOptions): string {
  const place = new Place(text, keysOf(path), options);
  return place.set(place.print(value));
}

/**
 * Removes the entry or item at a path, with its line and the comment at its end. Throws an `EdnError` if the text is
 * not valid or has nothing there.
 *
 * @example
 * removeAt('{:a 1 :b [2 3]}', [':b', 0]); // '{:a 1 :b [3]}'
 */
export function removeAt(text: TextOrBytes, path: Path, options?: EditOptions): string {
  return new Place(text, keysOf(path), options).remove();
}

/** What stands behind an element's tags and metadata. */
function contentOf(forms: Forms, element: number): number {
  const form = bare(forms, element);
  return forms.kind(form) === Kind.Tag ? contentOf(forms, operandOf(forms, form)) : form;
}

const readWhole = (cursor: Cursor): void => readOne(cursor, skip);

/** Where a path leads in a text, as far as the text goes. */
export class Place {
  private readonly draft: Draft;
  /** How many keys led somewhere. */
  private taken = 0;
  /** Where they led: an element, and the entry of a collection that it belongs to. */
  private element: number;
  private collection = 0;
  private entry = 0;

  constructor(
    input: TextOrBytes,
    private readonly keys: readonly EdnValue[],
    private readonly options: EditOptions | undefined,
    private readonly context?: Context,
  ) {
    orThrow(readInput(input, options, readWhole, context));
    this.draft = new Draft(new Forms(wholeText(input)), options);
    this.element = this.draft.whole;
    while (this.taken < keys.length && this.step(keys[this.taken])) this.taken++;
  }

  print(value: EdnValue): string {
    return print(value, { limits: this.options?.limits, lenient: this.options?.lenient });
  }

  /** Gives the text with this element, which is on one line, in the place. */
  set(compact: string): string {
    const { draft, element } = this;
    const missing = this.keys.slice(this.taken);
    const [key, ...inner] = missing;
    const within = (keys: EdnValue[]): string =>
      keys.reduceRight<string>((text, step) => `{${this.print(step)} ${text}}`, compact);
    const holder = contentOf(draft.forms, element);
    const kind = draft.forms.kind(holder);
    // An index does not say what collection it needs.
    if (inner.some(Number.isSafeInteger)) this.refuse();
    if (missing.length === 0) {
      conform(draft, element, { text: compact });
    } else if (kind === Kind.Nil && !Number.isSafeInteger(key)) {
      draft.replace(holder, within(missing), Kind.Map, 0);
    } else if (kind === Kind.Map) {
      new Reshaping(draft, holder).addEntry(this.print(key), within(inner)).apply();
    } else if (kind & Kind.Collection && key === elementsOf(draft.forms, holder).length) {
      new Reshaping(draft, holder).add(Infinity, { value: within(inner) }).apply();
    } else {
      this.refuse();
    }
    return this.result();
  }

  remove(): string {
    if (this.keys.length === 0) this.refuse('value', "the path is empty, and a text's one element can't be removed");
    if (this.taken < this.keys.length) this.refuse();
    new Reshaping(this.draft, this.collection).remove(this.entry).apply();
    return this.result();
  }

  private step(key: EdnValue): boolean {
    const { forms } = this.draft;
    const collection = contentOf(forms, this.element);
    const isMap = forms.kind(collection) === Kind.Map;
    if (!isMap && !(forms.kind(collection) & Kind.Collection && Number.isSafeInteger(key))) return false;
    const entry = isMap ? new KeyFinder(forms, collection).find(new Forms(this.print(key)), 1) : (key as number);
    const element = entry < 0 ? undefined : elementsOf(forms, collection).at(isMap ? entry * 2 + 1 : entry);
    if (element !== undefined) [this.element, this.collection, this.entry] = [element, collection, entry];
    return element !== undefined;
  }

  /** The change may have made two items of a set equal, or passed a limit. */
  private result(): string {
    const text = this.draft.result();
    const result = readInput(text, this.options, readWhole, this.context);
    if (result._tag === 'Right') return text;
    const [{ code, message }] = result.left.issues;
    return this.refuse(code, `the result would not be valid: ${message}`);
  }

  /** Throws at the element reached; with no arguments, what `decodeAt` says of this path. */
  private refuse(code?: IssueCode, message = ''): never {
    const { forms, text } = this.draft;
    const body = (cursor: Cursor): void =>
      code
        ? cursor.report(code, forms.start(this.element), forms.end(this.element), () => message)
        : readOne(cursor, readerAt(this.keys, skip));
    throw (readInput(text, this.options, body, this.context) as Left<EdnError>).left;
  }
}
