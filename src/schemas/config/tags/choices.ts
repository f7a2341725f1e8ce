import { hostname as systemHostname } from 'node:os';
import { Kind } from '../../../edn/scan/kind.js';
import { stringLiteral } from '../../../edn/write/literals.js';
import { encloses, entriesOf, failed, failedEntry, type Entry, type Form, madeBy, NIL } from '../forms/form.js';
import { keyOf, mergeEntries } from '../forms/keys.js';
import type { Resolver } from './resolver.js';
import { refuse, sequenceArgument } from './arguments.js';

/** Whether an item failed only for a reference or a file that it names itself, and that is not there. */
function isMissing(item: Form, { problems = [] }: Form): boolean {
  return problems.length > 0 && problems.every(({ missing, form }) => missing && encloses(item, form));
}

export function or(tag: Form, resolver: Resolver): Form {
  const argument = sequenceArgument(tag, resolver);
  if (argument.kind === Kind.Invalid) return argument;
  const passed: Form[] = [];
  for (const [index, item] of argument.items.entries()) {
    const value = resolver.head(item);
    if (value.kind === Kind.Nil || value.value === false) passed.push(value);
    else if (value.kind !== Kind.Invalid) return value;
    // A conversion that has nothing to convert must not leave a field absent, and the next item unused.
    else if (!isMissing(item, value)) return index < argument.items.length - 1 ? failed(value.problems ?? []) : value;
  }
  const last = passed.at(-1);
  if (last === undefined) {
    const reason = argument.items.length > 0 ? 'each item of #or names a missing key or file' : '#or has no items';
    return madeBy(tag, { ...NIL, unset: true, reason });
  }
  const { variable, lacks } = passed.find((value) => value.unset && value.lacks) ?? {};
  const orNil = last.reason === undefined && last.kind === Kind.Nil && lacks !== undefined;
  if (last.reason === undefined && !orNil) return last;
  const reason = [...new Set(passed.flatMap(({ reason }) => reason?.split(', and ') ?? []))].join(', and ');
  return madeBy(tag, { ...last, variable, lacks, reason, ...(orNil && { unset: true, orNil }) });
}

/** The branch for a selector, which is given as EDN text. Without one, `variable` could have given one. */
function choose(tag: Form, resolver: Resolver, selector: string | undefined, variable?: string): Form {
  const branches = resolver.head(tag.items[0]);
  if (branches.kind === Kind.Invalid) return branches;
  if (branches.kind !== Kind.Map) return refuse(tag, branches, 'a map');
  let chosen: Form | undefined;
  let fallback: Form | undefined;
  const offered: string[] = [];
  for (const [written, branch] of entriesOf(branches)) {
    const key = resolver.resolve(written);
    if (key.problems) return failed(key.problems);
    const cases = (key.kind === Kind.Set ? key.items : [key]).map(keyOf);
    if (cases.includes(selector ?? 'nil')) chosen = branch;
    if (cases.includes(':default')) fallback = branch;
    // A computed key, or a string in the place of a profile, may be a secret.
    if (!resolver.context.hasSecrets) offered.push(...cases);
    else
      for (const each of written.kind === Kind.Set ? written.items : [written])
        if (each.kind === Kind.Keyword) offered.push(each.text);
  }
  chosen ??= fallback;
  if (chosen) return resolver.follow(tag, chosen);
  const lacking = selector === ':default' ? selector : `${selector ?? 'nil'} or :default`;
  const others = offered.length > 0 ? `; it has ${offered.join(', ')}` : '';
  const advice = others && selector === ':default' ? '; choose one with the option profile' : '';
  const lacks = selector === undefined && variable ? [variable] : undefined;
  return madeBy(tag, { ...NIL, lacks, reason: `${tag.text} has no branch for ${lacking}${others}${advice}` });
}

export function profile(tag: Form, resolver: Resolver): Form {
  return choose(tag, resolver, `:${resolver.profile}`);
}

export function hostname(tag: Form, resolver: Resolver): Form {
  const name = resolver.options.hostname ?? resolver.environment.text('HOSTNAME') ?? systemHostname();
  return choose(tag, resolver, name ? stringLiteral(name) : undefined, 'HOSTNAME');
}

export function user(tag: Form, resolver: Resolver): Form {
  const name = resolver.options.user ?? resolver.environment.text('USER');
  return choose(tag, resolver, name === undefined ? undefined : stringLiteral(name), 'USER');
}

export function merge(tag: Form, resolver: Resolver): Form {
  const argument = sequenceArgument(tag, resolver);
  if (argument.kind === Kind.Invalid) return argument;
  const maps: Entry[][] = [];
  for (const item of argument.items) {
    const map = resolver.head(item);
    resolver.spend(map.items.length, tag);
    if (map.kind === Kind.Map) maps.push(entriesOf(map).map(([key, value]) => [resolver.resolve(key), value]));
    else if (map.kind !== Kind.Nil) maps.push([failedEntry(map.problems ?? refuse(tag, map, 'maps').problems)]);
  }
  if (maps.length === 0) return madeBy(tag, { ...NIL, reason: '#merge has no map to merge' });
  return madeBy(tag, { kind: Kind.Map, text: '{', items: mergeEntries(maps, (_, later) => later) });
}
