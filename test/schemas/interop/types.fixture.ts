// Compiled, never run.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import * as e from 'edn-codec';
import { eq, fromIoTs, fromParsimmon, option, toIoTs, toStandardSchema } from 'edn-codec/interop';
import type { Eq } from 'fp-ts/lib/Eq.js';
import { none, type Option } from 'fp-ts/lib/Option.js';
import * as t from 'io-ts';
import { DateFromISOString } from 'io-ts-types';
import P from 'parsimmon';

type Same<A, B> = [A, B] extends [B, A] ? true : false;
const same = <A, B>(proof: Same<A, B>) => proof;

const person = e.mapOf({ age: option(e.int().optional()), id: fromIoTs(t.Int), born: fromIoTs(DateFromISOString) });
type Person = { age: Option<number>; id: t.Int; born: Date };
same<e.Infer<typeof person>, Person>(true);

toIoTs(person) satisfies t.Type<Person, string, unknown>;
eq(person) satisfies Eq<Person>;

const standard = toStandardSchema(person);
standard satisfies StandardSchemaV1<string, Person>;
same<StandardSchemaV1.InferOutput<typeof standard>, Person>(true);

export const form = toStandardSchema(e.mapOf({ name: e.string(), age: e.int().default(18) }), { input: 'value' });
same<StandardSchemaV1.InferOutput<typeof form>, { name: string; age: number }>(true);
({ name: 'A' }) satisfies StandardSchemaV1.InferInput<typeof form>;
// @ts-expect-error -- only a key with a default may be left out
({ age: 1 }) satisfies StandardSchemaV1.InferInput<typeof form>;
// @ts-expect-error -- checking a value takes an encoder
toStandardSchema(e.int().map(String), { input: 'value' });

const oneWay = fromParsimmon(P.digits);
same<e.Infer<typeof oneWay>, string>(true);
e.encode(fromParsimmon(P.digits, String), '1');
toIoTs(oneWay) satisfies t.Decoder<unknown, string>;
// @ts-expect-error -- a grammar without `write` is one-way
e.encode(oneWay, '1');
// @ts-expect-error -- and so is an option of it
e.encode(option(oneWay), none);
// @ts-expect-error -- its io-ts codec can't encode
toIoTs(oneWay).encode('1');
// @ts-expect-error -- comparing takes an encoder
eq(oneWay);
// @ts-expect-error -- a decoder alone is one-way
e.encode(fromIoTs(t.string.asDecoder()), 'a');
