import type { Any } from '../../../combinators/core/codec.js';
import type { Field, SchemaNode } from '../../../combinators/core/node.js';
import { instanceMadeBy } from '../instances.js';
import { ownNotes } from './calls.js';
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

function arrayOf(members: Members): Code {
  return members.length > 1 ? ['(', union(members), ')[]'] : [union(members), '[]'];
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

  function fieldTypes({ fields, unknownKeys }: SchemaNode & { kind: 'map' }, without?: string): Code[] {
    const fieldType = ({ property, schema: field }: Field): Code => [
      `${propertyKey(property)}${mayBeUndefined(field.node) ? '?' : ''}: `,
      union(present(field)),
    ];
    const declared = fields.filter(({ property }) => property !== without).map(fieldType);
    return unknownKeys === 'keep' ? [...declared, '[e.extra]?: e.EdnMap'] : declared;
  }

  function branchType(property: string, name: string, branch: Any): Code {
    const discriminator = `${propertyKey(property)}: ${quote(name)}`;
    if (branch.node.kind === 'map') return objectType([discriminator, ...fieldTypes(branch.node, property)]);
    return [objectType([discriminator]), ' & ', union(present(branch))];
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
      case 'tuple': {
        const items = node.items.map((item) => union(typeOf(item)));
        return [bracketed('[]', node.rest ? [...items, ['...', arrayOf(typeOf(node.rest))]] : items)];
      }
      case 'map':
        return [objectType(fieldTypes(node))];
      case 'dictionary':
        return [generic('Map', typeOf(node.keys), typeOf(node.values))];
      case 'record':
        return [recordType(node.keys, node.values)];
      case 'tagged':
        return present(node.inner);
      case 'tags':
        return node.branches.map(({ name, schema: value }) =>
          objectType([`tag: ${quote(name)}`, ['value: ', union(typeOf(value))]]),
        );
      case 'variant':
        return node.branches.map(({ name, schema: branch }) => branchType(node.property, name, branch));
      case 'oneOf':
        return withoutRepeats(node.options.flatMap(present));
      case 'nullable':
        return withoutRepeats([...present(node.inner), 'null']);
      case 'lazy':
        return typeOf(node.resolve());
      case 'convert':
      case 'refine':
      case 'custom':
        // `Terms` has refused all of these but the conversions that `infer` makes.
        return [`e.${instanceMadeBy(node)?.name}`];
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
