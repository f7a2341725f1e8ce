import { nearest } from '../../combinators/suggest.js';
import { Kind } from '../../edn/kind.js';
import { entriesOf, type Form } from './form.js';
import { keyOf } from './keys.js';

/** The forms that one may take its value from, unchanged; `undefined` if it is not of that sort. */
export type Alternatives = (form: Form) => readonly Form[] | undefined;

/** The forms themselves, or what they may stand for, through choices, references and the schema's tags. */
function opened(forms: readonly Form[], alternativesOf: Alternatives): Form[] {
  const reached = new Set(forms);
  const ends: Form[] = [];
  for (const form of reached) {
    const inner = alternativesOf(form) ?? (form.kind === Kind.Tag ? form.items : undefined);
    if (inner === undefined) ends.push(form);
    else for (const each of inner) reached.add(each);
  }
  return ends;
}

/**
 * What a reference that was not chosen, or that failed, may be meant to stand for. Nothing is evaluated.
 * A step that is not there leads to the key that it may be a misspelling of, or else to all that the steps before it did.
 */
export function likelyTargets(root: Form, path: Form, alternativesOf: Alternatives): readonly Form[] {
  let targets: readonly Form[] = [root];
  for (const [index, step] of path.items.entries()) {
    const holders = opened(targets, alternativesOf);
    const parts = holders.flatMap((holder): [string, Form][] =>
      holder.kind === Kind.Map
        ? entriesOf(holder).map(([key, value]) => [key.items.length > 0 ? '' : keyOf(key), value])
        : holder.items.map((item, place) => [String(place), item]),
    );
    const keys = parts.map(([key]) => key);
    const written = step.items.length > 0 ? undefined : keyOf(step);
    const meant = written && (keys.includes(written) ? written : nearest(written, keys));
    if (written !== undefined && meant === undefined && index === 0) return [];
    targets = parts.length === 0 ? holders : parts.filter(([key]) => !meant || key === meant).map(([, value]) => value);
  }
  return path.kind & Kind.Sequence ? targets : [];
}
