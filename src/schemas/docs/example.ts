import { type Any, type Codec, isInline } from '../../combinators/core/codec.js';
import { decodeOrThrow } from '../../combinators/decode.js';
import { childrenOf, type Field, mayBeAbsent, type SchemaNode } from '../../combinators/core/node.js';
import type { Decoder } from '../../combinators/core/schema.js';
import { vectorOf } from '../../combinators/sequences/arrays.js';
import { formOf } from '../../combinators/sequences/form.js';
import { raw } from '../../combinators/scalars/untyped.js';
import type { VariantNode } from '../../combinators/unions/variant-branches.js';
import { format } from '../../edn/format.js';
import { Catalog } from './catalog/catalog.js';
import { inPlainWords } from './outline/describe.js';
import { wrapped } from './outline/phrases.js';
import { hintFor, orError } from './samples/place.js';
import { holdsPlaceholder } from './samples/placeholder.js';
import { Sampler } from './samples/sampler.js';
import { elementsOf, takes } from './catalog/sequences.js';
import {
  type Case,
  caseFor,
  casesOf,
  entriesIn,
  fieldsOf,
  type MapNode,
  routeTo,
  valuesOf,
} from './catalog/variants.js';

/** Of one map in a file. Types that hold one another would otherwise be explained in every order. */
const MOST_EXPLANATIONS = 3;

function comment(text: string | undefined): string[] {
  return wrapped(text ?? '').map((line) => `;; ${line}`);
}

/** A type on one line, or else each of its facts on its own. */
function typeLines(label: string, schema: Any, catalog: Catalog): string {
  const facts = inPlainWords(schema, catalog);
  const line = `${label}: ${facts.join('; ')}`;
  return wrapped(line).length === 1 ? line : `${label}: ${facts.join('\n- ')}`;
}

/** A sequence has no keys to put its comments above. */
function formLines(node: SchemaNode): string[] {
  if (node.kind !== 'seq') return [];
  const documented = node.parts.filter(({ schema }) => schema.node.doc !== undefined);
  return [formOf(node), ...documented.map(({ property, schema }) => `- ${property}: ${schema.node.doc}`)];
}

/** Adds comments to the text of an example, and the keys that it lacks as comments too. */
class Annotator {
  private readonly explanations = new Map<Codec, number>();

  constructor(
    private readonly catalog: Catalog,
    private readonly sampler: Sampler,
  ) {}

  /** `explained` holds the maps around this element and before it in its collection, which need no comments again. */
  annotate(schema: Any, text: string, explained: Set<Codec>): string {
    const core = this.catalog.layersOf(schema).at(-1) as Any;
    const { node } = core;
    if (text === 'nil') return text;
    switch (node.kind) {
      case 'map':
        return this.map(core, node.fields, text, explained);
      case 'variant':
        return this.variant(node, undefined, text, explained);
      case 'oneOf': {
        const option = node.options.find((other) => takes(other, text)) as Any;
        return this.annotate(option, text, explained);
      }
      case 'tagged':
      case 'tags': {
        const [, tag, content] = /^#(\S+) (.*)$/s.exec(text) as string[];
        const inner =
          'inner' in node ? node.inner : (node.branches.find(({ name }) => name === tag)?.schema ?? node.otherwise);
        return `#${tag} ${this.annotate(inner as Any, content, explained)}`;
      }
      case 'vector':
      case 'list':
      case 'set':
      case 'tuple':
      case 'seq': {
        const opener = node.kind === 'set' ? '#{' : text[0];
        const elements = elementsOf(node, this.catalog);
        const isFixed = node.kind === 'tuple' && !childrenOf(node).some(isInline);
        const items = decodeOrThrow(vectorOf(raw()), `[${text.slice(opener.length, -1)}]`).map((item, index) => {
          const reader = isFixed ? (node.items[index] ?? node.rest) : elements.find((each) => takes(each, item));
          return reader ? this.annotate(reader, item, explained) : item;
        });
        return opener + spread(items) + text.slice(-1);
      }
      case 'dictionary':
      case 'record': {
        const entries = [...entriesIn(text)];
        return `{${spread(entries.map(([key, value]) => `${key} ${this.annotate(node.values, value, explained)}`))}}`;
      }
      default:
        return text;
    }
  }

