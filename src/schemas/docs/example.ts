import type { Any, Codec } from '../../combinators/core/codec.js';
import { decode, decodeOrThrow } from '../../combinators/decode.js';
import { mapOf } from '../../combinators/maps/maps.js';
import { type Branch, type Field, mayBeAbsent } from '../../combinators/core/node.js';
import type { Decoder } from '../../combinators/core/schema.js';
import { vectorOf } from '../../combinators/sequences/arrays.js';
import { any, raw } from '../../combinators/scalars/untyped.js';
import { format } from '../../edn/format.js';
import { print } from '../../edn/read-print.js';
import { Catalog } from './catalog/catalog.js';
import { inOneLine } from './outline/describe.js';
import { linesOf } from './outline/phrases.js';
import { hintFor, orError, Sampler } from './samples/sampler.js';
import { branchFields, branchText, type MapNode, type VariantNode } from './catalog/variants.js';

/** Of one map in a file. Types that hold one another would otherwise be explained in every order. */
const MOST_EXPLANATIONS = 3;

const COMMENT_WIDTH = 72;
const LINE = new RegExp(String.raw`\S.{0,${COMMENT_WIDTH - 1}}(?= |$)|\S+`, 'g');

function comment(text: string | undefined): string[] {
  const lines = linesOf(text ?? '').flatMap((paragraph) => paragraph.match(LINE) ?? []);
  return lines.map((line) => `;; ${line}`);
}

/** The text of each value of a map, by its key's text. */
function entriesIn(text: string): Map<string, string> {
  const entries = [...decodeOrThrow(mapOf(any(), raw()), text)];
  return new Map(entries.map(([key, value]) => [print(key), value]));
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
        return this.variant(node, text, explained);
      case 'oneOf': {
        const option = node.options.find((other) => decode(other, text)._tag === 'Right') as Any;
        return this.annotate(option, text, explained);
      }
      case 'tagged':
      case 'tags': {
        const [, tag, content] = /^#(\S+) (.*)$/s.exec(text) as string[];
        const inner = 'inner' in node ? node.inner : (node.branches.find(({ name }) => name === tag) as Branch).schema;
        return `#${tag} ${this.annotate(inner, content, explained)}`;
      }
      case 'vector':
      case 'list':
      case 'set':
      case 'tuple': {
        const opener = node.kind === 'set' ? '#{' : text[0];
        const items = decodeOrThrow(vectorOf(raw()), `[${text.slice(opener.length, -1)}]`).map((item, index) =>
          this.annotate('item' in node ? node.item : (node.items[index] ?? node.rest), item, explained),
        );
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

  private variant(node: VariantNode, text: string, explained: Set<Codec>): string {
    const chosen = entriesIn(text).get(node.discriminator);
    const branch = node.branches.find((other) => branchText(node, other) === chosen) as Branch;
    const core = this.catalog.layersOf(branch.schema).at(-1) as Any;
    const [first, ...others] = branchFields(node, branch, core.node as MapNode);
    const choices = node.branches.map((other) => branchText(node, other)).join(', ');
    const doc = `One of ${choices}; the other keys depend on it.\n${branch.schema.node.doc ?? ''}`;
    return this.map(core, [{ ...first, schema: first.schema.doc(doc) }, ...others], text, explained);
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
    const presence = !mayBeAbsent(schema)
      ? 'Required'
      : given && given === fallback
        ? 'Optional, with its default'
        : 'Optional';
    return [
      `${presence}${catalog.isSecret(schema) ? ', secret' : ''}: ${inOneLine(schema, catalog)}`,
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
  return format([comment(schema.node.doc).join('\n'), body].join('\n\n'));
}
