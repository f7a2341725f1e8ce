// Writes what stands between a sequence's brackets, and refuses a value whose text would be split another way.
import { readUntilFatal } from '../../edn/read/read-input.js';
import { Code } from '../../edn/text/chars.js';
import { ownCursor, readBack, type Refusal, type Refused, type Writer } from '../../edn/write/writer.js';
import { refuseCount } from '../collections/counts.js';
import { type Any, countPhrase, isInline } from '../core/codec.js';
import { isDefault } from '../core/defaults.js';
import { childrenOf, mayBeAbsent, type Part } from '../core/node.js';
import { isObjectFor, leavesOut, refuseMissing, refuseUndeclared } from '../maps/write-fields.js';
import type { ArrayNode } from './arrays.js';
import type { State } from './matching/automaton.js';
import type { SequenceNode } from './grammar.js';
import { readSequence } from './read-sequence.js';
import { layoutOf, writtenLength } from './tuples.js';

export type WriteContent = (writer: Writer, value: unknown) => void | Refused;

/** What a sequence is read with. */
export interface Grammar {
  readonly first: State;
  readonly unambiguous: boolean;
}

/** How many elements stand in text that we wrote. */
export function countElements(text: string): number {
  return (readBack(`[${text}]`) as unknown[] | undefined)?.length ?? 0;
}

/** The steps of refusals whose index counts from the start of an inline, not of its sequence. */
const relative = /* @__PURE__ */ new WeakSet<object>();

export function markRelative({ steps: [first] }: Refusal): void {
  if (typeof first?.key === 'number') relative.add(first);
}

/** The writers that for now leave out each part that has its default value. */
const terse = /* @__PURE__ */ new WeakSet<Writer>();

/** The content of one sequence, as it is written. */
class Content {
  private readonly start: number;
  /** The name and the end of each part, as a reader must find them. */
  private readonly split: (string | number)[] | undefined;

  constructor(
    private readonly writer: Writer,
    private readonly owner: unknown,
    private readonly grammar: Grammar | undefined,
  ) {
    this.start = writer.length;
    this.split = grammar && !grammar.unambiguous ? [] : undefined;
  }

  /** Writes one part. If `mustShow`, a reader takes it for absent unless it has an element. */
  put(schema: Any, value: unknown, name: string, key: string | undefined, mustShow: boolean): void | Refused {
    const { writer } = this;
    const before = writer.length;
    if (key !== undefined) writer.put(before > this.start ? ` ${key}` : key);
    const mark = writer.length;
    if (mark > this.start) writer.putCode(Code.Space);
    const { length } = writer;
    schema.write(writer, value);
    if (writer.refusal) return this.locate(writer.refusal, mark);
    if (writer.length === length) writer.truncate(mark);
    // The reader's text starts with a bracket.
    if (writer.length > before || !mustShow) return void this.split?.push(name, writer.length - this.start + 1);
    if (isDefault(schema, value)) return;
    writer.refuse('unwritable', value, () => `${name || 'this item'} has no elements, and would read back as absent`);
    return this.locate(writer.refusal as unknown as Refusal, mark);
  }

  private locate(refusal: Refusal, mark: number): Refused {
    const { writer } = this;
    const index = countElements(writer.since(this.start).slice(0, mark - this.start));
    const [first, ...deeper] = refusal.steps;
    if (!relative.has(first)) return writer.within(this.owner, index);
    writer.refusal = { ...refusal, steps: [{ ...first, key: index + (first.key as number) }, ...deeper] };
    return writer.within(this.owner);
  }

  checkSplit(): void {
    const { writer, split, grammar } = this;
    if (split === undefined || grammar === undefined) return;
    const cursor = ownCursor(`[${writer.since(this.start)}]`);
    const back: typeof split = [];
    cursor.quiet = true;
    readUntilFatal(cursor, () => readSequence(cursor, Code.OpenBracket, grammar.first, back));
    const differs = split.findIndex((entry, index) => entry !== back[index]);
    if (cursor.faultCount === 0 && differs < 0 && back.length === split.length) return;
    const name = split[differs & ~1];
    const where = name ? `, from ${name} on` : '';
    writer.refuse('unwritable', this.owner, () => `the elements would read back split another way${where}`);
  }
}

function partsWriter(parts: readonly Part[], grammar: () => Grammar): WriteContent {
  const declared = new Set(parts.map(({ property }) => property));
  // Every object inherits `constructor` and its like, which must not pass for a part's value.
  const plan = parts.map((part) => ({ ...part, inherited: part.property in Object.prototype }));
  return (writer, object) => {
    if (!isObjectFor(writer, object)) return writer.mismatch('an object', object);
    const isInstance = object === writer.instance;
    if (!isInstance && object.constructor !== Object) writer.doubts++;
    const content = new Content(writer, object, grammar());
    let written = 0;
    for (const { property, key, schema, inherited } of plan) {
      const value = inherited && !Object.hasOwn(object, property) ? undefined : object[property];
      if (value === undefined && leavesOut(writer, schema)) continue;
      if (!(schema.node.default && terse.has(writer) && isDefault(schema, value)))
        content.put(schema, value, property, key, mayBeAbsent(schema));
      if (writer.refusal) return value === undefined ? refuseMissing(writer, object, property, schema) : '';
      written++;
    }
    if (!isInstance && Object.keys(object).length !== written && refuseUndeclared(writer, object, declared)) return;
    content.checkSplit();
  };
}

function itemsWriter(node: ArrayNode, grammar: () => Grammar): WriteContent {
  const { fixed, rest, bounds } = layoutOf(node);
  const { min = 0, max = Infinity } = bounds;
  const splits = childrenOf(node).some(isInline);
  return (writer, items) => {
    if (!Array.isArray(items)) return writer.mismatch('an array', items);
    let length = writtenLength(writer, fixed, items);
    while (
      length > min &&
      length <= fixed.length &&
      terse.has(writer) &&
      isDefault(fixed[length - 1], items[length - 1])
    )
      length--;
    if (length < min || length > max)
      return refuseCount(writer, `an array${countPhrase(bounds, 'item')}`, items, length);
    const content = new Content(writer, items, splits ? grammar() : undefined);
    for (let index = 0; index < length; index++) {
      content.put(index < fixed.length ? fixed[index] : (rest as Any), items[index], '', undefined, index >= min);
      if (writer.refusal) return;
    }
    content.checkSplit();
  };
}

/** Each `inline` within checks its own content, so a sequence need only check where its parts begin and end. */
export function contentWriter(node: SequenceNode, grammar: () => Grammar): WriteContent {
  const write = node.kind === 'seq' ? partsWriter(node.parts, grammar) : itemsWriter(node, grammar);
  if (!childrenOf(node).some((part) => part.node.default)) return write;
  return (writer, value) => {
    const { length: start, instance } = writer;
    write(writer, value);
    if (writer.refusal?.code !== 'unwritable' || writer.refusal.steps.length > 0) return;
    // An earlier part may take a default's element for its own, so that such a value reads back only without it.
    const toggle = (): unknown => terse.delete(writer) || terse.add(writer);
    [writer.refusal, writer.instance] = [undefined, instance];
    writer.truncate(start);
    toggle();
    write(writer, value);
    toggle();
  };
}
