// The content of a map without its braces, as in keyword arguments.
import { EdnMap } from '../../edn/values/collections.js';
import { type EdnValue, Keyword, Name, setOwn } from '../../edn/values/values.js';
import { readBack } from '../../edn/write/writer.js';
import { comparesNatively, findByValue } from '../collections/by-value.js';
import { type Any, once } from '../core/codec.js';
import { defaultOf } from '../core/defaults.js';
import { mayBeAbsent, type SchemaNode } from '../core/node.js';
import { Schema } from '../core/schema.js';
import { extra } from '../keys/extra.js';
import { keyText } from '../keys/map-entries.js';
import { nearest } from '../keys/suggest.js';
import { sayMissingKey, sayUnknownKey } from '../maps/read-fields.js';
import { enumOf } from '../scalars/scalars.js';
import { any } from '../scalars/untyped.js';
import { all, either, FAULTY, type Match, type Pattern, type Problem, repeat, type Rule } from './matching/pattern.js';

interface Entry {
  readonly start: number;
  readonly key: unknown;
  readonly value: unknown;
}

/** Takes just this keyword, symbol or string, and gives it as an EDN value. */
export function keySchema(text: string): Any {
  const key = readBack(text) as Name | string;
  const values = key instanceof Keyword ? 'keyword' : key instanceof Name ? 'symbol' : 'string';
  const { node, codec } = enumOf([key instanceof Name ? key.text : key], { values });
  return new Schema(node, {
    ...codec,
    read(cursor, code) {
      codec.read.call(this, cursor, code);
      return key;
    },
  });
}

/** Any number of pairs, which it gives as an array of entries. */
function entriesPattern(pairs: readonly Pattern[]): Pattern {
  const entry = all(
    ({ stack, next }) => void stack.push(next),
    either(...pairs),
    ({ stack }) => {
      const [start, key, value] = stack.splice(-3);
      if (key !== FAULTY) (stack.at(-1) as Entry[]).push({ start: start as number, key, value });
    },
  );
  return all(({ stack }) => void stack.push([]), repeat(entry));
}

function pairOf(keys: Any, values: Any, key?: string): Pattern {
  return all(
    { kind: 'step', schema: keys, key, inMap: true },
    { kind: 'step', schema: values, after: key ?? 'the key' },
  );
}

type MapNode = Extract<SchemaNode, { kind: 'map' }>;

function objectOf({ fields, unknownKeys }: MapNode, match: Match, problems: Problem[]): unknown {
  const { cursor, opened } = match;
  const entries = new Map((match.value as Entry[]).map((entry) => [keyText(entry.key) ?? entry, entry]));
  const given = fields.map(({ key }) => entries.get(key));
  for (const { key } of fields) entries.delete(key);
  const object: Record<string | symbol, unknown> = {};
  fields.forEach((field, index) => {
    const { property, key, schema } = field;
    if (given[index]) return setOwn(object, property, given[index].value);
    if (schema.node.default) return setOwn(object, property, defaultOf(cursor, opened, schema.node.default, key));
    if (mayBeAbsent(schema) || problems.length >= cursor.limits.issues) return;
    const [text, typo] = [...entries].find(([other]) => typeof other === 'string' && nearest(other, [key])) ?? [];
    if (typeof text === 'string' && typo) {
      const say = sayUnknownKey({ text, meant: key }, []);
      problems.push({ code: 'unknown-key', start: typo.start, end: typo.start + text.length, say });
    } else {
      problems.push({ code: 'missing-key', start: opened, end: opened + 1, say: sayMissingKey(cursor, field) });
    }
  });
  if (unknownKeys === 'keep' && entries.size > 0) {
    object[extra] = new EdnMap([...entries.values()].map(({ key, value }) => [key, value]));
  }
  return match.sound ? object : FAULTY;
}

function fieldsRule(node: MapNode): Rule {
  const declared = new Set<string | undefined>(node.fields.map(({ key }) => key));
  const pairs = node.fields.map(({ key, schema }) => pairOf(keySchema(key), schema, key));
  const undeclared = any().refine((key: EdnValue) => !declared.has(keyText(key)), 'this key is declared');
  if (node.unknownKeys !== 'reject') pairs.push(pairOf(undeclared, any()));
  return { pattern: once(() => entriesPattern(pairs)), finish: (match, problems) => objectOf(node, match, problems) };
}

/** The rule of a `mapOf` or a `recordOf`. */
export function entriesRule(node: SchemaNode): Rule {
  if (node.kind === 'map') return fieldsRule(node);
  const { kind, keys, values } = node as Extract<SchemaNode, { kind: 'record' | 'dictionary' }>;
  return {
    pattern: once(() => entriesPattern([pairOf(keys, values)])),
    finish({ value: entries, sound }) {
      if (!sound) return FAULTY;
      const pairs = (entries as Entry[]).map(({ key, value }) => [key, value] as const);
      if (kind === 'record') return Object.fromEntries(pairs) as unknown;
      const map = comparesNatively(keys.node) ? new Map() : findByValue(new Map(), keys);
      for (const [key, value] of pairs) map.set(key, value);
      return map;
    },
  };
}
