import type { Any } from '../../../combinators/core/codec.js';
import { coreOf, mayBeAbsent, type SchemaNode } from '../../../combinators/core/node.js';
import type { Path } from '../../../edn/errors/error.js';
import { Kind } from '../../../edn/scan/kind.js';
import { MASK, placesIn, visible } from '../../../edn/text/source.js';
import { decodeForm } from '../decoding/decode-form.js';
import { closerText, type Entry, entriesOf, type Form, toText } from '../forms/form.js';
import { keyOf } from '../forms/keys.js';
import { literalFor } from '../forms/literals.js';
import { defaultText } from '../sources/overrides.js';
import { dataForm } from '../forms/parse-form.js';
import type { Resolution } from '../decoding/resolution.js';
import { stringOf } from '../tags/arguments.js';
import { ConfigView } from './view.js';

/** A line of the listing, and the form whose origin its comment gives. */
interface Line {
  readonly text: string;
  readonly form?: Form;
}

/** Comments line up, but not behind a longer line than this. */
const WIDEST = 60;

/** Stands for a default that its schema can't write. */
const UNWRITABLE = '_';

/** The node that reads a form, behind any wrappers and unions. */
function nodeFor(schema: Any | undefined, form: Form): SchemaNode | undefined {
  const node = schema && coreOf(schema.node);
  if (node?.kind === 'oneOf') {
    const fits = (option: Any): boolean => decodeForm(option, form, undefined).cursor.faultCount === 0;
    return nodeFor(node.options.find(fits), form);
  }
  if (node?.kind !== 'variant') return node;
  const value = entriesOf(form).find(([key]) => keyOf(key) === node.discriminator)?.[1];
  const name = value?.kind === Kind.Keyword ? value.text.slice(1) : value && stringOf(value);
  return nodeFor(node.branches.find((branch) => branch.name === name)?.schema, form);
}

function itemSchema(node: SchemaNode | undefined, form: Form, index: number): Any | undefined {
  if (node?.kind === 'tuple') return node.items[index] ?? node.rest;
  if (node?.kind === 'tags') return node.branches.find(({ name }) => `#${name}` === form.text)?.schema;
  return node?.kind === 'tagged' ? node.inner : node && 'item' in node ? node.item : undefined;
}

function valueSchema(node: SchemaNode | undefined, key: string): Any | undefined {
  if (node?.kind === 'map') return node.fields.find((field) => field.key === key)?.schema;
  return node && 'keys' in node ? node.values : undefined;
}

/** A map's entries as the decoder takes them: without the fields that are left absent, and with the defaults. */
function effectiveEntries(map: Form, node: SchemaNode | undefined): Entry[] {
  if (node?.kind !== 'map') return entriesOf(map);
  const entries = entriesOf(map).filter(([key, { unset }]) => {
    const schema = valueSchema(node, keyOf(key));
    return !(unset && schema && mayBeAbsent(schema));
  });
  const present = new Set(entries.map(([key]) => keyOf(key)));
  const defaulted = node.fields.filter(({ key, schema }) => schema.node.default && !present.has(key));
  const defaults = defaulted.map(({ key, schema }): Entry => [
    dataForm(key),
    dataForm(defaultText(schema) ?? UNWRITABLE),
  ]);
  return [...entries, ...defaults];
}

/** A key or a tag, before a value of one line and above a longer one. */
function labelled(label: string, lines: readonly Line[]): Line[] {
  return lines.length === 1 ? [{ ...lines[0], text: `${label} ${lines[0].text}` }] : [{ text: label }, ...lines];
}

function bracketed(form: Form, lines: readonly Line[]): Line[] {
  if (lines.length === 0) return [{ text: form.text + closerText(form.kind), form }];
  const indent = ' '.repeat(form.text.length);
  return lines.map((line, index) => ({
    ...line,
    text: (index === 0 ? form.text : indent) + line.text + (index === lines.length - 1 ? closerText(form.kind) : ''),
  }));
}

function linesOf(form: Form, schema: Any | undefined, path: Path, view: ConfigView): Line[] {
  const isPublic = view.secrecy?.isPublic(path) ?? true;
  const isLeaf = !(form.kind & (Kind.Collection | Kind.Tag));
  const secret = isLeaf ? !isPublic || view.hides(form) : !isPublic && (!schema || schema.node.secret);
  if (secret) return [{ text: MASK, form }];
  const node = nodeFor(schema, form);
  if (isLeaf) {
    const literal = node && form.convertible ? literalFor(node, form.value as string) : undefined;
    return [{ text: literal ?? (form.kind === Kind.String ? keyOf(form) : form.text), form }];
  }
  if (form.kind === Kind.Tag) return labelled(form.text, linesOf(form.items[0], itemSchema(node, form, 0), path, view));
  if (form.kind !== Kind.Map) {
    const items = form.items.flatMap((item, index) =>
      linesOf(item, itemSchema(node, form, index), [...path, index], view),
    );
    return bracketed(form, items);
  }
  const entries = effectiveEntries(form, node).flatMap(([key, value]) => {
    const lines = linesOf(value, valueSchema(node, keyOf(key)), [...path, keyOf(key)], view);
    return labelled(view.showsKey(path, key) ? toText(key) : MASK, lines);
  });
  return bracketed(form, entries);
}

/** The config as EDN, a value to a line, each with a comment that says where it comes from. */
export function listing(resolution: Resolution): string {
  const lines = linesOf(resolution.config, resolution.schema, [], new ConfigView(resolution));
  const finders = new Map(resolution.resolver.files.all().map(({ source }) => [source, placesIn(source)]));
  const originOf = ({ at, variable, unset }: Form): string => {
    const place = at && finders.get(at.source)?.(at.start);
    const inFile = place && `${at.source.file}:${place.line}:${place.column}`;
    return [inFile, variable && `$${variable}${unset ? ' (not set)' : ''}`].filter(Boolean).join(', ') || 'default';
  };
  const width = lines.reduce((most, { text }) => (text.length > WIDEST ? most : Math.max(most, text.length)), 0);
  return lines.map(({ text, form }) => visible(form ? `${text.padEnd(width)} ; ${originOf(form)}` : text)).join('\n');
}
