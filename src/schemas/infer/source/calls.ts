import type { Any } from '../../../combinators/core/codec.js';
import { type Branch, type Field, type Notes, notesOf, type SchemaNode } from '../../../combinators/core/node.js';
import { CLASS_NAMES } from '../instances.js';
import { commonBase, fieldsOf, mapOptionsOf } from './bases.js';
import { checkWith } from './checks.js';
import { bracketed, call, type Code, object, quote } from './code.js';
import { valueCode } from './values.js';

/** How a schema stands in its parent: under a name, as an item of a collection, as a variant's base, or as none of these. */
export type Step = { readonly name: string } | 'item' | 'base' | 'part';

/** Gives the code for a schema within the one being written. */
export type Child = (schema: Any, step: Step) => Code;

/** The options that are set, as a last argument. */
function optionsArgument(options: object, otherwise?: Code): Code[] {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const code = (value: unknown): Code =>
    value instanceof RegExp ? `/${value.source}/${value.flags}` : valueCode(value);
  const entries = given.map(([name, value]) => [name, code(value)] as const);
  return given.length === 0 && !otherwise ? [] : [object([...entries, ['otherwise', otherwise]])];
}

function unless<A>(usual: A, value: A): A | undefined {
  return value === usual ? undefined : value;
}

function branchesCode(branches: readonly Branch[], child: Child): Code {
  return object(branches.map(({ name, schema }) => [name, child(schema, { name })]));
}

function otherwiseCode({ otherwise }: { readonly otherwise?: Any }, child: Child): Code | undefined {
  return otherwise && child(otherwise, { name: 'otherwise' });
}

function shapeCode(fields: readonly Pick<Field, 'property' | 'schema'>[], child: Child): Code {
  return object(fields.map(({ property, schema }) => [property, child(schema, { name: property })]));
}

function variantBranchesCode(branches: readonly Branch[], child: Child): Code {
  const maps = branches.map(({ schema }) => schema);
  const base = maps.every(({ node }) => Object.keys(notesOf(node)).length === 0) ? commonBase(maps) : undefined;
  if (base === undefined) return branchesCode(branches, child);
  const extended = (map: Any): Code => {
    const own = fieldsOf(map).slice(fieldsOf(base).length);
    return [child(base, 'base'), own.length > 0 ? call('.extend', shapeCode(own, child)) : ''];
  };
  return object(branches.map(({ name, schema }) => [name, extended(schema)]));
}

/** The call that makes a schema, without its notes; `undefined` if that takes a function of the user's. */
export function structureCode(schema: Any, child: Child): Code | undefined {
  const { node } = schema;
  switch (node.kind) {
    case 'nil':
    case 'boolean':
    case 'char':
    case 'keyword':
    case 'symbol':
    case 'bigint':
    case 'decimal':
    case 'ratio':
    case 'inst':
    case 'timestamp':
    case 'uuid':
    case 'any':
    case 'raw':
      return `e.${node.kind}()`;
    case 'string': {
      const { minLength, maxLength, pattern } = node;
      return call('e.string', ...optionsArgument({ minLength, maxLength, pattern }));
    }
    case 'int':
    case 'double':
      return call(`e.${node.kind}`, ...optionsArgument({ min: node.min, max: node.max }));
    case 'enum':
      if (node.type === 'keyword') return call('e.enumOf', ...node.values.map(quote));
      return call('e.enumOf', valueCode(node.values), ...optionsArgument({ values: node.type }));
    case 'instance':
      return `e.instance(e.${CLASS_NAMES[node.type]})`;
    case 'literal':
      return call('e.literal', valueCode(node.value));
    case 'vector':
    case 'list':
    case 'set':
      return call(`e.${node.kind}Of`, child(node.item, 'item'), ...optionsArgument({ min: node.min, max: node.max }));
    case 'tuple': {
      const tuple = call('e.tupleOf', ...node.items.map((item) => child(item, 'part')));
      return node.rest ? [tuple, call('.rest', child(node.rest, 'item'))] : tuple;
    }
    case 'seq':
      return call('e.seqOf', shapeCode(node.parts, child), ...optionsArgument({ brackets: node.brackets }));
    case 'inline':
      return call('e.inline', child(node.content, 'part'));
    case 'map':
      return call('e.mapOf', shapeCode(node.fields, child), ...optionsArgument(mapOptionsOf(schema)));
    case 'dictionary':
    case 'record':
      return call(
        node.kind === 'record' ? 'e.recordOf' : 'e.mapOf',
        child(node.keys, 'part'),
        child(node.values, 'item'),
      );
    case 'tagged':
      return call('e.tagged', quote(node.tag), child(node.inner, { name: node.tag }));
    case 'tags':
      return call('e.tagged', branchesCode(node.branches, child), ...optionsArgument({}, otherwiseCode(node, child)));
    case 'variant': {
      const options = {
        key: unless(`:${node.property}`, node.discriminator),
        values: unless('keyword', node.values),
        default: node.defaultBranch,
      };
      return call(
        'e.variant',
        quote(node.property),
        variantBranchesCode(node.branches, child),
        ...optionsArgument(options, otherwiseCode(node, child)),
      );
    }
    case 'oneOf':
      return [
        'e.oneOf',
        bracketed(
          '()',
          node.options.map((option) => child(option, 'part')),
        ),
      ];
    case 'nullable':
      return [child(node.inner, 'part'), '.nullable()'];
    case 'refine': {
      const check = checkWith(node.test);
      const use = (other: Any): Code => child(other, 'part');
      return check && [use(node.inner), call('.refine', check.code(use), quote(check.message))];
    }
    case 'lazy':
      return call('e.lazy', quote(node.name as string), ['() => ', child(node.resolve(), 'part')]);
    case 'convert':
    case 'custom':
      return undefined;
  }
}

/** The notes that were put on this very schema. A wrapper also holds those of the schema within it. */
export function ownNotes(node: SchemaNode): Notes {
  const inherited =
    node.kind === 'inline' ? node.content.node : 'inner' in node && node.kind !== 'tagged' && node.inner.node;
  if (!inherited) return node;
  const own = Object.entries(node).filter(([name, value]) => value !== inherited[name as keyof Notes]);
  return { ...Object.fromEntries(own), examples: node.examples?.slice(inherited.examples?.length) };
}

/** The calls that put on every note but the name. */
export function notesCode(notes: Notes): Code[] {
  const texts = (['key', 'env', 'doc', 'deprecated'] as const).flatMap((method) => {
    const text = notes[method];
    return text === undefined ? [] : [call(`.${method}`, quote(text))];
  });
  return [
    ...(notes.optional ? ['.optional()'] : []),
    ...(notes.default ? [call('.default', valueCode(notes.default.value()))] : []),
    ...(notes.secret ? ['.secret()'] : []),
    ...texts,
    ...(notes.examples ?? []).map((example) => call('.example', valueCode(example.value()))),
  ];
}
