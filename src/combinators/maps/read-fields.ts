import { Code } from '../../edn/text/chars.js';
import { EdnMap } from '../../edn/values/collections.js';
import type { Cursor, Say } from '../../edn/scan/cursor.js';
import { readKey, readOddValue, reportDuplicate, skip } from '../../edn/read/read-value.js';
import { clip, MASK } from '../../edn/text/source.js';
import { nextItem, nextValue } from '../../edn/read/structure.js';
import { type EdnValue, setOwn } from '../../edn/values/values.js';
import { alternatives, type Codec, expectation, mismatch, UNWORDED } from '../core/codec.js';
import { keyText, openMap, startsMap } from '../keys/map-entries.js';
import { extra } from '../keys/extra.js';
import { defaultOf } from '../core/defaults.js';
import { type Field, mayBeAbsent, type UnknownKeys } from '../core/node.js';
import { nearest, suggestion } from '../keys/suggest.js';
import { takeKey, Words } from '../keys/words.js';
import { adviceOnMissing, leavesAbsent } from '../core/variables.js';

/** A key that the map doesn't declare. */
interface Stray {
  readonly text: string | undefined;
  readonly start: number;
  readonly end: number;
  value: EdnValue;
  /** The absent key that it is a misspelling of. */
  meant?: string;
}

type Strays = EdnMap<EdnValue, Stray>;

const ABSENT = Symbol();

/** The first `placed` fields came in order, and went straight into the object. The others wait in `values`. */
function isAbsent(index: number, placed: number, values: unknown[] | undefined): boolean {
  return index >= placed && (values === undefined || values[index] === ABSENT);
}

/** How many pairs of a stray and an absent key are compared in one map, in search of typos. */
const MOST_COMPARISONS = 50_000;

type Properties = Record<string | symbol, unknown>;

/** Makes plain objects. V8 sizes a constructor's objects to fit, while `{}` has to grow after four properties. */
function plainConstructor(): new () => Properties {
  function Plain(): void {}
  Plain.prototype = Object.prototype;
  return Plain as unknown as new () => Properties;
}

