// From schemas to patterns.
import { setOwn } from '../../edn/values/values.js';
import { type Any, isInline, once } from '../core/codec.js';
import { defaultOf } from '../core/defaults.js';
import { sayThrown } from '../core/discreet.js';
import { type Given, leastItems, mayBeAbsent, type Part, type SchemaNode } from '../core/node.js';
import { nil } from '../scalars/scalars.js';
import type { ArrayNode } from './arrays.js';
import { entriesRule, keySchema } from './entries.js';
import { type Action, all, either, FAULTY, maybe, type Pattern, repeat, type Rule } from './matching/pattern.js';
import { layoutOf } from './tuples.js';

export type SequenceNode = ArrayNode | Extract<SchemaNode, { kind: 'seq' }>;

export function isSequence(node: SchemaNode): node is SequenceNode {
  return /^(vector|list|tuple|seq)$/.test(node.kind);
}

const drop: Action = ({ stack }) => void stack.pop();

function pushDefault(given: Given, what: string): Action {
  const push: Action = ({ stack, cursor, opened }) => void stack.push(defaultOf(cursor, opened, given, what));
  return Object.assign(push, { waits: true } as const);
}

/** Moves the top value into the array under it, or into that property of the object. */
function put(property: string | undefined, present: boolean): Action {
  return ({ stack, split, end }) => {
    const value = stack.pop();
    const holder = stack[stack.length - 1];
    if (property === undefined) (holder as unknown[]).push(value);
    else setOwn(holder as Record<string, unknown>, property, value);
    if (split && present && stack.length === 1) split.push(property ?? '', end);
  };
}

function partPattern({ property, key, schema }: Part): Pattern {
  const lead = key === undefined ? [] : [{ kind: 'step', schema: keySchema(key), key } as const, drop];
  const present = all(...lead, itemPattern(schema, property), put(property, true));
  const given = schema.node.default;
  if (!mayBeAbsent(schema)) return present;
  return maybe(present, given ? all(pushDefault(given, property), put(property, false)) : all());
}

function arrayPattern(node: ArrayNode, part: string | undefined): Pattern {
  const { fixed, rest, bounds } = layoutOf(node);
  const item = (schema: Any): Pattern => all(itemPattern(schema, part), put(undefined, true));
  const filled = fixed.slice(0, fixed.findLastIndex(({ node }) => node.default) + 1);
  const defaults = filled.map(({ node: { default: given } }, index) =>
    all(given ? pushDefault(given, `item ${index}`) : ({ stack }) => void stack.push(undefined), put(undefined, false)),
  );
  const { min, max } = node.kind === 'tuple' ? {} : bounds;
  const least = leastItems(fixed);
  // Once an item of a tuple is absent, so are all after it.
  const items = fixed.reduceRight(
    (after, schema, index) =>
      index < least
        ? all(item(schema), after)
        : either(all({ kind: 'filled', body: item(schema) }, after), all(...defaults.slice(index))),
    rest ? repeat(item(rest), min, max) : all(),
  );
  return all(({ stack }) => void stack.push([]), items);
}

/** The pattern of what stands between a sequence's brackets. `part` names it in messages. */
export function sequencePattern(node: SequenceNode, part?: string): Pattern {
  if (node.kind !== 'seq') return arrayPattern(node, part);
  return all(({ stack }) => void stack.push({}), ...node.parts.map(partPattern));
}

function wrapperRule(node: Extract<SchemaNode, { kind: 'refine' | 'convert' }>, inner: Pattern): Rule {
  return {
    pattern: () => inner,
    finish({ value, sound, start, end }, problems) {
      if (!sound) return FAULTY;
      try {
        if (node.kind === 'convert') return node.decode(value);
        if (!node.test(value)) problems.push({ code: 'refine', start, end, say: () => node.message });
      } catch (thrown) {
        problems.push({ code: node.kind, start, end, say: sayThrown(thrown) });
      }
      return value;
    },
  };
}

/** One rule for each `lazy`, however often it holds itself. */
const lazyRules = /* @__PURE__ */ new WeakMap<() => Any, Rule>();

function lazyRule(resolve: () => Any): Rule {
  const rule = lazyRules.get(resolve) ?? {
    pattern: once(() => contentPattern(checkContent(resolve()), undefined)),
    mayRecur: true,
    finish: ({ value, sound }) => (sound ? value : FAULTY),
  };
  lazyRules.set(resolve, rule);
  return rule;
}

/** Throws unless the schema has content that can stand without its brackets. A `lazy` is asked on first use. */
export function checkContent(schema: Any): Any {
  const { node } = schema;
  if (node.kind === 'refine' || node.kind === 'convert') checkContent(node.inner);
  else if (!isSequence(node) && !/^(map|record|dictionary|lazy)$/.test(node.kind)) {
    throw new TypeError('inline takes a vectorOf, listOf, tupleOf, seqOf, mapOf or recordOf');
  }
  return schema;
}

function contentPattern({ node }: Any, part: string | undefined): Pattern {
  if (isSequence(node)) return sequencePattern(node, part);
  if (node.kind === 'lazy') return { kind: 'rule', rule: lazyRule(node.resolve), part };
  const wraps = node.kind === 'refine' || node.kind === 'convert';
  return { kind: 'rule', rule: wraps ? wrapperRule(node, contentPattern(node.inner, part)) : entriesRule(node), part };
}

function itemPattern(schema: Any, part: string | undefined): Pattern {
  const { node } = schema;
  if (!isInline(schema)) return { kind: 'step', schema, part };
  if (node.kind === 'inline') return contentPattern(node.content, part);
  if (node.kind === 'refine' || node.kind === 'convert') {
    return { kind: 'rule', rule: wrapperRule(node, itemPattern(node.inner, part)), part };
  }
  const options = node.kind === 'oneOf' ? node.options : [nil(), (node as { inner: Any }).inner];
  return either(...options.map((option) => itemPattern(option, part)));
}
