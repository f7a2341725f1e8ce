import { dictionaryOf, recordOf } from '../../combinators/collections/dictionaries.js';
import { setOf } from '../../combinators/collections/sets.js';
import { type Any, type Codec, isInline } from '../../combinators/core/codec.js';
import { lazy } from '../../combinators/core/lazy.js';
import { childrenOf, type SchemaNode } from '../../combinators/core/node.js';
import { checkSchema, type Decoder, Schema } from '../../combinators/core/schema.js';
import { wrapperCodec } from '../../combinators/core/wrappers.js';
import { layoutOf } from '../../combinators/sequences/tuples.js';
import { oneOf } from '../../combinators/unions/one-of.js';
import { Program } from './program.js';
import { generateReader } from './readers.js';
import { retrying } from './retry.js';
import type { Templated } from './templated.js';
import { generateWriter } from './writers.js';

/** V8 does not optimise the function of a wider map, tuple or union, which is then slower than the ordinary codec. */
const MOST_CHILDREN = 150;

function hasTemplate(node: SchemaNode): node is Templated {
  if (!/^(map|vector|list|tuple|variant|tagged|tags)$/.test(node.kind)) return false;
  const children = childrenOf(node);
  if (children.length > MOST_CHILDREN || children.some(isInline)) return false;
  return node.kind !== 'tuple' || (layoutOf(node).bounds.min ?? 0) === node.items.length;
}

/** A kind with no template of its own keeps its ordinary codec, which calls the twins of what it holds. */
function rebuilt({ node, codec }: Any): Codec | undefined {
  switch (node.kind) {
    case 'nullable':
    case 'refine':
    case 'convert':
      return codec.wraps && wrapperCodec({ ...node, inner: twin(node.inner) });
    case 'oneOf':
      return oneOf(...node.options.map(twin)).codec;
    case 'set':
      return setOf(twin(node.item), { min: node.min, max: node.max }).codec;
    case 'dictionary':
      return dictionaryOf(node.keys, twin(node.values)).codec;
    case 'record':
      return recordOf(node.keys as Decoder<string>, twin(node.values)).codec;
    case 'lazy':
      return lazy(node.name as string, () => twin(node.resolve())).codec;
    default:
      return undefined;
  }
}

const twins = new WeakMap<Codec, Codec>();

/** The schema with generated code wherever there is a template. It reads quietly only: its faults have no words. */
function twin(schema: Any): Any {
  const { node, codec } = schema;
  let fast = twins.get(codec);
  if (fast === undefined) {
    const { read, write } = hasTemplate(node)
      ? {
          read: generateReader(new Program(twin), schema, node),
          write: generateWriter(new Program(twin), schema, node),
        }
      : { ...(rebuilt(schema) ?? codec) };
    twins.set(codec, (fast = read === codec.read ? codec : { ...codec, read, write }));
  }
  return fast === codec ? schema : new Schema(node, fast);
}

let allowed: boolean | undefined;

/** Asked once, since each refusal files a report under a content security policy. */
function mayGenerate(): boolean {
  try {
    return (allowed ??= new Program(twin).build<boolean>({}, 'true'));
  } catch {
    return (allowed = false);
  }
}

/**
 * The same schema, with a generated decoder and encoder. Values, texts and issues stay exactly the same. Where
 * `new Function` is forbidden, it returns the schema as it is.
 *
 * @example
 * const users = compile(vectorOf(mapOf({ id: int() })));
 * decodeOrThrow(users, '[{:id 1}]'); // [{ id: 1 }]
 */
export function compile<S extends Decoder<unknown>>(schema: S): S {
  if (isInline(checkSchema(schema, 'the argument of compile')) || !mayGenerate()) return schema;
  const fast = twin(schema).codec;
  if (fast === schema.codec) return schema;
  const codec = { ...fast, read: retrying(fast, schema.codec) };
  twins.set(codec, fast);
  const Class = schema.constructor as new (node: SchemaNode, codec: Codec) => S;
  return new Class(schema.node, codec);
}
