import type { Any } from '../../../combinators/core/codec.js';
import { type Bounds, notesOf } from '../../../combinators/core/node.js';
import { noted } from '../../../combinators/core/schema.js';
import { instance } from '../../../combinators/scalars/instance.js';
import { bigint, decimal, double, int, ratio } from '../../../combinators/scalars/numbers.js';
import { oneOf } from '../../../combinators/unions/one-of.js';
import { Decimal, Ratio } from '../../../edn/values/exact-numbers.js';
import { Float } from '../../../edn/values/values.js';
import { checked, checkWith } from '../source/checks.js';
import { type Call, type Form, taking, type Translate, type Translation } from './forms.js';
import { onlyOf, shown } from './logic.js';

const COMPARISONS = {
  '>': { words: 'greater than', holds: (a: number, b: number) => a > b },
  '>=': { words: 'at least', holds: (a: number, b: number) => a >= b },
  '<': { words: 'less than', holds: (a: number, b: number) => a < b },
  '<=': { words: 'at most', holds: (a: number, b: number) => a <= b },
};

export type Limit = readonly [comparison: keyof typeof COMPARISONS, bound: number];

function magnitude(value: unknown): number {
  return value instanceof Ratio ? Number(value.numerator) / Number(value.denominator) : Number(value);
}

function numberOf(form: Form, translation: Translation): number | undefined {
  const { value } = form;
  const isNumber =
    /^(number|bigint)$/.test(typeof value) || [Float, Decimal, Ratio].some((type) => value instanceof type);
  if (isNumber && !Number.isNaN(magnitude(value))) return magnitude(value);
  translation.refuse(form, `expected a number, found ${shown(form)}`);
  return undefined;
}

export function boundsOf({ properties }: Call, translation: Translation): Bounds {
  const [min, max] = [':min', ':max'].map((name) => {
    const form = properties.get(name);
    return form === undefined || form.value === null ? undefined : numberOf(form, translation);
  });
  return { min, max };
}

export function limitsOf({ min, max }: Bounds): Limit[] {
  const limits = [['>=', min] as const, ['<=', max] as const];
  return limits.filter((limit): limit is typeof limit & Limit => limit[1] !== undefined);
}

/** The limit that a comparison such as `[:> 5]` or `pos?` sets. */
export function limitOf({ type, target, children }: Call, translation: Translation): Limit | undefined {
  if (target) return undefined;
  if (type === 'pos?' || type === 'neg?') return [type === 'pos?' ? '>' : '<', 0];
  if (!/^:[<>]=?$/.test(type) || children.length !== 1) return undefined;
  return [type.slice(1) as Limit[0], numberOf(children[0], translation) ?? 0];
}

/** The kinds of number that a schema takes; `undefined` among them if it takes anything else. */
function numberKinds({ node }: Any): (string | undefined)[] {
  if (node.kind === 'oneOf') return node.options.flatMap(numberKinds);
  if (node.kind === 'refine') {
    const narrowed = /Decimal|Ratio/.exec(checkWith(node.test)?.type ?? '')?.[0];
    return narrowed ? [narrowed.toLowerCase()] : numberKinds(node.inner);
  }
  if (node.kind === 'instance') return [node.type === 'float' ? 'float' : undefined];
  return [/^(int|double|bigint|decimal|ratio)$/.test(node.kind) ? node.kind : undefined];
}

export function isNumeric(schema: Any): boolean {
  return !numberKinds(schema).includes(undefined);
}

/** A numeric schema with a further limit: as its own bound where it can have one, or else as a check. */
export function limited(schema: Any, [comparison, bound]: Limit): Any {
  const { node } = schema;
  const isStrict = comparison.length === 1;
  if (node.kind === 'int' || (node.kind === 'double' && !isStrict)) {
    const [least, most] = isStrict ? [Math.floor(bound) + 1, Math.ceil(bound) - 1] : [bound, bound];
    const { min = -Infinity, max = Infinity } = node;
    const change = comparison[0] === '>' ? { min: Math.max(min, least) } : { max: Math.min(max, most) };
    const bounded = (node.kind === 'int' ? int : double)({ min: node.min, max: node.max, ...change });
    return noted(bounded, { ...notesOf(node), name: undefined });
  }
  const kinds = numberKinds(schema);
  const plain = kinds.every((kind) => kind === 'int' || kind === 'double') ? 'n' : 'Number(n)';
  const size = kinds.includes('ratio')
    ? '(n instanceof e.Ratio ? Number(n.numerator) / Number(n.denominator) : Number(n))'
    : plain;
  const { words, holds } = COMPARISONS[comparison];
  return checked(schema, {
    message: `must be ${words} ${bound}`,
    test: (value: unknown) => holds(magnitude(value), bound),
    code: () => `(n) => ${size} ${comparison} ${bound}`,
  });
}

/** Floats as `read` gives them: one with a whole value is a `Float`, which can't be taken for an integer. */
function exactFloats(): Any[] {
  const fractional = checked(double(), {
    message: 'must have a fraction',
    test: (value: number) => !Number.isInteger(value),
    code: () => '(n) => !Number.isInteger(n)',
  });
  return [fractional, instance(Float)];
}

export function floats(id: string, limits: readonly Limit[], translation: Translation): Any {
  // What a union is shown must be what was made here, or it could not ask for the exact one.
  return translation.either(
    id,
    () => limits.reduce(limited, double()),
    () => limits.reduce(limited, oneOf(...exactFloats())),
  );
}

export function anyNumber(): Any {
  return oneOf(int(), bigint(), ...exactFloats(), decimal(), ratio()).named('AnyNumber');
}

/** The limits of a type that is a float, or else `undefined`. */
export function floatLimits(call: Call, translation: Translation): Limit[] | undefined {
  if (call.target || call.children.length > 0) return undefined;
  if (/^(double|float)\?$/.test(call.type)) return [];
  return /^:(double|float)$/.test(call.type) ? limitsOf(boundsOf(call, translation)) : undefined;
}

const float = taking(0, (call, translation) => floats(call.form.id, floatLimits(call, translation) ?? [], translation));

const comparison: Translate = (call, translation) => limited(anyNumber(), limitOf(call, translation) as Limit);

export const NUMBERS: Record<string, Translate> = {
  ':int': taking(0, (call, translation) => int(boundsOf(call, translation))),
  ':double': float,
  ':float': float,
  'double?': float,
  'float?': float,
  'number?': taking(0, anyNumber),
  'integer?': taking(0, () => oneOf(int(), bigint())),
  'rational?': taking(0, () => oneOf(int(), bigint(), decimal(), ratio())),
  'decimal?': taking(0, () => onlyOf('Decimal', 'must be a decimal such as 1.50M')),
  'ratio?': taking(0, () => onlyOf('Ratio', 'must be a ratio such as 1/3')),
  'pos?': taking(0, comparison),
  'neg?': taking(0, comparison),
  ':>': taking(1, comparison),
  ':>=': taking(1, comparison),
  ':<': taking(1, comparison),
  ':<=': taking(1, comparison),
};
