import type { SchemaNode } from '../../combinators/node.js';
import type { Decoder } from '../../combinators/schema.js';
import { Char, EdnSymbol, Float, Keyword, Uuid } from '../../edn/values.js';

/** A conversion of a scalar to the class that `read` gives for it, which keeps it apart from its like in a union. */
export interface Instance {
  /** The class's exported name. */
  readonly name: string;
  /** The property that holds the plain value. */
  readonly property: string;
  readonly apply: (schema: Decoder<unknown>) => Decoder<unknown>;
  readonly build: (plain: unknown) => unknown;
}

function instance<A extends object>(
  name: string,
  Class: { new (plain: never): A; readonly prototype: A },
  property: keyof A & string,
): Instance {
  const build = (plain: unknown): A => new Class(plain as never);
  const takeApart = (value: unknown): unknown => (value as A)[property];
  return { name, property, build, apply: (schema) => schema.as<unknown>(Class, build, takeApart) };
}

const INSTANCES = {
  keyword: instance('Keyword', Keyword, 'text'),
  symbol: instance('EdnSymbol', EdnSymbol, 'text'),
  char: instance('Char', Char, 'text'),
  uuid: instance('Uuid', Uuid, 'text'),
  float: instance('Float', Float, 'value'),
};

export function asInstance(sort: keyof typeof INSTANCES, schema: Decoder<unknown>): Decoder<unknown> {
  return INSTANCES[sort].apply(schema);
}

/** The conversion that a node makes, if it is one of these. They are the only functions whose source is known. */
export function instanceMadeBy(node: SchemaNode): Instance | undefined {
  return Object.values(INSTANCES).find(({ build }) => node.kind === 'convert' && node.decode === build);
}
