// Or, and and not, for schemas.
import type { Any } from '../../../combinators/core/codec.js';
import { notesOf } from '../../../combinators/core/node.js';
import { decode } from '../../../combinators/decode.js';
import { encode } from '../../../combinators/encode.js';
import type { Schema } from '../../../combinators/core/schema.js';
import { nil } from '../../../combinators/scalars/scalars.js';
import { any } from '../../../combinators/scalars/untyped.js';
import { oneOf } from '../../../combinators/unions/one-of.js';
import { clip } from '../../../edn/text/source.js';
import { Decimal, Ratio } from '../../../edn/values/exact-numbers.js';
import { List } from '../../../edn/values/values.js';
import { checked } from '../source/checks.js';
import { call, type Code } from '../source/code.js';
import { type Form, textOf, type Translation } from './forms.js';

export function fits(schema: Any, text: string): boolean {
  return decode(schema, text)._tag === 'Right';
}

export function fitsCode(schema: Code, text: Code, verdict = 'Right'): Code {
  return [call('e.decode', schema, text), `._tag === '${verdict}'`];
}

function isPlain({ node }: Any): boolean {
  return Object.keys(notesOf(node)).length === 0;
}

function optionsOf(schema: Any): readonly Any[] {
  const { node } = schema;
  if (!isPlain(schema)) return [schema];
  if (node.kind === 'nullable') return [...optionsOf(node.inner), nil()];
  return node.kind === 'oneOf' ? node.options.flatMap(optionsOf) : [schema];
}

/** An object's encoder takes instances too, so it is asked late; a closed map's would leave kept entries out. */
function rankOf({ node }: Any): number {
  if (node.kind === 'map') return node.unknownKeys === 'keep' ? 1 : 2;
  return node.kind === 'seq' ? 1 : 0;
}

export function union(schemas: readonly Any[], translation: Translation): Any {
  const all = [...new Set(schemas.flatMap(optionsOf))];
  const options = all.filter((option) => option.node.kind !== 'nil').sort((a, b) => rankOf(a) - rankOf(b));
  if (options.length === 0) return nil();
  const everything = options.find(({ node }) => node.kind === 'any');
  if (everything) return everything;
  translation.keepApart(options);
  const schema = options.length === 1 ? options[0] : oneOf(...options);
  return options.length < all.length ? schema.nullable() : schema;
}

/** It decodes as the first schema does. What that writes must fit the second too. */
export function both(first: Any, second: Any, message: string): Any {
  return checked(first, {
    message,
    test: (value: unknown) => fits(second, encode(first as Schema<unknown>, value)),
    code: (use) => ['(value) => ', fitsCode(use(second), call('e.encode', use(first), 'value'))],
  });
}

export function negation(schema: Any, message: string, translation: Translation): Any {
  // That makes the schema exact, so that `[:not :double]` takes an integer.
  translation.keepApart([any(), schema]);
  return checked(any(), {
    message,
    test: (value: unknown) => !fits(schema, encode(any() as Schema<unknown>, value)),
    code: (use) => ['(value) => ', fitsCode(use(schema), 'e.print(value)', 'Left')],
  });
}

/** `decimal()` and `ratio()` would take an integer too, and `listOf` a vector. */
export function onlyOf(name: 'Decimal' | 'Ratio' | 'List', message: string): Any {
  const type = `e.${name}`;
  const test = (value: unknown): boolean => value instanceof { Decimal, Ratio, List }[name];
  return checked(any(), { message, type, test, code: () => `(value): value is ${type} => value instanceof ${type}` });
}

/** A form as a message quotes it. */
export function shown(form: Form): string {
  return clip(textOf(form));
}
