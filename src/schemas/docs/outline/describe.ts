import { type Any, countPhrase } from '../../../combinators/core/codec.js';
import { type Bounds, mayBeAbsent, type SchemaNode } from '../../../combinators/core/node.js';
import { print } from '../../../edn/read-print.js';
import { type Catalog, type Definition, isWrapper } from '../catalog/catalog.js';
import { ownDocOf, readyMadeOf } from '../catalog/ready-made.js';
import type { Inline, Phrase } from './model.js';
import { joined, plainText } from './phrases.js';

/** A type in words. */
export interface Description {
  readonly type: Phrase;
  /** What `type` lists, if it is a union. */
  readonly alternatives?: readonly Phrase[];
  /** Whether it links to a section, which then holds its notes. */
  readonly hasSection?: boolean;
  readonly constraints: readonly Phrase[];
  /** What the schemas within it say of themselves. */
  readonly remarks: readonly Phrase[];
}

export interface Context {
  readonly catalog: Catalog;
  /** The paragraphs of a description. */
  readonly prose: (text: string) => Phrase[];
  /** The way from the nearest named type. */
  readonly steps: readonly Phrase[];
  /** What tells a map from the other options of its union. */
  readonly mark?: Phrase;
  /** The named type whose body this is. */
  readonly within?: Definition;
  /** Words for a schema that is described elsewhere; `undefined` to describe it in place. */
  readonly refer: (schema: Any, context: Context) => Inline | undefined;
}

const NOUNS = {
  boolean: 'boolean',
  char: 'character',
  keyword: 'keyword',
  symbol: 'symbol',
  bigint: 'big integer',
  decimal: 'decimal',
  ratio: 'ratio',
  any: 'any element',
  raw: 'any element',
  custom: 'custom form',
  map: 'map',
  variant: 'map',
};

function simple(type: Inline, ...constraints: Phrase[]): Description {
  return { type: [type], constraints, remarks: [] };
}

function range({ min, max }: Bounds): Phrase[] {
  if (min === undefined) return max === undefined ? [] : [[`at most ${max}`]];
  return [[max === undefined ? `at least ${min}` : `${min} to ${max}`]];
}

function count(bounds: Bounds, noun: string): Phrase[] {
  const phrase = countPhrase(bounds, noun).replace(' of ', '');
  return phrase ? [[phrase]] : [];
}

function enclosed({ type, alternatives = [] }: Description): Phrase {
  return alternatives.length > 1 ? ['(', ...type, ')'] : type;
}

function combined(type: Phrase, parts: readonly Description[], own: readonly Phrase[] = []): Description {
  const constraints = [...own, ...parts.flatMap((part) => part.constraints)];
  return { type, constraints, remarks: parts.flatMap((part) => part.remarks) };
}

function union(options: readonly Description[]): Description {
  const alternatives = options.flatMap((option) => option.alternatives ?? [option.type]);
  return { ...combined(joined(alternatives, ', ', ' or '), options), alternatives };
}

/** A map among the options is called by a key that it alone must have, where there is one. */
function oneOf(options: readonly Any[], context: Context): Description {
  const fieldsByOption = options.map((option) => {
    const core = context.catalog.coreOf(option);
    return core.kind === 'map' ? core.fields : [];
  });
  const keys = fieldsByOption.flat().map(({ key }) => key);
  const parts = options.map((option, index) => {
    const telling = fieldsByOption[index].find(
      ({ key, schema }) => !mayBeAbsent(schema) && keys.indexOf(key) === keys.lastIndexOf(key),
    );
    const mark = telling && ['with ', { code: telling.key }];
    return part(option, { ...context, mark }, mark ?? [`option ${index + 1}`]);
  });
  return union(parts);
}

function notesIn(schema: Any, { prose }: Context): Phrase[] {
  const [doc, deprecated] = [ownDocOf(schema), schema.node.deprecated];
  return [
    ...(doc === undefined ? [] : [joined(prose(doc), '\n')]),
    ...(deprecated === undefined ? [] : [['Deprecated: ', ...joined(prose(deprecated), '\n')]]),
  ];
}

/** Describes a schema within another. `label` says which part its constraints are about; by default, its type does. */
function part(schema: Any, context: Context, step: Phrase, label?: Inline): Description {
  const within = { ...context, steps: [...context.steps, step], within: undefined };
  const description = describe(schema, within);
  const { secret } = schema.node;
  const own = description.hasSection ? [] : notesIn(schema, context);
  const labelled = (phrase: Phrase): Phrase => [...(label ? [label] : description.type), ': ', ...phrase];
  return {
    ...description,
    constraints: description.constraints.map(labelled),
    remarks: [...own, ...(secret ? [['Secret.']] : []), ...description.remarks].map(labelled),
  };
}

