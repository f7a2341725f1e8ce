import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import type * as e from 'edn-codec';
import { toJsonSchema } from 'edn-codec/docs';

// A tuple with a rest is meant, which is all that `strictTuples` would warn of.
const ajv = formats.default(
  new Ajv2020({ strict: true, strictTuples: false, ownProperties: true, code: { optimize: false } }),
);

/** Whether ajv, in strict mode, takes a JSON value under the schema's JSON Schema. */
export function validatorFor(schema: e.Decoder<unknown>): (json: unknown) => boolean {
  return ajv.compile(JSON.parse(JSON.stringify(toJsonSchema(schema))));
}
