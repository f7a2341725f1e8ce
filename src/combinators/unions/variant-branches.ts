// A variant's branches are given without its key. Here they get it as a field, so that each reads a whole map.
import { Kind } from '../../edn/scan/kind.js';
import { isPlainObject, setOwn } from '../../edn/values/values.js';
import { stringLiteral } from '../../edn/write/literals.js';
import { pack } from '../../edn/write/text-buffer.js';
import { alternatives, type Any } from '../core/codec.js';
import { lazy } from '../core/lazy.js';
import { nameText, type SchemaNode } from '../core/node.js';
import { noted, Schema, wrap } from '../core/schema.js';
import { derive } from '../maps/maps.js';
import { enumOf, scalar } from '../scalars/scalars.js';

export type VariantNode = Extract<SchemaNode, { kind: 'variant' }>;

/** What one variant decided about a map. With `otherwise`, the value is null, and there is no field. */
export interface Choice {
  readonly property: string;
  readonly value: unknown;
  readonly field?: Any;
}

/** What the discriminating property holds in the branch of this name. */
export function valueNamed(name: string, { values }: VariantNode): string | number | boolean {
  if (values !== 'boolean' && values !== 'integer') return name;
  const value = values === 'boolean' ? name === 'true' : Number(name);
  if (String(value) === name && (values === 'boolean' || Number.isSafeInteger(value))) return value;
  throw new TypeError(`the branch ${stringLiteral(name)} of a variant is no ${values}`);
}

/** The schema of the key's value in the branches of these names. */
export function discriminatorOf(names: readonly string[], node: VariantNode): Any {
  const { values: type } = node;
  if (type !== 'boolean' && type !== 'integer') return enumOf(names, { values: type });
  const values = names.map((name) => valueNamed(name, node));
  return scalar(
    { kind: 'literal', value: values[0] },
    type === 'boolean' ? Kind.Boolean : Kind.Whole,
    alternatives(names),
    (cursor) => values.find((value) => value === (type === 'boolean' ? cursor.value : cursor.number)),
    (value) => String(value),
  );
}

/** Its field always writes its own name, which a taken-apart instance may lack. */
export function choiceOf(name: string, node: VariantNode): Choice {
  const value = valueNamed(name, node);
  const text = pack(nameText(name, node.values));
  const only = discriminatorOf([name], node);
  const field = new Schema(only.node, { ...only.codec, write: (writer) => writer.putPacked(text) });
  const keyed = field.key(node.discriminator);
  return { property: node.property, value, field: name === node.defaultBranch ? keyed.default(value) : keyed };
}

function markOn(result: unknown, choices: readonly Choice[]): unknown {
  const object = result as Record<string, unknown>;
  for (const { property, value } of choices) if (object[property] !== value) setOwn(object, property, value);
  return object;
}

function mapWith(map: Any, choices: readonly Choice[]): Any {
  const nulls = choices.filter(({ field }) => !field);
  const derived = derive<Any>(map, (entries) => {
    const clash = nulls.find(({ property }) => entries.some(([other]) => other === property))?.property;
    if (clash !== undefined) {
      const advice = `read the key into another property, with .key()`;
      throw new TypeError(`otherwise can't have the property ${stringLiteral(clash)}, which is null there: ${advice}`);
    }
    return [
      ...choices.flatMap(({ property, field }) => (field ? [[property, field] as const] : [])),
      ...entries.filter(([other]) => !choices.some(({ property }) => property === other)),
    ];
  });
  const inner = noted(derived, { name: map.node.name });
  if (nulls.length === 0) return inner;
  const unmarked = Object.fromEntries(nulls.map(({ property }) => [property, undefined]));
  return wrap(inner, {
    kind: 'convert',
    inner,
    decode: (value) => markOn(value, nulls),
    encode: (value) => (isPlainObject(value) ? { ...value, ...unmarked } : value),
  });
}

/**
 * The branch with the choices that lead to it added to its map, under whatever refines or converts it. `nest` does
 * the same for a branch that is a variant.
 */
export function withChoices(
  branch: Any,
  choices: readonly Choice[],
  nest: (node: VariantNode, choices: readonly Choice[]) => Any,
): Any {
  const { node } = branch;
  const deeper = (inner: Any): Any => withChoices(inner, choices, nest);
  if (node.kind === 'map') return mapWith(branch, choices);
  if (node.kind === 'variant') return nest(node, choices);
  if (node.kind === 'lazy') return lazy(node.name as string, () => deeper(node.resolve()));
  if (node.kind === 'refine') return wrap(branch, { ...node, inner: deeper(node.inner) });
  if (node.kind === 'convert') {
    return wrap(branch, { ...node, inner: deeper(node.inner), decode: (value) => markOn(node.decode(value), choices) });
  }
  const { value } = choices[choices.length - 1];
  const which = value === null ? 'the option otherwise' : `the branch ${value as string}`;
  throw new TypeError(`${which} of a variant must be a mapOf({…}) or a variant`);
}
