import { EdnError, type Path } from '../../../edn/errors/error.js';
import type { Case } from '../catalog/variants.js';
import type { Choice } from './scalars.js';

/** Random values for tests, or a tidy example. One for a page also has the optional keys that have examples. */
export type Purpose = 'values' | 'page' | 'file';

/** Where in a sample an element is to stand. */
export interface Place extends Choice {
  readonly path: Path;
  /** The cases to take, where the element is a variant. */
  readonly route?: readonly Case[];
  /** Levels of `lazy` that may still be entered. */
  readonly depth: number;
  /** It is within one of several items, so a tidy collection here has only one. */
  readonly isCrowded?: boolean;
  /** The chance that an element is random. It rises, also past 1, while tidy ones fail a check. */
  readonly wildness: number;
}

export function below(place: Place, step: string | number): Place {
  return { ...place, path: [...place.path, step], route: undefined };
}

/** The result, or the `EdnError` that says why there is none. */
export function orError<A>(make: () => A): A | EdnError {
  try {
    return make();
  } catch (thrown) {
    if (thrown instanceof EdnError) return thrown;
    throw thrown;
  }
}

/** A word for the tidy values under a key. */
export function hintFor(key: string): string {
  return /([a-z][\w-]*)\W*$/i.exec(key)?.[1] ?? 'value';
}
