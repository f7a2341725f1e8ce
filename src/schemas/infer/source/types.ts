import type { Any } from '../../../combinators/core/codec.js';
import type { Part, SchemaNode } from '../../../combinators/core/node.js';
import { CLASS_NAMES } from '../instances.js';
import { ownNotes } from './calls.js';
import { checkWith } from './checks.js';
import { bracketed, type Code, oneLine, propertyKey, quote } from './code.js';
import { typeNameOf } from './identifiers.js';
import type { Terms } from './terms.js';
import { valueCode } from './values.js';

const SCALAR_TYPES = {
  nil: 'null',
  boolean: 'boolean',
  char: 'string',
  keyword: 'string',
  symbol: 'string',
  string: 'string',
  uuid: 'string',
  raw: 'string',
  int: 'number',
  double: 'number',
  bigint: 'bigint',
  decimal: 'e.Decimal',
  ratio: 'e.Ratio',
  inst: 'Date',
  timestamp: 'e.Timestamp',
  any: 'e.EdnValue',
};

/** A type, as the members of a union. */
type Members = readonly Code[];

function union(members: Members): Code {
  return members.length > 1 ? { members } : (members[0] ?? 'never');
}

/** Properties, each with its literal type. */
type Picked = readonly (readonly [property: string, type: string])[];

function pickedType([property, type]: Picked[number]): Code {
  return `${propertyKey(property)}: ${type}`;
}

function grouped(members: Members): Code {
  return members.length > 1 ? ['(', union(members), ')'] : union(members);
}

function arrayOf(members: Members): Code {
  return [grouped(members), '[]'];
}

function generic(name: string, ...parameters: Members[]): Code {
  return [name, bracketed('<>', parameters.map(union))];
}

function objectType(members: readonly Code[]): Code {
  return bracketed('{}', members, ';');
}

/** Whether the type has `undefined`. The last of `optional` and `default` decides. */
function mayBeUndefined(node: SchemaNode): boolean {
  const own = ownNotes(node);
  if (own.default || own.optional) return own.default === undefined;
  if (node.kind === 'oneOf') return node.options.some((option) => mayBeUndefined(option.node));
  if (node.kind === 'inline') return mayBeUndefined(node.content.node);
  return 'inner' in node && mayBeUndefined(node.inner.node);
}

/** Spells out the type that a schema decodes to, which TypeScript can't infer where it is recursive. */
export function typeCode(schema: Any, terms: Terms): Code {
  function present(child: Any): Members {
    const identifier = terms.of(child)?.identifier;
    return identifier === undefined ? structure(child.node) : [typeNameOf(identifier)];
  }

  function typeOf(child: Any): Members {
    return mayBeUndefined(child.node) ? [...present(child), 'undefined'] : present(child);
  }

  function propertyType({ property, schema: child }: Part): Code {
    return [`${propertyKey(property)}${mayBeUndefined(child.node) ? '?' : ''}: `, union(present(child))];
  }

  /** `picked` has the types of the properties that the variants around it set. */
  function mapType({ fields, unknownKeys }: SchemaNode & { kind: 'map' }, picked: Picked = []): Code {
    const declared = fields.filter(({ property }) => !picked.some(([other]) => other === property));
    const kept = unknownKeys === 'keep' ? ['[e.extra]?: e.EdnMap'] : [];
    return objectType([...picked.map(pickedType), ...declared.map(propertyType), ...kept]);
  }

  function variantTypes(
    { property, values, branches, otherwise }: SchemaNode & { kind: 'variant' },
    outer: Picked,
  ): Members {
    const literal = (name: string): string => (values === 'boolean' || values === 'integer' ? name : quote(name));
    return [
      ...branches.flatMap(({ name, schema: branch }) => branchTypes(branch, [...outer, [property, literal(name)]])),
      ...(otherwise ? branchTypes(otherwise, [...outer, [property, 'null']]) : []),
    ];
  }

  function branchTypes(branch: Any, picked: Picked): Members {
    const { node } = branch;
    if (node.kind === 'map') return [mapType(node, picked)];
    if (node.kind === 'variant') return variantTypes(node, picked);
    return present(branch).map((member) => [objectType(picked.map(pickedType)), ' & ', member]);
  }

  function tupleType({ items, rest }: SchemaNode & { kind: 'tuple' }): Code {
    const least = items.findLastIndex(({ node }) => !mayBeUndefined(node)) + 1;
    const types = items.map((item, index) => (index < least ? union(typeOf(item)) : [grouped(typeOf(item)), '?']));
    return bracketed('[]', rest ? [...types, ['...', arrayOf(typeOf(rest))]] : types);
  }

  /** `Record` would make a recursive alias circular; an index signature does not. */
  function recordType(keys: Any, values: Any): Code {
    const keyType = oneLine(union(present(keys)));
    const key = takesAnyString(keys.node) ? '[key: string]' : `[Key in ${keyType}]?`;
    return objectType([[`${key}: `, union(typeOf(values))]]);
  }

  function structure(node: SchemaNode): Members {
    switch (node.kind) {
      case 'enum':
        return node.values.map(quote);
      case 'literal':
        return [typeof node.value === 'number' && !Number.isFinite(node.value) ? 'number' : valueCode(node.value)];
      case 'vector':
      case 'list':
        return [arrayOf(typeOf(node.item))];
      case 'set':
        return [generic('Set', typeOf(node.item))];
      case 'instance':
        return [`e.${CLASS_NAMES[node.type]}`];
      case 'tuple':
        return [tupleType(node)];
      case 'seq':
        return [objectType(node.parts.map(propertyType))];
      case 'inline':
        return present(node.content);
      case 'map':
        return [mapType(node)];
      case 'dictionary':
        return [generic('Map', typeOf(node.keys), typeOf(node.values))];
      case 'record':
        return [recordType(node.keys, node.values)];
      case 'tagged':
        return present(node.inner);
      case 'tags': {
        const tagType = (tag: string, value: Code): Code => objectType([`tag: ${tag}`, ['value: ', value]]);
        const other = node.otherwise ? [tagType('null', generic('e.Tagged', typeOf(node.otherwise)))] : [];
        return [
          ...node.branches.map(({ name, schema: value }) => tagType(quote(name), union(typeOf(value)))),
          ...other,
        ];
      }
      case 'variant':
        return variantTypes(node, []);
      case 'oneOf':
        return withoutRepeats(node.options.flatMap(present));
      case 'nullable':
        return withoutRepeats([...present(node.inner), 'null']);
      case 'lazy':
        return typeOf(node.resolve());
      case 'refine': {
        const narrowed = checkWith(node.test)?.type;
        return narrowed === undefined ? present(node.inner) : [narrowed];
      }
      case 'convert':
      case 'custom':
        // `Terms` has refused these.
        return [];
      default:
        return [SCALAR_TYPES[node.kind]];
    }
  }

  return union(structure(schema.node));
}

function withoutRepeats(members: Members): Members {
  return [...new Set(members)];
}

function takesAnyString(node: SchemaNode): boolean {
  if (node.kind === 'oneOf') return node.options.some((option) => takesAnyString(option.node));
  if (node.kind === 'lazy') return takesAnyString(node.resolve().node);
  return 'inner' in node ? takesAnyString(node.inner.node) : node.kind !== 'enum' && node.kind !== 'literal';
}
