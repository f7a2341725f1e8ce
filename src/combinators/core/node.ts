import { stringLiteral } from '../../edn/write/literals.js';
import type { Decoder } from './schema.js';

/** What modifiers say of a schema. Each survives the modifiers after it. */
export interface Notes {
  /** As a field, it may be absent. */
  readonly optional?: boolean;
  /** As a field, it has this value when absent. */
  readonly default?: Given;
  /** As a field, it has this key, as EDN text. */
  readonly key?: string;
  /** The environment variable that overrides it in a config. */
  readonly env?: string;
  /** Its value is never shown. */
  readonly secret?: boolean;
  /** Its description. */
  readonly doc?: string;
  /** The description that a named type had before a later `doc` described one use of it. */
  readonly typeDoc?: string;
  /** Its examples. */
  readonly examples?: readonly Given[];
  /** Its name in docs and messages. */
  readonly name?: string;
  /** Why it should no longer be used. */
  readonly deprecated?: string;
}

/** A default or an example. */
export interface Given {
  /** A fresh value, after any later conversions. */
  readonly value: () => unknown;
  /** The value as EDN. Throws an `EdnError` if the schema that it was given to can't write it. */
  readonly text: () => string;
  /** It is a default that was given as a function. */
  readonly computed?: boolean;
}

/** Inclusive bounds on a number, or on a count of items. */
export interface Bounds {
  /** The least that is allowed. */
  readonly min?: number;
  /** The most that is allowed. */
  readonly max?: number;
}

/** Constraints on a string. Lengths count Unicode code points. */
export interface StringOptions {
  /** The least length. */
  readonly minLength?: number;
  /** The greatest length. */
  readonly maxLength?: number;
  /** Must match somewhere in the string; anchor it to match all. */
  readonly pattern?: RegExp;
}

/** One entry of a map with known keys. */
export interface Field {
  /** The property of the decoded object. */
  readonly property: string;
  /** The key, as EDN text. */
  readonly key: string;
  /** The value's schema; its node says whether the field may be absent. */
  readonly schema: Decoder<unknown>;
}

/** One part of a `seqOf`. */
export interface Part {
  /** The property of the decoded object. */
  readonly property: string;
  /** The keyword, symbol or string that stands before it, as EDN text. */
  readonly key?: string;
  /** Its schema; its node says whether the part may be absent. */
  readonly schema: Decoder<unknown>;
}

/** How the names of an `enumOf` are written. */
export type NameType = 'keyword' | 'symbol' | 'string';

/** One alternative of a `variant` or of `tagged({…})`. */
export interface Branch {
  /** The discriminating value or the tag, as a string. */
  readonly name: string;
  /** The schema as it was given; a variant's lacks the discriminating field. */
  readonly schema: Decoder<unknown>;
}

/** What a map does with keys that it doesn't declare. */
export type UnknownKeys = 'reject' | 'ignore' | 'keep';

