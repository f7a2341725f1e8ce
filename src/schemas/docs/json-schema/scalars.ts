import type { Bounds, StringOptions } from '../../../combinators/core/node.js';
import { plainScalar, type ScalarNode } from '../samples/scalars.js';
import { type JsonSchema, merged, unexpressed } from './keywords.js';
import { matching } from './patterns.js';

function string({ minLength, maxLength, pattern }: StringOptions): JsonSchema {
  return merged({ type: 'string', minLength, maxLength }, pattern ? matching(pattern) : {});
}

function integer({ min = -Infinity, max = Infinity }: Bounds): JsonSchema {
  const minimum = Math.max(min, Number.MIN_SAFE_INTEGER);
  return { type: 'integer', minimum, maximum: Math.min(max, Number.MAX_SAFE_INTEGER) };
}

/** JSON has no infinities and no NaN, so they are strings. */
function double({ min, max }: Bounds): JsonSchema {
  const finite = merged({ type: 'number', minimum: min, maximum: max });
  const others = [
    ...((max ?? Infinity) === Infinity ? ['Infinity'] : []),
    ...((min ?? -Infinity) === -Infinity ? ['-Infinity'] : []),
    ...(min === undefined && max === undefined ? ['NaN'] : []),
  ];
  return others.length === 0 ? finite : { anyOf: [finite, { type: 'string', enum: others }] };
}

export function scalarSchema(node: ScalarNode): JsonSchema {
  switch (node.kind) {
    case 'nil':
      return { type: 'null' };
    case 'boolean':
      return { type: 'boolean' };
    case 'char':
      return { type: 'string', minLength: 1, maxLength: 1, pattern: String.raw`^[\u0000-\uFFFF]$` };
    case 'string':
      return string(node);
    case 'keyword':
    case 'symbol':
      return { type: 'string', minLength: 1, ...unexpressed(`the spelling of a ${node.kind}`) };
    case 'int':
      return integer(node);
    case 'double':
      return double(node);
    case 'bigint':
      return { type: 'integer' };
    case 'decimal':
      return { type: 'number' };
    case 'ratio':
      return { anyOf: [{ type: 'string', pattern: '^-?\\d+/0*[1-9]\\d*$' }, { type: 'integer' }] };
    case 'inst':
    case 'timestamp':
      return { type: 'string', format: 'date-time' };
    case 'uuid':
      return { type: 'string', format: 'uuid' };
    case 'instance':
      return scalarSchema(plainScalar(node));
    case 'enum':
      return { type: 'string', enum: [...new Set(node.values)] };
    case 'literal':
      return { const: typeof node.value === 'number' && !Number.isFinite(node.value) ? `${node.value}` : node.value };
    case 'any':
    case 'raw':
      return {};
  }
}
