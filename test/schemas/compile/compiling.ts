// The main entry, with verbs that compile their schema first. It stands in for `edn-codec` in every-schema.alone.test.ts.
import * as e from '../../../src/index.js';
import { Schema } from '../../../src/combinators/core/schema.js';
import { compile } from 'edn-codec/compile';

export * from '../../../src/index.js';

/** Anything else is passed on, for the verb to refuse. */
const compiling = <Verb extends (schema: never, ...others: never[]) => unknown>(verb: Verb) =>
  ((schema: unknown, ...others: never[]) =>
    verb((schema instanceof Schema ? compile(schema) : schema) as never, ...others)) as unknown as Verb;

export const decode = compiling(e.decode);
export const decodeOrThrow = compiling(e.decodeOrThrow);
export const decodeAll = compiling(e.decodeAll);
export const decodeAt = compiling(e.decodeAt);
export const decodeStream = compiling(e.decodeStream);
export const pushDecoder = compiling(e.pushDecoder);
export const encode = compiling(e.encode);
export const encodeStream = compiling(e.encodeStream);
export const validate = compiling(e.validate);
export const is = compiling(e.is);