/** The structure of a schema. Later releases may add kinds, so give a `switch` over it a default. */
export type Structure =
  | { readonly kind: 'nil' | 'boolean' | 'char' | 'keyword' | 'symbol' }
  | { readonly kind: 'bigint' | 'decimal' | 'ratio' | 'inst' | 'timestamp' | 'uuid' | 'any' | 'raw' }
  | ({ readonly kind: 'string' } & StringOptions)
  | ({ readonly kind: 'int' | 'double' } & Bounds)
  | { readonly kind: 'enum'; readonly values: readonly string[]; readonly type: NameType }
  | { readonly kind: 'instance'; readonly type: 'keyword' | 'symbol' | 'char' | 'uuid' | 'float' }
  | { readonly kind: 'literal'; readonly value: string | number | boolean }
  | ({ readonly kind: 'vector' | 'list'; readonly item: Decoder<unknown> } & Bounds)
  | { readonly kind: 'tuple'; readonly items: readonly Decoder<unknown>[]; readonly rest?: Decoder<unknown> }
  | { readonly kind: 'seq'; readonly parts: readonly Part[]; readonly brackets?: '[]' | '()' }
  | { readonly kind: 'inline'; readonly content: Decoder<unknown> }
  | ({ readonly kind: 'set'; readonly item: Decoder<unknown> } & Bounds)
  | { readonly kind: 'map'; readonly fields: readonly Field[]; readonly unknownKeys: UnknownKeys }
  | { readonly kind: 'dictionary' | 'record'; readonly keys: Decoder<unknown>; readonly values: Decoder<unknown> }
  | { readonly kind: 'tagged'; readonly tag: string; readonly inner: Decoder<unknown> }
  | { readonly kind: 'tags'; readonly branches: readonly Branch[]; readonly otherwise?: Decoder<unknown> }
  | {
      readonly kind: 'variant';
      readonly property: string;
      readonly discriminator: string;
      readonly values: NameType | 'boolean' | 'integer';
      readonly branches: readonly Branch[];
      /** The name of the branch of a map that lacks the key. */
      readonly defaultBranch?: string;
      readonly otherwise?: Decoder<unknown>;
    }
  | { readonly kind: 'oneOf'; readonly options: readonly Decoder<unknown>[] }
  | {
      readonly kind: 'lazy';
      /** The schema that it stands for. */
      readonly resolve: () => Decoder<unknown>;
    }
  | { readonly kind: 'nullable'; readonly inner: Decoder<unknown> }
  | {
      readonly kind: 'refine';
      readonly inner: Decoder<unknown>;
      /** Whether a decoded value passes. */
      readonly test: (value: unknown) => boolean;
      readonly message: string;
      readonly property?: string;
    }
  | {
      readonly kind: 'convert';
      readonly inner: Decoder<unknown>;
      /** Converts the inner schema's value. */
      readonly decode: (value: unknown) => unknown;
      /** Converts back; absent after `map`. */
      readonly encode?: (value: unknown) => unknown;
      readonly instanceOf?: abstract new (...parameters: never[]) => unknown;
    }
  | {
      readonly kind: 'custom';
      /** The schemas that stand within its parser. */
      readonly schemas: () => readonly Decoder<unknown>[];
    };

/** A schema's description of itself: what docs, samples and your own tools walk. */
export type SchemaNode = Structure & Notes;

/** The schemas directly within a node. */
export function childrenOf(node: SchemaNode): readonly Decoder<unknown>[] {
  if ('inner' in node) return [node.inner];
  if ('item' in node) return [node.item];
  if ('keys' in node) return [node.keys, node.values];
  if ('fields' in node) return node.fields.map(({ schema }) => schema);
  if ('parts' in node) return node.parts.map(({ schema }) => schema);
  if ('branches' in node) return node.branches.map(({ schema }) => schema).concat(node.otherwise ?? []);
  if ('content' in node) return [node.content];
  if (node.kind === 'tuple') return node.rest ? [...node.items, node.rest] : node.items;
  if (node.kind === 'lazy') return [node.resolve()];
  return node.kind === 'oneOf' ? node.options : node.kind === 'custom' ? node.schemas() : [];
}

/** The node under any `nullable`, `refine`, `convert` and `lazy`. */
export function coreOf(node: SchemaNode): SchemaNode {
  if (node.kind === 'lazy') return coreOf(node.resolve().node);
  return 'inner' in node && node.kind !== 'tagged' ? coreOf(node.inner.node) : node;
}

/** The EDN text of an enum's value, or of the name of a variant's branch. */
export function nameText(name: string, type: NameType | 'boolean' | 'integer'): string {
  return type === 'keyword' ? `:${name}` : type === 'string' ? stringLiteral(name) : name;
}

export function mayBeAbsent({ node }: Decoder<unknown>): boolean {
  return node.optional === true || node.default !== undefined;
}

/** How many items a tuple must have: those at its end may be absent. */
export function leastItems(items: readonly Decoder<unknown>[]): number {
  return items.findLastIndex((item) => !mayBeAbsent(item)) + 1;
}

export function notesOf(node: SchemaNode): Notes {
  const names = [
    'optional',
    'default',
    'key',
    'env',
    'secret',
    'doc',
    'typeDoc',
    'examples',
    'name',
    'deprecated',
  ] as const;
  return Object.fromEntries(names.flatMap((name) => (node[name] === undefined ? [] : [[name, node[name]]])));
}
