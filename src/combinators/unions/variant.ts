import { Code, codeAt } from '../../edn/text/chars.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { skip } from '../../edn/read/read-value.js';
import { ownCursor, type Writer } from '../../edn/write/writer.js';
import { checkChoice, checkOptions } from '../core/arguments.js';
import { attempt, NO_FIT } from '../core/attempt.js';
import { alternatives, type Any, type Codec, mismatch, once } from '../core/codec.js';
import { coreOf, mayBeAbsent, nameText, type NameType } from '../core/node.js';
import {
  checkSchema,
  type Decoder,
  type DirectionOf,
  type Flat,
  type IfSparse,
  type Infer,
  type Present,
  Schema,
  type SparseOf,
} from '../core/schema.js';
import type { extra } from '../keys/extra.js';
import { findValue, normalKey, startsMap } from '../keys/map-entries.js';
import { nearest } from '../keys/suggest.js';
import { takeWord, toWord, Words } from '../keys/words.js';
import { sayUnknownKey } from '../maps/read-fields.js';
import { type Choice, choiceOf, discriminatorOf, type VariantNode, withChoices } from './variant-branches.js';

type ValueType = NameType | 'boolean' | 'integer';

/** Options of {@link variant}. */
export interface VariantOptions<
  Values extends ValueType = 'keyword' | 'string',
  Name extends string | number | boolean = never,
  Other extends Decoder<object> = never,
> {
  /** The discriminating key as EDN text, such as `':shape/type'`, where it is not the property as a keyword. */
  readonly key?: string;
  /** What the key's values are: keywords (the default), strings, symbols, booleans or integers. */
  readonly values?: Values;
  /** The branch of a map that lacks the key. */
  readonly default?: Name;
  /** Takes the whole map, key included, where the key's value is no branch's. The property is then `null`. */
  readonly otherwise?: Other;
}

type BranchMap = { readonly [name: string]: Decoder<object> };

/** What the property holds in the branch of this name. */
type Named<Name extends string | number, Values> = Values extends 'boolean'
  ? `${Name}` extends `${infer Value extends boolean}`
    ? Value
    : boolean
  : Values extends 'integer'
    ? `${Name}` extends `${infer Value extends number}`
      ? Value
      : number
    : `${Name}`;

type Names<Branches> = keyof Branches & (string | number);

/** What a variant decodes to: each branch's value, with the branch's name under `Property`. */
type VariantOf<Property extends string, Branches extends BranchMap, Values> = {
  [Name in Names<Branches>]: Joined<{ [P in Property]: Named<Name, Values> }, Infer<Branches[Name]>>;
}[Names<Branches>];

/** The same with defaulted keys left out, among them the property itself in the default branch. */
type SparseVariant<Property extends string, Branches extends BranchMap, Values, Default> = {
  [Name in Names<Branches>]: `${Name}` extends `${Default & (string | number | boolean)}`
    ? Joined<{ [P in Property]?: Named<Name, Values> }, Infer<Branches[Name]> | Present<SparseOf<Branches[Name]>>>
    : IfSparse<
        SparseOf<Branches[Name]>,
        Joined<{ [P in Property]: Named<Name, Values> }, Present<SparseOf<Branches[Name]>>>
      >;
}[Names<Branches>];

/** One plain object type for each member of `B`, unless that would take a class or `WithExtra` apart. */
type Joined<A, B> = B extends unknown
  ? typeof extra extends keyof B
    ? A & B
    : B extends Record<string, unknown>
      ? Flat<A & B>
      : A & B
  : never;

interface VariantCodec extends Codec {
  branchOf(value: unknown): Any | undefined;
  findBranch(cursor: Cursor): Any | undefined;
}

/** The schema that a variant reads the map at the cursor with. Without one, there is a fault. */
export function findBranch(variant: Any, cursor: Cursor): Any | undefined {
  return (variant.codec as VariantCodec).findBranch(cursor);
}

/** The schema, discriminating key included, that a variant writes this value with. */
export function branchOf(variant: Any, value: unknown): Any | undefined {
  return (variant.codec as VariantCodec).branchOf(value);
}

/** Whether a map schema declares this key, and lets it be absent. */
function takesWithout({ node }: Any, key: string): boolean {
  const core = coreOf(node);
  return core.kind === 'map' && core.fields.some((field) => field.key === key && mayBeAbsent(field.schema));
}

