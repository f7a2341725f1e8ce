import { Code, codeAt } from '../../edn/text/chars.js';
import type { Cursor, Say } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { stringLiteral } from '../../edn/write/literals.js';
import { pack } from '../../edn/write/text-buffer.js';
import { skip } from '../../edn/read/read-value.js';
import { scanString } from '../../edn/scan/scan-string.js';
import { setOwn } from '../../edn/values/values.js';
import { checkChoice, checkOptions } from '../core/arguments.js';
import { alternatives, type Any, mismatch, once, showing } from '../core/codec.js';
import { findValue, normalKey, startsMap } from '../keys/map-entries.js';
import type { extra } from '../core/extra.js';
import { lazy } from '../core/lazy.js';
import { derive } from '../maps/maps.js';
import {
  checkSchema,
  type Decoder,
  type DirectionOf,
  type Flat,
  type Infer,
  noted,
  Schema,
  wrap,
} from '../core/schema.js';
import { enumOf, literal } from '../scalars/scalars.js';
import { didYouMean, nearest } from '../keys/suggest.js';
import { takeWord, toWord, Words } from '../keys/words.js';

/** Options of {@link variant}. */
export interface VariantOptions {
  /** The discriminating key as EDN text, such as `':shape/type'`, where it is not the property as a keyword. */
  readonly key?: string;
  /** Whether the key's values are keywords (the default) or strings. */
  readonly values?: 'keyword' | 'string';
}

/** What a variant decodes to: each branch's value, with the branch's name under `Property`. */
type VariantOf<Property extends string, Branches extends { readonly [name: string]: Decoder<object> }> = {
  [Name in keyof Branches & (string | number)]: Joined<{ [P in Property]: `${Name}` }, Infer<Branches[Name]>>;
}[keyof Branches & (string | number)];

/** One plain object type, unless that would take a class or `WithExtra` apart. */
type Joined<A, B> = typeof extra extends keyof B ? A & B : B extends Record<string, unknown> ? Flat<A & B> : A & B;

/** The branch with the discriminating field added to its map, under whatever refines or converts it. */
function withField(branch: Any, property: string, name: string, field: Any): Any {
  const { node } = branch;
  const deeper = (inner: Any): Any => withField(inner, property, name, field);
  if (node.kind === 'map') {
    const map = derive<Any>(branch, (entries) => [
      [property, field],
      ...entries.filter(([other]) => other !== property),
    ]);
    return noted(map, { name: node.name });
  }
  if (node.kind === 'lazy') return lazy(node.name as string, () => deeper(node.resolve()));
  if (node.kind === 'refine') return wrap(branch, { ...node, inner: deeper(node.inner) });
  if (node.kind !== 'convert') throw new TypeError(`the branch ${name} of a variant must be a mapOf({…})`);
  const decode = (value: unknown): unknown => {
    const result = node.decode(value) as Record<string, unknown>;
    if (result[property] !== name) setOwn(result, property, name);
    return result;
  };
  return wrap(branch, { ...node, inner: deeper(node.inner), decode });
}

function stringAmong(names: readonly string[]): Any {
  const texts = names.map(stringLiteral);
  return new Schema(
    { kind: 'oneOf', options: names.map(literal) },
    {
      read(cursor, code) {
        const start = cursor.pos;
        const value = code === Code.Quote ? scanString(cursor) : '\0';
        if (value === undefined || names.includes(value)) return value;
        return mismatch(cursor, this, start, 'value', (shown) => didYouMean(shown, texts));
      },
      write: (writer, value) => writer.putString(value as string),
      starts: () => Kind.String,
      expected: () => alternatives(texts),
    },
  );
}

/** The discriminating field of one branch. It always writes its own name, which a taken-apart instance may lack. */
function nameField(name: string, key: string, strings: boolean): Any {
  const { node, codec } = strings ? literal(name) : enumOf(name);
  const text = pack(strings ? stringLiteral(name) : `:${name}`);
  return new Schema({ ...node, key }, { ...codec, write: (writer) => writer.putPacked(text) });
}

