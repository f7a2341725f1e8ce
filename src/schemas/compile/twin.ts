import { dictionaryOf, recordOf } from '../../combinators/collections/dictionaries.js';
import { setOf } from '../../combinators/collections/sets.js';
import type { Any, Codec } from '../../combinators/core/codec.js';
import { lazy } from '../../combinators/core/lazy.js';
import { type Decoder, Schema } from '../../combinators/core/schema.js';
import { wrapperCodec } from '../../combinators/core/wrappers.js';
import { oneOf } from '../../combinators/unions/one-of.js';
import { Program } from './program.js';
import { generateReader } from './readers.js';
import { hasTemplate } from './templated.js';
import { generateWriter } from './writers.js';

/** The ordinary codec of a kind that holds others, made again around their twins. */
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

/** What each compiled schema was made from. */
export const originals = new WeakMap<Codec, Any>();

function fastCodec(schema: Any): Codec {
  const { node, codec } = schema;
  const others = rebuilt(schema);
  if (!hasTemplate(node)) return others ?? codec;
  const fallback = others ? new Schema(node, others) : schema;
  return {
    ...codec,
    read: generateReader(new Program(twin), fallback, node),
    write: generateWriter(new Program(twin), schema, fallback, node),
  };
}

/** The schema with generated code wherever there is a template. It reads quietly only: its faults have no words. */
export function twin(schema: Any): Any {
  const { node, codec } = schema;
  const original = originals.get(codec);
  if (!twins.has(codec)) twins.set(codec, original ? twin(original).codec : fastCodec(schema));
  const fast = twins.get(codec) as Codec;
  return fast === codec ? schema : new Schema(node, fast);
}