/** `outer` holds the choices of the variants that this one is a branch of. */
function variantOf(node: VariantNode, outer: readonly Choice[]): Any {
  const { property, discriminator: key, branches, defaultBranch } = node;
  if (outer.some((choice) => choice.property === property)) {
    throw new TypeError(`a variant within a variant needs another property than ${JSON.stringify(property)}`);
  }
  const word = toWord(key);
  const names = branches.map(({ name }) => name);
  const discriminator = discriminatorOf(names, node);
  const nameWords = new Words(names.map((name) => nameText(name, node.values)));
  const choices = names.map((name) => choiceOf(name, node));
  const inOrder = branches.map(({ schema }, index) => withChoices(schema, [...outer, choices[index]], variantOf));
  const byValue = new Map(choices.map(({ value }, index) => [value, inOrder[index]]));
  const otherwise = node.otherwise && withChoices(node.otherwise, [...outer, { property, value: null }], variantOf);
  if (otherwise) byValue.set(null, otherwise);
  const fallback = inOrder[names.indexOf(defaultBranch as string)] as Any | undefined;
  const expectedValues = once(() => alternatives([...byValue.keys()].map((value) => JSON.stringify(value))));

  /** The branch of a map that starts with the key and a valid name, as most do. It leaves the cursor where it was. */
  const leadingBranch = (cursor: Cursor): Any | undefined => {
    const start = cursor.pos++;
    const leads = takeWord(cursor, word) && codeAt(cursor.text, cursor.pos++) === Code.Space;
    const index = leads ? nameWords.take(cursor) : -1;
    cursor.pos = start;
    return index < 0 ? undefined : inOrder[index];
  };

  const reportNoKey = (cursor: Cursor): undefined => {
    const { pos: start } = cursor;
    let typo: { text: string; start: number; end: number } | undefined;
    findValue(cursor, key, word, (text, at) => {
      if (nearest(text, [key])) typo ??= { text, start: at, end: cursor.pos };
    });
    if (typo) return cursor.report('unknown-key', typo.start, typo.end, sayUnknownKey({ ...typo, meant: key }, []));
    const say = (): string => `missing key ${key}, which takes ${discriminator.codec.expected()}`;
    return cursor.report('missing-key', start, start + 1, say);
  };

  /** The branch of the map at the cursor, which stays where it is. Without one, there is a fault. */
  const findBranch = (cursor: Cursor): Any | undefined => {
    const { text, pos: start, faultCount } = cursor;
    const offset = findValue(cursor, key, word);
    if (cursor.bailed) return undefined;
    if (offset < 0) return fallback ?? (otherwise && takesWithout(otherwise, key) ? otherwise : reportNoKey(cursor));
    cursor.pos = offset;
    cursor.depth++;
    const code = text.charCodeAt(offset);
    const value = otherwise ? attempt(cursor, discriminator, code) : discriminator.read(cursor, code);
    cursor.depth--;
    if (cursor.bailed) return undefined;
    cursor.pos = start;
    return cursor.faultCount === faultCount ? byValue.get(value === NO_FIT ? null : value) : undefined;
  };

  const writeOtherwise = (writer: Writer, schema: Any, value: unknown): void => {
    const start = writer.length;
    schema.write(writer, value);
    if (writer.refusal) return;
    const branch = findBranch(ownCursor(writer.since(start)));
    const problem = branch ? 'would read back as a known branch' : 'would be written without that key';
    if (branch !== schema) writer.refuse('unwritable', value, () => `the map for other values of ${key} ${problem}`);
  };

  const codec: VariantCodec = {
    read(cursor, code) {
      const leading = code === Code.OpenBrace ? leadingBranch(cursor) : undefined;
      if (leading) return leading.read(cursor, code);
      if (!startsMap(cursor, code)) return mismatch(cursor, this, cursor.pos);
      const branch = findBranch(cursor);
      return branch ? branch.read(cursor, code) : cursor.bailed ? undefined : skip(cursor, code);
    },
    write(writer, value) {
      if (typeof value !== 'object' || value === null) return writer.mismatch('an object', value);
      const branch = codec.branchOf(value);
      if (branch) return branch === otherwise ? writeOtherwise(writer, branch, value) : branch.write(writer, value);
      writer.mismatch(expectedValues(), (value as Record<string, unknown>)[property], 'value');
      return writer.within(value, key);
    },
    findBranch,
    branchOf(value) {
      const name = (value as Record<string, unknown> | null | undefined)?.[property];
      return name === undefined ? fallback : byValue.get(name);
    },
    starts: () => Kind.Map,
    expected: () => (fallback ? 'a map' : `a map with the key ${key}`),
  };
  return new Schema(node, codec);
}

/**
 * A map whose other keys depend on the value of one key, wherever that key stands. A branch may be a variant too.
 *
 * @example
 * const shape = variant('type', { circle: mapOf({ r: double() }), dot: mapOf({}) });
 * decodeOrThrow(shape, '{:r 2 :type :circle}'); // { type: 'circle', r: 2 }
 */
export function variant<
  Property extends string,
  Branches extends BranchMap,
  Values extends ValueType = 'keyword' | 'string',
  Default extends Names<Branches> | Named<Names<Branches>, Values> = never,
  Other extends Decoder<object> = never,
>(
  property: Property,
  branches: Branches,
  options: VariantOptions<Values, Default, Other> = {},
): Schema<
  VariantOf<Property, Branches, NoInfer<Values>> | Joined<{ [P in Property]: null }, Infer<NoInfer<Other>>>,
  DirectionOf<Branches[keyof Branches] | NoInfer<Other>>,
  boolean,
  SparseVariant<Property, Branches, NoInfer<Values>, NoInfer<Default>>
> {
  checkOptions('variant', options, ['key', 'values', 'default', 'otherwise']);
  const { key = `:${property}`, values = 'keyword', otherwise } = options;
  const defaultBranch = options.default?.toString();
  checkChoice('the option values', values, ['keyword', 'string', 'symbol', 'boolean', 'integer']);
  checkChoice('the option default', defaultBranch, Object.keys(branches));
  const node: VariantNode = {
    kind: 'variant',
    property,
    discriminator: normalKey(key),
    values,
    branches: Object.entries(branches).map(([name, schema]) => ({
      name,
      schema: checkSchema(schema, `the branch ${name}`),
    })),
    ...(defaultBranch !== undefined && { defaultBranch }),
    ...(otherwise !== undefined && { otherwise: checkSchema(otherwise, 'the option otherwise') }),
  };
  return variantOf(node, []) as never;
}
