import type { Bounds, StringOptions } from '../../../combinators/core/node.js';
import type { ScalarNode } from '../samples/scalars.js';

/** A JSON Schema, as plain data for `JSON.stringify` or a validator. */
export type JsonSchema = { [keyword: string]: unknown };

/** Says in a schema what its keywords can't. */
export function unexpressed(what: string): JsonSchema {
  return { $comment: `Not expressed: ${what}.` };
}

/** The keywords of all the parts, and all their comments. A bound that is absent or infinite is none. */
export function merged(...parts: JsonSchema[]): JsonSchema {
  const isSet = (value: unknown): boolean => value !== undefined && value !== Infinity && value !== -Infinity;
  const entries = parts.flatMap((part) => Object.entries(part)).filter(([, value]) => isSet(value));
  const comments = new Set(entries.filter(([keyword]) => keyword === '$comment').map(([, text]) => text));
  return { ...Object.fromEntries(entries), ...(comments.size > 0 && { $comment: [...comments].join(' ') }) };
}

/** JSON Schema reads a pattern as if it had the `u` flag, and no other that changes what matches. */
function isPortable({ source, flags, unicode }: RegExp): boolean {
  if (/[imsvy]/.test(flags) || (!unicode && /\\[pPu]\{/.test(source))) return false;
  try {
    return new RegExp(source, 'u').unicode;
  } catch {
    return false;
  }
}

function string({ minLength, maxLength, pattern }: StringOptions): JsonSchema {
  const matching = pattern && (isPortable(pattern) ? { pattern: pattern.source } : unexpressed(`matches ${pattern}`));
  return merged({ type: 'string', minLength, maxLength }, matching ?? {});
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
      return { type: 'string', minLength: 1, maxLength: 1 };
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
    case 'enum':
      return { type: 'string', enum: [...new Set(node.values)] };
    case 'literal':
      return { const: typeof node.value === 'number' && !Number.isFinite(node.value) ? `${node.value}` : node.value };
    case 'any':
    case 'raw':
      return {};
  }
}