function tag(name: string, inner: Any, context: Context): Description {
  const code = `#${name}`;
  const content = part(inner, context, [{ code }], { code });
  return combined([{ code }, ' ', ...enclosed(content)], [content]);
}

function tuple({ items, rest }: Extract<SchemaNode, { kind: 'tuple' }>, context: Context): Description {
  const parts = items.map((item, index) => part(item, context, [`item ${index + 1}`], `item ${index + 1}`));
  const types = parts.map(enclosed);
  if (rest) {
    const more = part(rest, context, ['further item'], 'each further item');
    parts.push(more);
    types.push([...enclosed(more), '…']);
  }
  return combined(['tuple [', ...joined(types, ', '), ']'], parts);
}

/** What a `refine` demands, after the key that it names. */
export function ruleOf(
  { inner, message, property }: Extract<SchemaNode, { kind: 'refine' }>,
  catalog: Catalog,
): Phrase {
  const core = catalog.coreOf(inner);
  const field = core.kind === 'map' ? core.fields.find((other) => other.property === property) : undefined;
  return field ? [{ code: field.key }, ': ', message] : [message];
}

function isTextOrNumber(schema: Any, catalog: Catalog): boolean {
  return catalog.layersOf(schema).every(({ node }) => isWrapper(node) || /^(string|int|double)$/.test(node.kind));
}

export function describe(schema: Any, context: Context): Description {
  const definition = context.catalog.definitionOf(schema, context.within);
  const readyMade = definition && readyMadeOf(schema);
  const reference = readyMade ? definition.name : context.refer(schema, context);
  if (reference === undefined) return describeInPlace(schema, context);
  if (!isTextOrNumber(schema, context.catalog)) return { ...simple(reference), hasSection: true };
  // Nobody should have to follow a link to learn that a port is an integer, and its range.
  const { type, constraints } = describeInPlace(schema, { ...context, refer: () => undefined });
  const all = readyMade?.form === undefined ? constraints : [[readyMade.form], ...constraints];
  return { type: [reference, ' (', ...type, ')'], constraints: all, remarks: [], hasSection: !readyMade };
}

/** A type and its constraints as one line of plain text, for where there are no sections to link to. */
export function inOneLine(schema: Any, catalog: Catalog): string {
  const refer = (part: Any): string | undefined =>
    isTextOrNumber(part, catalog) ? catalog.definitionOf(part)?.name : undefined;
  const { type, constraints, remarks } = describe(schema, { catalog, prose: (text) => [[text]], steps: [], refer });
  return [type, ...constraints, ...remarks].map(plainText).join('; ');
}

function describeInPlace({ node, codec }: Any, context: Context): Description {
  switch (node.kind) {
    case 'nil':
    case 'uuid':
    case 'inst':
    case 'timestamp':
      return simple({ code: node.kind === 'nil' ? 'nil' : node.kind === 'uuid' ? '#uuid' : '#inst' });
    case 'string': {
      const matches = node.pattern ? [['matches ', { code: String(node.pattern) }]] : [];
      return simple('string', ...count({ min: node.minLength, max: node.maxLength }, 'character'), ...matches);
    }
    case 'int':
    case 'double':
      return simple(node.kind === 'int' ? 'integer' : 'number', ...range(node));
    case 'enum':
      return union(node.values.map((value) => simple({ code: `:${value}` })));
    case 'literal':
      return simple({ code: print(node.value) });
    case 'vector':
    case 'list':
    case 'set': {
      const item = part(node.item, context, ['item'], 'each item');
      return combined([`${node.kind} of `, ...enclosed(item)], [item], node.kind === 'set' ? [] : count(node, 'item'));
    }
    case 'tuple':
      return tuple(node, context);
    case 'dictionary':
    case 'record': {
      const keys = part(node.keys, context, ['key'], 'each key');
      const values = part(node.values, context, ['value'], 'each value');
      return combined(['map from ', ...enclosed(keys), ' to ', ...enclosed(values)], [keys, values]);
    }
    case 'tagged':
      return tag(node.tag, node.inner, context);
    case 'tags':
      return union(node.branches.map(({ name, schema }) => tag(name, schema, context)));
    case 'oneOf':
      return oneOf(node.options, context);
    case 'nullable':
      return union([describe(node.inner, context), simple({ code: 'nil' })]);
    case 'refine': {
      const inner = describe(node.inner, context);
      return { ...inner, constraints: [...inner.constraints, ruleOf(node, context.catalog)] };
    }
    case 'convert':
      if (node.inner.node.kind !== 'any') return describe(node.inner, context);
      // Around `any()`, it is the conversion that decides what fits. One from io-ts has a name for that.
      return simple(codec.expected() === node.inner.codec.expected() ? NOUNS.custom : { code: codec.expected() });
    case 'lazy':
      return simple(node.name as string);
    default:
      return simple(NOUNS[node.kind]);
  }
}
