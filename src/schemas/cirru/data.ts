import type { Either } from 'fp-ts/lib/Either.js';
import { alike } from '../../combinators/core/alike.js';
import { reread } from '../../combinators/core/attempt.js';
import { type Any, encodedText } from '../../combinators/core/codec.js';
import { readerOf } from '../../combinators/decode.js';
import { checkSchema, type Decoder, type Encodable, type Schema } from '../../combinators/core/schema.js';
import { schemasWithin, secrecyOf } from '../../combinators/core/secrecy.js';
import { layOutTree } from '../../edn/cirru/write-tree.js';
import { fromEdn } from '../../edn/cirru/from-edn.js';
import { type CirruOptions, readCirruInput } from '../../edn/cirru/read-input.js';
import type { EdnError } from '../../edn/errors/error.js';
import { toError } from '../../edn/errors/report.js';
import type { TextOrBytes, WriteOptions } from '../../edn/scan/options.js';
import { readValue } from '../../edn/read/read-value.js';
import { readOne } from '../../edn/read/structure.js';
import { ownCursor, writeOrThrow, type Writer } from '../../edn/write/writer.js';

/**
 * Decodes a Cirru EDN text of exactly one value. Its issues point into that text.
 *
 * @example
 * decodeCirru(mapOf({ port: int() }), '{} (:port 80)'); // { _tag: 'Right', right: { port: 80 } }
 */
export function decodeCirru<A>(schema: Decoder<A>, input: TextOrBytes, options?: CirruOptions): Either<EdnError, A> {
  const read = readerOf(schema);
  return readCirruInput(input, options, (cursor) => readOne(cursor, read), { secrecy: () => secrecyOf(schema) });
}

const OTHER_BRACKETS =
  'the value would not read back: in Cirru a list must start with a keyword, and what stands under a tag is no vector';

/** Some lists and vectors change their brackets in Cirru, which only such a schema notices. */
function mindsBrackets(schema: Any): boolean {
  return schemasWithin(schema).some(({ node }) => node.kind === 'seq' && node.brackets !== undefined);
}

/**
 * Writes a value as Cirru EDN. Throws an `EdnError`, with a path, for what Cirru can't hold, such as an `#inst`.
 *
 * @example
 * encodeCirru(vectorOf(string()), ['a', 'b c']); // '[] |a "|b c"\n'
 */
export function encodeCirru<A, Sparse = never>(
  schema: Schema<A, 'two-way', boolean, Sparse>,
  value: NoInfer<Encodable<A, Sparse>>,
  options?: Pick<WriteOptions, 'limits'>,
): string {
  checkSchema(schema, 'the first argument');
  const toCirru = (writer: Writer): string => {
    const edn = encodedText(writer, schema, value);
    if (writer.refusal) return '';
    const node = fromEdn(writer, readOne(ownCursor(edn), readValue));
    if (writer.refusal) return '';
    const text = layOutTree([typeof node === 'string' ? ['do', node] : node]);
    if (!mindsBrackets(schema)) return text;
    const back = decodeCirru(schema, text, options);
    if (back._tag === 'Right' && alike(back.right, reread(schema, edn))) return text;
    const path = back._tag === 'Left' ? back.left.issues[0].path : [];
    throw toError([{ code: 'unwritable', message: OTHER_BRACKETS, path }]);
  };
  return writeOrThrow({ limits: options?.limits }, toCirru, () => secrecyOf(schema));
}
