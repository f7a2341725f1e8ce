// The mistakes that have to do with profiles.
import { alternatives } from '../../../combinators/core/codec.js';
import { mayBeAbsent } from '../../../combinators/core/node.js';
import { schemasWithin } from '../../../combinators/core/secrecy.js';
import { nearest } from '../../../combinators/keys/suggest.js';
import { Kind } from '../../../edn/scan/kind.js';
import { placesOf } from '../decoding/places.js';
import type { Resolution } from '../decoding/resolution.js';
import { type Form, NIL } from '../forms/form.js';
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

/** The settings that this profile requires, and that have no value. */
export function unmetRequirements(resolution: Resolution): Remark[] {
  const { profile } = resolution.resolver;
  const requires = `the profile ${profile} requires`;
  return placesOf(resolution).flatMap((piece) => {
    const nils = piece.parts.filter(({ form }) => form.kind === Kind.Nil && (form.at ?? form.variable));
    // Where the schema itself needs a value, the decoder has said so.
    const empty = [
      ...piece.absent.flatMap(({ field: { key, schema }, form }) => (mayBeAbsent(schema) ? { key, schema, form } : [])),
      ...nils.flatMap(({ path, schemas: [schema], form }) =>
        schema?.codec.starts() & Kind.Nil ? { key: path.at(-1), schema, form } : [],
      ),
    ];
    return empty.flatMap(({ key, schema: { node }, form }): Remark[] => {
      if (!requiringProfiles(node).includes(profile)) return [];
      const cause: Form | undefined = form?.problems?.[0].form ?? form;
      const lacks = cause?.lacks ?? (node.env === undefined ? undefined : [node.env]);
      const advice = node.env === undefined ? '' : `; add it, or set ${node.env}`;
      const message = cause?.reason ? `${requires} ${key}, but ${cause.reason}` : `${requires} ${key}${advice}`;
      const code = cause?.variable ? 'variable' : 'missing-key';
      const at = cause?.at ?? (piece.form.at && { ...piece.form.at, end: piece.form.at.start + 1 });
      return [
        {
          code,
          piece,
          form: { ...NIL, at, lacks, variable: cause?.variable, reason: cause?.reason },
          say: () => message,
        },
      ];
    });
  });
}