/** The reader of a map with known keys. */
export function fieldsReader(fields: readonly Field[], unknownKeys: UnknownKeys): Codec['read'] {
  const keys = new Words(fields.map(({ key }) => key));
  const { words } = keys;
  const indexByKey = new Map<string | undefined, number>(fields.map(({ key }, index) => [key, index]));
  const schemas = fields.map(({ schema }) => schema);
  const properties = fields.map(({ property }) => property);
  const noValues = fields.map((): unknown => ABSENT);
  const count = fields.length;
  const Plain = plainConstructor();
  /** The field that last came first, and after each field. Maps of one kind mostly keep one order of keys. */
  const successors = [...fields.keys(), 0];

  /** Takes an entry whose key is not spelt as declared. Returns the field's index, or consumes the value too. */
  function readOtherKey(
    cursor: Cursor,
    code: number,
    opened: number,
    namespace: string | undefined,
    strays: Strays,
  ): number {
    const { pos: start, faultCount } = cursor;
    const key = readKey(cursor, code, namespace);
    const text = keyText(key);
    const index = indexByKey.get(text);
    if (index !== undefined) return index;
    const stray: Stray = { text, start, end: cursor.pos, value: null };
    if (cursor.faultCount === faultCount) {
      const { size } = strays;
      if (strays.set(key, stray).size === size) reportDuplicate(cursor, 'key', start, stray.end);
      else if (unknownKeys === 'reject')
        cursor.report('unknown-key', start, stray.end, sayUnknownKey(stray, keys.texts));
    } else if (unknownKeys === 'reject' && !cursor.bailed) {
      // A malformed key has its issue, and may still stand in for an absent one.
      strays.set(key, { ...stray, text: cursor.text.slice(start, stray.end) });
    }
    if (cursor.bailed) return -1;
    const first = nextValue(cursor, opened, start);
    if (unknownKeys === 'keep') stray.value = readOddValue(cursor, first);
    else skip(cursor, first);
    return -1;
  }

  /** One typo gives one issue: a stray key near an absent one stands in for it. */
  function reportMissing(cursor: Cursor, opened: number, unseen: readonly Field[], strays: Strays | undefined): void {
    const missing = unseen.filter(({ schema }) => !mayBeAbsent(schema));
    const rejects = unknownKeys === 'reject';
    const absent = new Set((rejects ? unseen : missing).map(({ key }) => key));
    let comparisons = 0;
    for (const stray of cursor.quiet ? [] : (strays?.values() ?? [])) {
      stray.meant = stray.text && nearest(stray.text, [...absent]);
      if (absent.delete(stray.meant as string) && !rejects)
        cursor.report('unknown-key', stray.start, stray.end, sayUnknownKey(stray, keys.texts));
      if ((comparisons += absent.size) > MOST_COMPARISONS) break;
    }
    for (const field of missing) {
      if (absent.has(field.key)) cursor.report('missing-key', opened, opened + 1, sayMissingKey(cursor, field));
    }
  }

  function finish(
    cursor: Cursor,
    opened: number,
    object: Properties,
    placed: number,
    values: unknown[] | undefined,
    strays: Strays | undefined,
  ): unknown {
    let complete = true;
    for (let index = placed; index < count; index++) {
      let value = values?.[index];
      if (isAbsent(index, placed, values)) {
        const { node } = schemas[index];
        if (node.default === undefined) {
          complete &&= node.optional === true;
          continue;
        }
        value = defaultOf(cursor, opened, node.default, fields[index].key);
      }
      setOwn(object, properties[index], value);
    }
    if (!complete || (strays?.size && unknownKeys === 'reject')) {
      const unseen = fields.filter((_, index) => isAbsent(index, placed, values));
      return reportMissing(cursor, opened, unseen, strays);
    }
    if (strays?.size && unknownKeys === 'keep')
      object[extra] = new EdnMap([...strays].map(([key, { value }]) => [key, value]));
    return object;
  }

  return function read(cursor, first) {
    const opened = cursor.pos;
    if (!startsMap(cursor, first)) return mismatch(cursor, this, opened);
    const namespace = openMap(cursor, first);
    const object = new Plain();
    let placed = 0;
    let values: unknown[] | undefined;
    let strays: Strays | undefined;
    const spelt = namespace === undefined && count > 0;
    for (let place = 0; ;) {
      let index = successors[place];
      let code = spelt && isAbsent(index, placed, values) ? takeKey(cursor, words[index]) : Code.Closed;
      if (code === Code.Closed) {
        if ((code = nextItem(cursor, opened, Code.CloseBrace)) === Code.Closed) break;
        const keyStart = cursor.pos;
        index = spelt ? keys.take(cursor) : -1;
        // A union's attempt at a map of another kind ends here, at little cost.
        if (index < 0 && cursor.quiet && spelt && code !== Code.Quote && unknownKeys === 'reject')
          return cursor.report('unknown-key', keyStart, keyStart, UNWORDED);
        if (index < 0) index = readOtherKey(cursor, code, opened, namespace, (strays ??= new EdnMap()));
        if (index < 0) continue;
        successors[place] = index;
        if (!isAbsent(index, placed, values)) reportDuplicate(cursor, 'key', keyStart, cursor.pos);
        code = nextValue(cursor, opened, keyStart);
        if (cursor.bailed) break;
      }
      const schema = schemas[index];
      if (leavesAbsent(cursor, schema)) skip(cursor, code);
      else if (index === placed) setOwn(object, properties[placed++], schema.read(cursor, code));
      else (values ??= noValues.slice())[index] = schema.read(cursor, code);
      place = index + 1;
    }
    if (cursor.bailed || (placed === count && !strays)) return object;
    return finish(cursor, opened, object, placed, values, strays);
  };
}

/** Words a key that is none of `keys`. */
export function sayUnknownKey(stray: Pick<Stray, 'text' | 'meant'>, keys: readonly string[]): Say {
  return (shown) => {
    // A masked key may be a stray secret, which a suggestion would give away.
    const text = shown.includes(MASK) ? undefined : stray.text;
    const meant = stray.meant ?? (text && nearest(text, keys));
    const advice = meant ? suggestion(text ?? '', meant) : keys.length > 0 ? `; expected ${alternatives(keys)}` : '';
    // No property is spelt like Clojure's `:on?`, so the schema may be what is wrong.
    const remedy = text === `${meant}?` || text === `${meant}!` ? `; to read ${text}, name it with .key()` : '';
    return `unknown key ${text ? clip(text) : shown}${advice}${remedy}`;
  };
}

export function sayMissingKey(cursor: Cursor, { key, schema }: Field): Say {
  const advice = adviceOnMissing(cursor, schema);
  return () => `missing key ${key}, which takes ${expectation(schema)}${advice}`;
}
