import { type Bounds, nameText, type SchemaNode, type StringOptions } from '../../../combinators/core/node.js';
import { charLiteral, floatLiteral, stringLiteral } from '../../../edn/write/literals.js';
import { print } from '../../../edn/read-print.js';
import { fitted } from './pattern.js';
import { placeholder } from './placeholder.js';
import type { Random } from './random.js';

/** How to choose one value. */
export interface Choice {
  readonly random: Random;
  /** A value that a person would write as an example, in place of a random one. */
  readonly tidy: boolean;
  /** Tidy values differ from one turn to the next. */
  readonly turn: number;
  /** A word to make tidy strings and names of. */
  readonly hint: string;
  /** A tidy string should look like a placeholder. */
  readonly secret: boolean;
}

export type ScalarNode = Exclude<SchemaNode, { kind: CompoundKind }>;

type CompoundKind =
  | ('vector' | 'list' | 'tuple' | 'set' | 'map' | 'dictionary' | 'record' | 'tagged' | 'tags' | 'variant')
  | ('seq' | 'inline' | 'oneOf' | 'lazy' | 'nullable' | 'refine' | 'convert' | 'custom');

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const AWKWARD_CHARACTERS = [...' \n\t"\\;é中'];

/** Forms that refinements and conversions often ask for. */
const COMMON_STRINGS = [
  ...['https://example.com', 'user@example.com', 'example.com', '192.0.2.1', '/srv/app'],
  ...['2024-01-15', '2024-01-15T09:30:00Z', '1.2.3', '42', '30s', 'ABC', '{}'],
];

const DAY = 86_400_000;
const TIDY_TIME = Date.UTC(2024, 0, 15, 9, 30);

/** The scalar that takes the elements that an `instance` does. */
export function plainScalar({ type }: Extract<SchemaNode, { kind: 'instance' }>): ScalarNode {
  return { kind: type === 'float' ? 'double' : type };
}

export function choose<A>(choices: readonly A[], { tidy, turn, random }: Choice): A {
  return tidy ? choices[turn % choices.length] : random.pick(choices);
}

function word(random: Random, length = random.between(2, 8)): string {
  return Array.from({ length }, () => random.pick(LETTERS)).join('');
}

function name({ tidy, turn, hint, random }: Choice): string {
  if (tidy) return turn === 0 ? hint : `${hint}-${turn + 1}`;
  return random.chance(0.2) ? `${word(random)}/${word(random)}` : word(random);
}

function randomString(random: Random): string {
  if (random.chance(0.3)) return random.pick(COMMON_STRINGS);
  if (random.chance(0.15)) return word(random) + random.pick([...AWKWARD_CHARACTERS, '🙂']);
  return word(random, random.between(0, random.chance(0.2) ? 70 : 10));
}

function string(options: StringOptions, choice: Choice): string {
  if (choice.tidy && choice.secret) return placeholder(options, choice.turn);
  return fitted(choice.tidy ? name(choice) : randomString(choice.random), options, choice);
}

function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

function integer({ min = -Infinity, max = Infinity }: Bounds, { tidy, turn, random }: Choice): number {
  const least = Math.max(Math.ceil(min), Number.MIN_SAFE_INTEGER);
  const most = Math.min(Math.floor(max), Number.MAX_SAFE_INTEGER);
  const near = clamp(1, least, most);
  if (tidy) return near + turn <= most ? near + turn : Math.max(least, near - turn);
  const edges = [min, max].filter(Number.isFinite);
  if (edges.length > 0 && random.chance(0.2)) return clamp(Math.round(random.pick(edges)), least, most);
  const reach = random.pick([10, 10, 100, 10_000, 1e9]);
  return random.between(Math.max(least, near - reach), Math.min(most, near + reach));
}

function float({ min = -Infinity, max = Infinity }: Bounds, { tidy, turn, random }: Choice): number {
  const near = clamp(0, min, max);
  const reach = tidy ? 2 * turn + 3 : random.pick([1, 10, 1000, 1e9]);
  const least = Math.max(min, tidy && max > 0 ? near : near - reach);
  const most = Math.min(max, near + reach);
  if (!tidy && random.chance(0.2)) return random.pick([least, most]);
  const exact = least + (most - least) * (tidy ? 0.5 : random.fraction());
  const short = Number(exact.toFixed(2));
  return short >= min && short <= max ? short : clamp(exact, min, max);
}

function instant({ tidy, turn, random }: Choice): Date {
  return new Date(TIDY_TIME + (tidy ? turn * DAY : random.between(-20_000 * DAY, 20_000 * DAY)));
}

function uuid({ random, tidy, secret, turn }: Choice): string {
  if (tidy && secret) return `00000000-0000-0000-0000-${String(turn).padStart(12, '0')}`;
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => random.between(0, 15).toString(16));
}

function anything(choice: Choice): string {
  if (choice.tidy) return stringLiteral(string({}, choice));
  const { random } = choice;
  const scalar = (): string => {
    const kind = random.pick(['nil', 'boolean', 'string', 'string', 'int', 'double', 'keyword', 'inst'] as const);
    return scalarText({ kind }, choice);
  };
  if (random.chance(0.8)) return scalar();
  return random.pick([
    '[]',
    '{}',
    '(1 2)',
    '1.5M',
    '1/3',
    `[${scalar()} ${scalar()}]`,
    `{:${word(random)} ${scalar()}}`,
  ]);
}

/** EDN text that is likely to fit a schema with no others within it. */
export function scalarText(node: ScalarNode, choice: Choice): string {
  switch (node.kind) {
    case 'nil':
      return 'nil';
    case 'boolean':
      return choose(['true', 'false'], choice);
    case 'char':
      return charLiteral(choose([...LETTERS, ...'ABC012', ...AWKWARD_CHARACTERS], choice));
    case 'string':
      return stringLiteral(string(node, choice));
    case 'keyword':
      return `:${name(choice)}`;
    case 'symbol':
      return name(choice);
    case 'int':
      return String(integer(node, choice));
    case 'double':
      return floatLiteral(float(node, choice));
    case 'bigint':
      return `${BigInt(integer({}, choice)) ** choose([1n, 1n, 3n], choice)}N`;
    case 'decimal':
      return `${float({}, choice).toFixed(2)}M`;
    case 'ratio':
      return `${integer({}, choice)}/${choose([3, 7, 4, 10], choice)}`;
    case 'inst':
    case 'timestamp':
      return print(instant(choice));
    case 'uuid':
      return `#uuid "${uuid(choice)}"`;
    case 'instance':
      return scalarText(plainScalar(node), choice);
    case 'enum':
      return nameText(choose(node.values, choice), node.type);
    case 'literal':
      return print(node.value);
    case 'any':
    case 'raw':
      return anything(choice);
  }
}
