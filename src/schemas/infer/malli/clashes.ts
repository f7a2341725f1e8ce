// Where two options of a union would decode different EDN to the same JavaScript value, and so not write it back.
import type { Any } from '../../../combinators/core/codec.js';
import { childrenOf, mayBeAbsent, type SchemaNode } from '../../../combinators/core/node.js';

/** The sorts that decode to strings. Of two that clash, the later gives way. */
const TEXTS = ['string', 'keyword', 'symbol', 'char', 'uuid'];

/** The schemas that one offers, without what only wraps them. An `inline` stays, as it decides on brackets. */
function coresOf(schema: Any): Any[] {
  const { node } = schema;
  const hasCores = node.kind === 'variant' || (node.kind === 'inline' && node.content.node.kind !== 'seq');
  if (hasCores) return [schema, ...childrenOf(node).flatMap(coresOf)];
  return /^(oneOf|lazy|nullable|refine)$/.test(node.kind) ? childrenOf(node).flatMap(coresOf) : [schema];
}

function textSortOf(node: SchemaNode): number {
  const isString = node.kind === 'any' || (node.kind === 'literal' && typeof node.value === 'string');
  return TEXTS.indexOf(isString ? 'string' : node.kind === 'enum' ? node.type : node.kind);
}

function valuesOf(node: SchemaNode): readonly unknown[] | undefined {
  return node.kind === 'enum' ? node.values : node.kind === 'literal' ? [node.value] : undefined;
}

/** Whether each takes only a few values, and they share none. */
function areDisjoint(a: Any, b: Any): boolean {
  const [some, others] = [a, b].map((schema) => coresOf(schema).map(({ node }) => valuesOf(node)));
  return ![...some, ...others].includes(undefined) && !some.flat().some((value) => others.flat().includes(value));
}

function isWhole(node: SchemaNode): boolean {
  return node.kind === 'int' || (node.kind === 'literal' && Number.isInteger(node.value));
}

interface Property {
  readonly property: string;
  readonly key?: string;
  readonly schema: Any;
}

function propertiesOf(node: SchemaNode): readonly Property[] | undefined {
  if (node.kind === 'inline') return propertiesOf(node.content.node);
  return node.kind === 'map' ? node.fields : node.kind === 'seq' ? node.parts : undefined;
}

function needsMore(some: readonly Property[], others: readonly Property[]): boolean {
  return some.some((each) => !mayBeAbsent(each.schema) && !others.some(({ property }) => property === each.property));
}

/** Whether the rival has the variant's property too, from another key or from another sort of value. */
function mimics(rival: SchemaNode, { property, discriminator, values }: SchemaNode & { kind: 'variant' }): boolean {
  if (rival.kind === 'variant') {
    return rival.property === property && (rival.discriminator !== discriminator || rival.values !== values);
  }
  const field = propertiesOf(rival)?.find((each) => each.property === property);
  const isOtherText = ({ node }: Any): boolean => (TEXTS[textSortOf(node)] ?? values) !== values;
  return field !== undefined && (field.key !== discriminator || coresOf(field.schema).some(isOtherText));
}

/** The schemas within these options that must decode to something more exact. */
export function clashesAmong(unions: readonly (readonly Any[])[]): Set<Any> {
  const clashing = new Set<Any>();
  const compared = new Map<Any, Set<Any>>();

  function compareAll(some: readonly Any[], others: readonly Any[]): void {
    for (const a of some.flatMap(coresOf)) {
      const seen = compared.get(a) ?? new Set([a]);
      compared.set(a, seen);
      for (const b of others.flatMap(coresOf)) if (seen.size < seen.add(b).size) compare(a, b);
    }
  }

  function comparePairs(pairs: readonly (readonly [Any, Any])[]): void {
    if (!pairs.some(([a, b]) => areDisjoint(a, b))) for (const [a, b] of pairs) compareAll([a], [b]);
  }

  function compare(a: Any, b: Any): void {
    yieldTo(a, b);
    yieldTo(b, a);
    const [x, y] = [a.node, b.node];
    const [some, others] = [propertiesOf(x), propertiesOf(y)];
    if (some && others) compareObjects(a, some, b, others);
    else if ('keys' in x && 'keys' in y)
      comparePairs([
        [x.keys, y.keys],
        [x.values, y.values],
      ]);
    else if (x.kind === 'tuple' && y.kind === 'tuple') compareTuples(x, y);
    else if (isArray(x) ? isArray(y) : x.kind === 'set' && y.kind === 'set') compareAll(childrenOf(x), childrenOf(y));
  }

  /** Notes the first if it must give way to the second. */
  function yieldTo(schema: Any, other: Any): void {
    const [own, rival] = [schema.node, other.node];
    const isLaterText = textSortOf(rival) >= 0 && textSortOf(own) > textSortOf(rival) && !areDisjoint(schema, other);
    const isFloat = own.kind === 'double' && (isWhole(rival) || /^(any|bigint)$/.test(rival.kind));
    const isWholeLiteral = own.kind === 'literal' && /^(any|double)$/.test(rival.kind);
    const isObject = own.kind === 'record' ? propertiesOf(rival) : own.kind === 'variant' && mimics(rival, own);
    const isSpliced = own.kind === 'inline' && !propertiesOf(own) && (rival.kind === 'any' || isArray(rival));
    if (isLaterText || isFloat || isWholeLiteral || isObject || isSpliced) clashing.add(schema);
    if (rival.kind === 'any') compareAll(childrenOf(own), [other]);
  }

  function compareObjects(a: Any, some: readonly Property[], b: Any, others: readonly Property[]): void {
    if (needsMore(some, others) || needsMore(others, some)) return;
    const shared = some.flatMap((one) =>
      others.filter(({ property }) => property === one.property).map((other) => [one, other]),
    );
    if (a.node.kind !== b.node.kind || shared.some(([one, other]) => one.key !== other.key)) clashing.add(a).add(b);
    comparePairs(shared.map(([one, other]) => [one.schema, other.schema]));
  }

  function compareTuples(x: SchemaNode & { kind: 'tuple' }, y: SchemaNode & { kind: 'tuple' }): void {
    const length = Math.max(x.items.length, y.items.length) + Number(Boolean(x.rest && y.rest));
    const pairs = Array.from({ length }, (_, index) => [x.items[index] ?? x.rest, y.items[index] ?? y.rest] as const);
    if (pairs.every(([one, other]) => one && other)) comparePairs(pairs);
  }

  for (const options of unions) options.forEach((option, index) => compareAll([option], options.slice(index + 1)));
  return clashing;
}

function isArray({ kind }: SchemaNode): boolean {
  return kind === 'vector' || kind === 'list' || kind === 'tuple';
}
