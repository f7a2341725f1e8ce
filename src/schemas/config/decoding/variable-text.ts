// What a variable's text stands for where a schema takes a collection, or a digit for a boolean.
import type { SchemaNode } from '../../../combinators/core/node.js';
import { Cursor } from '../../../edn/scan/cursor.js';
import { Kind } from '../../../edn/scan/kind.js';
import type { Limits } from '../../../edn/scan/options.js';
import { type Form, stringForm } from '../forms/form.js';
import { digitLiteral } from '../forms/literals.js';
import { asData, dataForm, parseForm } from '../forms/parse-form.js';

/** An opener, but not that of an IPv6 address, as in `[::1]:80,[::2]:80`. */
const EDN_COLLECTION = /^(?!\[[\da-f]*:[\da-f]*:[\da-f:.]*(?:%\w+)?\])(?:[[({]|#[{:])/i;

function bracketsFor(node: SchemaNode): Pick<Form, 'kind' | 'text'> | undefined {
  if (node.kind === 'set') return { kind: Kind.Set, text: '#{' };
  if (node.kind === 'list' || (node.kind === 'seq' && node.brackets === '()')) return { kind: Kind.List, text: '(' };
  return /^(vector|tuple|seq)$/.test(node.kind) ? { kind: Kind.Vector, text: '[' } : undefined;
}

/**
 * The form that a variable stands for under this node; or a cursor with the faults of what was meant as EDN.
 * Any text is a list of one, and `1` is a number too, so a union takes these only when nothing else fits.
 */
export function looseForm(node: SchemaNode, variable: Form, limits?: Limits): Form | Cursor | undefined {
  const given = variable.value as string;
  const marks = { at: variable.at, origin: variable, variable: variable.variable };
  if (node.kind === 'boolean' || (node.kind === 'literal' && typeof node.value === 'boolean')) {
    const literal = digitLiteral(given);
    return literal === undefined ? undefined : dataForm(literal, marks);
  }
  const brackets = bracketsFor(node);
  if (brackets === undefined && !('fields' in node || 'keys' in node || node.kind === 'variant')) return undefined;
  const text = given.trim();
  if (EDN_COLLECTION.test(text)) {
    const cursor = new Cursor(text, limits);
    const form = parseForm(cursor, { text }) as Form;
    if (cursor.faultCount > 0) return cursor;
    return asData(form.kind === Kind.Map ? form : { ...form, ...brackets }, marks);
  }
  const items = text === '' ? [] : text.split(',');
  return (
    brackets && {
      ...brackets,
      ...marks,
      items: items.map((item) => ({ ...stringForm(item.trim()), ...marks, convertible: true })),
    }
  );
}
