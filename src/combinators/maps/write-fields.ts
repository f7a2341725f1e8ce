import { Code } from '../../edn/text/chars.js';
import { stringLiteral } from '../../edn/write/literals.js';
import { pack } from '../../edn/write/text-buffer.js';
import { printValue } from '../../edn/write/print-value.js';
import { isPlainObject } from '../../edn/values/values.js';
import type { Writer } from '../../edn/write/writer.js';
import { type Codec, expectation } from '../core/codec.js';
import { extra } from '../core/extra.js';
import type { Field, UnknownKeys } from '../core/node.js';
import { mayBeAbsent } from './read-fields.js';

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

  function refuseUndeclared(writer: Writer, object: Properties): boolean {
    const stray = Object.keys(object).find((property) => !declared.has(property) && object[property] !== undefined);
    if (stray === undefined) return false;
    writer.refuse(
      'unknown-key',
      object,
      () => `the property ${stringLiteral(stray)} is not in the schema, and would be lost`,
    );
    return true;
  }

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
    if (typeof value !== 'object' || value === null || !(isRecordLike(value) || value === writer.instance)) {
      return writer.mismatch('an object', value);
    }
    const object = value as Properties;
    const checksProperties = unknownKeys !== 'ignore' && value !== writer.instance;
    if (value !== writer.instance && (unknownKeys === 'ignore' || object.constructor !== Object)) writer.doubts++;
    if (!writer.descend()) return;
    writer.putCode(Code.OpenBrace);
    let written = 0;
    for (const { property, key, schema, prefix, inherited } of plan) {
      const field = inherited && !Object.hasOwn(object, property) ? undefined : object[property];
      if (field === undefined && mayBeAbsent(schema)) continue;
      if (written++ > 0) writer.putCode(Code.Space);
      writer.putPacked(prefix);
      schema.write(writer, field);
      if (writer.refusal === undefined) continue;
      if (field !== undefined) return writer.within(value, key);
      return writer.refuse(
        'missing-key',
        value,
        () => `missing property ${stringLiteral(property)}, which takes ${expectation(schema)}`,
      );
    }
    if (checksProperties && Object.keys(object).length !== written && refuseUndeclared(writer, object)) return;
    const kept = unknownKeys === 'keep' && object[extra] !== undefined ? printExtra(writer, object) : '';
    if (kept !== '') writer.put(written > 0 ? ` ${kept}` : kept);
    writer.putCode(Code.CloseBrace);
    writer.depth--;
  };
}

/** An array, a `Map`, a `Set` or a `Date` holds more than its properties show. */
function isRecordLike(value: object): boolean {
  return value.constructor === Object || isPlainObject(value) || !(Symbol.iterator in value || value instanceof Date);
}
