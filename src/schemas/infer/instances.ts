import { uuid } from '../../combinators/scalars/built-in-tags.js';
import type { SchemaNode } from '../../combinators/core/node.js';
import { double } from '../../combinators/scalars/numbers.js';
import { char, keyword, symbol } from '../../combinators/scalars/scalars.js';
import type { Decoder } from '../../combinators/core/schema.js';
import { Char, EdnSymbol, Float, Keyword, Uuid } from '../../edn/values/values.js';

/** A conversion of a scalar to the class that `read` gives for it, which keeps it apart from its like in a union. */
export interface Instance {
  /** The class's exported name. */
  readonly name: string;
  /** The property that holds the plain value. */
  readonly property: string;
  readonly schema: () => Decoder<unknown>;
  readonly build: (plain: unknown) => unknown;
}

function instance<A extends object>(
  name: string,
  Class: { new (plain: never): A; readonly prototype: A },
  property: keyof A & string,
  scalar: () => Decoder<unknown>,
): Instance {
  const build = (plain: unknown): A => new Class(plain as never);
  const takeApart = (value: unknown): unknown => (value as A)[property];
  return { name, property, build, schema: () => scalar().as<unknown>(Class, build, takeApart) };
}

const INSTANCES = {
  keyword: instance('Keyword', Keyword, 'text', keyword),
  symbol: instance('EdnSymbol', EdnSymbol, 'text', symbol),
  char: instance('Char', Char, 'text', char),
  uuid: instance('Uuid', Uuid, 'text', uuid),
  float: instance('Float', Float, 'value', double),
};

export function instanceSchema(sort: keyof typeof INSTANCES): Decoder<unknown> {
  return INSTANCES[sort].schema();
}

/** The conversion that a node makes, if it is one of these. They are the only functions whose source is known. */
export function instanceMadeBy(node: SchemaNode): Instance | undefined {
  return Object.values(INSTANCES).find(({ build }) => node.kind === 'convert' && node.decode === build);
}