  private variant(node: VariantNode, outer: Case | undefined, text: string, explained: Set<Codec>): string {
    const branch = caseFor(node, entriesIn(text).get(node.discriminator), outer) as Case;
    const core = this.catalog.layersOf(branch.schema).at(-1) as Any;
    if (core.node.kind === 'variant') return this.variant(core.node, branch, text, explained);
    const fields = fieldsOf(core.node as MapNode, branch).map((field) => {
      const chosen = routeTo(branch).find((each) => each.node.discriminator === field.key);
      if (chosen === undefined) return field;
      const choices =
        casesOf(chosen.node).flatMap(valuesOf).join(', ') + (chosen.node.otherwise ? ', or any other' : '');
      const doc = `One of ${choices}; the other keys depend on it.\n${chosen.schema.node.doc ?? ''}`;
      return { ...field, schema: field.schema.doc(doc) };
    });
    return this.map(core, fields, text, explained);
  }

  private map({ codec }: Any, fields: readonly Field[], text: string, explained: Set<Codec>): string {
    const times = this.explanations.get(codec) ?? 0;
    if (explained.has(codec) || times === MOST_EXPLANATIONS) return text;
    this.explanations.set(codec, times + 1);
    explained.add(codec);
    const values = entriesIn(text);
    const entries = fields.map((field) => this.entry(field, values.get(field.key), new Set(explained)));
    for (const { key } of fields) values.delete(key);
    const body = [...entries, ...[...values].map((entry) => entry.join(' '))].join('\n\n');
    return `{${body}${/^;.*$/.test(body.slice(body.lastIndexOf('\n') + 1)) ? '\n' : ''}}`;
  }

  private entry({ key, schema }: Field, given: string | undefined, explained: Set<Codec>): string {
    const { doc, deprecated } = schema.node;
    const secret = this.catalog.isSecret(schema);
    const text = given ?? orError(() => this.sampler.textOf(schema, { hint: hintFor(key), secret }));
    const value = typeof text === 'string' ? this.annotate(schema, text, explained) : '…';
    const entry = `${key}${value.includes('\n') ? '\n' : ' '}${value}`;
    return [
      ...comment(doc),
      ...comment(deprecated === undefined ? undefined : `Deprecated: ${deprecated}`),
      ...this.facts(schema, given).flatMap(comment),
      given === undefined ? format(entry).trimEnd().replace(/^/gm, ';; ') : entry,
    ].join('\n');
  }

  private facts(schema: Any, given: string | undefined): string[] {
    const { catalog } = this;
    const fallback = catalog.defaultOf(schema)?.text;
    const { env } = schema.node;
    const isSecret = catalog.isSecret(schema);
    const presence = !mayBeAbsent(schema)
      ? 'Required'
      : given && given === fallback
        ? 'Optional, with its default'
        : 'Optional';
    return [
      typeLines(isSecret ? `${presence}, secret` : presence, schema, catalog),
      ...(isSecret && given && !holdsPlaceholder(given) ? ['This value is made up: replace it.'] : []),
      ...(fallback === undefined || fallback === given ? [] : [`Defaults to ${fallback}`]),
      ...(env === undefined ? [] : [`The variable ${env} overrides it.`]),
    ];
  }
}

/** One part to a line, if any has comments. */
function spread(parts: readonly string[]): string {
  return parts.join(parts.some((part) => part.includes('\n')) ? '\n' : ' ');
}

/**
 * The text of a commented example file, which the schema decodes. Keys with defaults have them, other optional keys
 * are commented out, and secrets have placeholders. Throws an `EdnError` where {@link sample} would.
 *
 * @example
 * writeFileSync('config.example.edn', toExample(configSchema));
 */
export function toExample(schema: Decoder<unknown>): string {
  const catalog = new Catalog(schema);
  const sampler = new Sampler(catalog, 'file');
  const body = new Annotator(catalog, sampler).annotate(schema, sampler.textOf(schema), new Set());
  return format(
    [[schema.node.doc, ...formLines(catalog.coreOf(schema))].flatMap(comment).join('\n'), body].join('\n\n'),
  );
}