/**
 * A map whose other keys depend on the value of one key, wherever that key stands.
 *
 * @example
 * const shape = variant('type', { circle: mapOf({ r: double() }), dot: mapOf({}) });
 * decodeOrThrow(shape, '{:r 2 :type :circle}'); // { type: 'circle', r: 2 }
 */
export function variant<Property extends string, Branches extends { readonly [name: string]: Decoder<object> }>(
  property: Property,
  branches: Branches,
  options: VariantOptions = {},
): Schema<VariantOf<Property, Branches>, DirectionOf<Branches[keyof Branches]>> {
  const { key: givenKey = `:${property}`, values = 'keyword' } = checkOptions('variant', options, ['key', 'values']);
  checkChoice('the option values', values, ['keyword', 'string']);
  const key = normalKey(givenKey);
  const word = toWord(key);
  const given = Object.entries(branches).map(([name, schema]) => ({
    name,
    schema: checkSchema(schema, `the branch ${name}`),
  }));
  const names = given.map(({ name }) => name);
  const discriminator = values === 'string' ? stringAmong(names) : enumOf(...names);
  const byName = new Map<unknown, Any>(
    given.map(({ name, schema }) => [
      name,
      withField(schema, property, name, nameField(name, key, values === 'string')),
    ]),
  );
  const inOrder = [...byName.values()];
  const nameWords = new Words(names.map((name) => (values === 'string' ? stringLiteral(name) : `:${name}`)));

  /** The branch of a map that starts with the key and a valid name, as most do. It leaves the cursor where it was. */
  const leadingBranch = (cursor: Cursor): Any | undefined => {
    const start = cursor.pos++;
    const leads = takeWord(cursor, word) && codeAt(cursor.text, cursor.pos++) === Code.Space;
    const index = leads ? nameWords.take(cursor) : -1;
    cursor.pos = start;
    return index < 0 ? undefined : inOrder[index];
  };
  const expectedNames = once(() => alternatives(names.map(stringLiteral)));

  const reportNoKey = (cursor: Cursor, code: number): undefined => {
    const { pos: start } = cursor;
    let typo: { text: string; start: number; end: number } | undefined;
    findValue(cursor, key, word, (text, at) => {
      if (nearest(text, [key])) typo ??= { text, start: at, end: cursor.pos };
    });
    skip(cursor, code);
    if (typo) {
      const say: Say = (shown) => `unknown key ${shown}; did you mean ${key}?`;
      return cursor.report('unknown-key', typo.start, typo.end, showing(typo.text, say));
    }
    return cursor.report(
      'missing-key',
      start,
      start + 1,
      () => `missing key ${key}, which takes ${discriminator.codec.expected()}`,
    );
  };

  return new Schema(
    { kind: 'variant', property, discriminator: key, values, branches: given },
    {
      read(cursor, code) {
        const leading = code === Code.OpenBrace ? leadingBranch(cursor) : undefined;
        if (leading) return leading.read(cursor, code);
        const { text, pos: start, faultCount } = cursor;
        if (!startsMap(cursor, code)) return mismatch(cursor, this, start);
        const offset = findValue(cursor, key, word);
        if (offset < 0) return cursor.bailed ? undefined : reportNoKey(cursor, code);
        cursor.pos = offset;
        cursor.depth++;
        const name = discriminator.read(cursor, text.charCodeAt(offset));
        cursor.depth--;
        if (cursor.bailed) return undefined;
        cursor.pos = start;
        return cursor.faultCount === faultCount ? (byName.get(name) as Any).read(cursor, code) : skip(cursor, code);
      },
      write(writer, value) {
        if (typeof value !== 'object' || value === null) return writer.mismatch('an object', value);
        const name = (value as Record<string, unknown>)[property];
        const branch = byName.get(name);
        if (branch) return branch.write(writer, value);
        writer.mismatch(expectedNames(), name, 'value');
        return writer.within(value, key);
      },
      starts: () => Kind.Map,
      expected: () => `a map with the key ${key}`,
    },
  );
}
