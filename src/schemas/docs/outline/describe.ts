import { type Any, countPhrase } from '../../../combinators/core/codec.js';
import { type Bounds, leastItems, mayBeAbsent, nameText, type SchemaNode } from '../../../combinators/core/node.js';
import { formOf } from '../../../combinators/sequences/form.js';
import { print } from '../../../edn/read-print.js';
import { type Catalog, type Definition, isWrapper } from '../catalog/catalog.js';
import { ownDocOf, readyMadeOf } from '../catalog/ready-made.js';
import type { SeqNode } from '../catalog/sequences.js';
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
  float: 'float',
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
    const core = context.catalog.coreOf(option);
    return part(
      option,
      { ...context, mark },
      mark ?? [core.kind === 'seq' ? { code: formOf(core) } : `option ${index + 1}`],
    );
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
  const types = parts.map((each, index) => (index < leastItems(items) ? enclosed(each) : [...enclosed(each), '?']));
  const defaults = items.flatMap((item, index) => {
    const code = index < leastItems(items) ? undefined : context.catalog.defaultOf(item)?.text;
    return code ? [[`item ${index + 1}: by default `, { code }]] : [];
  });
  if (rest) {
    const more = part(rest, context, ['further item'], 'each further item');
    parts.push(more);
    types.push([...enclosed(more), '…']);
  }
  return combined(['tuple [', ...joined(types, ', '), ']'], parts, defaults);
}

/** For where it has no section: its form, and then what each part is. */
function sequence(node: SeqNode, context: Context): Description {
  const parts = node.parts.map(({ property, schema }) => part(schema, context, [property], property));
  const types = parts.map(({ type }, index) => [`${node.parts[index].property}: `, ...type]);
  return combined([{ code: formOf(node) }], parts, types);
}

function inline(content: Any, context: Context): Description {
  const { node } = content;
  if ((node.kind === 'vector' || node.kind === 'list') && node.name === undefined) {
    const item = part(node.item, context, ['item'], 'each');
    const isPlain = node.max === undefined && (node.min ?? 0) <= 1;
    const type = [node.min ? 'one or more of ' : 'any number of ', ...enclosed(item)];
    return combined(type, [item], isPlain ? [] : count(node, 'item'));
  }
  const whole = describe(content, { ...context, within: undefined });
  const core = context.catalog.coreOf(content);
  const keys = core.kind === 'map' && !whole.hasSection ? core.fields.map(({ key }) => [{ code: key }]) : [];
  const type = [...whole.type, ...(keys.length > 0 ? [' of ', ...joined(keys, ', ', ' and ')] : [])];
  return { ...whole, type: [...type, ' without its brackets'] };
}

function otherTag(inner: Any, context: Context): Description {
  const content = part(inner, context, ['other tag'], 'any other tag');
  return combined(['any other tag on ', ...enclosed(content)], [content]);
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

/** A type and then its constraints as plain text, for where there are no sections to link to. */
export function inPlainWords(schema: Any, catalog: Catalog): string[] {
  const refer = (part: Any): string | undefined =>
    isTextOrNumber(part, catalog) ? catalog.definitionOf(part)?.name : undefined;
  const { type, constraints, remarks } = describe(schema, { catalog, prose: (text) => [[text]], steps: [], refer });
  return [type, ...constraints, ...remarks].map(plainText);
}

export function inOneLine(schema: Any, catalog: Catalog): string {
  return inPlainWords(schema, catalog).join('; ');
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
      return union(node.values.map((value) => simple({ code: nameText(value, node.type) })));
    case 'instance':
      return simple(node.type === 'uuid' ? { code: '#uuid' } : NOUNS[node.type]);
    case 'literal':
      return simple({ code: print(node.value) });
    case 'vector':
    case 'list':
    case 'set': {
      const item = part(node.item, context, ['item'], 'each item');
      return combined([`${node.kind} of `, ...enclosed(item)], [item], count(node, 'item'));
    }
    case 'tuple':
      return tuple(node, context);
    case 'seq':
      return sequence(node, context);
    case 'inline':
      return inline(node.content, context);
    case 'dictionary':
    case 'record': {
      const keys = part(node.keys, context, ['key'], 'each key');
      const values = part(node.values, context, ['value'], 'each value');
      return combined(['map from ', ...enclosed(keys), ' to ', ...enclosed(values)], [keys, values]);
    }
    case 'tagged':
      return tag(node.tag, node.inner, context);
    case 'tags':
      return union([
        ...node.branches.map(({ name, schema }) => tag(name, schema, context)),
        ...(node.otherwise ? [otherTag(node.otherwise, context)] : []),
      ]);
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
