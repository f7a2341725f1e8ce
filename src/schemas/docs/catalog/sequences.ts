import type { Either } from 'fp-ts/lib/Either.js';
import { type Any, isInline } from '../../../combinators/core/codec.js';
import { childrenOf, type SchemaNode } from '../../../combinators/core/node.js';
import { decode } from '../../../combinators/decode.js';
import type { EdnError } from '../../../edn/errors/error.js';
import type { Catalog } from './catalog.js';

export type SeqNode = Extract<SchemaNode, { kind: 'seq' }>;

/** Decodes what a schema takes in a sequence: one element, or for an `inline` any number. */
export function decodeItem(schema: Any, text: string): Either<EdnError, unknown> {
  const { splicer } = schema.codec;
  return splicer ? decode(splicer.enclose(schema), `[${text}]`) : decode(schema, text);
}

export function takes(schema: Any, text: string): boolean {
  return decodeItem(schema, text)._tag === 'Right';
}

/** The schemas that read single elements of a sequence, but for its keys. */
export function elementsOf(node: SchemaNode, catalog: Catalog): Any[] {
  const reached = new Set(childrenOf(node));
  for (const item of reached) {
    const holder = item.node.kind === 'inline' ? catalog.coreOf(item.node.content) : item.node;
    if (isInline(item)) for (const child of childrenOf(holder)) reached.add(child);
  }
  return [...reached].filter((item) => !isInline(item));
}
