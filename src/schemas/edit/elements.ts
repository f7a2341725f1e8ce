// Finds the elements and keys among the forms of a text.
import { type Forms, headEnd } from '../../edn/scan/forms.js';
import { Kind } from '../../edn/scan/kind.js';
import { isKeywordText, isSymbolText, namespaceEnd, qualify } from '../../edn/text/names.js';
import { EdnMap } from '../../edn/values/collections.js';
import { readBack } from '../../edn/write/writer.js';

/** The parts of a form, less discards. Each starts with its metadata, if it has any. */
export function elementsOf(forms: Forms, form: number): number[] {
  const elements: number[] = [];
  for (let part = form + 1, stop = forms.next(form); part < stop; part = forms.next(part)) {
    if (forms.kind(part) !== Kind.Discard) elements.push(part);
  }
  return elements;
}

/** What a tag or metadata applies to; for form 0, the text's one element. */
export function operandOf(forms: Forms, form: number): number {
  return elementsOf(forms, form).pop() as number;
}

/** The element without its metadata. */
export function bare(forms: Forms, form: number): number {
  while (forms.kind(form) === Kind.Metadata) form = operandOf(forms, form);
  return form;
}

export function sameText(first: Forms, one: number, second: Forms, other: number): boolean {
  const start = first.start(one);
  const otherStart = second.start(other);
  const length = first.end(one) - start;
  if (length !== second.end(other) - otherStart) return false;
  if (length > 32) return first.source(one) === second.source(other);
  for (let index = 0; index < length; index++) {
    if (first.text.charCodeAt(start + index) !== second.text.charCodeAt(otherStart + index)) return false;
  }
  return true;
}

/** The namespace of `#:ns{…}`. */
function namespaceOf(forms: Forms, map: number): string | undefined {
  const start = forms.start(map);
  return forms.text[start] === '{'
    ? undefined
    : /[^\s,]+/.exec(forms.text.slice(start + 2, headEnd(forms, map) - 1))?.[0];
}

/** How a key is written in this map, which may have a namespace; `undefined` if it can't be. */
export function spellKey(forms: Forms, map: number, key: string): string | undefined {
  const namespace = namespaceOf(forms, map);
  const colon = key[0] === ':' ? ':' : '';
  const isName = colon ? isKeywordText : isSymbolText;
  const name = key.slice(colon.length);
  if (namespace === undefined || !isName(name)) return key;
  const spellings = [name.slice(namespaceEnd(name) + 1), name, `_/${name}`];
  const spelling = spellings.find((text) => isName(text) && qualify(colon + text, namespace) === key);
  return spelling && colon + spelling;
}

/** Up to this many entries, comparing each key costs less than an index. */
const FEW = 16;

/** Finds the entries of a map by their keys, however those are spelt. */
export class KeyFinder {
  /** Keys and values in turn. */
  readonly elements: number[];
  private readonly namespace: string | undefined;
  private byName: Map<string, number> | undefined;
  private byValue: EdnMap<unknown, number> | undefined;

  constructor(
    private readonly forms: Forms,
    map: number,
  ) {
    this.elements = elementsOf(forms, map);
    this.namespace = namespaceOf(forms, map);
  }

  /** The number of the entry whose key equals a form of compact text, or -1. It looks at the `likely` one first. */
  find(other: Forms, key: number, likely = 0): number {
    const { forms, elements } = this;
    const count = elements.length / 2;
    for (let tried = 0; this.namespace === undefined && tried < Math.min(count, FEW); tried++) {
      const entry = (likely + tried) % count;
      if (sameText(forms, elements[entry * 2], other, key)) return entry;
    }
    const isName = other.kind(key) & (Kind.Keyword | Kind.Symbol);
    if (other.kind(key) === Kind.Keyword && this.namespace === undefined && count <= FEW) return -1;
    return (isName ? this.names().get(other.source(key)) : this.values().get(readBack(other.source(key)))) ?? -1;
  }

  private keys(): number[] {
    return this.elements.filter((_, index) => index % 2 === 0).map((key) => bare(this.forms, key));
  }

  private names(): Map<string, number> {
    const { forms, namespace } = this;
    const nameOf = (key: number): string => {
      if (!(forms.kind(key) & (Kind.Keyword | Kind.Symbol))) return '';
      return namespace === undefined ? forms.source(key) : qualify(forms.source(key), namespace);
    };
    return (this.byName ??= new Map(this.keys().map((key, entry) => [nameOf(key), entry])));
  }

  private values(): EdnMap<unknown, number> {
    return (this.byValue ??= new EdnMap(this.keys().map((key, entry) => [readBack(this.forms.source(key)), entry])));
  }
}
