// The mistakes that have to do with profiles.
import { alternatives, type Any } from '../../../combinators/core/codec.js';
import { mayBeAbsent } from '../../../combinators/core/node.js';
import { schemasWithin } from '../../../combinators/core/secrecy.js';
import { nearest } from '../../../combinators/keys/suggest.js';
import { Kind } from '../../../edn/scan/kind.js';
import { takesNil } from '../decoding/decode-form.js';
import { type Place, placesOf } from '../decoding/places.js';
import type { Resolution } from '../decoding/resolution.js';
import { type Form, isGiven, NIL } from '../forms/form.js';
import { profileName } from '../options.js';
import { requiringProfiles } from '../settings/required-in.js';
import { followOpened, profileKeys } from '../tags/written.js';
import type { Remark } from './report.js';

/** The profiles that the option `profiles` doesn't have, in the option `profile`, the schema and the files that were read. */
export function unknownProfiles({ schema, resolver }: Resolution): Remark[] {
  if (resolver.options.profiles === undefined) return [];
  const known = [...new Set([...resolver.options.profiles.map(profileName), 'default'])];
  const keys = known.map((name) => `:${name}`);
  const unknown = (shown: string, candidates: readonly string[], where = ''): string => {
    const meant = nearest(shown, candidates);
    return `unknown profile ${shown}${where}; ${meant ? `did you mean ${meant}?` : `expected ${alternatives(candidates)}`}`;
  };
  const given = (names: readonly string[], where: string): Remark[] =>
    [...new Set(names)]
      .filter((name) => !known.includes(name))
      .map((name) => ({ code: 'value', form: NIL, say: () => unknown(name, known, where) }));
  const roots = resolver.files.all().flatMap(({ root }) => root ?? []);
  const required = schemasWithin(schema).flatMap(({ node }) => requiringProfiles(node));
  return [
    ...given([resolver.profile], ''),
    ...given(required, ' in requiredIn'),
    ...profileKeys(roots, followOpened(resolver), resolver)
      .filter(({ kind, text }) => kind !== Kind.Keyword || !keys.includes(text))
      .map((form): Remark => ({ code: 'value', form, say: (view) => unknown(view.show(form), keys) })),
  ];
}

/** A setting that has no value of its own, with the form that says so, if there is one. */
interface Empty {
  readonly key: string | number | undefined;
  readonly schema: Any;
  readonly form?: Form | undefined;
}

function isDefault(form: Form): boolean {
  return !isGiven(form) && form.items.every(isDefault);
}

/** The settings directly within a place. Where the schema itself needs a value, the decoder has said so. */
function emptySettings({ absent, parts }: Place): Empty[] {
  const empty = new Map<unknown, Empty>();
  for (const { path, schemas, form } of parts) {
    const [key, schema] = [path.at(-1), schemas.at(0)];
    if (schema && isDefault(form)) empty.set(key, { key, schema });
    else if (schema && form.kind === Kind.Nil && takesNil(schema)) empty.set(key, { key, schema, form });
  }
  for (const { field, form } of absent) if (mayBeAbsent(field.schema)) empty.set(field.key, { ...field, form });
  return [...empty.values()];
}

/** The settings that this profile requires, and that have no value. */
export function unmetRequirements(resolution: Resolution): Remark[] {
  const { profile } = resolution.resolver;
  return placesOf(resolution).flatMap((piece) =>
    emptySettings(piece).flatMap(({ key, schema: { node }, form }): Remark[] => {
      if (!requiringProfiles(node).includes(profile)) return [];
      const { at, lacks, variable, reason } = form?.problems?.[0].form ?? form ?? NIL;
      const advice = node.env === undefined ? '' : `; add it, or set ${node.env}`;
      const opener = piece.form.at && { ...piece.form.at, end: piece.form.at.start + 1 };
      const needs = lacks ?? (node.env === undefined ? undefined : [node.env]);
      const cause = { ...NIL, at: at ?? opener, lacks: needs, variable, reason };
      const say = (): string => `the profile ${profile} requires ${key}${reason ? `, but ${reason}` : advice}`;
      return [{ code: variable ? 'variable' : 'missing-key', piece, form: cause, say }];
    }),
  );
}
