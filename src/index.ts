/**
 * Schemas, the verbs that use them, untyped values and tokens. It runs in browsers too.
 *
 * @module edn-codec
 */
import { displayAsEdn } from './edn/display.js';

displayAsEdn();

export { inst, timestamp, uuid } from './combinators/scalars/built-in-tags.js';
export { decode, decodeAll, decodeOrThrow } from './combinators/decode.js';
export { recordOf } from './combinators/collections/dictionaries.js';
export { encode } from './combinators/encode.js';
export { extra, type WithExtra } from './combinators/keys/extra.js';
export { decodeAt } from './combinators/decode-at.js';
export { lazy } from './combinators/core/lazy.js';
export { mapOf, type MapOptions, type MapSchema, type Shape } from './combinators/maps/maps.js';
export type {
  Bounds,
  Branch,
  Field,
  Given,
  NameType,
  Notes,
  Part,
  SchemaNode,
  StringOptions,
  Structure,
  UnknownKeys,
} from './combinators/core/node.js';
export { bigint, decimal, double, int, ratio } from './combinators/scalars/numbers.js';
export { boolean, char, enumOf, keyword, literal, nil, string, symbol } from './combinators/scalars/scalars.js';
export { instance } from './combinators/scalars/instance.js';
export type { Brand, Decoder, Direction, DirectionOf, Encodable, Infer, Schema } from './combinators/core/schema.js';
// Under `declaration`, TypeScript needs these names for what it infers from a user's generic helper.
export type { IfSparse, Present, SparseOf } from './combinators/core/schema.js';
export type { Properties, SparseObject } from './combinators/maps/maps.js';
export { listOf, vectorOf } from './combinators/sequences/arrays.js';
export { tupleOf, type TupleSchema } from './combinators/sequences/tuples.js';
export { inline } from './combinators/sequences/inline.js';
export { seqOf, type SeqOptions } from './combinators/sequences/seq-of.js';
export { setOf } from './combinators/collections/sets.js';
export {
  decodeStream,
  type DecodeStreamOptions,
  encodeStream,
  type EncodeStreamOptions,
  type PushDecoder,
  pushDecoder,
} from './combinators/stream.js';
export { tagged } from './combinators/unions/tagged.js';
export { oneOf } from './combinators/unions/one-of.js';
export { any, raw } from './combinators/scalars/untyped.js';
export { variant, type VariantOptions } from './combinators/unions/variant.js';
export { is, validate } from './combinators/validate.js';
export { edn } from './edn/template.js';
export { EdnMap, EdnSet } from './edn/values/collections.js';
export { equals } from './edn/values/equality.js';
export { EdnError, type Issue, type IssueCode, type Path } from './edn/errors/error.js';
export { Decimal, Ratio } from './edn/values/exact-numbers.js';
export { format, type FormatOptions } from './edn/format.js';
export { print, type PrintOptions, read, readAll } from './edn/read-print.js';
export type { Input, Limits, ReadOptions, WriteOptions } from './edn/scan/options.js';
export { parse, type ParseOptions, type PlainValue, stringify, type StringifyOptions } from './edn/parse-stringify.js';
export type { StreamOptions } from './edn/stream/element-stream.js';
export type { Chunks } from './edn/stream/sources.js';
export { Timestamp } from './edn/values/timestamp.js';
export { type Token, type TokenKind, tokens, type TokenSeq, type TokenValues } from './edn/read/tokens.js';
export {
  Char,
  EdnSymbol,
  type EdnValue,
  Float,
  Keyword,
  List,
  Tagged,
  type TagHandlers,
  Uuid,
} from './edn/values/values.js';
