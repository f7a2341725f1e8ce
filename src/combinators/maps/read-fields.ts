import { Code } from '../../edn/text/chars.js';
import { EdnMap } from '../../edn/values/collections.js';
import type { Cursor, Say } from '../../edn/scan/cursor.js';
import { readKey, readValue, reportDuplicate, skip } from '../../edn/read/read-value.js';
import { clip, MASK } from '../../edn/text/source.js';
import { nextItem, nextValue } from '../../edn/read/structure.js';
import { type EdnValue, setOwn } from '../../edn/values/values.js';
import { alternatives, type Any, type Codec, expectation, mismatch } from '../core/codec.js';
import { keyText, openMap, startsMap } from '../keys/map-entries.js';
import { extra } from '../core/extra.js';
import type { Field, UnknownKeys } from '../core/node.js';
import { nearest } from '../keys/suggest.js';
import { takeWord, Words } from '../keys/words.js';
import { thrownMessage } from '../core/wrappers.js';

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
      else if (unknownKeys === 'reject') cursor.report('unknown-key', start, stray.end, sayUnknown(stray));
    } else if (unknownKeys === 'reject' && !cursor.bailed) {
      // A malformed key has its issue, and may still stand in for an absent one.
      strays.set(key, { ...stray, text: cursor.text.slice(start, stray.end) });
    }
    if (cursor.bailed) return -1;
    const first = nextValue(cursor, opened, start);
    if (unknownKeys === 'keep') stray.value = readValue(cursor, first);
    else skip(cursor, first);
    return -1;
  }

  function sayUnknown(stray: Stray): Say {
    return (shown) => {
      // A masked key may be a stray secret, which a suggestion would give away.
      const text = shown.includes(MASK) ? undefined : stray.text;
      const meant = stray.meant ?? (text && nearest(text, keys.texts));
      const advice = meant ? `; did you mean ${meant}?` : count > 0 ? `; expected ${alternatives(keys.texts)}` : '';
      return `unknown key ${text ? clip(text) : shown}${advice}`;
    };
  }

  /** One typo gives one issue: a stray key near an absent one stands in for it. */
  function reportMissing(cursor: Cursor, opened: number, values: unknown[], strays: Strays | undefined): void {
    let absent = keys.texts.filter((_, index) => values[index] === ABSENT);
    const isRequired = (key: string): boolean => !mayBeAbsent(schemas[indexByKey.get(key) as number]);
    for (const stray of cursor.quiet ? [] : (strays?.values() ?? [])) {
      const meant = stray.text && nearest(stray.text, unknownKeys === 'reject' ? absent : absent.filter(isRequired));
      if (!meant) continue;
      stray.meant = meant;
      absent = absent.filter((key) => key !== meant);
      if (unknownKeys !== 'reject') cursor.report('unknown-key', stray.start, stray.end, sayUnknown(stray));
    }
    for (const key of absent.filter(isRequired)) {
      const schema = schemas[indexByKey.get(key) as number];
      const advice = cursor.variables?.adviseOnMissing(schema) ?? '';
      cursor.report(
        'missing-key',
        opened,
        opened + 1,
        () => `missing key ${key}, which takes ${expectation(schema)}${advice}`,
      );
    }
  }

  function build(cursor: Cursor, opened: number, values: unknown[], strays: Strays | undefined): unknown {
    const object = new Plain();
    let complete = true;
    for (let index = 0; index < count; index++) {
      let value = values[index];
      if (value === ABSENT) {
        const { node } = schemas[index];
        if (node.default === undefined) {
          complete &&= node.optional === true;
          continue;
        }
        value = defaultOf(cursor, opened, fields[index]);
      }
      setOwn(object, properties[index], value);
    }
    if (!complete || (strays?.size && unknownKeys === 'reject')) return reportMissing(cursor, opened, values, strays);
    if (strays?.size && unknownKeys === 'keep')
      object[extra] = new EdnMap([...strays].map(([key, { value }]) => [key, value]));
    return object;
  }

  return function read(cursor, first) {
    const opened = cursor.pos;
    if (!startsMap(cursor, first)) return mismatch(cursor, this, opened);
    const namespace = openMap(cursor, first);
    const values = noValues.slice();
    let strays: Strays | undefined;
    let place = 0;
    for (let code; (code = nextItem(cursor, opened, Code.CloseBrace)) !== Code.Closed;) {
      const keyStart = cursor.pos;
      let index = successors[place];
      const spelt = namespace === undefined && count > 0;
      if (!(spelt && takeWord(cursor, words[index]))) {
        index = spelt ? keys.take(cursor) : -1;
        if (index < 0) index = readOtherKey(cursor, code, opened, namespace, (strays ??= new EdnMap()));
        if (index < 0) continue;
        successors[place] = index;
      }
      if (values[index] !== ABSENT) reportDuplicate(cursor, 'key', keyStart, cursor.pos);
      const schema = schemas[index];
      code = nextValue(cursor, opened, keyStart);
      if (cursor.variables?.isUnset(cursor.pos) && mayBeAbsent(schema)) skip(cursor, code);
      else values[index] = schema.read(cursor, code);
      place = index + 1;
    }
    return cursor.bailed ? undefined : build(cursor, opened, values, strays);
  };
}

export function mayBeAbsent({ node }: Any): boolean {
  return node.optional === true || node.default !== undefined;
}

function defaultOf(cursor: Cursor, opened: number, { key, schema }: Field): unknown {
  try {
    return schema.node.default?.value();
  } catch (thrown) {
    return cursor.report(
      'convert',
      opened,
      opened + 1,
      (_, { secret }) => `the default of ${key}: ${thrownMessage(thrown, secret)}`,
    );
  }
}
