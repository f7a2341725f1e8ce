// A form that the vocabulary of schemas lacks.
import * as e from 'edn-codec';
import * as p from 'edn-codec/parser';
import { pipe } from 'fp-ts/lib/function.js';

/** `[1.5 2 3]`, as a `Float64Array`. */
export const samples = p.custom(
  pipe(
    p.sequence(p.token('['), p.many(e.double()), p.token(']')),
    p.map(([, numbers]) => Float64Array.from(numbers)),
  ),
  (numbers) => e.encode(e.vectorOf(e.double()), [...numbers]),
);
