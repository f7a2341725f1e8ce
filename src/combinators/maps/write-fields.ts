import { Code } from '../../edn/text/chars.js';
import { stringLiteral } from '../../edn/write/literals.js';
import { pack } from '../../edn/write/text-buffer.js';
import { printValue } from '../../edn/write/print-value.js';
import { isPlainObject } from '../../edn/values/values.js';
import type { Refused, Writer } from '../../edn/write/writer.js';
import { type Any, type Codec, expectation } from '../core/codec.js';
import { extra } from '../keys/extra.js';
import { type Field, mayBeAbsent, type UnknownKeys } from '../core/node.js';

type Properties = Record<string | symbol, unknown>;

/** The writer of a map with known keys. */
export function fieldsWriter(fields: readonly Field[], unknownKeys: UnknownKeys): Codec['write'] {
  const plan = fields.map(({ property, key, schema }) => ({
    property,
    key,
    schema,
    prefix: pack(`${key} `),
    // Every object inherits `constructor` and its like, which must not pass for a field's value.
    inherited: property in Object.prototype,
  }));
  const declared = new Set(fields.map(({ property }) => property));

  function printExtra(writer: Writer, object: Properties): string {
    const entries = object[extra];
    if (!(entries instanceof Map)) return writer.mismatch('a Map of kept entries', entries);
    writer.depth--;
    const text = printValue(writer, entries);
    writer.depth++;
    if (writer.refusal) return '';
    const keys = [...entries.keys()].map((key) => printValue(writer, key));
    return writer.checkDistinct([...fields.map(({ key }) => key), ...keys], 'keys') ? text.slice(1, -1) : '';
  }

  return (writer, value) => {
    if (!isObjectFor(writer, value)) return writer.mismatch('an object', value);
    const object = value;
    const checksProperties = unknownKeys !== 'ignore' && value !== writer.instance;
    if (value !== writer.instance && (unknownKeys === 'ignore' || object.constructor !== Object)) writer.doubts++;
    if (!writer.descend()) return;
    writer.putCode(Code.OpenBrace);
    let written = 0;
    for (const { property, key, schema, prefix, inherited } of plan) {
      const field = inherited && !Object.hasOwn(object, property) ? undefined : object[property];
      if (field === undefined && leavesOut(writer, schema)) continue;
      if (written++ > 0) writer.putCode(Code.Space);
      writer.putPacked(prefix);
      schema.write(writer, field);
      if (writer.refusal === undefined) continue;
      return field === undefined ? refuseMissing(writer, value, property, schema) : writer.within(value, key);
    }
    if (checksProperties && Object.keys(object).length !== written && refuseUndeclared(writer, object, declared))
      return;
    const kept = unknownKeys === 'keep' && object[extra] !== undefined ? printExtra(writer, object) : '';
    if (kept !== '') writer.put(written > 0 ? ` ${kept}` : kept);
    writer.putCode(Code.CloseBrace);
    writer.depth--;
  };
}

/** Whether a value may be written by its properties. An array, a `Map`, a `Set` or a `Date` holds more than they show. */
export function isObjectFor(writer: Writer, value: unknown): value is Properties {
  if (typeof value !== 'object' || value === null) return false;
  if (value.constructor === Object || value === writer.instance || isPlainObject(value)) return true;
  return !(Symbol.iterator in value || value instanceof Date);
}

/** Leaves out a property that has no value, if it may be absent. */
export function leavesOut(writer: Writer, schema: Any): boolean {
  if (schema.node.default) writer.defaulted++;
  return mayBeAbsent(schema);
}

export function refuseMissing(writer: Writer, object: unknown, property: string, schema: Any): Refused {
  const say = (): string => `missing property ${stringLiteral(property)}, which takes ${expectation(schema)}`;
  return writer.refuse('missing-key', object, say);
}

/** Refuses the object if it has a value under some other property. */
export function refuseUndeclared(writer: Writer, object: Properties, declared: ReadonlySet<string>): boolean {
  const stray = Object.keys(object).find((property) => !declared.has(property) && object[property] !== undefined);
  if (stray === undefined) return false;
  const say = (): string => `the property ${stringLiteral(stray)} is not in the schema, and would be lost`;
  writer.refuse('unknown-key', object, say);
  return true;
}
