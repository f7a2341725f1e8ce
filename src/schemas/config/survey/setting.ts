// What a survey finds. Types only, so that `infer` and `docs` can take a survey and stay free of Node's modules.
import type { Any } from '../../../combinators/core/codec.js';
import type { EdnError } from '../../../edn/errors/error.js';
import type { Kind } from '../../../edn/scan/kind.js';

/** What a config's files say under each profile. It is the input of a generated schema, or of a reference page. */
export interface ConfigSurvey {
  /** The option `profiles`; or else those that the files name, and `'default'` where the files provide for it. */
  readonly profiles: readonly string[];
  /** @internal With a schema, what that makes secret has `secret` set, and no value. */
  under(profile: string, schema?: Any): ProfileSurvey;
}

/** @internal */
export interface ProfileSurvey {
  readonly root: Setting;
  /** The mistakes in the tags, which no variable would mend. The settings that they spoil are `failed`. */
  readonly error: EdnError | undefined;
}

/**
 * What a setting comes to while no variable is set.
 * - `given`: a value, written or a fallback.
 * - `unset`: none, as with `#env X`, `#long #env X` or `#join ["a" #env X]`.
 * - `optional`: none, and the file says that will do: `#or [#env X nil]`. It is absent, or `nil`.
 * - `no-branch`: the `nil` of a `#profile`, `#hostname` or `#user` with no fitting branch.
 * - `failed`: a mistake.
 *
 * @internal
 */
export type Presence = 'given' | 'unset' | 'optional' | 'no-branch' | 'failed';

/**
 * One place of a config under one profile, seen through its includes, references, merges and layers.
 *
 * @internal
 */
export interface Setting {
  readonly presence: Presence;
  /** The kind of `value`; `Nil` or `Invalid` where there is none. */
  readonly kind: Kind;
  /** Its EDN text, after conversions. Only a setting that is `given` and holds no secret has one. */
  readonly value?: string;
  /** The variables whose text would be the value, before any conversion. The first that is set wins. */
  readonly variables: readonly string[];
  /** The variables that are a part of its text, through `#join` or `#envf`, each with its own fallback. */
  readonly parts: readonly Setting[];
  /** The variables that say where it comes from, as in `#include #env FILE`, or that a `#merge` reads a map from. */
  readonly selectors?: readonly Setting[];
  /** The user's tags that hand a variable on as it is, without `#`. */
  readonly readers?: readonly string[];
  /** The outermost tag that makes the value, without `#`: long, double, boolean, keyword, read-edn, join, envf or a user's. */
  readonly conversion?: string;
  /** Where a user's tag converts a variable: the EDN text that it gives for the text `1`, if it gives any. */
  readonly sample?: string;
  /** It comes, in whole or in part, through a `#ref`. */
  readonly referred?: boolean;
  /** Its value is what `#boolean` makes of a variable that is not set, so it yields to the default of a schema. */
  readonly yields?: boolean;
  /** The other branches of a `#hostname` or a `#user`. */
  readonly others: readonly Setting[];
  readonly secret: boolean;
  /** The comment above or beside its key, without semicolons and commented-out entries. The root has the file's. */
  readonly comment?: string;
  /** A map's values, by the EDN text of their keys, in the order written. A key that may be secret is a mask: `***`, `***2`. */
  readonly entries?: ReadonlyMap<string, Setting>;
  /** The items of a vector, list or set; the one argument of a tag that is left to the schema. */
  readonly items?: readonly Setting[];
  /** That tag, without `#`: `ig/ref`, `inst`. */
  readonly tag?: string;
}
