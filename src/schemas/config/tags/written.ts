// What the files say in all their branches, with nothing evaluated.
import { Kind } from '../../../edn/scan/kind.js';
import { entriesOf, type Form } from '../forms/form.js';
import { Files } from '../sources/files.js';
import { stringOf } from './arguments.js';
import { includePaths } from './links.js';
import type { Resolver } from './resolver.js';
import { isVariableName } from './user-tags.js';

/** Gives the elements of the files that an `#include` may stand for. */
export type Follow = (include: Form) => readonly Form[];

/** Follows an include to the file that this load has opened for it, if it was evaluated. */
export function followOpened({ targets }: Resolver): Follow {
  return (include) => [targets.get(include) ?? []].flat();
}

/** Follows an include to every file that is named in it. Their faults are none of this load's. */
export function followAll(resolver: Resolver): Follow {
  const files = new Files(resolver.options.limits);
  return (include) => {
    const names = formsWithin(include.items, () => [], resolver).filter(({ kind }) => kind === Kind.String);
    const opened = names.map(({ value }) => files.openFirst(includePaths(include, value as string, resolver)));
    return [...followOpened(resolver)(include), ...opened.flatMap((file) => ('root' in file && file.root) || [])];
  };
}

function formsWithin(roots: readonly Form[], follow: Follow, resolver: Resolver): Form[] {
  const forms = new Set<Form>();
  for (const pending = [...roots].reverse(); pending.length > 0;) {
    const form = pending.pop() as Form;
    if (forms.size === forms.add(form).size) continue;
    const within = resolver.aeroTag(form) === 'include' ? [...form.items, ...follow(form)] : form.items;
    for (let index = within.length - 1; index >= 0; index--) pending.push(within[index]);
  }
  return [...forms];
}

/** The keys of every `#profile`, with a set's members each on their own, but for those that are computed. */
export function profileKeys(roots: readonly Form[], follow: Follow, resolver: Resolver): Form[] {
  const tags = formsWithin(roots, follow, resolver).filter((form) => resolver.aeroTag(form) === 'profile');
  const holders = new Set(tags.map(({ items }) => items[0]));
  for (const holder of holders) {
    const tag = resolver.aeroTag(holder);
    for (const inner of tag === 'include' ? follow(holder) : tag === 'merge' ? holder.items[0].items : [])
      holders.add(inner);
  }
  return [...holders]
    .flatMap((holder) => (holder.kind === Kind.Map ? entriesOf(holder) : []))
    .flatMap(([key]) => (key.kind === Kind.Set ? key.items : key))
    .filter(({ kind }) => !(kind & (Kind.Tag | Kind.Invalid)));
}

/** The variables that a tag has read; or, if it has read none, those that are named in it. */
export function variablesOf(form: Form, resolver: Resolver): readonly string[] {
  const read = resolver.reads.get(form);
  if (read) return [...read];
  if (!resolver.evaluator(form)) return [];
  const tag = resolver.aeroTag(form);
  if (tag === undefined) return form.items.filter(isVariableName).map(({ text }) => text);
  const names = tag === 'env' ? form.items : tag === 'envf' ? form.items[0].items.slice(1) : [];
  return names.filter(({ kind }) => kind & (Kind.Symbol | Kind.String)).map(stringOf) as string[];
}

/** Every variable that any branch may read. */
export function allVariables(roots: readonly Form[], resolver: Resolver): string[] {
  return formsWithin(roots, followAll(resolver), resolver).flatMap((form) => {
    const isUsers = resolver.evaluator(form) && !resolver.aeroTag(form);
    const quoted = isUsers && form.items[0].kind === Kind.String ? [form.items[0].value as string] : [];
    return [...variablesOf(form, resolver), ...quoted];
  });
}
