import { type Codec, isInline, once } from '../../combinators/core/codec.js';
import type { SchemaNode } from '../../combinators/core/node.js';
import { checkSchema, type Decoder } from '../../combinators/core/schema.js';
import { Program } from './program.js';
import { retrying } from './retry.js';
import { originals, twin } from './twin.js';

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
  // On first use, when what is lazy within the schema has been declared.
  const fast = once(() => twin(schema));
  const codec: Codec = {
    ...schema.codec,
    read: retrying(fast, schema.codec),
    write: (writer, value) => fast().write(writer, value),
  };
  originals.set(codec, schema);
  const Class = schema.constructor as new (node: SchemaNode, codec: Codec) => S;
  return new Class(schema.node, codec);
}
