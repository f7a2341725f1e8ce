import { hostname as systemHostname } from 'node:os';
import { Kind } from '../../../edn/scan/kind.js';
import { stringLiteral } from '../../../edn/write/literals.js';
import { encloses, entriesOf, failed, failedEntry, type Entry, type Form, madeBy, NIL } from '../forms/form.js';
import { keyOf, mergeEntries } from '../forms/keys.js';
import { variableText } from '../options.js';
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
  for (const item of argument.items) {
    const value = resolver.head(item);
    if (value.kind === Kind.Nil || value.value === false) passed.push(value);
    else if (value.kind !== Kind.Invalid || !isMissing(item, value)) return value;
  }
  const last = passed.at(-1);
  if (last === undefined) {
    const reason = argument.items.length > 0 ? 'each item of #or names a missing key or file' : '#or has no items';
    return madeBy(tag, { ...NIL, unset: true, reason });
  }
  if (last.reason === undefined) return last;
  const reasons = new Set(passed.flatMap(({ reason }) => reason?.split(', and ') ?? []));
  const variable = passed.find((value) => value.unset && value.variable)?.variable;
  return madeBy(tag, { ...last, variable, reason: [...reasons].join(', and ') });
}

/** The branch for a selector, which is given as EDN text. */
function choose(tag: Form, resolver: Resolver, selector: string): Form {
  const branches = resolver.head(tag.items[0]);
  if (branches.kind === Kind.Invalid) return branches;
  if (branches.kind !== Kind.Map) return refuse(tag, branches, 'a map');
  let chosen: Form | undefined;
  let fallback: Form | undefined;
  for (const [written, branch] of entriesOf(branches)) {
    const key = resolver.resolve(written);
    if (key.problems) return failed(key.problems);
    const cases = (key.kind === Kind.Set ? key.items : [key]).map(keyOf);
    if (cases.includes(selector)) chosen = branch;
    if (cases.includes(':default')) fallback = branch;
  }
  chosen ??= fallback;
  if (chosen) return resolver.head(chosen);
  const lacking = selector === ':default' ? selector : `${selector} or :default`;
  return madeBy(tag, { ...NIL, reason: `${tag.text} has no branch for ${lacking}` });
}

export function profile(tag: Form, resolver: Resolver): Form {
  return choose(tag, resolver, `:${(resolver.options.profile || 'default').replace(/^:/, '')}`);
}

export function hostname(tag: Form, resolver: Resolver): Form {
  const name = resolver.options.hostname ?? variableText(resolver.options, 'HOSTNAME') ?? systemHostname();
  return choose(tag, resolver, stringLiteral(name));
}

export function user(tag: Form, resolver: Resolver): Form {
  const name = resolver.options.user ?? variableText(resolver.options, 'USER');
  return choose(tag, resolver, name === undefined ? 'nil' : stringLiteral(name));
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
