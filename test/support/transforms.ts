// Runs the command's conversions in this process, with the input cut into chunks of any size.
import { EdnError } from 'edn-codec';
import { losslessForm, plainForm } from '../../src/edn/json/forms.js';
import { type FromJsonOptions, jsonToEdn } from '../../src/edn/json/from-json.js';
import { type JsonOptions, jsonTransform } from '../../src/edn/json/to-json.js';
import { type DecodeStreamOptions, pullText, type Transform } from '../../src/edn/stream/pull.js';
import { brief } from './issues.js';

interface Cut {
  readonly chunkSize?: number;
}

async function* chunksOf(input: string | Uint8Array, { chunkSize = 2 ** 16 }: Cut) {
  const bytes = Buffer.from(input);
  for (let start = 0; start < bytes.length; start += chunkSize) yield bytes.subarray(start, start + chunkSize);
}

/** The output, and after it the issues of any error, each on a line that starts with `!`. */
async function collect(texts: AsyncIterable<string>) {
  let output = '';
  try {
    for await (const text of texts) output += text;
  } catch (thrown) {
    if (!(thrown instanceof EdnError)) throw thrown;
    output += thrown.issues.map((issue) => `! ${brief(issue)}\n`).join('');
  }
  return output.trimEnd();
}

export const transformed = (
  input: string | Uint8Array,
  transform: Transform,
  options: DecodeStreamOptions & Cut = {},
) => collect(pullText(transform, chunksOf(input, options), options));

type ToJsonOptions = Omit<JsonOptions, 'form'> & DecodeStreamOptions & Cut & { lossless?: boolean };

export const toJson = (edn: string | Uint8Array, options: ToJsonOptions = {}) =>
  transformed(edn, jsonTransform({ ...options, form: options.lossless ? losslessForm : plainForm }), options);

export const fromJson = (json: string | Uint8Array, options: FromJsonOptions & Cut = {}) =>
  collect(jsonToEdn(chunksOf(json, options), options));
