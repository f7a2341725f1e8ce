import { nearest } from '../../../combinators/keys/suggest.js';
import { Kind } from '../../../edn/scan/kind.js';
import { encloses, type Form } from '../forms/form.js';
import { indexOf, keyOf, valueAt } from '../forms/keys.js';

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

/** The part of a collection under one step. */
function partAt(holder: Form, step: string): Form | undefined {
  return holder.kind === Kind.Map ? valueAt(holder, step) : /^\d+$/.test(step) ? holder.items[Number(step)] : undefined;
}

/** For a step that no holder has: the part that it may be a misspelling of, or else all of them. */
function guess(holder: Form, step: string | undefined, reference: Form): Form[] {
  const isMap = holder.kind === Kind.Map;
  const size = holder.items.length / (isMap ? 2 : 1);
  if (size === 0) return [holder];
  const steps = size > MOST_PARTS ? [] : isMap ? [...indexOf(holder).plain.keys()] : Object.keys(holder.items);
  const meant = step && nearest(step, steps);
  if (meant) return [partAt(holder, meant) as Form];
  // The settings around a reference are no store of secrets.
  if (step !== undefined && encloses(holder, reference)) return [];
  return size > MOST_PARTS ? [holder] : holder.items.filter((_, index) => !isMap || index % 2 === 1);
}

/** All that a reference may be meant to stand for, in any branch and despite a typo. Nothing is evaluated. */
export function likelyTargets(root: Form, reference: Form, alternativesOf: Alternatives): readonly Form[] {
  const [path] = reference.items;
  let targets: readonly Form[] = path.kind & Kind.Sequence ? [root] : [];
  for (const written of path.items) {
    const holders = opened(targets, alternativesOf);
    const step = written.items.length > 0 ? undefined : keyOf(written);
    const found = step === undefined ? [] : holders.flatMap((holder) => partAt(holder, step) ?? []);
    targets = found.length > 0 ? found : holders.flatMap((holder) => guess(holder, step, reference));
  }
  return targets;
}
