import { nearest } from '../../../combinators/keys/suggest.js';
import { Kind } from '../../../edn/scan/kind.js';
import { encloses, entriesOf, type Form } from '../forms/form.js';
import { keyOf } from '../forms/keys.js';

/** The forms that one may take its value from, unchanged; `undefined` if it is not of that sort. */
export type Alternatives = (form: Form) => readonly Form[] | undefined;

/** A larger collection is taken whole, and not searched for a misspelling, which keeps the time linear. */
const MOST_PARTS = 64;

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

const knownParts = new WeakMap<Form, Map<string, Form>>();

/** A collection's values, by the step that leads to each. A computed key has a step that none can spell. */
function partsOf(holder: Form): Map<string, Form> {
  const parts =
    knownParts.get(holder) ??
    new Map(
      holder.kind === Kind.Map
        ? entriesOf(holder).map(([key, value], place) => [key.items.length > 0 ? ` ${place}` : keyOf(key), value])
        : holder.items.map((item, place) => [String(place), item]),
    );
  knownParts.set(holder, parts);
  return parts;
}

/** For a step that no holder has: the part that it may be a misspelling of, or else all of them. */
function guess(holder: Form, step: string | undefined, reference: Form): Form[] {
  const parts = partsOf(holder);
  if (parts.size === 0) return [holder];
  const meant = step !== undefined && parts.size <= MOST_PARTS ? nearest(step, [...parts.keys()]) : undefined;
  if (meant !== undefined) return [parts.get(meant) as Form];
  // The settings around a reference are no store of secrets.
  if (step !== undefined && encloses(holder, reference)) return [];
  return parts.size <= MOST_PARTS ? [...parts.values()] : [holder];
}

/** All that a reference may be meant to stand for, in any branch and despite a typo. Nothing is evaluated. */
export function likelyTargets(root: Form, reference: Form, alternativesOf: Alternatives): readonly Form[] {
  const [path] = reference.items;
  let targets: readonly Form[] = path.kind & Kind.Sequence ? [root] : [];
  for (const written of path.items) {
    const holders = opened(targets, alternativesOf);
    const step = written.items.length > 0 ? undefined : keyOf(written);
    const found = step === undefined ? [] : holders.flatMap((holder) => partsOf(holder).get(step) ?? []);
    targets = found.length > 0 ? found : holders.flatMap((holder) => guess(holder, step, reference));
  }
  return targets;
}
